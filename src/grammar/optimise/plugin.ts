import type { ast, Plugin } from "peggy";
import { allCodeOf, descendantsOf, initializersOf } from "../tree.js";
import { RuleWriter } from "./rule-writer.js";
import { Shortcuts } from "./shortcuts.js";

/** What only Peggy's own generated code provides. */
const NEEDS_STOCK_RUNTIME = /\b(location|expected) *\(|\bpeg\$(?!longest)/;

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

function writeParser(grammar: ast.Grammar): string {
  const { topLevel, each } = initializersOf(grammar);
  const initializer = each.map(({ code }) => `${code}\n;`).join("");
  const shortcuts = new Shortcuts(grammar.rules);
  const writer = new RuleWriter(grammar.rules, shortcuts, initializer);
  const start = writer.ruleFunction((grammar.rules[0] as ast.Rule).name, true);
  const numbered = (items: string[], write: (item: string, index: number) => string): string =>
    items.map(write).join("");
  return `(function () {
"use strict";
${topLevel.map(({ code }) => `${code}\n;`).join("")}
${numbered(writer.patterns, (pattern, index) => `const peg$pattern${index} = ${pattern};\n`)}
let peg$tables, peg$marks, peg$separators;
function peg$table(stops, ...slots) {
const table = new Uint8Array(256);
for (const text of [...stops, ...slots.flat()]) table[text.charCodeAt(0) & 255] = 1;
return table;
}
function parse(input, options = {}) {
if (!peg$tables || peg$marks !== options.commentMarks || peg$separators !== options.separators) {
peg$tables = [${shortcuts.tables.join(", ")}];
peg$marks = options.commentMarks;
peg$separators = options.separators;
}
${numbered(shortcuts.tables, (_, index) => `var peg$table${index} = peg$tables[${index}];\n`)}
var peg$end = input.length, peg$from = 0, peg$to = 0, peg$value;
function text() { return input.slice(peg$from, peg$to); }
function offset() { return peg$from; }
function range() { return { source: options.grammarSource, start: peg$from, end: peg$to }; }
function error(message) { throw new SyntaxError(message); }
${numbered(shortcuts.searches, writeSearch)}
${numbered(writer.codeBlocks, (block, index) => `function peg$code${index}${block}\n`)}
${[...writer.functions.values()].join("")}
${initializer}
if (${start}(0) !== peg$end) error("The grammar does not match this text");
return peg$value;
}
return { parse };
})()`;
}

/**
 * Finds the next place of a character. It remembers the stretch known to be free of it, so that
 * a character which is rare or absent costs one pass over the input, however the parser backtracks.
 */
function writeSearch(character: string, index: number): string {
  const [clear, found] = [`peg$clear${index}`, `peg$found${index}`];
  return `var ${clear} = 0, ${found} = -1;
function peg$find${index}(p) {
if (p > ${found}) {
${clear} = p;
${found} = input.indexOf(${JSON.stringify(character)}, p);
if (${found} < 0) ${found} = peg$end;
} else if (p < ${clear}) {
for (let at = p; at < ${clear}; at++) if (input.charCodeAt(at) === ${character.charCodeAt(0)}) return at;
${clear} = p;
}
return ${found};
}
`;
}
