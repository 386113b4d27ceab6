// Turns entries into comments, and back.

import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { endsLine, type Statement } from "../model/statement.js";
import { templateOf } from "../syntax/templates.js";
import { type CommentedOutEntry, commentedOutEntry, findCommentedOut, paddingOf } from "./commented-out.js";
import type { Editor } from "./editor.js";
import { checkRepeatable, liveAmong, occurrencesIn } from "./entries.js";
import { commentMarksFor, endingOf, indentBelow, indentOf, layoutAfter, lineBreakNear } from "./layout.js";
import { tryInsert } from "./lines.js";
import { type Splice, trySplice } from "./splice.js";
import { unwritable } from "./unwritable.js";
import { expecting, hasText, type Wanted } from "./wanted.js";

/** Each with its line break. */
const linesOf = (text: string): string[] => text.split(/(?<=\n|\r(?!\n))/);

export function commentOut(editor: Editor, headers: Statement[], key: string, want?: Wanted): void {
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

export function uncomment(editor: Editor, header: Statement, key: string, want?: Wanted): void {
  const { index, settings } = editor;
  const present = occurrencesIn(editor, [header], key);
  const live = liveAmong(present, want, settings);
  if (want ? live.some((entry) => hasText(entry, want)) : present.length > 0) return;
  const candidates = findCommentedOut(editor, header, key).filter(({ entry }) => !want || hasText(entry, want));
  // Where a key may stand alone, a comment that only names the key is seldom the line that is meant.
  const chosen = candidates.findLast(({ entry }) => entry.value !== null) ?? candidates.at(-1);
  const what = `key ${quote(key)}${want ? ` with the value ${quote(String(want.value))}` : ""}`;
  if (!chosen)
    throw new IniError("not-found", `there is no ${what} in section ${quote(header.name)}, even as a comment`);

  const entry = restore(editor, chosen);
  const first = index.findKey(header, key) as Statement;
  if (present[0]) checkRepeatable(first === entry ? present[0].name : entry.name, settings);
  if (!index.tally(first).items.includes(entry)) {
    throw new IniError("duplicate-key", `${what} would be hidden by another value; comment that out first`);
  }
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
