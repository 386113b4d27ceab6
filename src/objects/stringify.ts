import { Editor } from "../edit/editor.js";
import { listSpelling } from "../edit/entries.js";
import { insertEntry } from "../edit/entry-text.js";
import { habitOf, templateOf } from "../edit/layout.js";
import { type FlatSection, merge } from "../edit/merge.js";
import type { NewValue } from "../edit/new-value.js";
import { openSection } from "../edit/sections.js";
import { TemplateFault } from "../edit/template-faults.js";
import { IniError, unwritable } from "../errors/ini-error.js";
import { objectOf } from "../model/parse.js";
import { readStatements } from "../model/statement-reader.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { isLocal } from "../syntax/run-parser.js";
import { readSource } from "../syntax/source.js";
import { differenceBetween } from "./difference.js";
import { flatten } from "./flatten.js";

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
  const text = isLocal(settings) ? writeLines(sections, settings) : writeInContext(sections, settings);
  const problem = problemWith(text, object, settings);
  if (!problem) return text;
  const edited = writeByEdits(sections, settings);
  if (edited !== undefined && !problemWith(edited, object, settings)) return edited;
  throw unwritable(problem);
}

function editorOf(text: string, settings: Settings): Editor {
  return new Editor(readStatements({ text, encoding: "" }, settings).list);
}

/** Writes each line without regard for the others. One that is not plain is written by an edit of a scratch document. */
function writeLines(sections: FlatSection[], settings: Settings): string {
  const { dialect } = settings;
  const [entryTemplate, headerTemplate] = [templateOf(settings, "entry"), templateOf(settings, "header")];
  const { indent, separator, lineBreak } = habitOf(settings);
  const plainEntry = (key: string, value: string): string =>
    indent + entryTemplate[0] + key + separator + value + entryTemplate[1] + lineBreak;
  const context = { style: "bare", previous: "", multiLine: "", indent, options: settings };
  const hooksAgree = (key: string, value: string): boolean =>
    (dialect.writeKey?.(key) ?? [key])[0] === key && (dialect.writeValue?.(value, context) ?? [value])[0] === value;

  function entryText(key: string, want: NewValue): string {
    const value = String(want.value);
    const needsCare = want.value === null || (settings.typecast && typeof want.value === "string");
    if (!needsCare && isPlain(key) && isPlain(value) && hooksAgree(key, value)) return plainEntry(key, value);
    // With an entry below it, a value that would run on into the next line is seen to.
    const editor = editorOf(plainEntry("k", "1"), settings);
    return insertEntry(editor, [editor.root], key, want).text;
  }

  function headerText(name: string): string {
    if (!dialect.writeSection && isPlain(name)) return headerTemplate[0] + name + headerTemplate[1] + lineBreak;
    return openSection(editorOf("", settings), name).text;
  }

  const blocks = sections.map(({ name, entries }) => {
    let block = name === "" ? "" : headerText(name);
    for (const { key, value } of entries) {
      if (!Array.isArray(value)) block += entryText(key, value);
      else for (const item of value) block += entryText(listSpelling(key, undefined, value.length, settings), item);
    }
    return block;
  });
  return blocks.filter((block) => block !== "").join(lineBreak);
}

/** A grammar that keeps state may take a line in its own section that it does not take alone. */
function writeInContext(sections: FlatSection[], settings: Settings): string {
  try {
    return writeLines(sections, settings);
  } catch (error) {
    const edited = writeByEdits(sections, settings);
    if (edited === undefined) throw error;
    return edited;
  }
}

/** Slower, but the grammar judges each line in its place. */
function writeByEdits(sections: FlatSection[], settings: Settings): string | undefined {
  const editor = editorOf("", settings);
  try {
    merge(editor, sections);
    return editor.list.text;
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-grammar" || error instanceof TemplateFault) throw error;
    return undefined;
  }
}

/** Why the text does not give the object back, or undefined. */
function problemWith(text: string, object: object, settings: Settings): string | undefined {
  try {
    return differenceBetween(object, objectOf(readSource(text, settings), settings), settings);
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-grammar") throw error;
    return `the text would not read back:\n${error.message}`;
  }
}
