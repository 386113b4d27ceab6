import { stringify } from "../edit/stringify.js";
import { errorIn } from "../errors/diagnostics.js";
import { quote, visible } from "../errors/excerpt.js";
import { objectOf } from "../model/parse.js";
import { astOf } from "../syntax/parse-ast.js";
import { tokensOf } from "../syntax/tokenize.js";
import { type Flags, optionsFrom } from "./flags.js";
import { inputDocument, inputSource, withWarnings } from "./input.js";
import { CommandError, EXIT, jsonArray, print, printAll } from "./output.js";

export async function json(file: string, flags: Flags & { model?: boolean }): Promise<void> {
  const options = optionsFrom(flags)(file);
  const data = flags.model
    ? await inputDocument(file, options)
    : objectOf(...(await inputSource(file, withWarnings(options))));
  await print(`${JSON.stringify(data, null, 2)}\n`);
}

export async function get(
  file: string,
  section: string | undefined,
  key: string | undefined,
  flags: Flags & { all?: boolean },
): Promise<void> {
  const document = await inputDocument(file, optionsFrom(flags)(file));
  let lines: (string | null | undefined)[];
  if (section === undefined) {
    lines = document.sections();
  } else if (!document.has(section, key)) {
    const missing = key !== undefined && document.has(section) ? `key ${quote(key)} in section` : "section";
    throw new CommandError(`there is no ${missing} ${quote(section)}`, EXIT.notFound);
  } else if (key === undefined) {
    lines = document.keys(section);
  } else {
    lines = flags.all ? document.getAll(section, key) : [document.get(section, key)];
  }
  await printAll(lines.map((line) => `${line ?? ""}\n`));
}

export async function fromJson(file: string, flags: Flags): Promise<void> {
  const options = optionsFrom(flags)(file);
  const [{ text }] = await inputSource(file, options);
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ""), refuseRounded);
  } catch (error) {
    throw errorIn(options.fileName, "bad-value", `this JSON cannot be read: ${visible((error as Error).message)}`);
  }
  await print(stringify(data as object, options));
}

function refuseRounded(key: string, value: unknown): unknown {
  if (!Number.isInteger(value) || Number.isSafeInteger(value)) return value;
  throw new RangeError(`the number at ${quote(key)} is too large to be exact; put it in quotes`);
}

export async function ast(file: string, flags: Flags): Promise<void> {
  const [{ text }, settings] = await inputSource(file, optionsFrom(flags)(file));
  const { children, ...root } = astOf(text, settings);
  await print(JSON.stringify(root, null, 2).replace(/\n}$/, ',\n  "children": '));
  await printAll(jsonArray(children, 1));
  await print("\n}\n");
}

export async function tokens(file: string, flags: Flags): Promise<void> {
  const [{ text }, settings] = await inputSource(file, optionsFrom(flags)(file));
  await printAll(jsonArray(tokensOf(text, settings), 0, true));
  await print("\n");
}
