// Inserting and removing whole lines.
import { endsLine, type Statement } from "../model/statement.js";
import { endingOf, lineBreakNear } from "./layout.js";
import { type Splice, sameMeaning, trySplice, unwritable } from "./splice.js";
import type { Tree } from "./tree.js";

export function withLineBreaks(text: string, lineBreak: string): string {
  return lineBreak === "\n" ? text : text.replaceAll("\n", lineBreak);
}

/** Tries to add lines, given with "\n" endings, after a statement. */
export function tryInsert(
  tree: Tree,
  after: Statement,
  lines: string,
  accept: Splice["accept"],
): Statement[] | undefined {
  const text = withLineBreaks((endsLine(after) ? "" : "\n") + lines, lineBreakNear(tree, after));
  return trySplice(tree, { after, before: after.next, text, accept });
}

/** Removes the statements from `first` to `last`. Directives among them stay, as they belong to the file. */
export function remove(tree: Tree, first: Statement, last: Statement, what: string): void {
  const [after, before] = [first.previous, last.next];
  const kept: Statement[] = [];
  for (let at = first; at !== before; at = at.next) if (at.type === "directive") kept.push(at);
  // A header that shares the line keeps the line's ending.
  const rest = (endsLine(after) ? "" : endingOf(last)) + kept.map(({ text }) => text).join("");
  const accept = (fresh: Statement[]): boolean =>
    fresh.length === kept.length && kept.every((old, index) => sameMeaning(old, fresh[index]));
  // A blank line can keep apart two lines that would otherwise join.
  for (const text of [rest, rest + lineBreakNear(tree, after)]) {
    if (trySplice(tree, { after, before, text, accept })) return;
  }
  throw unwritable(`deleting ${what} would change the meaning of the lines around it`);
}

/** The first of the comment lines directly above a statement, or the statement itself. */
export function topOfComments(statement: Statement): Statement {
  let top = statement;
  while (top.previous.type === "comment-line") top = top.previous;
  return top;
}
