// Lays dialects over the base grammar, and gives every rule a name of its own in the result.
import type { ast } from "peggy";
import { closestWord } from "../errors/closest-word.js";
import { grammarError } from "./grammar-file.js";
import { BUILDING_BLOCKS, REPLACEABLE_RULES } from "./public-rules.js";
import { descendantsOf, initializersOf, reachableRules } from "./tree.js";

export interface Composition {
  grammar: ast.Grammar;
  /** The rules that replace a public one, by their name in `grammar`. */
  replacements: Map<ast.Rule, string>;
  /** The name in `grammar` of the rule that stands for a public one. */
  finalName(publicName: string): string;
}

/** The name that a rule has in its own file. */
export function writtenName(name: string): string {
  return name.replace(/\$\d+$/, "");
}

/** Joins the layers, base first. Their trees are changed in place. */
export function compose(layers: ast.Grammar[]): Composition {
  const defined = layers.map(({ rules }) => new Set(rules.map(({ name }) => name)));
  const nameIn = (layer: number, name: string): string => (layer === 0 ? name : `${name}$${layer}`);
  const lastBelow = (limit: number, name: string): string =>
    nameIn(
      defined.findLastIndex((names, layer) => layer < limit && names.has(name)),
      name,
    );
  const finalName = (name: string): string => lastBelow(layers.length, name);
  const resolve = (layer: number, name: string): string | undefined => {
    if (REPLACEABLE_RULES.has(name)) return finalName(name);
    if (defined[layer]?.has(name)) return nameIn(layer, name);
    if (name.startsWith("Base") && REPLACEABLE_RULES.has(name.slice(4))) return lastBelow(layer, name.slice(4));
    return BUILDING_BLOCKS.has(name) ? name : undefined;
  };

  const replacements = new Map<ast.Rule, string>();
  for (const [layer, { rules }] of layers.entries()) {
    const visible = [...REPLACEABLE_RULES.keys()].flatMap((name) => [name, `Base${name}`]);
    visible.push(...BUILDING_BLOCKS, ...rules.map(({ name }) => name));
    const used = reachableRules(rules, [...REPLACEABLE_RULES.keys()]);
    for (const rule of rules) {
      for (const node of descendantsOf(rule.expression)) {
        if (node.type !== "rule_ref") continue;
        const resolved = resolve(layer, node.name);
        if (!resolved) throw grammarError(node.location, undefinedRule(node.name, visible, defined), rule.name);
        node.name = resolved;
      }
    }
    if (layer === 0) continue;
    for (const rule of rules) {
      if (!used.includes(rule)) throw grammarError(rule.nameLocation, unusedRule(rule.name, defined[0]), rule.name);
      if (REPLACEABLE_RULES.has(rule.name)) replacements.set(rule, rule.name);
      rule.name = nameIn(layer, rule.name);
    }
  }

  const initializers = layers.map(initializersOf);
  const grammar: ast.Grammar = {
    ...(layers[0] as ast.Grammar),
    topLevelInitializer: initializers.flatMap(({ topLevel }) => topLevel),
    initializer: initializers.flatMap(({ each }) => each),
    rules: layers.flatMap(({ rules }) => rules),
  };
  return { grammar, replacements, finalName };
}

function undefinedRule(name: string, visible: string[], defined: Set<string>[]): string {
  if (defined.some((names) => names.has(name))) return `rule ${name} is private to another grammar; define your own`;
  return `rule ${name} is not defined${closestWord(name, visible)}`;
}

function unusedRule(name: string, baseRules: Set<string> | undefined): string {
  const kind = BUILDING_BLOCKS.has(name) ? "a building block" : "private to the base grammar";
  const advice = baseRules?.has(name)
    ? `; it is ${kind}, and cannot be replaced`
    : closestWord(name, [...REPLACEABLE_RULES.keys()]);
  return `the rule neither replaces a public rule nor is used by one${advice}`;
}
