// Turns what the next character proves into table look-ups, which spare the parser most of its work.
import type { ast } from "peggy";
import type { Expression, SlotOption } from "../tree.js";
import { Codes, END_CODE } from "./codes.js";
import { END_OF_INPUT, FAILS, FirstCharacter, MATCHES_ONE } from "./first-character.js";

const TABLE_SIZE = 256;
const [LF, CR] = [10, 13];

/** The codes at which the parser must look closer. It must also wherever one of the slots may match. */
interface Stops {
  codes: Set<number>;
  slots: SlotOption[];
}

/** Each table says, for a character's code, whether the parser must look closer. They share one array. */
export class Shortcuts {
  private readonly analysis: FirstCharacter;
  private readonly codes: Codes;
  /** For each table, a statement that fills it for the current options. It lacks only the table's offset. */
  private readonly tables: string[] = [];
  private readonly searches = new Set<number>();

  constructor(rules: ast.Rule[]) {
    this.analysis = new FirstCharacter(rules);
    this.codes = new Codes(this.analysis.cuts);
  }

  /** A condition that fails only where the expression is sure to, if the next character can show that. */
  mayMatch(node: Expression): string | undefined {
    return this.test(this.stopsFor(FAILS, node), true);
  }

  /** A condition that fails only where the expression is sure to match one character. */
  mayNotMatchOne(node: Expression): string | undefined {
    return this.test(this.stopsFor(MATCHES_ONE, node), true);
  }

  /** Whether the expression matches, for one that is no more than a set of characters. */
  matchesOne(node: Expression): string | undefined {
    if (!this.analysis.isSetOfCharacters(node)) return undefined;
    const [mayMatch, mayFail] = [this.stopsFor(FAILS, node), this.stopsFor(MATCHES_ONE, node)];
    // Characters that share a code cannot be told apart.
    return [...mayMatch.codes].some((code) => mayFail.codes.has(code)) ? undefined : this.test(mayMatch, true);
  }

  /** A statement that moves past every character the expression is sure to match singly. */
  skipSingles(node: Expression): string {
    const stops = this.stopsFor(MATCHES_ONE, node);
    const units = [...stops.codes].filter((code) => code !== END_CODE);
    // The rest of a line is long enough for a native search to beat a loop.
    if (stops.slots.length === 0 && units.includes(LF) && units.every((unit) => unit === LF || unit === CR)) {
      for (const unit of units) this.searches.add(unit);
      return `p = Math.min(${units.map((unit) => `peg$find${unit}(p)`).join(", ")});\n`;
    }
    const goesOn = this.test(stops, false);
    return goesOn ? `while (${goesOn}) p++;\n` : "";
  }

  /** The length of the slot's longest string at the position, or 0. */
  slotLength(slot: SlotOption): string {
    const isSingle = this.entry(`peg$fillSingles(options.${slot}, `);
    return `${isSingle} || peg$longest(options.${slot}, peg$input, p)`;
  }

  /** Source of the tables and the searches. `peg$prepare()` makes them ready for the current input and options. */
  runtime(): string {
    const searches = [...this.searches];
    return `${this.codes.runtime()}const peg$tables = new Uint8Array(${this.tables.length * TABLE_SIZE});
let peg$marks = null, peg$separators = null;
function peg$fill(usual, others, texts, at) {
peg$tables.fill(usual, at, at + ${TABLE_SIZE});
for (let index = 0; index < others.length; index++) peg$tables[at + others.charCodeAt(index)] = 1 - usual;
for (const text of texts) peg$tables[at + peg$codeOf(text.charCodeAt(0))] = 1;
}
function peg$fillSingles(texts, at) {
peg$fill(0, "", texts, at);
for (const text of texts) if (text.length > 1 || text > "~") peg$tables[at + peg$codeOf(text.charCodeAt(0))] = 0;
}
function peg$fillTables() {
peg$marks = options.commentMarks;
peg$separators = options.separators;
${this.tables.map((call, index) => `${call}${index * TABLE_SIZE});\n`).join("")}}
function peg$followOptions(value) {
if (peg$marks !== options.commentMarks || peg$separators !== options.separators) peg$fillTables();
return value;
}
function peg$prepare() {
${searches.map((unit) => `peg$clear${unit} = peg$found${unit} = -1;\n`).join("")}peg$followOptions();
}
${searches.map(searchFor).join("")}`;
  }

  private stopsFor(expected: typeof FAILS | typeof MATCHES_ONE, node: Expression): Stops {
    const { ranges, slots } = this.analysis.exceptionsTo(expected, node);
    const codes = ranges.flatMap(([first, last]) =>
      first === END_OF_INPUT ? END_CODE : this.codes.between(first, last),
    );
    return { codes: new Set(codes), slots };
  }

  /** A condition that the next character is a stop, or that it is not. There is none if all are stops. */
  private test({ codes, slots }: Stops, isStop: boolean): string | undefined {
    const { all } = this.codes;
    if (codes.size === all.length) return undefined;
    const mostStop = codes.size > all.length / 2;
    const others = all.filter((code) => codes.has(code) !== mostStop);
    const spelled = JSON.stringify(String.fromCharCode(...others));
    const literal = spelled.replace(/[^ -~]/g, (code) => `\\x${code.charCodeAt(0).toString(16)}`);
    if (slots.length > 0) {
      const texts = slots.map((slot) => `options.${slot}`).reduce((all, list) => `${all}.concat(${list})`);
      return `${this.entry(`peg$fill(${Number(mostStop)}, ${literal}, ${texts}, `)} === ${Number(isStop)}`;
    }
    // A set and its complement share a table, and a set of one needs none.
    const isOther = isStop !== mostStop;
    if (others.length === 1) return `codes[p] ${isOther ? "===" : "!=="} ${others[0]}`;
    return `${this.entry(`peg$fill(0, ${literal}, [], `)} === ${Number(isOther)}`;
  }

  private entry(filler: string): string {
    return `peg$tables[${indexIn(this.tables, filler) * TABLE_SIZE} + codes[p]]`;
  }
}

/**
 * Source of a function that finds the next place of a character. It remembers the stretch known to be free
 * of it, so that a rare or absent character costs one pass over the input, however the parser backtracks.
 */
function searchFor(unit: number): string {
  const [clear, found] = [`peg$clear${unit}`, `peg$found${unit}`];
  return `var ${clear} = -1, ${found} = -1;
function peg$find${unit}(p) {
if (p > ${found}) {
${clear} = p;
${found} = peg$input.indexOf(${JSON.stringify(String.fromCharCode(unit))}, p);
if (${found} < 0) ${found} = peg$input.length;
} else if (p < ${clear}) {
for (let at = p; at < ${clear}; at++) if (peg$codes[at] === ${unit}) return at;
${clear} = p;
}
return ${found};
}
`;
}

/** The item's index in the list, to which it is added if need be. */
export function indexIn(list: string[], item: string): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}
