import type { ast, GrammarError, Plugin } from "peggy";
import { IniError } from "../errors/ini-error.js";
import { type CompiledGrammar, GRAMMAR_FORMAT, type GrammarSource } from "../options/dialect.js";
import { SYNTAX_OPTIONS } from "../options/options.js";
import { compose, writtenName } from "./compose.js";
import { grammarError } from "./grammar-error.js";
import { checkShape, openSlots } from "./instrument.js";
import { loadPeggy } from "./load-peggy.js";
import { canOptimise, optimise } from "./optimise/plugin.js";
import { parseLayer } from "./parse-layer.js";
import { templatesOf } from "./templates.js";
import { allCodeOf, initializersOf, reachableRules } from "./tree.js";

const START_RULE = "File";

/**
 * Compiles the base grammar and the dialects over it, to a JavaScript expression for a `CompiledGrammar`.
 * `optimised` is false only to get Peggy's stock parser to compare with.
 */
export function compileGrammar(base: GrammarSource, sources: GrammarSource[], optimised = true): string {
  const dialects = sources.map(parseLayer);
  // Code that reads the input itself, or keeps state, can depend on any part of a file.
  const seesAnywhere = dialects.some(
    (layer) => initializersOf(layer).each.length > 0 || allCodeOf(layer).some((code) => /\binput\b/.test(code)),
  );
  const { grammar, replacements, finalName } = compose([parseLayer(base), ...dialects]);
  const templates = templatesOf(grammar.rules, finalName);
  grammar.rules = reachableRules(grammar.rules, [START_RULE]);
  const replaced = [...replacements.values()];
  // An option cannot set the marks of comments that do not use them.
  const usesMarks = reachableRules(grammar.rules, [finalName("Comment")]).some(({ name }) => name === "CommentMark");
  const defaults = openSlots(grammar, usesMarks ? replaced : [...replaced, "CommentMark"]);
  for (const [rule, publicName] of replacements) checkShape(rule, publicName);
  const code = allCodeOf(grammar).join("\n");
  const facts: Omit<CompiledGrammar, "parse"> = {
    format: GRAMMAR_FORMAT,
    honours: SYNTAX_OPTIONS.filter((option) => new RegExp(`\\boptions\\.${option}\\b`).test(code)),
    defaults,
    templates,
    tracksReach: optimised && canOptimise(grammar) && !seesAnywhere,
    hasPlainFiller: !replaced.includes("Line") && !replaced.includes("Comment") && !seesAnywhere,
    sources,
  };
  const parser = generate(grammar, optimised ? [optimise] : []);
  return `{\n${JSON.stringify(facts).slice(1, -1)},\nparse: (${parser}).parse,\n}`;
}

/** Runs what `compileGrammar` wrote. */
export function evaluateGrammar(expression: string): CompiledGrammar {
  try {
    return new Function(`return ${expression};`)();
  } catch (cause) {
    throw new IniError("bad-grammar", `the grammar's initializer fails: ${(cause as Error).message}`, { cause });
  }
}

function generate(grammar: ast.Grammar, plugins: Plugin[]): string {
  const peggy = loadPeggy();
  const supplyGrammar: Plugin = {
    use(config) {
      config.parser = { parse: () => grammar } as unknown as typeof config.parser;
      // Peggy cannot tell that every line consumes some text; `Reading.emit` makes sure of it.
      config.passes.check = config.passes.check.map((pass) =>
        pass.name === "reportInfiniteRepetition"
          ? (tree, ...rest) => pass({ ...tree, rules: tree.rules.slice(1) }, ...rest)
          : pass,
      );
    },
  };
  try {
    return peggy.generate("", { output: "source", format: "bare", plugins: [supplyGrammar, ...plugins] });
  } catch (error) {
    if (error instanceof peggy.GrammarError) throw explain(error, grammar);
    throw error;
  }
}

/** Points at the user's own file where Peggy names several places. */
function explain({ message, location, diagnostics }: GrammarError, grammar: ast.Grammar): IniError {
  const places = [location ?? [], ...diagnostics.map((note) => note.location)].flat();
  const place = places.find(({ source }) => source !== grammar.location.source) ?? places[0] ?? grammar.location;
  const cycle = /left recursion: ([^)]*)/.exec(message)?.[1]?.split(" -> ").map(writtenName);
  if (cycle) {
    const rule = cycle.at(-1) as string;
    const path = cycle.slice(cycle.indexOf(rule)).join(" -> ");
    return grammarError(
      place,
      `the rule starts with itself (${path}); write Base before a name to get the replaced rule`,
      rule,
    );
  }
  const loops = message.startsWith("Possible infinite loop");
  return grammarError(place, loops ? "a repetition of something that can match no text never ends" : message);
}
