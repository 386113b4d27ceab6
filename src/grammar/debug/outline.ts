// A tree or a trace as rows of text, which the command line and the playground each colour in their own way.
import { visible } from "../../errors/excerpt.js";
import { Lines } from "../../errors/lines.js";
import type { AstNode, DocumentNode } from "../../syntax/ast.js";
import { childrenOf } from "../../syntax/parse-ast.js";
import type { Attempt, Failure, Step } from "./recorder.js";
import type { Trace } from "./tracer.js";

/** What a piece of a row is, and so how it is coloured. */
export type Role = "name" | "place" | "text" | "note" | "match" | "failure";

type Piece = [role: Role, text: string];

export interface Row {
  depth: number;
  /** They are shown with a blank between them. */
  pieces: Piece[];
  /** The offsets of the text that the row is about. */
  start: number;
  end: number;
}

/** How many characters a trace shows of the input, and of a terminal. */
const [INPUT_SHOWN, TERMINAL_SHOWN] = [40, 100];
/** How many terminals a row lists. */
const MOST_WANTED = 6;

export class Outliner {
  private readonly lines: Lines;

  constructor(private readonly text: string) {
    this.lines = new Lines(text);
  }

  /** A row for each node. A statement's line break is left out, so that it ends on its own line. */
  *tree({ children }: DocumentNode): Generator<Row> {
    for (const statement of children) {
      const end = Math.min(statement.end, this.endOfLineAt(statement.end - 1));
      yield* this.nodeRows({ ...statement, end: Math.max(statement.start, end) }, 0);
    }
  }

  /** For each statement, a row for each rule that was tried, the result, and why the line is bad if it is. */
  *traces(traces: Trace[]): Generator<Row> {
    for (const { attempts, node, start, end } of traces) {
      for (const attempt of attempts) yield* this.attemptRows(attempt, 0);
      const pieces: Piece[] = [["note", "Result:"], typeOf(node)];
      if (node.type === "invalid") pieces.push(["note", visible(node.code)]);
      yield { depth: 0, pieces, start, end };
      // The first attempt is of `Line`. Any other only words the problem.
      const failure = attempts[0]?.failure;
      if (node.type === "invalid" && failure) yield* this.failureRows(failure);
    }
  }

  private *nodeRows(node: AstNode, depth: number): Generator<Row> {
    const { start, end } = node;
    const pieces: Piece[] = [typeOf(node), ["place", `${this.place(start)}-${this.place(end)}`]];
    if ("text" in node) pieces.push(quoted(node.text));
    if (node.type === "value") pieces.push(["note", visible(node.style)]);
    if (node.type === "directive" || node.type === "invalid") pieces.push(quoted(this.text.slice(start, end)));
    if (node.type === "invalid") pieces.push(["note", `${visible(node.code)} at ${this.place(node.at)}`]);
    yield { depth, pieces, start, end };
    for (const child of childrenOf(node)) yield* this.nodeRows(child, depth + 1);
  }

  private *attemptRows(
    { rule, matched, times, start, end, failure, attempts }: Attempt,
    depth: number,
  ): Generator<Row> {
    const pieces: Piece[] = [matched ? ["match", "✓"] : ["failure", "✗"], ["name", rule.name]];
    pieces.push(["place", this.place(start)]);
    if (matched || end > start) pieces.push(quoted(shortened(this.text.slice(start, end))));
    if (times > 1) pieces.push(["note", `${times} times`]);
    const isToldInside = attempts.some((inner) => !inner.matched && inner.end === end);
    if (!matched && failure && !isToldInside) {
      pieces.push(["note", `${end > start ? "then " : ""}wanted ${listOf(wantedAt(failure))}`]);
    }
    if (rule.isOwn) pieces.push(["place", `(${visible(rule.file.replace(/.*[/\\]/, ""))}:${rule.line})`]);
    yield { depth, pieces, start, end };
    for (const inner of attempts) yield* this.attemptRows(inner, depth + 1);
  }

  private *failureRows(failure: Failure): Generator<Row> {
    const { at } = failure;
    const span = { start: at, end: Math.min(at + 1, this.text.length) };
    const heading: Piece[] = [
      ["note", "Furthest failure:"],
      ["place", this.place(at)],
      ["note", "at"],
      this.foundAt(at),
    ];
    yield { depth: 0, pieces: heading, ...span };
    const wanted = wantedAt(failure);
    for (const rule of new Set(wanted.map(({ within }) => within))) {
      const pieces: Piece[] = [
        ["name", rule.name],
        ["note", `wanted ${listOf(wanted.filter(({ within }) => within === rule))}`],
        ["place", `(${visible(rule.file)}:${rule.line})`],
      ];
      yield { depth: 1, pieces, ...span };
    }
  }

  private foundAt(offset: number): Piece {
    if (offset >= this.text.length) return ["note", "the end of the file"];
    const rest = this.text.slice(offset, this.endOfLineAt(offset));
    return rest === "" ? ["note", "the end of the line"] : quoted(shortened(rest));
  }

  private endOfLineAt(offset: number): number {
    return this.lines.endOf(this.lines.positionOf(offset).line);
  }

  private place(offset: number): string {
    const { line, column } = this.lines.positionOf(offset);
    return `${line}:${column}`;
  }
}

function typeOf({ type }: { type: string }): Piece {
  return [type === "invalid" ? "failure" : "name", type];
}

function quoted(text: string): Piece {
  return ["text", visible(JSON.stringify(text))];
}

function shortened(text: string, length = INPUT_SHOWN): string {
  return text.length > length ? `${text.slice(0, length / 2)}…${text.slice(-length / 2 + 1)}` : text;
}

/** Of what could also have come, only a dialect's own terminals are news, unless there is nothing else to tell. */
function wantedAt({ required, optional }: Failure): Step[] {
  const wanted = [...optional.filter(({ within }) => within.isOwn), ...required];
  return wanted.length > 0 ? wanted : optional;
}

function listOf(steps: Step[]): string {
  const texts = [...new Set(steps.map(({ text }) => shortened(text, TERMINAL_SHOWN)))];
  return visible(texts.slice(0, MOST_WANTED).join(" / ")) + (texts.length > MOST_WANTED ? " / …" : "");
}
