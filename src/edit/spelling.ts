// Proposes ways to write names and values. None is trusted: the grammar judges each in its place.
import { rawValueOf, type Statement } from "../model/statement.js";
import type { WriteContext } from "../options/dialect.js";
import { DEFAULT_DIALECT, type Settings } from "../options/settings.js";
import { substitute } from "../syntax/substitute.js";
import type { Editor } from "./editor.js";
import { indentOf, samplesOf } from "./layout.js";
import { isString, type NewValue, textsFor } from "./new-value.js";
import { readWindow } from "./window.js";

const CONTROLS = { "\\": "\\\\", "\0": "\\0", "\r": "\\r" };
const BARE = { ...CONTROLS, "\n": "\\n" };
const QUOTED_LINES = { ...CONTROLS, '"': '\\"' };
export const QUOTED = { ...QUOTED_LINES, "\n": "\\n" };

/** A file with a NUL in it is binary data, to pegini and to most other readers. */
const isText = (spelling: string): boolean => !spelling.includes("\0");

export function keySpellings(name: string, { dialect }: Settings): string[] {
  return (dialect.writeKey?.(name) ?? [name]).filter(isText);
}

/** Ways to write what stands inside a header's brackets. */
export function sectionSpellings(name: string, { dialect }: Settings): string[] {
  return (dialect.writeSection?.(name) ?? [name]).filter(isText);
}

/** Each way to write a value, given the entry that it replaces, if any. Null is no value at all. */
export function spellingsOf(editor: Editor, want: NewValue, indent: string, old?: Statement): (string | null)[] {
  const { settings } = editor;
  const previous = old ? rawValueOf(old) : "";
  const style = old?.style && old.style !== "bare" ? old.style : (want.style ?? "bare");
  const spellings = textsFor(want, settings).flatMap((text) => {
    if (text === null) return null;
    const multiLine = /[\r\n]/.test(previous) ? previous : text.includes("\n") ? samplesOf(editor).multiLineValue : "";
    const context = { style, previous, multiLine, indent, options: settings };
    if (settings.dialect.writeValue) return settings.dialect.writeValue(text, context).filter(isText);
    const alike = old && style === "bare" ? inSameForm(old, text) : [];
    return [...inHabitualQuotes(editor, text, style), ...alike, ...defaultSpellings(text, context)].filter(isText);
  });
  if (want.original) spellings.push(rawValueOf(want.original).replace(/\r\n?/g, "\n"));
  return [...new Set(spellings)];
}

/** Ways to write more text inside an entry's value. There are none if it would take other quotes around the whole. */
export function spellingsWithin(editor: Editor, entry: Statement, text: string): string[] {
  const spell = (value: string): (string | null)[] => spellingsOf(editor, { value }, indentOf(entry), entry);
  const frame = spell("x")[0] ?? "";
  const split = frame.lastIndexOf("x") + 1;
  const [opening, closing] = [frame.slice(0, split), frame.slice(split)];
  const spellings: string[] = [];
  for (const longer of spell(`x${text}`)) {
    if (!longer?.startsWith(opening) || !longer.endsWith(closing)) break;
    spellings.push(longer.slice(split, longer.length - closing.length));
  }
  return spellings;
}

/** Whether an entry's value is spelled as an edit would spell it. */
export function isUsuallySpelled(editor: Editor, entry: Statement): boolean {
  return spellingsOf(editor, { value: entry.value }, indentOf(entry), entry)[0] === rawValueOf(entry);
}

/** For text that only extends a value of several lines: what to add, so that those lines stay as they are. */
export function extensionsOf(editor: Editor, entry: Statement, want: NewValue, indent: string): string[] {
  const { value } = entry;
  if (!value || !/[\r\n]/.test(rawValueOf(entry)) || !String(want.value).startsWith(value)) return [];
  const olds = spellingsOf(editor, { value }, indent, entry);
  return spellingsOf(editor, want, indent, entry).flatMap((spelling, index) => {
    const old = olds[index];
    return old && spelling?.startsWith(old) ? spelling.slice(old.length) : [];
  });
}

/** A separator and a value, with no blank left hanging at the end of a line. */
export function afterKey(separator: string, spelling: string | null): string {
  if (spelling === null) return "";
  return (/^(\r|\n|$)/.test(spelling) && separator.trim() ? separator.trimEnd() : separator) + spelling;
}

// ---- For a dialect with no spellings of its own ----

function defaultSpellings(text: string, { style, previous, multiLine, indent, options }: WriteContext): string[] {
  const bare = options.escapes === "always" ? substitute(text, BARE) : text;
  const [single, raw] = [`'${text}'`, `"${text}"`];
  const escaped =
    options.escapes === "never" ? raw : `"${substitute(text, /[\r\n]/.test(previous) ? QUOTED_LINES : QUOTED)}"`;
  // Backslashes are not doubled without need, as the file's own program may take them as they are.
  const isLiteral = style === "path" || !(previous.includes("\\\\") || /[\r\n]/.test(text));
  const continued = text.replaceAll("\n", "\\\n");
  // Only a user's grammar reads this one.
  const indented = text.replaceAll("\n", `\n${/[\r\n]([ \t]+)[^\r\n]*$/.exec(multiLine)?.[1] ?? `${indent}    `}`);
  const quoted = isLiteral ? [raw, escaped] : [escaped, raw];
  const kept = style === "double" || style === "path" ? quoted : style === "single" ? [single] : [];
  if (style === "bare" && /[\r\n]/.test(previous) && text.includes("\n")) kept.push(continued, indented);
  return [...kept, bare, escaped, raw, single, continued, indented];
}

/** For a form that only a user's grammar knows, such as a heredoc: the old spelling around the new text. */
function inSameForm(old: Statement, text: string): string[] {
  const previous = rawValueOf(old).replace(/\r\n?/g, "\n");
  const at = old.value && !old.comments && !text.includes("\0") ? previous.lastIndexOf(old.value) : -1;
  return at > 0 ? [previous.slice(0, at) + text + previous.slice(at + (old.value?.length ?? 0))] : [];
}

/** In a file that quotes all its strings, as Godot's and dconf's do, a new one must be quoted too. */
function inHabitualQuotes(editor: Editor, text: string, style: string): string[] {
  const habit = editor.settings.dialect === DEFAULT_DIALECT && isString(text) ? editor.once(quotingHabitOf) : undefined;
  if (!habit || (style !== "bare" && style !== habit)) return [];
  if (habit === "path") return [`"${text}"`, `"${substitute(text, QUOTED)}"`];
  // Programs that want quotes also decode backslashes in them.
  return [...(habit === "single" && !text.includes("\\") ? [`'${text}'`] : []), `"${substitute(text, QUOTED)}"`];
}

/** The quotes that every string has, if two or more need none. "path" is double quotes with literal backslashes. */
function quotingHabitOf({ root, settings }: Editor): string | undefined {
  const styles = new Set<string>();
  let needless = 0;
  for (let at = root.next; at !== root; at = at.next) {
    if (at.value === null || (at.style === "bare" && (at.value === "" || !isString(at.value)))) continue;
    if (at.style === "bare") return undefined;
    styles.add(at.style);
    if (needless < 2 && readsBare(at, settings)) needless++;
  }
  const isMixed = styles.has("single") && styles.size > 1;
  return needless < 2 || isMixed ? undefined : ["single", "path", "double"].find((style) => styles.has(style));
}

function readsBare({ text, value, valueStart }: Statement, settings: Settings): boolean {
  const [bare] = readWindow(`${text.slice(0, valueStart)}${value}\n`, [], settings).statements;
  return bare?.value === value && bare.style === "bare";
}
