import type { ast, Plugin } from "peggy";
import { allCodeOf, initializersOf } from "../tree.js";
import { CodeBlocks, peggyFunctionsFor } from "./code-blocks.js";
import { RuleWriter } from "./rule-writer.js";
import { Shortcuts } from "./shortcuts.js";

/** What only Peggy's own generated code provides. Code cannot reach a variable without spelling its name. */
const PEGGY_INTERNALS = /peg\$(?!longest)/;
/** An initializer that makes no state. */
const NAMES_THE_OPTIONS = /^const (\w+) = options;$/;

function baseInitializersOf(grammar: ast.Grammar, dialects: unknown[]): string[] {
  return initializersOf(grammar).each.flatMap(({ code, location }) =>
    dialects.includes(location.source) ? [] : code.trim(),
  );
}

/** Whether the plugin can write a parser for this grammar that does what Peggy's would. */
export function canOptimise(grammar: ast.Grammar, dialects: unknown[]): boolean {
  return (
    grammar.imports.length === 0 &&
    baseInitializersOf(grammar, dialects).every((code) => NAMES_THE_OPTIONS.test(code)) &&
    !allCodeOf(grammar).some((code) => PEGGY_INTERNALS.test(code))
  );
}

/**
 * Replaces Peggy's code generator, for the "bare" format and the first rule as the start rule.
 * The parser matches the same text, runs the same actions and returns the same values. It does
 * not say what it expected when it fails: an INI grammar makes a node of a bad line instead.
 * `dialects` are the sources of the files that are laid over the base grammar.
 */
export function optimiser(dialects: unknown[] = []): Plugin {
  return {
    use(config) {
      const stock = config.passes.generate;
      config.passes.generate = [
        (grammar, options, session) => {
          if (canOptimise(grammar, dialects)) {
            const source = writeParser(grammar, dialects);
            grammar.code = { toString: () => source } as ast.Grammar["code"];
          } else {
            for (const pass of stock) pass(grammar, options, session);
          }
        },
      ];
    },
  };
}

/** Giving text back is the only way for a parser to see further than it gets, so this keeps `Actions.reach`. */
const GIVE_BACK = `function peg$back(p, to) {
if (p > options.reach) options.reach = p;
return to;
}
`;

/**
 * One set of functions serves run after run, because V8 optimises a function best when it has a single closure.
 * A run inside a run puts the variables of the outer one aside.
 */
function writeParser(grammar: ast.Grammar, dialects: unknown[]): string {
  const aliases = baseInitializersOf(grammar, dialects).flatMap((code) => NAMES_THE_OPTIONS.exec(code)?.[1] ?? []);
  const optionNames = ["options", ...aliases];
  const shortcuts = new Shortcuts(grammar.rules);
  const blocks = new CodeBlocks(grammar, dialects);
  const writer = new RuleWriter(grammar.rules, shortcuts, blocks);
  const start = writer.ruleFunction((grammar.rules[0] as ast.Rule).name, true);
  const texts = ["input", "peg$input", "peg$codes", ...optionNames];
  const state = [...texts, "peg$from", "peg$to", ...blocks.variables].join(", ");
  const run = `function peg$run(text, given = {}) {
const outer = peg$codes && [${state}];
try {
input = peg$input = text;
${optionNames.join(" = ")} = given;
peg$from = peg$to = 0;
peg$codes = peg$codesOf(text, !outer);
for (const initialize of peg$initializers) initialize();
peg$prepare();
const value = ${start}(0);
if (peg$next !== text.length) error("The grammar does not match this text");
return value;
} finally {
${texts.join(" = ")} = undefined;
if (outer) {
[${state}] = outer;
peg$prepare();
}
}
}
`;
  const generated = [
    // V8 checks each use of a `let` from inside a function, which costs a tenth of the time.
    `var ${texts.join(", ")}, peg$from = 0, peg$to = 0, peg$next = 0;\n`,
    ...writer.patterns.map((pattern, index) => `const peg$pattern${index} = ${pattern};\n`),
    peggyFunctionsFor(allCodeOf(grammar)),
    GIVE_BACK,
    shortcuts.runtime(),
    ...writer.functions.values(),
    run,
  ];
  return `(function () {\n"use strict";\n${indented(generated.join(""))}${blocks.source()}return { parse: peg$run };\n})()`;
}

/** Indents generated code by its braces. It must hold none of a grammar's own, where an indent may be text. */
function indented(code: string): string {
  let depth = 0;
  const lines = code.split("\n").map((line) => {
    if (line.startsWith("}")) depth--;
    const indent = "\t".repeat(depth);
    if (line.endsWith("{")) depth++;
    return indent + line;
  });
  return lines.join("\n");
}
