import type { ast, GrammarError, Plugin } from "peggy";
import { IniError } from "../errors/ini-error.js";
import { type CompiledGrammar, GRAMMAR_FORMAT, type GrammarSource } from "../options/dialect.js";
import { checkLoops } from "./check-loops.js";
import { compose, writtenName } from "./compose.js";
import { isKnownLocal, isPlainLayer, optionsRead } from "./dependence.js";
import { grammarError, loadPeggy, parseLayer } from "./grammar-file.js";
import { checkShape, openSlots } from "./instrument.js";
import { canOptimise, optimiser } from "./optimise/plugin.js";
import { templatesOf } from "./templates.js";
import { allCodeOf, reachableRules } from "./tree.js";

const START_RULE = "File";

/**
 * Compiles the base grammar and the dialects over it, to a JavaScript expression for a `CompiledGrammar`.
 * `optimised` is false only to get Peggy's stock parser to compare with.
 */
export function compileGrammar(
  base: GrammarSource,
  sources: GrammarSource[],
  optimised = true,
  plugins: Plugin[] = [],
): string {
  const dialects = sources.map(parseLayer);
  const plain = dialects.map(isPlainLayer);
  const { grammar, replacements, finalName } = compose([parseLayer(base), ...dialects]);
  const templates = templatesOf(grammar.rules, finalName);
  grammar.rules = reachableRules(grammar.rules, [START_RULE]);
  const replaced = [...replacements.values()];
  // An option cannot set the marks of comments that do not use them.
  const usesMarks = reachableRules(grammar.rules, [finalName("Comment")]).some(({ name }) => name === "CommentMark");
  const defaults = openSlots(grammar, usesMarks ? replaced : [...replaced, "CommentMark"]);
  for (const [rule, publicName] of replacements) checkShape(rule, publicName);
  const facts: Omit<CompiledGrammar, "parse"> = {
    format: GRAMMAR_FORMAT,
    honours: optionsRead(allCodeOf(grammar), dialects.flatMap(allCodeOf)),
    defaults,
    templates,
    local: isKnownLocal(sources, plain, grammar.rules),
    tracksReach: optimised && canOptimise(grammar, sources),
    hasPlainFiller: !replaced.includes("Line") && !replaced.includes("Comment"),
    sources,
  };
  const parser = generate(grammar, optimised ? [...plugins, optimiser(sources)] : plugins);
  return `{\n${JSON.stringify(facts).slice(1, -1)},\nparse: (${parser}).parse,\n}`;
}

/** Runs what `compileGrammar` wrote. */
export function evaluateGrammar(expression: string): CompiledGrammar {
  try {
    return new Function(`return ${expression};`)();
  } catch (cause) {
    throw new IniError("bad-grammar", `the grammar's code cannot start: ${(cause as Error)?.message ?? cause}`, {
      cause,
    });
  }
}

function generate(grammar: ast.Grammar, plugins: Plugin[]): string {
  const peggy = loadPeggy();
  const supplyGrammar: Plugin = {
    use(config) {
      config.parser = { parse: () => grammar } as unknown as typeof config.parser;
    },
  };
  try {
    return peggy.generate("", { output: "source", format: "bare", plugins: [supplyGrammar, checkLoops, ...plugins] });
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
