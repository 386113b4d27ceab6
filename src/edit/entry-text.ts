// Writes one entry's text, or says why it cannot be written.
import type { Finding } from "../errors/codes.js";
import { quote, quoteValue } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { commentsIn, endsLine, type Statement } from "../model/statement.js";
import { isLocal } from "../syntax/run-parser.js";
import type { Editor } from "./editor.js";
import {
  type EntryLayout,
  habitOf,
  indentBelow,
  indentOf,
  layoutAfter,
  lineBreakNear,
  separatorOf,
  templateOf,
} from "./layout.js";
import { expecting, FITS, isDoubt, type NewValue, readsAsKey } from "./new-value.js";
import { afterKey, extensionsOf, keySpellings, spellingsOf } from "./spelling.js";
import { type Splice, sameMeaning, tryInsert, trySplice, withLineBreaks } from "./splice.js";
import { unwritableLine } from "./template-faults.js";
import { notAtStart, readWindow } from "./window.js";

/** Adds an entry after the first of the places that can take it. */
export function insertEntry(editor: Editor, places: Statement[], key: string, want: NewValue): Statement {
  for (const after of places) {
    const entry = tryInsertEntry(editor, after, key, want);
    if (!entry) continue;
    editor.log.push({ entry, text: entry.value });
    return entry;
  }
  throw refusal(editor, key, want);
}

function tryInsertEntry(editor: Editor, after: Statement, key: string, want: NewValue): Statement | undefined {
  const { root, index, settings } = editor;
  const closing = templateOf(settings, "entry")[1];
  // A blank line sets the first global key off from the section below it.
  const isFirstGlobal = after.block === root.block && !index.exists(root);
  const trailer = isFirstGlobal && after.next.type !== "blank" && touchesHeader(after.next) ? "\n" : "";
  for (const fit of FITS) {
    for (const { indent, opening, separator } of layoutsAfter(editor, after)) {
      for (const name of keySpellings(key, settings)) {
        for (const spelling of spellingsOf(editor, want, indent.replace("\n", ""))) {
          const line = `${indent}${opening}${name}${afterKey(separator, spelling)}${closing}\n${trailer}`;
          const [entry] = tryInsert(editor, after, line, expecting(editor, key, want, fit)) ?? [];
          if (entry) return entry;
        }
      }
    }
  }
  return undefined;
}

function* layoutsAfter(editor: Editor, after: Statement): Generator<EntryLayout> {
  const nearest = layoutAfter(editor, after);
  yield nearest;
  // A blank line first ends a continuation left open above.
  yield { ...nearest, indent: `\n${nearest.indent}` };
  yield habitOf(editor.settings);
  yield { ...nearest, indent: indentBelow(editor, after) };
  for (const separator of otherSeparators(editor)) yield { ...nearest, separator };
}

/** In a grammar that keeps state, the entries of one section may need another separator than their neighbours have. */
function otherSeparators({ settings }: Editor): readonly string[] {
  return isLocal(settings) ? [] : settings.separators;
}

function touchesHeader(statement: Statement): boolean {
  let at = statement;
  while (at.type === "comment-line") at = at.next;
  return at.type === "header";
}

/** Puts other text in an entry's place, if the grammar reads it as wanted. */
function tryRewrite(editor: Editor, entry: Statement, text: string, accept: Splice["accept"]): boolean {
  return trySplice(editor, { after: entry.previous, before: entry.next, text, accept, reuse: entry }) !== undefined;
}

/** Gives an entry another value, and keeps the rest of its text. */
export function changeValue(editor: Editor, entry: Statement, want: NewValue): void {
  const old = { value: entry.value, style: entry.style };
  if (!tryChangeValue(editor, entry, want)) throw refusal(editor, entry.name, want);
  editor.log.push({ entry, old, text: want.value === null ? null : entry.value });
}

export function tryChangeValue(editor: Editor, entry: Statement, want: NewValue): boolean {
  const separators =
    entry.value === null
      ? [layoutAfter(editor, entry).separator, ...otherSeparators(editor)]
      : [separatorOf(entry) || entry.text.slice(entry.nameEnd, entry.valueStart)];
  return tryExtend(editor, entry, want) || separators.some((each) => tryReplaceValue(editor, entry, each, want));
}

function tryExtend(editor: Editor, entry: Statement, want: NewValue): boolean {
  const { text, name, valueEnd } = entry;
  return extensionsOf(editor, entry, want, indentOf(entry)).some((extension) => {
    const added = withLineBreaks(extension, lineBreakNear(editor, entry));
    const extended = text.slice(0, valueEnd) + added + text.slice(valueEnd);
    return tryRewrite(editor, entry, extended, expecting(editor, name, want, "perfect"));
  });
}

function tryReplaceValue(editor: Editor, entry: Statement, separator: string, want: NewValue): boolean {
  const { text, name, nameEnd } = entry;
  const indent = indentOf(entry);
  const lineBreak = lineBreakNear(editor, entry);
  for (const { above, rest } of arrangementsOf(entry)) {
    const lines = above.map((comment) => indent + comment + lineBreak).join("");
    const lead = (lines && !endsLine(entry.previous) ? lineBreak : "") + lines + text.slice(0, nameEnd);
    for (const fit of FITS) {
      for (const spelling of spellingsOf(editor, want, indent, entry)) {
        const middle = afterKey(separator, spelling && withLineBreaks(spelling, lineBreak));
        if (tryRewrite(editor, entry, lead + middle + rest, expecting(editor, name, want, fit, above.length)))
          return true;
      }
    }
  }
  return false;
}

