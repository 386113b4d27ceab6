// Reads from a grammar how to write a line when there is no neighbour to copy. It is only a proposal: the grammar
// judges what is written, and a definition may state the templates itself.
import type { ast } from "peggy";
import type { Templates } from "../options/dialect.js";
import { type Expression, ruleFinder } from "./tree.js";

// In a sample of what a rule matches, these characters stand for text that varies.
/** A name, a value or a comment. */
const HOLE = "\0";
/** Text that may be missing, as in `[a-z]*`. */
const LOOSE = "\x01";
/** An optional part with punctuation of its own, as in `("(" [a-z]+ ")")?`. */
const EXTRA = "\x02";

const varies = (sample: string): boolean => [HOLE, LOOSE, EXTRA].some((hole) => sample.includes(hole));
const isOnlyHoles = (sample: string): boolean => [...sample].every(varies);

export function templatesOf(rules: ast.Rule[], finalName: (publicName: string) => string): Templates {
  const first = new Sampler(rules, finalName("Blank"), false);
  const varying = new Sampler(rules, finalName("Blank"), true);
  const split = (name: string): string[] => {
    const sample = first.ofRule(finalName(name));
    return fixedParts(varies(sample) ? sample : varying.ofRule(finalName(name)));
  };
  const around = (parts: string[]): [string, string] => [parts[0] ?? "", parts.slice(1).at(-1) ?? ""];
  const entry = split("Entry");
  return {
    comment: around(split("Comment")),
    header: around(split("Header")),
    entry: around(entry),
    separator: (entry.length > 2 ? entry[1] : fixedParts(first.ofRule(finalName("Separator")))[0]) as string,
  };
}

/** The text around the holes. Optional parts are left out, as long as a hole remains. */
function fixedParts(sample: string): string[] {
  const withoutExtras = sample.replaceAll(EXTRA, "");
  let kept = varies(withoutExtras) ? withoutExtras : sample.replace(EXTRA, HOLE).replaceAll(EXTRA, "");
  while (kept.endsWith(LOOSE) && varies(kept.slice(0, -1))) kept = kept.slice(0, -1);
  while (kept.startsWith(LOOSE) && varies(kept.slice(1))) kept = kept.slice(1);
  return kept.replaceAll(LOOSE, HOLE).split(/\0+/);
}

class Sampler {
  private readonly findRule: (name: string) => Expression;
  private readonly samples: Map<string, string>;

  /** Of a choice, it takes the first alternative, or with `seeksHoles` the first that varies. */
  constructor(
    rules: ast.Rule[],
    blankRule: string,
    private readonly seeksHoles: boolean,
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
        return (this.seeksHoles ? samples.find(varies) : undefined) ?? (samples[0] as string);
      }
      case "optional":
        return optional(this.of(node.expression));
      case "zero_or_more":
        return this.repeated(node.expression, 0);
      case "one_or_more":
        return this.repeated(node.expression, 1);
      case "repeated": {
        const least = node.min ?? node.max;
        return this.repeated(node.expression, least.type === "constant" ? (least.value ?? 0) : 1);
      }
      case "labeled":
        return labelled(this.of(node.expression), node);
      case "action":
      case "group":
      case "named":
      case "text":
        return this.of(node.expression);
      default:
        return "";
    }
  }

  private repeated(node: Expression, least: number): string {
    const once = this.of(node);
    const isWord = /\w/.test(once);
    if (least > 0) return varies(once) || isWord ? HOLE : once.repeat(Math.min(least, 100));
    return isWord && !varies(once) ? LOOSE : optional(once);
  }
}

function optional(sample: string): string {
  if (!varies(sample)) return "";
  return isOnlyHoles(sample) ? LOOSE : EXTRA;
}

/** A labelled literal is fixed text, such as a kept mark. Anything else with a label is one piece that varies. */
function labelled(sample: string, { pick }: ast.Labeled): string {
  if (!varies(sample)) return sample;
  return !pick && (sample === LOOSE || sample === EXTRA) ? sample : HOLE;
}
