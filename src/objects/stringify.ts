import { Editor } from "../edit/editor.js";
import { listSpelling } from "../edit/entries.js";
import { insertEntry } from "../edit/entry-text.js";
import { habitOf, templateOf } from "../edit/layout.js";
import { type FlatSection, merge } from "../edit/merge.js";
import type { IniScalar, NewValue } from "../edit/new-value.js";
import { openSection } from "../edit/sections.js";
import { afterKey, QUOTED } from "../edit/spelling.js";
import { withLineBreaks } from "../edit/splice.js";
import { TemplateFault } from "../edit/template-faults.js";
import { IniError, unwritable } from "../errors/ini-error.js";
import { objectOf } from "../model/parse.js";
import { readStatements } from "../model/statement-reader.js";
import { castValue } from "../model/values.js";
import { SYNTAX_OPTIONS } from "../options/options.js";
import { DEFAULT_DIALECT, type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { isLocal } from "../syntax/run-parser.js";
import { readSource } from "../syntax/source.js";
import { substitute } from "../syntax/substitute.js";
import { differenceBetween } from "./difference.js";
import { flatten } from "./flatten.js";

/** Text that most grammars take as it is. */
const PLAIN = /^[\w/][\w ./:,@+-]*(?<! )$/;
/** What often keeps the first spelling of a value from reading back. */
const AWKWARD = /^[\s"']|\s$|[;#\\\0\r]/;
/** What the default syntax cannot hold bare. */
const NEEDS_QUOTES = /\n|^[ \t]|[ \t]($|;|# )/;

/**
 * Writes a plain object as INI text. Numbers and booleans become their text, and arrays repeated keys.
 * Throws `unwritable` if `parse`, under the same options, would not give the data back.
 *
 * @example
 * stringify({ db: { port: 5432 } }); // "[db]\nport = 5432\n"
 */
export function stringify(object: object, options?: IniOptions): string {
  const given = settingsFor(options);
  const settings = given.onWarning ? { ...given, onWarning: undefined } : given;
  const sections = flatten(object, settings);
  // The likely spellings are judged all at once. If one is at fault, each is judged alone, and then in its place.
  const likely = unlessRefused(() => writeLines(sections, settings, "likely"));
  if (likely !== undefined && isFlawless(likely, object, settings)) return likely;
  const text = isLocal(settings) ? writeLines(sections, settings, "judged") : writeInContext(sections, settings);
  const problem = problemWith(text, object, settings);
  if (!problem) return text;
  const edited = writeByEdits(sections, settings);
  if (edited !== undefined && !problemWith(edited, object, settings)) return edited;
  throw unwritable(problem);
}

function editorOf(text: string, settings: Settings): Editor {
  return new Editor(readStatements({ text, encoding: "" }, settings).list);
}

/** Writes each line without regard for the others. A value is judged by an edit of a scratch document. */
function writeLines(sections: FlatSection[], settings: Settings, spellings: "likely" | "judged"): string {
  const { dialect, typecast } = settings;
  const [entryTemplate, headerTemplate] = [templateOf(settings, "entry"), templateOf(settings, "header")];
  const { indent, separator, lineBreak } = habitOf(settings);
  const [opening, closing] = [indent + entryTemplate[0], entryTemplate[1] + lineBreak];
  // With an entry below it, a value that would run on into the next line is seen to.
  const newScratch = (): Editor => editorOf(`${opening}k${separator}1${closing}`, settings);
  const context = { style: "bare", previous: "", multiLine: "", indent, options: settings };

  const isDefaultSyntax = dialect === DEFAULT_DIALECT && SYNTAX_OPTIONS.every((name) => !(name in settings.stated));

  /** The spelling that an edit would most likely choose, if one stands out. */
  function likelySpelling(value: IniScalar): string | undefined {
    const text = String(value);
    const mayGuess = spellings === "likely" && typeof value === "string";
    if (mayGuess && isDefaultSyntax && NEEDS_QUOTES.test(text)) return `"${substitute(text, QUOTED)}"`;
    if (value === null || (mayGuess ? AWKWARD.test(text) : !PLAIN.test(text))) return undefined;
    if (typecast && typeof value === "string" && (!mayGuess || castValue(text, "bare", settings) !== text))
      return undefined;
    const spelling = dialect.writeValue ? dialect.writeValue(text, context)[0] : text;
    if (spelling === text) return text.includes("\n") ? undefined : text;
    return mayGuess ? spelling : undefined;
  }

  function entryText(key: string, want: NewValue): string {
    const isPlain = PLAIN.test(key) && (!dialect.writeKey || dialect.writeKey(key)[0] === key);
    const spelling = isPlain ? likelySpelling(want.value) : undefined;
    if (spelling !== undefined)
      return opening + key + afterKey(separator, withLineBreaks(spelling, lineBreak)) + closing;
    const editor = newScratch();
    return insertEntry(editor, [editor.root], key, want).text;
  }

  function headerText(name: string): string {
    if (!dialect.writeSection && PLAIN.test(name)) return headerTemplate[0] + name + headerTemplate[1] + lineBreak;
    return openSection(editorOf("", settings), name).text;
  }

  let text = "";
  for (const { name, entries } of sections) {
    let block = name === "" ? "" : headerText(name);
    for (const { key, value } of entries) {
      if (!Array.isArray(value)) block += entryText(key, value);
      else for (const item of value) block += entryText(listSpelling(key, undefined, value.length, settings), item);
    }
    text += text && block ? lineBreak + block : block;
  }
  return text;
}

/** A grammar that keeps state may take a line in its own section that it does not take alone. */
function writeInContext(sections: FlatSection[], settings: Settings): string {
  try {
    return writeLines(sections, settings, "judged");
  } catch (error) {
    const edited = writeByEdits(sections, settings);
    if (edited === undefined) throw error;
    return edited;
  }
}

/** Slower, but the grammar judges each line in its place. */
function writeByEdits(sections: FlatSection[], settings: Settings): string | undefined {
  const editor = editorOf("", settings);
  return unlessRefused(() => {
    merge(editor, sections);
    return editor.list.text;
  });
}

/** A fault of the dialect is no refusal: no other way of writing would mend it. */
function unlessRefused(write: () => string): string | undefined {
  try {
    return write();
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-grammar" || error instanceof TemplateFault) throw error;
    return undefined;
  }
}

/** Whether the text gives the object back with no warning, which an edit would have tried to avoid. */
function isFlawless(text: string, object: object, settings: Settings): boolean {
  let isWarnedOf = false;
  const onWarning = (): void => {
    isWarnedOf = true;
  };
  return !problemWith(text, object, { ...settings, onWarning }) && !isWarnedOf;
}

/** Why the text does not give the object back, or undefined. */
function problemWith(text: string, object: object, settings: Settings): string | undefined {
  try {
    return differenceBetween(object, objectOf(readSource(text, settings), settings), settings);
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-grammar") throw error;
    // Which of the data was written twice says more than a line of a text that the caller never sees.
    const mayBeRepeat = error.code === "duplicate-key" && settings.duplicateKeys === "error";
    const repeat = mayBeRepeat && problemWith(text, object, { ...settings, duplicateKeys: "last" });
    return repeat || `the text would not read back:\n${error.message}`;
  }
}