interface Arrangement {
  /** The comments that move above the entry. */
  above: string[];
  /** What stays after the value. */
  rest: string;
}

/** No comment is lost: those inside the old value move above the entry, and so does an inline one that is in the way. */
function arrangementsOf(entry: Statement): Arrangement[] {
  const { text, valueStart, valueEnd } = entry;
  const comments = commentsIn(entry);
  const inline = entry.comments?.at(-1);
  if (!inline || inline.start < valueEnd) return [{ above: comments, rest: text.slice(valueEnd) }];
  const needsBlank = inline.start === valueEnd && (valueStart === valueEnd || /[\r\n]/.test(text[valueEnd - 1] ?? ""));
  return [
    { above: comments.slice(0, -1), rest: (needsBlank ? " " : "") + text.slice(valueEnd) },
    { above: comments, rest: text.slice(inline.end) },
  ];
}

/** Puts each spelling in turn in place of part of a header or an entry, until that has the new name. */
export function tryRename(
  editor: Editor,
  old: Statement,
  name: string,
  spellings: string[],
  from: number,
  to: number,
): boolean {
  const accept: Splice["accept"] = ([fresh, ...more], warnings) => {
    // The rest of the line is not this edit's doing, but a key that some reader misreads is.
    const inKey = (warning: Finding): boolean =>
      fresh?.type === "entry" && warning.start <= fresh.nameEnd && !isDoubt(warning);
    return more.length === 0 && sameMeaning({ ...old, name }, fresh) && !warnings.some(inKey);
  };
  return spellings.some((spelling) =>
    tryRewrite(editor, old, old.text.slice(0, from) + spelling + old.text.slice(to), accept),
  );
}

export function changeKey(editor: Editor, entry: Statement, key: string): void {
  const { text, name, nameStart, nameEnd } = entry;
  const spellings = keySpellings(key, editor.settings);
  // A grammar may take more than the name for the key, such as a comment, and that must stay.
  const ends = [name, ...keySpellings(name, editor.settings)]
    .filter((old) => old !== "" && text.startsWith(old, nameStart) && nameStart + old.length < nameEnd)
    .map((old) => nameStart + old.length);
  if (![...ends, nameEnd].some((end) => tryRename(editor, entry, key, spellings, nameStart, end))) throw badKey(key);
}

/** Writes a key as the caller spells it, if that has marks which are no part of its name. */
export function markKey(editor: Editor, entry: Statement, key: string): void {
  const { text, name, nameStart, nameEnd } = entry;
  if (key === name || key === text.slice(nameStart, nameEnd) || !readsAsKey(name, key, editor.settings)) return;
  tryRename(editor, entry, name, [key], nameStart, nameEnd);
}

// ---- Refusals ----

/** Each way to write the entry with no neighbour to copy. */
function linesFor(editor: Editor, key: string, want: NewValue): string[] {
  const { opening, separator } = habitOf(editor.settings);
  const closing = templateOf(editor.settings, "entry")[1];
  return keySpellings(key, editor.settings).flatMap((name) =>
    spellingsOf(editor, want, "").map((spelling) => `${opening}${name}${afterKey(separator, spelling)}${closing}`),
  );
}

/** Whether some spelling of the entry reads back on a line of its own. */
function readsBackAlone(editor: Editor, key: string, want: NewValue): boolean {
  return linesFor(editor, key, want).some((line) => {
    const { statements, warnings } = readWindow(notAtStart(`${line}\n`), [], editor.settings);
    return expecting(editor, key, want, "tolerable")(statements, warnings.get(statements[0]) ?? []);
  });
}

function badKey(key: string): Error {
  return unwritable(`the key ${quote(key)} would not read back: this syntax does not allow it as a key`);
}

/** Finds out whether the key, the value or the place is at fault. */
function refusal(editor: Editor, key: string, want: NewValue): Error {
  const { value } = want;
  if (readsBackAlone(editor, key, want)) {
    return unwritable(`writing key ${quote(key)} here would join it to a line nearby, or change that line's meaning`);
  }
  const anyValue = { value: "1", style: "bare" };
  if (!readsBackAlone(editor, key, anyValue) && readsBackAlone(editor, "k", anyValue)) return badKey(key);
  const { settings } = editor;
  if (value === null && !settings.valuelessKeys) {
    const option = settings.terms.option("valuelessKeys", true);
    return unwritable(`key ${quote(key)} cannot be null: a key with no value needs ${option}`);
  }
  const what = `the value ${quoteValue(String(value), key, settings)} of key ${quote(key)}`;
  const reason = `${what} would not read back: this syntax has no way to write it`;
  return unwritableLine(reason, settings, "entry", (word) => linesFor(editor, word, anyValue)[0] ?? "");
}
