import { IniError } from "../errors/ini-error.js";
import { Outliner, type Role, type Row } from "../grammar/debug/outline.js";
import { objectOf } from "../model/parse.js";
import type { Input } from "../node/load.js";
import { settingsFor } from "../options/settings.js";
import type { DocumentNode } from "../syntax/ast.js";
import { astOf } from "../syntax/parse-ast.js";
import { tokensOf } from "../syntax/tokenize.js";
import type { Flags } from "./flags.js";
import { readFile, withWarnings } from "./input.js";
import { coloured, complain, jsonArray, print, printAll, showsColour } from "./output.js";
import { optionsFor } from "./reading-options.js";

const COLOURS: Record<Role, number> = { name: 36, place: 2, text: 32, note: 33, match: 32, failure: 31 };

export async function ast(flags: Flags, file: string): Promise<void> {
  const input = await readFile(file, withWarnings(await optionsFor(file, flags)));
  if (flags.trace !== undefined) return printTrace(input, flags.trace);
  const { source, settings } = input;
  const tree = astOf(source.text, settings, flags.locations);
  if (flags.tree) printAll(linesOf(new Outliner(source.text).tree(tree)));
  else printJson(tree);
  printDiagnostics(input);
}

export async function tokens(flags: Flags, file: string): Promise<void> {
  const { source, settings } = await readFile(file, settingsFor(await optionsFor(file, flags)));
  printAll(jsonArray(tokensOf(source.text, settings), 0, true));
  print("\n");
}

function printJson({ children, ...root }: DocumentNode): void {
  print(JSON.stringify(root, null, 2).replace(/\n}$/, ',\n  "children": '));
  printAll(jsonArray(children, 1));
  print("\n}\n");
}

async function printTrace({ source: { text }, settings }: Input, line: number): Promise<void> {
  const { Tracer } = await import("../grammar/debug/tracer.js");
  printAll(linesOf(new Outliner(text).traces(new Tracer(settings).trace(text, line))));
}

/** Says what `json` would of the file. A broken file has a tree too, so this is no failure. */
function printDiagnostics({ source, settings }: Input): void {
  try {
    objectOf(source, settings);
  } catch (error) {
    if (!(error instanceof IniError)) throw error;
    complain(error.message);
  }
}

function* linesOf(rows: Iterable<Row>): Generator<string> {
  const inColour = showsColour(process.stdout);
  for (const { depth, pieces } of rows) {
    const texts = pieces.map(([role, text]) => (inColour ? coloured(COLOURS[role], text) : text));
    yield `${"  ".repeat(depth)}${texts.join(" ")}\n`;
  }
}
