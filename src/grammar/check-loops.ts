import type { ast, Plugin } from "peggy";
import { descendantsOf } from "./tree.js";

/**
 * Makes Peggy refuse every loop over something that can match no text. Its own check does not look inside a loop,
 * and would refuse the start rule's loop over the statements, which `runParser` watches instead.
 */
export const checkLoops: Plugin = {
  use(config) {
    config.passes.check = config.passes.check.map((pass) =>
      pass.name === "reportInfiniteRepetition"
        ? (grammar, ...rest) => pass({ ...grammar, rules: withLoopsAsRules(grammar.rules.slice(1)) }, ...rest)
        : pass,
    );
  },
};

function withLoopsAsRules(rules: ast.Rule[]): ast.Rule[] {
  const loops = rules.flatMap((rule) =>
    descendantsOf(rule.expression)
      .filter(({ type }) => type === "zero_or_more" || type === "one_or_more" || type === "repeated")
      .map((expression) => ({ ...rule, name: "", expression })),
  );
  return [...rules, ...loops];
}
