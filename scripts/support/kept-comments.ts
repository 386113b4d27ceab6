// Works out which comments an edit must leave.
import assert from "node:assert/strict";
import type { Edit } from "./random-edit.js";
import { commentsAbove, type Line, type TextModel } from "./text-model.js";

/** Tests whether a line or a row is in a section, and has a key. */
export type At = (section: string, key?: string) => (line: { section: string; key?: string }) => boolean;

/** A section's lines, less the comments of the next header, and less commented-out sections. */
function linesOfSection(lines: Line[], isIn: (line: Line) => boolean): Line[] {
  const own = new Set(lines.filter((line) => isIn(line) && (!line.isGlobal || line.type === "entry")));
  const setOff = (block: Line[]): Line[] => (lines[lines.indexOf(block[0] as Line) - 1]?.type === "blank" ? block : []);
  for (const [index, line] of lines.entries()) {
    if (line.type !== "header") continue;
    for (const comment of setOff(commentsAbove(lines, index))) own[isIn(line) ? "add" : "delete"](comment);
  }
  for (let index = 0; index <= lines.length; index++) {
    const block = lines[index]?.type === "comment-line" ? [] : setOff(commentsAbove(lines, index));
    if (block.some(({ comments }) => /^[#;] ?\[[a-z]+\]$/i.test(comments[0] ?? "")))
      for (const line of block) own.delete(line);
  }
  return [...own];
}

/** The lines whose comments may go. */
function doomedLines(edit: Edit, { lines }: TextModel, at: At): Line[] {
  switch (edit[0]) {
    case "set":
      return Array.isArray(edit[3]) ? lines.filter(at(edit[1], edit[2])) : [];
    case "delete":
    case "deleteValue":
    case "deleteItem":
    case "commentOut":
      return lines.filter(at(edit[1], edit[2]));
    case "merge":
      return Object.entries(edit[1]).flatMap(([name, keys]) =>
        Object.keys(keys).flatMap((key) => lines.filter(at(name, key))),
      );
    case "deleteSection":
      return linesOfSection(lines, at(edit[1]));
    case "uncomment":
      return lines.filter((line) => line.type === "comment-line" && at(edit[1])(line));
    case "setComment": {
      const [, section, key] = edit;
      const isTarget = (line: Line): boolean => at(section, key)(line) && (key !== undefined || line.type === "header");
      const heading = lines.slice(
        0,
        [...lines, undefined].findIndex((line) => line?.type !== "comment-line"),
      );
      const own = lines.flatMap((line, index) => (isTarget(line) ? commentsAbove(lines, index) : []));
      return key === undefined && at("")({ section: lines[0]?.section ?? "" }) ? [...heading, ...own] : own;
    }
    default:
      return [];
  }
}

export function checkComments(edit: Edit, old: TextModel, now: TextModel, at: At): void {
  const doomed = new Set(doomedLines(edit, old, at));
  const left = now.lines.flatMap(({ comments }) => comments);
  for (const comment of old.lines.flatMap((line) => (doomed.has(line) ? [] : line.comments))) {
    assert.ok(left.includes(comment), `the comment ${JSON.stringify(comment)} is lost`);
    left.splice(left.indexOf(comment), 1);
  }
  const [first] = old.lines;
  if (first?.type === "comment-line" && !doomed.has(first)) {
    assert.deepEqual([now.lines[0]?.type, now.lines[0]?.comments], [first.type, first.comments], "the heading moved");
  }
}
