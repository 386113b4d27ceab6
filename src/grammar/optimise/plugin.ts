import type { ast, Plugin } from "peggy";
import { allCodeOf, descendantsOf, initializersOf } from "../tree.js";
import { CODES_RUNTIME } from "./codes.js";
import { RuleWriter } from "./rule-writer.js";
import { Shortcuts } from "./shortcuts.js";

/** What only Peggy's own generated code provides. */
const NEEDS_STOCK_RUNTIME = /\b(location|expected) *\(|\bpeg\$(?!longest)/;
/** An initializer that makes no state. */
const NAMES_THE_OPTIONS = /^\s*const (\w+) = options;\s*$/;

/** Whether the plugin can show that its parser for this grammar does what Peggy's would. */
export function canOptimise(grammar: ast.Grammar): boolean {
  // With a delimiter, Peggy matches one item even when a computed maximum is zero.
  const hasOddLoop = grammar.rules
    .flatMap((rule) => descendantsOf(rule.expression))
    .some((node) => node.type === "repeated" && node.delimiter && node.max.type !== "constant");
  return (
    !hasOddLoop && grammar.imports.length === 0 && !allCodeOf(grammar).some((code) => NEEDS_STOCK_RUNTIME.test(code))
  );
}

/**
 * Replaces Peggy's code generator, for the "bare" format and the first rule as the start rule.
 * The parser matches the same text, runs the same actions and returns the same values. It does
 * not say what it expected when it fails: an INI grammar makes a node of a bad line instead.
 */
export const optimise: Plugin = {
  use(config) {
    const stock = config.passes.generate;
    config.passes.generate = [
      (grammar, options, session) => {
        if (canOptimise(grammar)) {
          const source = writeParser(grammar);
          grammar.code = { toString: () => source } as ast.Grammar["code"];
        } else {
          for (const pass of stock) pass(grammar, options, session);
        }
      },
    ];
  },
};

/**
 * Source of the state of a run, and of the functions that Peggy offers to actions. Giving text back is
 * the only way for a parser to see further than it gets, so `peg$back` keeps `Reading.reach`.
 */
const RUN_STATE = `let peg$codes, peg$from = 0, peg$to = 0, peg$next = 0, peg$marks, peg$separators, peg$filled;
function text() { return input.slice(peg$from, peg$to); }
function offset() { return peg$from; }
function range() { return { source: undefined, start: peg$from, end: peg$to }; }
function error(message) { throw new SyntaxError(message); }
function peg$back(p, to) { if (p > options.reach) options.reach = p; return to; }
function peg$unitAt(p) { return peg$codes[p] < 128 ? peg$codes[p] : p < input.length ? input.charCodeAt(p) : -1; }`;

/**
 * One instance of the parser serves run after run, because V8 optimises a function best when it has
 * a single closure. A run inside a run, or one whose initializer makes fresh state, gets a new instance.
 */
function writeParser(grammar: ast.Grammar): string {
  const { topLevel, each } = initializersOf(grammar);
  const aliases = each.flatMap(({ code }) => NAMES_THE_OPTIONS.exec(code)?.[1] ?? []);
  const statements = (blocks: { code: string }[]): string => blocks.map(({ code }) => `${code}\n;`).join("");
  const initializer = statements(each.filter(({ code }) => !NAMES_THE_OPTIONS.test(code)));
  const shortcuts = new Shortcuts(grammar.rules);
  const writer = new RuleWriter(grammar.rules, shortcuts, initializer);
  const start = writer.ruleFunction((grammar.rules[0] as ast.Rule).name, true);
  const setOptions = (value: string): string => `${["options", ...aliases].join(" = ")} = ${value};`;
  return `(function () {
"use strict";
${statements(topLevel)}
${writer.patterns.map((pattern, index) => `const peg$pattern${index} = ${pattern};\n`).join("")}
${CODES_RUNTIME}
function peg$create(input, options) {
${aliases.map((alias) => `let ${alias} = options;\n`).join("")}${RUN_STATE}
${shortcuts.runtime()}
${writer.codeBlocks.map((block, index) => `function peg$code${index}${block}\n`).join("")}
${[...writer.functions.values()].join("")}
${initializer}
return (peg$input, peg$options, peg$inputCodes) => {
input = peg$input;
${setOptions("peg$options")}
peg$codes = peg$inputCodes;
${shortcuts.reset()}if (!peg$filled || peg$marks !== options.commentMarks || peg$separators !== options.separators) peg$fillTables();
[peg$filled, peg$marks, peg$separators] = [true, options.commentMarks, options.separators];
try {
const value = ${start}(0);
if (peg$next !== input.length) error("The grammar does not match this text");
return value;
} finally {
input = peg$codes = ${setOptions("undefined")}
}
};
}
let peg$shared, peg$depth = 0;
function parse(input, options = {}) {
const alone = peg$depth++ === 0;
try {
const run = ${initializer ? "" : "alone ? (peg$shared ??= peg$create()) : "}peg$create(input, options);
return run(input, options, peg$codesOf(input, alone));
} finally {
peg$depth--;
}
}
return { parse };
})()`;
}
