// What every edit command does around its own change.
import { IniDocument } from "../document/document.js";
import { bytesOf } from "../node/document-bytes.js";
import { documentFrom, inputOf } from "../node/load.js";
import { releaseAll } from "../node/lock.js";
import { codeOf, runSync } from "../node/steps.js";
import { updateFile } from "../node/update.js";
import { warnOfFirstAccent, warnReaderDiffers } from "../node/write-warnings.js";
import type { IniOptions, Settings } from "../options/settings.js";
import { astOf } from "../syntax/parse-ast.js";
import type { Flags } from "./flags.js";
import { readFile, withWarnings } from "./input.js";
import { countUnshownWarnings, print } from "./output.js";

type Change = (document: IniDocument) => unknown;

export async function editFile(file: string, options: IniOptions, flags: Flags, change: Change): Promise<void> {
  const settings = withWarnings(options);
  const edit: Change = (document) => {
    // Warnings about the old lines must not crowd out those about the new.
    countUnshownWarnings();
    const before = document.toString();
    change(document);
    if (!options.dialect && options.quotes === undefined) warnOfFirstQuotes(before, document);
  };
  if (file === "-" || flags.dryRun) {
    const input = await readFile(file, settings).catch((error) => {
      if (!flags.create || codeOf(error) !== "file-not-found") throw error;
      return inputOf(new Uint8Array(), settings);
    });
    const document = documentFrom(input);
    edit(document);
    warnOfFirstAccent(document, input.bytes);
    return print(bytesOf(document));
  }
  freeLocksOnSignals();
  await updateFile(file, settings, edit, { inPlace: flags.inPlace, create: flags.create, run: runSync });
}

/** Handlers run between turns of the event loop. So a signal ends a wait for a lock, but never cuts a save short. */
function freeLocksOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      releaseAll();
      process.kill(process.pid, signal);
    });
  }
}

/** Nothing in a file of an unknown kind says that its program knows quotes, unless it has some already. */
function warnOfFirstQuotes(before: string, document: IniDocument): void {
  const { text, settings } = IniDocument.stateOf(document, "document");
  // Most edits write no quote, and need not pay for reading the file twice more.
  const quotesIn = (whole: string): string | undefined => whole.match(/.?["']/g)?.join();
  if (quotesIn(text) === quotesIn(before) || firstQuotedValue(before, settings) !== undefined) return;
  const start = firstQuotedValue(text, settings);
  if (start === undefined) return;
  const message = "this value needs quotes, but no other has any, and the file's program may take them as text";
  warnReaderDiffers(document, start, message, "if it has no quoting, set the value again with --dialect plain");
}

function firstQuotedValue(text: string, settings: Settings): number | undefined {
  for (const node of astOf(text, settings).children) {
    if (node.type === "entry" && node.value && node.value.style !== "bare") {
      return node.value.start;
    }
  }
  return undefined;
}
