// Works out what an expression does from the next character alone.
import type { ast } from "peggy";
import { descendantsOf, type Expression, isSlot, optionTestIn, ruleFinder, type SlotOption } from "../tree.js";

// An outcome is a set of these possibilities. All but the last promise that no code with side effects ran.
export const FAILS = 1;
const MATCHES_NOTHING = 2;
export const MATCHES_ONE = 4;
const MATCHES_MORE = 8;
const UNKNOWN = 16;
// A slot is taken to fail. These bits record that the outcome holds only where it does.
const SLOT_BITS: Record<SlotOption, number> = { commentMarks: 32, separators: 64 };
const POSSIBILITIES = FAILS | MATCHES_NOTHING | MATCHES_ONE | MATCHES_MORE | UNKNOWN;
const UNKNOWN_ONCE_MATCHED = { [MATCHES_NOTHING]: UNKNOWN, [MATCHES_ONE]: UNKNOWN, [MATCHES_MORE]: UNKNOWN };

export const END_OF_INPUT = -1;
const CODE_UNITS = 0x10000;
/** Each part of a class adds work for every node of the grammar. */
const MOST_PARTS = 40;

type Range = [first: number, last: number];

/** Where an expected outcome may not hold: at these characters, and wherever one of the slots may match. */
interface Exceptions {
  ranges: Range[];
  slots: SlotOption[];
}

/** The code units of a class, unless case folding or Unicode mode decides what it matches, or it is very large. */
function rangesOf(node: ast.CharacterClass): Range[] | undefined {
  if (node.ignoreCase || node.unicode || node.parts.length > MOST_PARTS) return undefined;
  return (node.parts as (string | string[])[]).map((part) => {
    const ends = typeof part === "string" ? part : part.join("");
    return [ends.charCodeAt(0), ends.charCodeAt(ends.length - 1)];
  });
}

export class FirstCharacter {
  private readonly findRule: (name: string) => Expression;
  /** The characters, in order, that the grammar may treat differently from the one before. */
  readonly cuts: number[];
  /** Runs of characters that no part of the grammar tells apart. */
  private readonly intervals: Range[];
  private readonly ruleOutcomes = new Map<string, number>();

  constructor(rules: ast.Rule[]) {
    this.findRule = ruleFinder(rules);
    const cuts = new Set([END_OF_INPUT, 0, CODE_UNITS]);
    for (const node of rules.flatMap((rule) => descendantsOf(rule.expression))) {
      const first = node.type === "literal" && node.value ? node.value.charCodeAt(0) : 0;
      const ranges: Range[] = (node.type === "class" && rangesOf(node)) || [[first, first]];
      for (const [low, high] of ranges) cuts.add(low).add(high + 1);
    }
    const sorted = [...cuts].sort((a, b) => a - b);
    this.cuts = sorted.slice(0, -1);
    this.intervals = sorted.slice(1).map((next, index) => [sorted[index] as number, next - 1]);
  }

  /** Whether the next character alone decides between failing and matching just that character. */
  isSetOfCharacters(node: Expression): boolean {
    return this.intervals.every(([unit]) => [FAILS, MATCHES_ONE].includes(this.outcome(node, unit)));
  }

  exceptionsTo(expected: typeof FAILS | typeof MATCHES_ONE, node: Expression): Exceptions {
    const ranges: Range[] = [];
    let seen = 0;
    for (const interval of this.intervals) {
      const outcome = this.outcome(node, interval[0]);
      const last = ranges.at(-1);
      if ((outcome & POSSIBILITIES) === expected) seen |= outcome;
      else if (last && last[1] !== END_OF_INPUT && last[1] + 1 === interval[0]) last[1] = interval[1];
      else ranges.push([...interval]);
    }
    return { ranges, slots: (Object.keys(SLOT_BITS) as SlotOption[]).filter((slot) => seen & SLOT_BITS[slot]) };
  }

  private outcome(node: Expression, unit: number): number {
    if (isSlot(node)) return FAILS | SLOT_BITS[node.slot];
    const inner = (mapping: Record<number, number>): number =>
      translate(this.outcome((node as ast.Suffixed).expression, unit), mapping);
    switch (node.type) {
      case "any":
        return unit === END_OF_INPUT ? FAILS : MATCHES_ONE;
      case "literal":
        if (node.value === "") return MATCHES_NOTHING;
        if (node.ignoreCase) return UNKNOWN;
        if (node.value.charCodeAt(0) !== unit) return FAILS;
        return node.value.length === 1 ? MATCHES_ONE : FAILS | MATCHES_MORE;
      case "class": {
        const listed = rangesOf(node)?.some(([first, last]) => unit >= first && unit <= last);
        if (listed === undefined) return UNKNOWN;
        return unit !== END_OF_INPUT && listed !== node.inverted ? MATCHES_ONE : FAILS;
      }
      case "semantic_and":
      case "semantic_not":
        return optionTestIn(node.code) ? FAILS | MATCHES_NOTHING : UNKNOWN;
      case "rule_ref":
        return this.ruleOutcome(node.name, unit);
      case "choice":
        return node.alternatives.reduce(
          (sofar, next) => (sofar & FAILS ? (sofar & ~FAILS) | this.outcome(next, unit) : sofar),
          FAILS,
        );
      case "sequence":
        return node.elements.reduce((sofar, next) => {
          const after = translate(sofar & ~MATCHES_NOTHING, { [MATCHES_ONE]: UNKNOWN, [MATCHES_MORE]: UNKNOWN });
          return sofar & MATCHES_NOTHING ? after | this.outcome(next, unit) : after;
        }, MATCHES_NOTHING);
      case "simple_and":
        return inner({ [MATCHES_ONE]: MATCHES_NOTHING, [MATCHES_MORE]: MATCHES_NOTHING });
      case "simple_not":
        return inner({
          [FAILS]: MATCHES_NOTHING,
          [MATCHES_NOTHING]: FAILS,
          [MATCHES_ONE]: FAILS,
          [MATCHES_MORE]: FAILS,
        });
      case "optional":
        return inner({ [FAILS]: MATCHES_NOTHING });
      case "zero_or_more":
        return inner({ [FAILS]: MATCHES_NOTHING, ...UNKNOWN_ONCE_MATCHED });
      case "one_or_more":
      case "action":
        return inner(UNKNOWN_ONCE_MATCHED);
      case "group":
      case "labeled":
      case "named":
      case "text":
        return inner({});
      default:
        return UNKNOWN;
    }
  }

  private ruleOutcome(name: string, unit: number): number {
    const key = `${name} ${unit}`;
    if (!this.ruleOutcomes.has(key)) {
      // Stands in while the rule is examined, should it refer to itself.
      this.ruleOutcomes.set(key, UNKNOWN);
      this.ruleOutcomes.set(key, this.outcome(this.findRule(name), unit));
    }
    return this.ruleOutcomes.get(key) as number;
  }
}

function translate(outcome: number, mapping: Record<number, number>): number {
  let result = outcome & ~POSSIBILITIES;
  for (const bit of [FAILS, MATCHES_NOTHING, MATCHES_ONE, MATCHES_MORE, UNKNOWN]) {
    if (outcome & bit) result |= mapping[bit] ?? bit;
  }
  return result;
}
