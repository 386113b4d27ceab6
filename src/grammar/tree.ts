import type { ast } from "peggy";

export type Expression = ast.Expression | ast.Named;

/** The options that fill a rule at run time. */
export type SlotOption = "commentMarks" | "separators";

/** An expression that matches the longest of the strings in an option. */
export type Slot = Expression & { slot: SlotOption };

export function isSlot(node: Expression): node is Slot {
  return "slot" in node;
}

function childrenOf(node: Expression): Expression[] {
  if (node.type === "choice") return node.alternatives;
  if (node.type === "sequence") return node.elements;
  if (node.type === "repeated" && node.delimiter) return [node.expression, node.delimiter];
  return "expression" in node ? [node.expression] : [];
}

/** Puts what `replace` gives in the place of each node directly inside one. */
export function replaceChildren(node: Expression | ast.Rule, replace: (child: Expression) => Expression): void {
  if (node.type === "choice") Object.assign(node, { alternatives: node.alternatives.map(replace) });
  if (node.type === "sequence") Object.assign(node, { elements: node.elements.map(replace) });
  if (node.type === "repeated" && node.delimiter) Object.assign(node, { delimiter: replace(node.delimiter) });
  if ("expression" in node) Object.assign(node, { expression: replace(node.expression) });
}

/** The node and everything inside it. Rule references are not followed. */
export function descendantsOf(node: Expression): Expression[] {
  return [node, ...childrenOf(node).flatMap(descendantsOf)];
}

/** The JavaScript written directly on a node. */
export function codeOf(node: Expression): string[] {
  if (node.type !== "repeated") return "code" in node ? [node.code] : [];
  return [node.min, node.max].flatMap((limit) => (limit?.type === "function" ? [limit.value] : []));
}

/** The expression in a predicate that does nothing but test an option. */
export function optionTestIn(code: string): string | undefined {
  return /^return (!?options\.\w+( [!=]== ("\w*"|true|false))?);?$/.exec(code.trim())?.[1];
}

export function initializersOf(grammar: ast.Grammar): { topLevel: ast.TopLevelInitializer[]; each: ast.Initializer[] } {
  return { topLevel: [grammar.topLevelInitializer ?? []].flat(), each: [grammar.initializer ?? []].flat() };
}

/** All the JavaScript in a grammar. */
export function allCodeOf(grammar: ast.Grammar): string[] {
  const { topLevel, each } = initializersOf(grammar);
  const inRules = grammar.rules.flatMap((rule) => descendantsOf(rule.expression)).flatMap(codeOf);
  return [...topLevel, ...each].map(({ code }) => code).concat(inRules);
}

/** Finds a rule's expression by name. The grammar must have no undefined rule. */
export function ruleFinder(rules: ast.Rule[]): (name: string) => Expression {
  const byName = new Map(rules.map((rule) => [rule.name, rule.expression]));
  return (name) => byName.get(name) as Expression;
}

/** The rules that `roots` use, directly or not, with the roots themselves. */
export function reachableRules(rules: ast.Rule[], roots: string[]): ast.Rule[] {
  const names = new Set(roots);
  for (const name of names) {
    const bodies = rules.filter((rule) => rule.name === name).flatMap((rule) => descendantsOf(rule.expression));
    for (const node of bodies) if (node.type === "rule_ref") names.add(node.name);
  }
  return rules.filter((rule) => names.has(rule.name));
}
