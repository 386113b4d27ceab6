import { quote } from "../errors/excerpt.js";
import { endsLine, type Statement } from "../model/statement.js";
import { habitOf, indentOf, lineBreakNear, markOf, samplesOf } from "./layout.js";
import { topOfComments } from "./lines.js";
import { trySplice, unwritable } from "./splice.js";
import type { Tree } from "./tree.js";

/** A comment's text without the one space that usually follows its mark. */
const textOf = ({ name }: Statement): string => name.replace(/^ /, "");

/** The comment lines directly above a statement. */
export function commentAbove(statement: Statement): string | undefined {
  const lines: string[] = [];
  for (let at = topOfComments(statement); at !== statement; at = at.next) lines.push(textOf(at));
  return lines.length > 0 ? lines.join("\n") : undefined;
}

/** Replaces those lines. Empty text removes them. */
export function setCommentAbove(tree: Tree, statement: Statement, text: string): void {
  const lines = text === "" ? [] : text.split(/\r\n|\n|\r/);
  if (commentAbove(statement) === (lines.length > 0 ? lines.join("\n") : undefined)) return;
  const top = topOfComments(statement);
  const after = top.previous;
  const [indent, lineBreak] = [indentOf(top), lineBreakNear(tree, statement)];
  const closing = tree.settings.dialect.grammar.templates.comment[1];
  const marks = [top === statement ? samplesOf(tree).commentMark : markOf(top), habitOf(tree.settings).commentMark];
  const accept = (fresh: Statement[]): boolean =>
    fresh.length === lines.length &&
    fresh.every((line, at) => line.type === "comment-line" && textOf(line) === lines[at]);
  // A blank line first ends a continuation left open above.
  for (const gap of text.includes("\0") ? [] : ["", lineBreak]) {
    for (const mark of new Set(marks)) {
      const comment = lines.map((line) => `${indent}${mark ?? ""}${line && " "}${line}${closing}${lineBreak}`).join("");
      const lead = (endsLine(after) ? "" : lineBreak) + gap;
      if (trySplice(tree, { after, before: statement, text: lead + comment, accept })) return;
    }
  }
  throw unwritable(`the comment ${quote(text)} cannot be written here so that it reads back`);
}
