import type { ast, LocationRange } from "peggy";
import type { GrammarSource } from "../options/dialect.js";
import { grammarError } from "./grammar-error.js";
import { loadPeggy } from "./load-peggy.js";
import { codeOf, descendantsOf, initializersOf } from "./tree.js";

interface PeggySyntaxError extends Error {
  location: LocationRange;
  /** Null when the message is a sentence, not a list of what Peggy expected. */
  expected: unknown[] | null;
}

/** Lets a grammar have no rule of its own, which Peggy's syntax forbids. */
const NO_RULES = /^(\s|\/\/.*|\/\*[^*]*\*\/)*$/;

/** Parses one grammar file, and checks what can be checked without the others. */
export function parseLayer(source: GrammarSource): ast.Grammar {
  const peggy = loadPeggy();
  const text = NO_RULES.test(source.text) ? "Line = BaseLine" : source.text;
  let grammar: ast.Grammar;
  try {
    grammar = peggy.parser.parse(text, { grammarSource: source, reservedWords: peggy.RESERVED_WORDS });
  } catch (error) {
    const { location, expected, message } = error as PeggySyntaxError;
    const found = text[location.start.offset];
    const unexpected = found === undefined ? "the grammar ends too soon" : `unexpected ${JSON.stringify(found)}`;
    throw grammarError(location, `syntax error: ${expected ? unexpected : message}`);
  }
  const [imported] = grammar.imports;
  if (imported) throw grammarError(imported.location, "a dialect cannot import; use `extends`");
  const { topLevel, each } = initializersOf(grammar);
  for (const { code, location } of [...topLevel, ...each]) checkJavaScript(code, location);
  for (const rule of grammar.rules) {
    if (grammar.rules.find(({ name }) => name === rule.name) !== rule) {
      throw grammarError(rule.nameLocation, "the rule is defined twice", rule.name);
    }
    for (const node of descendantsOf(rule.expression)) {
      for (const code of codeOf(node)) checkJavaScript(code, node.location, rule.name);
    }
  }
  return grammar;
}

function checkJavaScript(code: string, location: LocationRange, rule?: string): void {
  try {
    new Function(`"use strict";${code}`);
  } catch (error) {
    throw grammarError(location, `syntax error in JavaScript: ${(error as Error).message}`, rule);
  }
}
