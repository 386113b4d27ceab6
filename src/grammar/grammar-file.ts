// Reads one grammar file with Peggy, and reports mistakes at their place in it.
import { createRequire } from "node:module";
import type * as Peggy from "peggy";
import type { ast, LocationRange } from "peggy";
import { errorAt, errorIn } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import type { GrammarSource } from "../options/dialect.js";
import { codeOf, descendantsOf, initializersOf } from "./tree.js";

/** Peggy is an optional peer dependency, so it is loaded only when a grammar is compiled. */
export function loadPeggy(): typeof Peggy {
  try {
    return createRequire(import.meta.url)("peggy");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw cause;
    const message =
      "compiling a grammar needs the peggy package: run `npm install peggy@5.1.0` where pegini is installed";
    throw new IniError("missing-peggy", message, { cause });
  }
}

const RULE_START = /^[ \t]*([\p{L}_][\p{L}\p{N}_]*)\s*(?:"[^"\n]*"\s*)?=(?![=>])/gmu;

/** A mistake at a place in a grammar. The message names the rule that the place is in. */
export function grammarError(location: LocationRange, message: string, rule?: string): IniError {
  const { name, text } = location.source as GrammarSource;
  const { offset } = location.start;
  const inRule = rule ?? [...text.matchAll(RULE_START)].findLast(({ index }) => index <= offset)?.[1];
  return errorAt(
    text,
    { fileName: name, excerpts: "unmasked" },
    "bad-grammar",
    inRule ? `in rule ${inRule}: ${message}` : message,
    offset,
  );
}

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
  const advice = found === '"' || found === "'" ? "; a string must close on its line" : "";
  const unexpected = found === undefined ? "the grammar ends too soon" : `unexpected ${JSON.stringify(found)}${advice}`;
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
