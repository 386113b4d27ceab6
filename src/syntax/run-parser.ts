import type { Finding } from "../errors/codes.js";
import type { Settings } from "../options/settings.js";
import type { LineNode } from "./ast.js";
import { Reading } from "./reading.js";

export { overLimit } from "./reading.js";

/** What a run of the parser knows about the statement that it hands over. */
export interface Progress {
  /** The furthest offset that the parser has moved to and given back. It has seen no later line than that one. */
  readonly reach: number;
  /** The statement's warnings, at most one of each code. */
  readonly warnings: readonly Finding[];
}

/** Receives each statement in turn, and must not keep its node. Returns true to stop the parser. */
export type Visitor = (node: LineNode, start: number, end: number, progress: Progress) => unknown;

/** Parses a text. A visitor that wants "data only" may get a run of blank and comment lines as one node. */
export function runParser(text: string, settings: Settings, wanted: "every line" | "data only", visit: Visitor): void {
  new Reading(text, settings, visit).run(wanted);
}

/** Whether a statement depends on no text before it, and on none past `Progress.reach`. */
export function isLocal({ dialect }: Settings): boolean {
  return dialect.grammar.tracksReach;
}

/** The most headers to accept. A section takes twice the memory of an entry, so fewer fit in a heap. */
export function mostHeaders({ maxLines }: Settings): number {
  return Math.max(1_000_000, maxLines / 3);
}
