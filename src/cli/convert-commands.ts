import { IniDocument } from "../document/document.js";
import { errorIn } from "../errors/diagnostics.js";
import { foreignMessage, quote } from "../errors/excerpt.js";
import { objectOf } from "../model/parse.js";
import { stateFrom } from "../node/load.js";
import { stringify } from "../objects/stringify.js";
import { settingsFor } from "../options/settings.js";
import { effectiveOf, wantsEffective } from "./effective.js";
import type { Flags } from "./flags.js";
import { readFile, withWarnings } from "./input.js";
import { jsonPieces, print, printAll } from "./output.js";
import { optionsFor } from "./reading-options.js";

export async function json(flags: Flags, file: string): Promise<void> {
  const settings = withWarnings(await optionsFor(file, flags));
  if (wantsEffective(flags)) {
    const config = await effectiveOf(file, settings, flags);
    // A few lines can expand to more text than one string of JSON has room for.
    printAll(jsonPieces(flags.model ? config.toJSON() : config.toObject()));
    return print("\n");
  }
  const input = await readFile(file, settings);
  print(
    `${JSON.stringify(flags.model ? new IniDocument(stateFrom(input)) : objectOf(input.source, input.settings), null, 2)}\n`,
  );
}

export async function fromJson(flags: Flags, file: string): Promise<void> {
  const options = await optionsFor(file, flags);
  const settings = settingsFor(options);
  const { text } = (await readFile(file, settings)).source;
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ""), refuseRounded);
  } catch (error) {
    const { message } = error as Error;
    const reason = error instanceof SyntaxError ? foreignMessage(message, text, settings) : message;
    throw errorIn(options.fileName, "bad-value", `this JSON cannot be read${reason ? `: ${reason}` : ""}`);
  }
  print(stringify(data as object, options));
}

function refuseRounded(key: string, value: unknown): unknown {
  if (!Number.isInteger(value) || Number.isSafeInteger(value)) return value;
  throw new RangeError(`the number at ${quote(key)} is too large to be exact; put it in quotes`);
}
