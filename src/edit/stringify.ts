import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { objectOf } from "../model/parse.js";
import { read } from "../model/read.js";
import type { IniValue } from "../options/dialect.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { readSource } from "../syntax/source.js";
import { insertEntry } from "./entry-text.js";
import { type FlatSection, flatten, isPlainObject } from "./flatten.js";
import { habitOf } from "./layout.js";
import { openSection } from "./sections.js";
import { unwritable } from "./splice.js";
import { Tree } from "./tree.js";
import type { Wanted } from "./wanted.js";

/** Text that most grammars take as it is. Only the check of the whole result judges it. */
const PLAIN = /^[\w/][\w ./:,@+-]*$/;
const isPlain = (text: string): boolean => PLAIN.test(text) && !text.endsWith(" ");

/**
 * Writes a plain object as INI text. Numbers and booleans become their text, and arrays repeated keys.
 * Throws `unwritable` if `parse`, under the same options, would not give the data back.
 *
 * @example
 * stringify({ db: { port: 5432 } }); // "[db]\nport = 5432\n"
 */
export function stringify(object: object, options?: IniOptions): string {
  const settings: Settings = { ...settingsFor(options), onWarning: undefined };
  const sections = flatten(object, settings);
  let problem = "";
  for (const trusting of [true, false]) {
    const text = writeSections(sections, settings, trusting);
    problem = problemWith(text, object, settings);
    if (!problem) return text;
  }
  throw unwritable(problem);
}

/** Each line that is not trusted is written as an edit would write it, in a scratch document. */
function writeSections(sections: FlatSection[], settings: Settings, trusting: boolean): string {
  const { dialect } = settings;
  const { entry: entryTemplate, header: headerTemplate } = dialect.grammar.templates;
  const { indent, separator, lineBreak } = habitOf(settings);
  const plainEntry = (key: string, value: string): string =>
    indent + entryTemplate[0] + key + separator + value + entryTemplate[1] + lineBreak;
  const treeOf = (text: string): Tree => {
    const { root, model } = read({ text, encoding: "" }, settings, true);
    return new Tree(root, model, text);
  };

  const context = { style: "bare", previous: "", multiLine: "", indent, options: settings };
  const hooksAgree = (key: string, value: string): boolean =>
    (dialect.writeKey?.(key) ?? [key])[0] === key && (dialect.writeValue?.(value, context) ?? [value])[0] === value;

  function entryText(key: string, want: Wanted): string {
    const value = String(want.value);
    const needsCare = want.value === null || (settings.typecast && typeof want.value === "string");
    if (trusting && !needsCare && isPlain(key) && isPlain(value) && hooksAgree(key, value))
      return plainEntry(key, value);
    // With an entry below it, a value that would run on into the next line is seen to.
    const tree = treeOf(plainEntry("k", "1"));
    return insertEntry(tree, tree.root, key, want).text;
  }

  function headerText(name: string): string {
    if (trusting && !dialect.writeSection && isPlain(name))
      return headerTemplate[0] + name + headerTemplate[1] + lineBreak;
    const tree = treeOf("");
    openSection(tree, name);
    return tree.text;
  }

  const blocks = sections.map(({ name, entries }) => {
    let block = name === "" ? "" : headerText(name);
    for (const [key, value] of entries) {
      if (!Array.isArray(value)) block += entryText(key, value);
      else for (const item of value) block += entryText(key + (dialect.listSuffix ?? ""), item);
    }
    return block;
  });
  return blocks.join(lineBreak);
}

/** Why the text does not give the object back, or "". */
function problemWith(text: string, object: object, settings: Settings): string {
  let actual: IniValue;
  try {
    actual = objectOf(readSource(text, settings), settings);
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-grammar") throw error;
    return `the text would not read back:\n${error.message}`;
  }
  const path = difference(object, actual);
  if (!path) return "";
  const parent = path
    .slice(0, -1)
    .reduce((inner, name) => inner[name] as typeof inner, object as Record<string, unknown>);
  const value = parent[path.at(-1) ?? ""];
  const repeats = Array.isArray(value) && value.length > 1 && settings.duplicateKeys !== "list";
  const hasTwin = Object.keys(parent).filter((name) => name.toLowerCase() === path.at(-1)?.toLowerCase()).length > 1;
  const option = repeats
    ? 'an array needs the option `duplicateKeys: "list"`'
    : "names that differ in case need the option `caseSensitive: true`";
  const advice = repeats || hasTwin ? `; ${option}` : "";
  return `${path.map(quote).join(" > ")} would not read back as it is given${advice}`;
}

/** The path to the first part of `expected` that `actual` does not give back. */
function difference(expected: unknown, actual: IniValue | undefined): string[] | undefined {
  if (Array.isArray(expected)) {
    // A key or a section that occurs once is no list.
    const items = Array.isArray(actual) ? actual : [actual];
    const same = items.length === expected.length && expected.every((item, at) => !difference(item, items[at]));
    return same ? undefined : [];
  }
  if (!isPlainObject(expected)) {
    const asText = expected !== null && actual === String(expected);
    return actual === expected || asText || (typeof expected === "bigint" && actual === Number(expected))
      ? undefined
      : [];
  }
  if (!isPlainObject(actual)) return [];
  for (const name of Object.keys(expected)) {
    if (expected[name] === undefined) continue;
    const path = difference(expected[name], Object.hasOwn(actual, name) ? actual[name] : undefined);
    if (path) return [name, ...path];
  }
  return undefined;
}
