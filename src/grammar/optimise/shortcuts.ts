// Turns what the next character proves into cheap tests, which spare the parser most of its work.
import type { ast } from "peggy";
import type { Expression } from "../tree.js";
import { END_OF_INPUT, type Exceptions, FAILS, FirstCharacter, MATCHES_ONE } from "./first-character.js";

/** A table that stops at more characters than this saves nothing. */
const MOST_STOPS = 128;
/** Native searches beat a loop only while there are this few of them to make. */
const MOST_SEARCHES = 2;

export class Shortcuts {
  private readonly analysis: FirstCharacter;
  /** Source of each table; they are indexed by a character's low byte, so a hit only means "look closer". */
  readonly tables: string[] = [];
  /** The characters that are searched for with `indexOf`. */
  readonly searches: string[] = [];

  constructor(rules: ast.Rule[]) {
    this.analysis = new FirstCharacter(rules);
  }

  /** A condition that holds only where the expression is sure to fail. */
  sureToFail(node: Expression): string | undefined {
    const exceptions = this.analysis.exceptionsTo(FAILS, node);
    const table = this.table(exceptions);
    if (!table) return undefined;
    const test = `${table}[input.charCodeAt(p) & 255] === 0`;
    return exceptions.ranges[0]?.[0] === END_OF_INPUT ? `p < peg$end && ${test}` : `p >= peg$end || ${test}`;
  }

  /** A statement that moves past every character the expression is sure to match singly. */
  skipSingles(node: Expression): string {
    const exceptions = this.analysis.exceptionsTo(MATCHES_ONE, node);
    const stops = unitsIn(exceptions);
    if (exceptions.slots.length === 0 && stops.length <= MOST_SEARCHES && stops.includes(10)) {
      const finders = stops.map((unit) => `peg$find${indexIn(this.searches, String.fromCharCode(unit))}(p)`);
      return `p = Math.min(${finders.join(", ")});\n`;
    }
    const table = this.table(exceptions);
    return table ? `while (p < peg$end && ${table}[input.charCodeAt(p) & 255] === 0) p++;\n` : "";
  }

  private table(exceptions: Exceptions): string | undefined {
    const stops = [...new Set(unitsIn(exceptions).map((unit) => unit & 255))];
    if (stops.length > MOST_STOPS) return undefined;
    const marks = [JSON.stringify(String.fromCharCode(...stops)), ...exceptions.slots.map((slot) => `options.${slot}`)];
    return `peg$table${indexIn(this.tables, `peg$table(${marks.join(", ")})`)}`;
  }
}

/** Lists at most 256 units of each range, which is enough to cover every low byte. */
function unitsIn({ ranges }: Exceptions): number[] {
  return ranges
    .filter(([first]) => first !== END_OF_INPUT)
    .flatMap(([first, last]) => Array.from({ length: Math.min(last - first + 1, 256) }, (_, index) => first + index));
}

/** The item's index in the list, to which it is added if need be. */
export function indexIn(list: string[], item: string): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}
