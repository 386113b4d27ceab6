// Reads part of a document, as the parser would read it within the whole.
import type { Finding } from "../errors/codes.js";
import type { Settings } from "../options/settings.js";
import { Reading } from "../syntax/reading.js";
import { endsLine, type Statement, statementOf } from "./statement.js";

/** Only the first character of a file can be a BOM, so one stands in before text from anywhere else. */
export const NOT_AT_START = "\uFEFF";

export interface Window {
  statements: Statement[];
  /** Each statement's warnings, at its index. */
  warnings: Finding[][];
  /** How far the parser looked. */
  reach: number;
}

/**
 * Reads `head`, with as much of the ring from `next` on as the parser wants to see.
 * Returns undefined if no statement ends where `head` does.
 */
export function readWindow(head: string, next: Statement, settings: Settings): Window | undefined {
  let [text, following] = [head, next];
  for (let count = 1; ; count *= 2) {
    for (let added = 0; following.type !== "root" && (added < count || !endsLine(following.previous)); added++) {
      text += following.text;
      following = following.next;
    }
    const window: Window = { statements: [], warnings: [], reach: 0 };
    let covered = head.startsWith("\uFEFF") ? 1 : 0;
    if (covered < head.length) {
      new Reading(text, settings, (node, start, end, reading) => {
        window.statements.push(statementOf(node, text.slice(start, end), start, window.reach >= end));
        window.reach = Math.max(reading.reach, end);
        window.warnings.push([...reading.warnings]);
        covered = end;
        return end >= head.length;
      }).run();
    }
    if (window.reach < text.length || following.type === "root") return covered === head.length ? window : undefined;
  }
}
