// Turns entries into comments, and back.
import { quote, quoteValue } from "../errors/excerpt.js";
import { IniError, unwritable } from "../errors/ini-error.js";
import { repeatsCount } from "../model/key-value.js";
import { endsLine, type Statement } from "../model/statement.js";
import { type CommentedOutEntry, commentedOutEntry, findCommentedOut, paddingOf } from "./commented-out.js";
import type { Editor } from "./editor.js";
import { checkRepeatable, liveOccurrence } from "./entries.js";
import { commentMarksFor, endingOf, indentBelow, indentOf, layoutAfter, lineBreakNear, templateOf } from "./layout.js";
import { expecting, type NewValue } from "./new-value.js";
import { occurrencesIn } from "./occurrences.js";
import { type Splice, tryInsert, trySplice } from "./splice.js";

/** Each with its line break. */
const linesOf = (text: string): string[] => text.split(/(?<=\n|\r(?!\n))/);

export function commentOut(editor: Editor, headers: Statement[], key: string, want?: NewValue): void {
  for (const entry of occurrencesIn(editor, headers, key, want)) commentOutEntry(editor, entry);
}

function commentOutEntry(editor: Editor, entry: Statement): void {
  const { previous: after, next: before } = entry;
  const lines = linesOf(entry.text);
  const indent = indentOf(entry);
  const closing = templateOf(editor.settings, "comment")[1];
  const commented = (line: string, mark: string): string => {
    const ending = endingOf({ text: line });
    const margin = line.startsWith(indent) ? indent : "";
    const body = line.slice(margin.length, line.length - ending.length);
    return margin + (body === "" ? mark.trimEnd() : mark) + body + closing + ending;
  };
  const accept: Splice["accept"] = (fresh) => fresh.length > 0 && fresh.every(({ type }) => type === "comment-line");
  const lineBreak = lineBreakNear(editor, entry);
  // With a space after the mark, the indent of a later line cannot be taken for that space.
  const spaces = lines.length > 1 ? [" "] : ["", " "];
  for (const gap of ["", lineBreak]) {
    for (const mark of commentMarksFor(editor, after).flatMap((each) => spaces.map((space) => each + space))) {
      const text = (endsLine(after) ? "" : lineBreak) + gap + lines.map((line) => commented(line, mark)).join("");
      const comments = trySplice(editor, { after, before, text, accept });
      if (!comments) continue;
      keepApart(editor, comments);
      return;
    }
  }
  throw unwritable(`key ${quote(entry.name)} cannot be made a comment without changing the lines around it`);
}

/** A blank line keeps the comments below from coming back as part of the value. */
function keepApart(editor: Editor, comments: Statement[]): void {
  const last = comments.at(-1) as Statement;
  const found = last.next.type === "comment-line" ? commentedOutEntry(editor, comments[0] as Statement) : undefined;
  if (found && !comments.includes(found.last)) tryInsert(editor, last, "\n", (fresh) => fresh.length === 0);
}

export function uncomment(editor: Editor, header: Statement, key: string, want?: NewValue): void {
  const { index, settings } = editor;
  const present = index.findLiveKey(header, key);
  if (want ? liveOccurrence(editor, header, key, want) : present) return;
  const candidates = findCommentedOut(editor, header, key, want && (want.value === null ? null : String(want.value)));
  // Where a key may stand alone, a comment that only names the key is seldom the line that is meant.
  const chosen = candidates.findLast(({ entry }) => entry.value !== null) ?? candidates.at(-1);
  const what = `key ${quote(key)}${want ? ` with the value ${quoteValue(String(want.value), key, settings)}` : ""}`;
  if (!chosen)
    throw new IniError("not-found", `there is no ${what} in section ${quote(header.name)}, even as a comment`);

  const entry = restore(editor, chosen);
  const first = index.findKey(header, key) as Statement;
  if (present) checkRepeatable(first === entry ? present.name : entry.name, settings);
  if (!repeatsCount(key, settings) && !index.keyValue(first).entries.includes(entry)) {
    throw new IniError("duplicate-key", `${what} would be hidden by another value; comment that out first`);
  }
  editor.log.push({ entry });
}

function restore(editor: Editor, { first, last, entry }: CommentedOutEntry): Statement {
  const after = first.previous;
  const own = indentOf(entry);
  const usual = layoutAfter(editor, after).indent;
  // More than a space after the mark stands for an indent, or is there to suit the eye.
  const indents = [/^ ?$/.test(paddingOf(first)) ? own : usual, usual, own, indentBelow(editor, last)];
  const texts = indents.flatMap((indent) => {
    const moved = (line: string): string =>
      line.trim() && line.startsWith(own) ? indent + line.slice(own.length) : line;
    // Inside quotes and after a backslash, the indent of a later line is part of the value.
    return [linesOf(entry.text).map(moved).join(""), moved(entry.text)];
  });
  const accept = expecting(editor, entry.name, { value: entry.value, style: entry.style }, "tolerable");
  for (const gap of ["", lineBreakNear(editor, first)]) {
    for (const text of new Set(texts)) {
      const [fresh] = trySplice(editor, { after, before: last.next, text: gap + text, accept }) ?? [];
      if (fresh) return fresh;
    }
  }
  throw unwritable(`uncommenting key ${quote(entry.name)} would change the meaning of the lines around it`);
}
