// Reads from a grammar how to write a line when there is no neighbour to copy. It is only a proposal: the grammar
// judges what is written, and a definition may state the templates itself.
import type { ast } from "peggy";
import type { Templates } from "../options/dialect.js";
import { writtenName } from "./compose.js";
import { type Expression, ruleFinder } from "./tree.js";

// In a sample of what a rule matches, these characters stand for text that varies.
/** A name, a value or a comment. */
const HOLE = "\0";
/** Text that varies and may be missing, as in `[a-z]*` or `("(" [a-z]+ ")")?`. */
const OPTIONAL = "\x01";

/** These have the punctuation that a rule which replaces one, and labels its `Base` form, must keep. */
const WHOLE_FORMS = ["Comment", "Header", "Entry"];

const varies = (sample: string): boolean => sample.includes(HOLE) || sample.includes(OPTIONAL);

/**
 * How a rule is sampled. The plainest takes the first alternative of each choice, and all that has a label for one hole.
 * The others serve where that finds no hole, or nothing but one.
 */
type Manner = "plainest" | "first alternative that varies" | "inside labels";

export function templatesOf(rules: ast.Rule[], finalName: (publicName: string) => string): Templates {
  const samplerFor = (manner: Manner): Sampler => new Sampler(rules, finalName("Blank"), manner);
  const plainest = samplerFor("plainest");
  const samplers = [plainest, samplerFor("first alternative that varies"), samplerFor("inside labels")];
  const split = (name: string): string[] => {
    const found = samplers.map((sampler) => fixedParts(sampler.ofRule(finalName(name))));
    return found.find((parts) => parts.length > 1 && parts.join("") !== "") ?? ["", ""];
  };
  const around = (parts: string[]): [string, string] => [parts[0] ?? "", parts.at(-1) ?? ""];
  const entry = split("Entry");
  return {
    comment: around(split("Comment")),
    header: around(split("Header")),
    entry: around(entry),
    separator: (entry.length > 2 ? entry[1] : fixedParts(plainest.ofRule(finalName("Separator")))[0]) as string,
  };
}

/** The text around the holes. An optional part is left out at either end, and outside the name's brackets. */
function fixedParts(sample: string): string[] {
  let kept = sample;
  while (kept.endsWith(OPTIONAL) && varies(kept.slice(0, -1))) kept = kept.slice(0, -1);
  while (kept.startsWith(OPTIONAL) && varies(kept.slice(1))) kept = kept.slice(1);
  if (!kept.includes(HOLE)) kept = kept.replace(OPTIONAL, HOLE);
  const [first, last] = [kept.indexOf(HOLE), kept.lastIndexOf(HOLE)];
  const isInside = (at: number): boolean =>
    at < first ? !/[[({<]/.test(kept.slice(at, first)) : !/[\])}>]/.test(kept.slice(last, at));
  return kept.replaceAll(OPTIONAL, (_, at) => (isInside(at) ? HOLE : "")).split(/\0+/);
}

class Sampler {
  private readonly findRule: (name: string) => Expression;
  private readonly samples: Map<string, string>;

  constructor(
    rules: ast.Rule[],
    blankRule: string,
    private readonly manner: Manner,
  ) {
    this.findRule = ruleFinder(rules);
    this.samples = new Map([
      ["KeyNode", HOLE],
      ["ValueNode", HOLE],
      [blankRule, " "],
    ]);
  }

  ofRule(name: string): string {
    if (!this.samples.has(name)) {
      // Stands in while the rule is sampled, should it refer to itself.
      this.samples.set(name, HOLE);
      this.samples.set(name, this.of(this.findRule(name)));
    }
    return this.samples.get(name) as string;
  }

  private of(node: Expression): string {
    switch (node.type) {
      case "literal":
        return node.value;
      case "class": {
        const [first] = node.parts;
        const isOpen = node.inverted || node.parts.some((part) => typeof part !== "string");
        return typeof first === "string" && (!isOpen || (!node.inverted && first.trim() === "")) ? first : HOLE;
      }
      case "any":
        return HOLE;
      case "rule_ref":
        return this.ofRule(node.name);
      case "sequence":
        return node.elements.map((element) => this.of(element)).join("");
      case "choice": {
        const samples = node.alternatives.map((alternative) => this.of(alternative));
        const chosen = (this.manner !== "plainest" && samples.find(varies)) || (samples[0] as string);
        return varies(chosen) && samples.includes("") ? OPTIONAL : chosen;
      }
      case "optional":
        return varies(this.of(node.expression)) ? OPTIONAL : "";
      case "zero_or_more":
        return this.repeated(node.expression, 0);
      case "one_or_more":
        return this.repeated(node.expression, 1);
      case "repeated": {
        const least = node.min ?? node.max;
        return this.repeated(node.expression, least.type === "constant" ? (least.value ?? 0) : 1);
      }
      case "labeled":
        return this.labelled(node);
      case "text":
        return this.manner === "inside labels" ? asOneHole(this.of(node.expression)) : this.of(node.expression);
      case "action":
      case "group":
      case "named":
        return this.of(node.expression);
      default:
        return "";
    }
  }

  private repeated(node: Expression, least: number): string {
    const once = this.of(node);
    if (varies(once) || /\w/.test(once)) return least > 0 ? HOLE : OPTIONAL;
    return once.repeat(Math.min(least, 100));
  }

  /** A labelled literal stays fixed text, such as a kept mark. What `@` picks is never left out. */
  private labelled({ expression, pick }: ast.Labeled): string {
    const sample = this.of(expression);
    if (pick && sample === OPTIONAL) return HOLE;
    const isWhole = expression.type === "rule_ref" && WHOLE_FORMS.includes(writtenName(expression.name));
    return isWhole || this.manner === "inside labels" ? sample : asOneHole(sample);
  }
}

function asOneHole(sample: string): string {
  return varies(sample) && sample !== OPTIONAL ? HOLE : sample;
}
