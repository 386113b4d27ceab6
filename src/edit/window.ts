// Reads part of a document, as the parser would read it within the whole.
import type { Finding } from "../errors/codes.js";
import { severityOf } from "../model/reporter.js";
import {
  between,
  type Direction,
  endsLine,
  isFiller,
  type Statement,
  type Syntax,
  statementOf,
} from "../model/statement.js";
import type { StatementList } from "../model/statement-list.js";
import type { Settings } from "../options/settings.js";
import { isLocal, runParser } from "../syntax/run-parser.js";

// ---- Which statements the grammar must read along with a change ----

/** How many lines to keep at each end of a long run of blank and comment lines. */
const RUN_END = 8;

/**
 * The statements from `first` to one end of the text. The middle of a long run of blank and comment lines
 * is left out: a rule that looks across a run does not count it, and each edit near it would pay for it all.
 */
export function* outwardFrom(list: StatementList, first: Statement, direction: Direction): Generator<Statement> {
  const back = direction === "next" ? "previous" : "next";
  let run = 0;
  for (let at = first; at !== list.root; at = at[direction]) {
    yield at;
    run = isFiller(at) ? run + 1 : 0;
    if (run !== RUN_END) continue;
    let skipped = list.nearestContent(at, direction)[back];
    for (let kept = 0; kept < RUN_END && skipped !== at; kept++) skipped = skipped[back];
    at = skipped;
  }
}

/** The statements up to `after` that the parser may read differently once the text after them changes. */
export function contextAbove(list: StatementList, after: Statement): Statement[] {
  if (after === list.root) return [];
  if (!isLocal(list.settings)) return between(list.root, after.next);
  const above: Statement[] = [];
  for (const statement of outwardFrom(list, after, "previous")) {
    above.push(statement);
    // A line that was left out of a window may be watched without being marked so.
    if (!statement.watched && !isFiller(statement) && endsLine(statement)) break;
  }
  return above.reverse();
}

/** The statements from `before` on that the parser may read differently once the text above them changes. */
export function contextBelow(list: StatementList, before: Statement): Statement[] {
  if (before === list.root) return [];
  if (!isLocal(list.settings)) return between(before.previous, list.root);
  // A blank line may lose its LF to a new CR, or be taken by a continuation.
  return before.type === "blank" ? [before] : [];
}

// ---- Reading them ----

/** For text from anywhere but the start of a file, where alone U+FEFF is a BOM. */
export function notAtStart(text: string): string {
  return text.startsWith("\uFEFF") ? `\uFEFF${text}` : text;
}

/** A statement, or a line that may be one. */
export type Piece = Pick<Syntax, "type" | "text">;

export interface Window {
  statements: Statement[];
  /** For the statements that have any, with the dialect's severities. Offsets count from the statement's start. */
  warnings: Map<Statement | undefined, Finding[]>;
  /** How far the last statement runs on past the head. */
  overrun: number;
  /** How many of the following pieces the parser looked past. */
  passed: number;
}

/** Reads the statements that start in `head`, with as much of what follows as the parser wants to see. */
export function readWindow(head: string, following: Iterable<Piece>, settings: Settings): Window {
  const pieces = following[Symbol.iterator]();
  const ends: number[] = [];
  let text = head;
  for (let wanted = 1; ; wanted *= 2) {
    let piece = pieces.next();
    for (; !piece.done; piece = pieces.next()) {
      text += piece.value.text;
      ends.push(text.length);
      if (ends.length >= wanted && endsLine(piece.value) && isLocal(settings)) break;
    }
    const { reach, ...window } = readHead(text, head.length, settings);
    if (piece.done || reach < text.length) return { ...window, passed: ends.findLastIndex((end) => end <= reach) + 1 };
  }
}

function readHead(text: string, headLength: number, settings: Settings): Omit<Window, "passed"> & { reach: number } {
  const statements: Statement[] = [];
  const warnings: Window["warnings"] = new Map();
  let covered = text.startsWith("\uFEFF") ? 1 : 0;
  let reach = 0;
  if (covered < headLength) {
    runParser(text, settings, "every line", (node, start, end, progress) => {
      const statement = statementOf(node, text.slice(start, end), start, reach >= end);
      statements.push(statement);
      if (progress.warnings.length > 0) warnings.set(statement, heeded(progress.warnings, start, settings));
      reach = Math.max(progress.reach, end);
      covered = end;
      return end >= headLength;
    });
  }
  return { statements, warnings, overrun: covered - headLength, reach };
}

function heeded(warnings: readonly Finding[], origin: number, settings: Settings): Finding[] {
  return warnings.flatMap((warning) => {
    const severity = severityOf(warning, settings);
    // A caller who writes another syntax's form means it, and quotes would only spoil it.
    const isHeeded = severity !== "ignore" && warning.code !== "ambiguous-syntax";
    return isHeeded ? { ...warning, severity, start: warning.start - origin } : [];
  });
}
