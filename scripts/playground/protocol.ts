// What the build, the page and its worker tell each other.
import type { DialectName } from "../../generated/dialect-list.js";
import type { Row } from "../../src/grammar/debug/outline.js";
import type { Token } from "../../src/index.js";

export interface Example {
  name: string;
  grammar: string;
  /** A file in that syntax. */
  text: string;
  hasDefinition: boolean;
}

export type View = "tree" | "object" | "trace";

export interface Question {
  grammar: string;
  /** The built-in dialect to extend, or "" for the default syntax. */
  parent: DialectName | "";
  /** The example whose definition to use, or "" for none. */
  definition: string;
  text: string;
  view: View;
  /** The line to trace. */
  line: number;
}

/** An error or a warning. One with no place in its pane's text has no `place`. */
export interface Problem {
  severity: "error" | "warning";
  message: string;
  place?: { line: number; column: number; start: number; end: number };
}

export interface Answer {
  grammarProblems: Problem[];
  fileProblems: Problem[];
  tokens: Token[];
  /** Rows, or text to show as it is. There is none if the grammar failed. */
  result?: Row[] | string;
}

/** The worker's first message. */
export interface Greeting {
  dialects: string[];
}
