// Runs a dialect's parser: hands its statements over, counts them against the limits, and names its faults.
import type { Finding, IniCode } from "../errors/codes.js";
import { errorAt, errorIn } from "../errors/diagnostics.js";
import { foreignMessage } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { SECRET_REACH } from "../errors/secrets.js";
import type { Settings } from "../options/settings.js";
import { Actions, type Run } from "./actions.js";
import type { LineNode } from "./ast.js";

/** What a run of the parser knows about the statement that it hands over. */
export interface Progress {
  /** The furthest offset that the parser has moved to and given back. It has seen no later line than that one. */
  readonly reach: number;
  /** The statement's warnings, at most one of each code. */
  readonly warnings: readonly Finding[];
}

/** Receives each statement in turn. Returns true to stop the parser. */
export type Visitor = (node: LineNode, start: number, end: number, progress: Progress) => unknown;

const STOP = Symbol();

/** Parses a text. A visitor that wants "data only" may get a run of blank and comment lines as one node. */
export function runParser(text: string, settings: Settings, wanted: "every line" | "data only", visit: Visitor): void {
  const { grammar } = settings.dialect;
  const local = isLocal(settings);
  // Other texts are read with the same lists, so code that keeps state must replace them, not change them.
  if (!local) for (const list of [settings.commentMarks, settings.separators]) Object.freeze(list);
  // Such code may also count the lines that it is shown.
  const run = new ParserRun(text, settings, visit, wanted === "data only" && local && grammar.hasPlainFiller);
  try {
    grammar.parse(text, run.actions);
  } catch (error) {
    if (error === STOP) return;
    if (error instanceof IniError || run.isVisiting) throw error;
    const line = /^.*/.exec(text.slice(run.statementStart, run.statementStart + SECRET_REACH))?.[0] ?? "";
    const reason = foreignMessage(error instanceof Error ? error.message : String(error), line, settings);
    const message = `the dialect's code fails on this line${reason === undefined ? "" : `: ${reason}`}`;
    throw run.fault(message, run.statementStart, reason === undefined ? undefined : error);
  }
}

/** Whether a statement depends on no text before it, and on none past `Progress.reach`. */
export function isLocal({ dialect: { grammar, local = grammar.local } }: Settings): boolean {
  return local === true && grammar.tracksReach;
}

/** The most headers to accept. A section takes twice the memory of an entry, so fewer fit in a heap. */
export function mostHeaders({ maxLines }: Settings): number {
  return Math.max(1_000_000, maxLines / 3);
}

export function overLimit({ fileName, maxLines, terms }: Settings, limit = `${maxLines} lines`): IniError {
  return errorIn(
    fileName,
    "too-large",
    `the input has more than ${limit}; ${terms.option("maxLines")} sets this limit`,
  );
}

class ParserRun implements Run, Progress {
  readonly actions: Actions;
  warnings: Finding[] = [];
  statementStart = 0;
  /** What the visitor throws is no fault of the grammar. */
  isVisiting = false;
  private statements = 0;
  private headers = 0;

  constructor(
    readonly text: string,
    private readonly settings: Settings,
    private readonly visit: Visitor,
    skipFiller: boolean,
  ) {
    this.actions = new Actions(this, settings, skipFiller);
  }

  get reach(): number {
    return this.actions.reach;
  }

  accept(node: LineNode, start: number, end: number): void {
    if (end === start) throw this.fault("rule Line must not match empty text", start);
    // A dialect may allow several statements on a line.
    if (++this.statements > this.settings.maxLines) throw overLimit(this.settings);
    if (node.type === "header" && ++this.headers > mostHeaders(this.settings)) {
      throw overLimit(this.settings, `${this.headers - 1} headers`);
    }
    this.isVisiting = true;
    if (this.visit(node, start, end, this) === true) throw STOP;
    this.isVisiting = false;
    if (this.warnings.length > 0) this.warnings = [];
    this.statementStart = end;
  }

  warn(code: IniCode, start: number, message?: string): void {
    if (this.warnings.some((warning) => warning.code === code)) return;
    this.warnings.push({ code, start, message, severity: "warning" });
  }

  fault(message: string, start: number, cause?: unknown): IniError {
    return errorAt(this.text, this.settings, "bad-grammar", message, start, cause);
  }
}
