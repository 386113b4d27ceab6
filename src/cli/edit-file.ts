// What every edit command does around its own change.
import { IniDocument } from "../document/document.js";
import { bytesOf, warnOfFirstAccent } from "../node/document-bytes.js";
import { inputOf, stateFrom } from "../node/load.js";
import { releaseAll } from "../node/lock.js";
import { codeOf, runSync } from "../node/steps.js";
import { missingFile, updateFile } from "../node/update.js";
import type { IniOptions } from "../options/settings.js";
import { type KeyName, warnIfOverridden } from "./effective.js";
import type { Flags } from "./flags.js";
import { readFile, withWarnings } from "./input.js";
import { countUnshownWarnings, print } from "./output.js";

type Change = (document: IniDocument) => unknown;

/** `keys` are those that the change is about. Each gets a warning if another file has the last word on it. */
export async function editFile(
  file: string,
  options: IniOptions,
  flags: Flags,
  keys: KeyName[],
  change: Change,
): Promise<void> {
  const document = await applyChange(file, options, flags, change);
  await warnIfOverridden(file, document, keys);
}

async function applyChange(file: string, options: IniOptions, flags: Flags, change: Change): Promise<IniDocument> {
  const settings = withWarnings(options);
  const edit: Change = (document) => {
    // Warnings about the old lines must not crowd out those about the new.
    countUnshownWarnings();
    change(document);
  };
  if (file === "-" || flags.dryRun) {
    const input = await readFile(file, settings).catch((error) => {
      if (codeOf(error) !== "file-not-found") throw error;
      if (!flags.create) throw missingFile(file, settings);
      return inputOf(new Uint8Array(), settings);
    });
    const document = new IniDocument(stateFrom(input));
    edit(document);
    warnOfFirstAccent(document, input.bytes);
    print(bytesOf(document));
    return document;
  }
  freeLocksOnSignals();
  return updateFile(file, settings, edit, { inPlace: flags.inPlace, create: flags.create, run: runSync });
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
