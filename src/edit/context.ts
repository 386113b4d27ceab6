// Which statements the grammar must read along with a change.
import { between, type Direction, endsLine, isFiller, type Statement } from "../model/statement.js";
import type { StatementList } from "../model/statement-list.js";
import { isLocal } from "../syntax/run-parser.js";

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
