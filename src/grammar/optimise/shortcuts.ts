// Turns what the next character proves into table look-ups, which spare the parser most of its work.
import type { ast } from "peggy";
import type { Expression, SlotOption } from "../tree.js";
import { codeOfUnit, END_CODE } from "./codes.js";
import { END_OF_INPUT, type Exceptions, FAILS, FirstCharacter, MATCHES_ONE } from "./first-character.js";

const TABLE_SIZE = 256;
const [LF, CR] = [10, 13];
const ALL_CODES = [...Array.from({ length: 192 }, (_, code) => code), END_CODE];

/** Each table says, for a character's code, whether the parser must look closer. They share one array. */
export class Shortcuts {
  private readonly analysis: FirstCharacter;
  /** For each table, a statement that fills it for the current options. It lacks only the table's offset. */
  private readonly tables: string[] = [];
  private readonly searches = new Set<number>();

  constructor(rules: ast.Rule[]) {
    this.analysis = new FirstCharacter(rules);
  }

  /** A condition that fails only where the expression is sure to, if the next character can show that. */
  mayMatch(node: Expression): string | undefined {
    const entry = this.lookUp(this.analysis.exceptionsTo(FAILS, node));
    return entry && `${entry} === 1`;
  }

  /** A condition that fails only where the expression is sure to match one character. */
  mayNotMatchOne(node: Expression): string | undefined {
    const entry = this.lookUp(this.analysis.exceptionsTo(MATCHES_ONE, node));
    return entry && `${entry} === 1`;
  }

  /** A statement that moves past every character the expression is sure to match singly. */
  skipSingles(node: Expression): string {
    const exceptions = this.analysis.exceptionsTo(MATCHES_ONE, node);
    const units = exceptions.ranges
      .flatMap(([first, last]) => codesIn(first, last))
      .filter((code) => code !== END_CODE);
    // The rest of a line is long enough for a native search to beat a loop.
    if (exceptions.slots.length === 0 && units.includes(LF) && units.every((unit) => unit === LF || unit === CR)) {
      for (const unit of units) this.searches.add(unit);
      return `p = Math.min(${units.map((unit) => `peg$find${unit}(p)`).join(", ")});\n`;
    }
    const stops = this.lookUp(exceptions);
    return stops ? `while (${stops} === 0) p++;\n` : "";
  }

  /** The length of the slot's longest string at the position, or 0. */
  slotLength(slot: SlotOption): string {
    const isSingle = this.entry(`peg$fillSingles(options.${slot}, `);
    return `${isSingle} || peg$longest(options.${slot}, input, p)`;
  }

  /** Source of the tables, the searches, and `peg$fillTables()`. */
  runtime(): string {
    return `const peg$tables = new Uint8Array(${this.tables.length * TABLE_SIZE});
function peg$fill(usual, others, slots, at) {
peg$tables.fill(usual, at, at + ${TABLE_SIZE});
for (const code of others) peg$tables[at + code.charCodeAt(0)] = 1 - usual;
for (const text of slots.flat()) peg$tables[at + peg$codeOf(text.charCodeAt(0))] = 1;
}
function peg$fillSingles(texts, at) {
peg$fill(0, "", [texts], at);
for (const text of texts) if (text.length > 1 || text > "~") peg$tables[at + peg$codeOf(text.charCodeAt(0))] = 0;
}
function peg$fillTables() {
${this.tables.map((call, index) => `${call}${index * TABLE_SIZE});\n`).join("")}}
${[...this.searches].map(searchFor).join("")}`;
  }

  /** Statements that forget the last input. */
  reset(): string {
    return [...this.searches].map((unit) => `peg$clear${unit} = peg$found${unit} = -1;\n`).join("");
  }

  private lookUp({ ranges, slots }: Exceptions): string | undefined {
    const stops = new Set(ranges.flatMap(([first, last]) => codesIn(first, last)));
    if (stops.size === ALL_CODES.length) return undefined;
    const usual = stops.size > ALL_CODES.length / 2;
    const others = String.fromCharCode(...ALL_CODES.filter((code) => stops.has(code) !== usual));
    const literal = JSON.stringify(others).replace(/[^ -~]/g, (code) => `\\x${code.charCodeAt(0).toString(16)}`);
    return this.entry(`peg$fill(${Number(usual)}, ${literal}, [${slots.map((slot) => `options.${slot}`)}], `);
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
  return `let ${clear} = -1, ${found} = -1;
function peg$find${unit}(p) {
if (p > ${found}) {
${clear} = p;
${found} = input.indexOf(${JSON.stringify(String.fromCharCode(unit))}, p);
if (${found} < 0) ${found} = input.length;
} else if (p < ${clear}) {
for (let at = p; at < ${clear}; at++) if (peg$codes[at] === ${unit}) return at;
${clear} = p;
}
return ${found};
}
`;
}

function codesIn(first: number, last: number): number[] {
  if (first === END_OF_INPUT) return [END_CODE];
  // Codes repeat, so the start of a long range has them all.
  return Array.from({ length: Math.min(last - first + 1, 256) }, (_, index) => codeOfUnit(first + index));
}

/** The item's index in the list, to which it is added if need be. */
export function indexIn(list: string[], item: string): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}
