// From flags and a file's name to the library's options.
import { resolve } from "node:path";
import { loadDialect, loadDialectFor } from "../dialects/load.js";
import { sourceOf } from "../node/code-pages.js";
import { readBytes } from "../node/load.js";
import { runSync } from "../node/steps.js";
import type { Dialect, DialectDefinition } from "../options/dialect.js";
import { DEFAULT_OPTIONS, type ReadingOptions } from "../options/options.js";
import { type IniOptions, settingsFor } from "../options/settings.js";
import { TERMS, type Terms } from "../options/terms.js";
import { FLAG_TERMS, type Flags, isPath } from "./flags.js";

export type FileOptions = IniOptions & { fileName: string };

export function readGrammar(path: string): string {
  const settings = settingsFor({ fileName: path });
  return sourceOf(runSync(readBytes(path, settings)), settings).text.replace(/^\uFEFF/, "");
}

export async function builtInDialect(name: string | undefined): Promise<Dialect | undefined> {
  return name === undefined || name === "default" ? undefined : loadDialect(name);
}

async function compiled(grammar: string, definition: DialectDefinition): Promise<Dialect> {
  const { compileDialect } = await import("../grammar/index.js");
  // The name is what a mistake in the grammar is reported under.
  return compileDialect(readGrammar(grammar), { ...definition, name: grammar });
}

/** The dialect that the flags ask for. */
async function chosenDialect({ dialect, grammar }: Flags): Promise<Dialect | undefined> {
  let parent: Dialect | undefined;
  if (isPath(dialect)) {
    const { importDialect, grammarBeside } = await import("./dialect-module.js");
    const exported = await importDialect(dialect);
    if (!("grammar" in exported)) return compiled(grammar ?? grammarBeside(dialect), exported);
    parent = exported;
  } else {
    parent = await builtInDialect(dialect);
  }
  return grammar === undefined ? parent : compiled(grammar, { extends: parent });
}

/** Whoever brings a grammar may need to debug it. */
const GRAMMAR_TERMS: Terms = { ...FLAG_TERMS, badLine: (line) => `to see why, run pegini ast with --trace ${line}` };

/** Makes a function that gives the options for a file. A grammar is compiled once, and only if it is named. */
export async function optionsFrom(flags: Flags): Promise<(file: string) => Promise<FileOptions>> {
  const given: ReadingOptions = Object.fromEntries(Object.entries(flags).filter(([name]) => name in DEFAULT_OPTIONS));
  // An empty word is how to give an empty list.
  for (const name of ["commentMarks", "separators"] as const) given[name] &&= given[name].filter(Boolean);
  const chosen = await chosenDialect(flags);
  const terms = flags.grammar !== undefined || isPath(flags.dialect) ? GRAMMAR_TERMS : FLAG_TERMS;
  return async (file) => {
    const fileName = flags.fileName ?? (file === "-" ? "<stdin>" : file);
    // A folder can tell the dialect, as in .git/config, so a relative name is not enough.
    const dialect = chosen ?? (flags.dialect ? undefined : await loadDialectFor(resolve(fileName)));
    return { ...given, dialect, fileName, [TERMS]: terms };
  };
}

export async function optionsFor(file: string, flags: Flags): Promise<FileOptions> {
  return (await optionsFrom(flags))(file);
}
