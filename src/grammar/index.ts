import { base } from "../../generated/base-source.js";
import { IniError } from "../errors/ini-error.js";
import { type Dialect, type DialectDefinition, type GrammarSource, withDifferences } from "../options/dialect.js";
import { settingsFor } from "../options/settings.js";
import { checkDefinition, checkedHooks } from "./check-definition.js";
import { compileGrammar, evaluateGrammar } from "./compile.js";

export type { Dialect, DialectDefinition } from "../options/dialect.js";

/**
 * Compiles a grammar of the rules that differ into a value for the `dialect` option.
 * A grammar is code: its actions run with the rights of your program. Needs the peggy package.
 *
 * @example
 * parse("a := 1 // note", { dialect: compileDialect('CommentMark = "//"\nSeparator = ":="') });
 */
export function compileDialect(source: string, definition: DialectDefinition = {}): Dialect {
  if (typeof source !== "string") throw new IniError("bad-argument", "source must be the text of a Peggy grammar");
  checkDefinition(definition);
  const { extends: parent, name = "dialect", local, ...own } = definition;
  // Neither a promise about the parent's code nor its leave to use the default syntax holds for these rules.
  const { local: parentIsLocal, fallsBack: _, ...inherited }: Partial<Dialect> = parent ?? {};
  const sources = declared([...declared(parent?.grammar.sources ?? [], parentIsLocal), { name, text: source }], local);
  const dialect: Dialect = {
    ...withDifferences(inherited, { ...own, ...checkedHooks(own), name }),
    grammar: evaluateGrammar(compileGrammar(base, sources)),
  };
  // A mistake in the default options shows here, not at the first file.
  settingsFor({ dialect });
  return dialect;
}

/** The files of a grammar, with what its definition says about being local. */
function declared(sources: GrammarSource[], local: boolean | undefined): GrammarSource[] {
  return local === undefined ? sources : sources.map((source) => ({ ...source, local }));
}
