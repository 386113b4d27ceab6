import { settingsFor } from "../options/settings.js";
import { astOf } from "../syntax/parse-ast.js";
import { tokensOf } from "../syntax/tokenize.js";
import type { Flags } from "./flags.js";
import { readFile } from "./input.js";
import { jsonArray, print, printAll } from "./output.js";
import { optionsFor } from "./reading-options.js";

export async function ast(flags: Flags, file: string): Promise<void> {
  const { source, settings } = await readFile(file, settingsFor(await optionsFor(file, flags)));
  const { children, ...root } = astOf(source.text, settings);
  print(JSON.stringify(root, null, 2).replace(/\n}$/, ',\n  "children": '));
  printAll(jsonArray(children, 1));
  print("\n}\n");
}

export async function tokens(flags: Flags, file: string): Promise<void> {
  const { source, settings } = await readFile(file, settingsFor(await optionsFor(file, flags)));
  printAll(jsonArray(tokensOf(source.text, settings), 0, true));
  print("\n");
}
