import type { ast } from "peggy";
import { codeOf, descendantsOf, type Expression, isSlot, ruleFinder } from "../tree.js";

/** In nodes, with those of the rules that it uses. */
const TINY = 5;
/** In nodes of its own. Copying larger rules saves no more time, and makes rare paths slower to start. */
const SMALL = 12;

/** The rules to copy into their callers: tiny ones, and small ones that have only one caller. */
export function rulesToInline(rules: ast.Rule[]): Set<string> {
  const findRule = ruleFinder(rules);
  const uses = new Map<string, number>([[rules[0]?.name ?? "", 1]]);
  for (const node of rules.flatMap((rule) => descendantsOf(rule.expression))) {
    if (node.type === "rule_ref") uses.set(node.name, (uses.get(node.name) ?? 0) + 1);
  }

  /** Gives up past `budget`, so recursion ends. */
  function sizeOf(node: Expression, budget: number): number {
    if (isSlot(node)) return 1;
    const nodes = descendantsOf(node);
    let size = nodes.length + nodes.flatMap(codeOf).length;
    for (const inner of nodes) {
      if (inner.type === "rule_ref" && size <= budget) size += sizeOf(findRule(inner.name), budget - size) - 1;
    }
    return size;
  }

  const isInlined = ({ name, expression }: ast.Rule): boolean =>
    sizeOf(expression, TINY) <= TINY || (uses.get(name) === 1 && descendantsOf(expression).length <= SMALL);
  return new Set(rules.filter(isInlined).map(({ name }) => name));
}
