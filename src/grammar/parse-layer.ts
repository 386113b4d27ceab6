import type { ast, LocationRange } from "peggy";
import { errorIn } from "../errors/diagnostics.js";
import type { IniError } from "../errors/ini-error.js";
import type { GrammarSource } from "../options/dialect.js";
import { grammarError } from "./grammar-error.js";
import { loadPeggy } from "./load-peggy.js";
import { codeOf, descendantsOf, initializersOf } from "./tree.js";

interface PeggySyntaxError extends Error {
  /** Missing when the parser itself fails, as when the stack overflows. */
  location?: LocationRange;
  /** Null when the message is a sentence, not a list of what Peggy expected. */
  expected: unknown[] | null;
}

/** Peggy's syntax wants at least one rule, so this one is added to a file that has none, and then dropped. */
const SPARE_RULE = "\nSpare = .";

function parseText(source: GrammarSource): ast.Grammar {
  const peggy = loadPeggy();
  const parse = (text: string): ast.Grammar =>
    peggy.parser.parse(text, { grammarSource: source, reservedWords: peggy.RESERVED_WORDS });
  try {
    return parse(source.text);
  } catch (error) {
    try {
      const padded = parse(source.text + SPARE_RULE);
      if (padded.rules.length === 1 && padded.rules[0]?.name === "Spare") return { ...padded, rules: [] };
    } catch {
      // The first error is the one about the user's text.
    }
    throw syntaxError(source, error as PeggySyntaxError);
  }
}

function syntaxError({ name, text }: GrammarSource, { location, expected, message }: PeggySyntaxError): IniError {
  if (!location) return errorIn(name, "bad-grammar", `Peggy cannot read the grammar: ${message}`);
  const found = text[location.start.offset];
  const unexpected = found === undefined ? "the grammar ends too soon" : `unexpected ${JSON.stringify(found)}`;
  return grammarError(location, `syntax error: ${expected ? unexpected : message}`);
}

/** Parses one grammar file, and checks what can be checked without the others. */
export function parseLayer(source: GrammarSource): ast.Grammar {
  const grammar = parseText(source);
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
