// The comment lines above a statement, and the file's heading.
import { unwritable } from "../errors/ini-error.js";
import { commentsFrom, commentText, endsLine, remarkOf, type Statement, topOfComments } from "../model/statement.js";
import { foldKey } from "../model/walker.js";
import { commentedOutEntry } from "./commented-out.js";
import type { Editor } from "./editor.js";
import { commentMarksFor, endingOf, indentOf, lineBreakNear, templateOf } from "./layout.js";
import { type Splice, trySplice } from "./splice.js";
import { unwritableLine } from "./template-faults.js";

/** A heading that says this is about the file, even where it touches a key or a header. */
const ABOUT_THE_FILE = /^!|<\?|-\*-|copyright|licen[cs]e/i;

const linesOf = (text: string): string[] => (text === "" ? [] : text.split(/\r\n|\n|\r/));

/** Replaces the comment lines directly above a statement. Empty text removes them. */
export function setCommentAbove(editor: Editor, statement: Statement, text: string): void {
  const top = topOfComments(statement);
  const lines = linesOf(text);
  if (commentText(top) === (lines.length > 0 ? lines.join("\n") : undefined)) return;
  const old = commentsFrom(top);
  const staysAsHeading = top.previous === editor.root && old.some(({ name }) => ABOUT_THE_FILE.test(name));
  if (staysAsHeading) write(editor, lines, { after: statement.previous, before: statement, gaps: ["\n"] });
  // A blank line first ends a continuation left open above.
  else write(editor, lines, { after: top.previous, before: statement, gaps: ["", "\n"] });
}

/**
 * Gives an entry a remark. Its commented-out default stays, with all that is above that. So do all the comments
 * that a new line came to stand under, since they were not written for it.
 */
export function setRemark(editor: Editor, entry: Statement, text: string, isNew: boolean): void {
  const { settings } = editor;
  const comments = commentsFrom(topOfComments(entry));
  const remark = linesOf(text);
  if (remark.length > 0 && comments.slice(-remark.length).map(remarkOf).join("\n") === remark.join("\n")) return;
  const lastDefault = comments
    .flatMap((comment) => commentedOutEntry(editor, comment) ?? [])
    .findLast(
      ({ entry: { name, value } }) => value !== null && foldKey(name, settings) === foldKey(entry.name, settings),
    );
  const kept = isNew ? comments : comments.slice(0, comments.indexOf(lastDefault?.last as Statement) + 1);
  setCommentAbove(editor, entry, [...kept.map(remarkOf), ...remark].join("\n"));
}

/** Replaces the comment lines that start on line 1. Empty text removes them. */
export function setHeading(editor: Editor, text: string): void {
  const { root } = editor;
  const lines = linesOf(text);
  if (commentText(root.next) === (lines.length > 0 ? lines.join("\n") : undefined)) return;
  const below = commentsFrom(root.next).at(-1)?.next ?? root.next;
  // A new heading is set off by a blank line. That goes with the heading, unless another comment would take its place.
  const needsBlank = below === root.next && below !== root && below.type !== "blank";
  const dropsBlank = lines.length === 0 && below.type === "blank" && below.next.type !== "comment-line";
  write(editor, lines, {
    after: root,
    before: dropsBlank ? below.next : below,
    gaps: [""],
    trailer: needsBlank ? "\n" : "",
  });
}

interface Room extends Pick<Splice, "after" | "before"> {
  /** What to try above the comment. */
  gaps: string[];
  trailer?: string;
}

function write(editor: Editor, lines: string[], { after, before, gaps, trailer = "" }: Room): void {
  const indent = indentOf(after.next);
  const lineBreak = lineBreakNear(editor, before);
  const closing = templateOf(editor.settings, "comment")[1];
  // A line that stays keeps its own mark and spacing, which matter in `#!`.
  const old = new Map(commentsFrom(after.next).map((comment) => [remarkOf(comment), comment]));
  const lineFor = (line: string, mark: string): string => {
    const same = old.get(line);
    return same && endingOf(same) ? same.text : `${indent}${mark}${line && " "}${line}${closing}${lineBreak}`;
  };
  const accept: Splice["accept"] = (fresh) =>
    fresh.length === lines.length &&
    fresh.every((line, at) => line.type === "comment-line" && remarkOf(line) === lines[at]);
  const marks = lines.length === 0 ? [""] : commentMarksFor(editor, after.next);
  for (const gap of lines.some((line) => line.includes("\0")) ? [] : gaps) {
    for (const mark of marks) {
      const lead = (endsLine(after) ? "" : lineBreak) + (gap && lineBreak);
      const text = lead + lines.map((line) => lineFor(line, mark)).join("") + (trailer && lineBreak);
      if (trySplice(editor, { after, before, text, accept })) return;
    }
  }
  const mark = marks.at(-1);
  const reason = "the comment cannot be written here so that it reads back";
  if (mark === undefined) throw unwritable(reason);
  throw unwritableLine(reason, editor.settings, "comment", (word) => `${mark} ${word}${closing}`);
}
