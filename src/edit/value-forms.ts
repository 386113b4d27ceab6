// The forms in which an entry may hold a value, given the form that it has now.
import type { Statement } from "../model/statement.js";
import type { Editor } from "./editor.js";
import { rawValueOf, samplesOf } from "./layout.js";
import { valueSpellings } from "./spelling.js";
import { textsFor, type Wanted } from "./wanted.js";

/** Each way to write the wanted value; null is no value at all. */
export function spellingsOf(editor: Editor, want: Wanted, indent: string, old?: Statement): (string | null)[] {
  const previous = old ? rawValueOf(old) : "";
  const style = old?.style && old.style !== "bare" ? old.style : (want.style ?? "bare");
  const spellings = textsFor(want, editor.settings).flatMap((text) => {
    if (text === null) return null;
    const multiLine = /[\r\n]/.test(previous) ? previous : text.includes("\n") ? samplesOf(editor).multiLineValue : "";
    const spellings = valueSpellings(text, { style, previous, multiLine, indent }, editor.settings);
    return old && style === "bare" && !editor.settings.dialect.writeValue
      ? [...inSameForm(old, text), ...spellings]
      : spellings;
  });
  return [...new Set(spellings)];
}

/** For a form that only a user's grammar knows, such as a heredoc: the old spelling around the new text. */
function inSameForm(old: Statement, text: string): string[] {
  const previous = rawValueOf(old).replace(/\r\n?/g, "\n");
  const at = old.value && !old.comments && !text.includes("\0") ? previous.lastIndexOf(old.value) : -1;
  return at > 0 ? [previous.slice(0, at) + text + previous.slice(at + (old.value?.length ?? 0))] : [];
}

/** For text that only extends a value of several lines: what to add, so that those lines stay as they are. */
export function extensionsOf(editor: Editor, entry: Statement, want: Wanted, indent: string): string[] {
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
