// Inserting and removing whole lines.
import { quote } from "../errors/excerpt.js";
import { between, endsLine, type Statement } from "../model/statement.js";
import type { Editor } from "./editor.js";
import { endingOf, lineBreakNear } from "./layout.js";
import { type Splice, sameMeaning, textOf, trySplice } from "./splice.js";
import { unwritable } from "./unwritable.js";

export function withLineBreaks(text: string, lineBreak: string): string {
  return lineBreak === "\n" ? text : text.replaceAll("\n", lineBreak);
}

/** Tries to add lines, given with "\n" endings, after a statement. */
export function tryInsert(
  editor: Editor,
  after: Statement,
  lines: string,
  accept: Splice["accept"],
): Statement[] | undefined {
  const text = withLineBreaks((endsLine(after) ? "" : "\n") + lines, lineBreakNear(editor, after));
  return trySplice(editor, { after, before: after.next, text, accept });
}

/** Removes the statements from `first` to `last`, but for those in `kept`. */
export function remove(
  editor: Editor,
  first: Statement,
  last: Statement,
  what: string,
  kept = new Set<Statement>(),
): void {
  const after = first.previous;
  const before = last.next;
  const staying = kept.size === 0 ? [] : between(after, before).filter((statement) => kept.has(statement));
  const expected = staying.filter(({ type }) => type !== "blank");
  // A header that shares the line keeps the line's ending.
  const rest = (endsLine(after) ? "" : endingOf(last)) + textOf(staying);
  const accept = (fresh: Statement[]): boolean =>
    fresh.length === expected.length && expected.every((old, at) => sameMeaning(old, fresh[at]));
  // A blank line can keep apart two lines that would otherwise join.
  for (const text of [rest, rest + lineBreakNear(editor, after)]) {
    if (trySplice(editor, { after, before, text, accept })) return;
  }
  throw unwritable(`deleting ${what} would change the meaning of the lines around it`);
}

export function removeEntry(editor: Editor, entry: Statement): void {
  remove(editor, entry, entry, `key ${quote(entry.name)}`);
}

/** The first of the comment lines directly above a statement, or the statement itself. */
export function topOfComments(statement: Statement): Statement {
  let top = statement;
  while (top.previous.type === "comment-line") top = top.previous;
  return top;
}

/** The comment lines from `first` on. */
export function commentsFrom(first: Statement): Statement[] {
  const comments: Statement[] = [];
  for (let at = first; at.type === "comment-line"; at = at.next) comments.push(at);
  return comments;
}
