// Reads part of a document, as the parser would read it within the whole.
import type { Finding } from "../errors/codes.js";
import { severityOf } from "../model/reporter.js";
import { endsLine, type Statement, type Syntax, statementOf } from "../model/statement.js";
import type { Settings } from "../options/settings.js";
import { isLocal, runParser } from "../syntax/run-parser.js";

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
    return severity === "ignore" ? [] : { ...warning, severity, start: warning.start - origin };
  });
}
