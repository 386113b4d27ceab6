// Loads the module that --dialect names.
import { existsSync, statSync } from "node:fs";
import { format, parse } from "node:path";
import { pathToFileURL } from "node:url";
import { errorIn } from "../errors/diagnostics.js";
import { visible } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { checkDefinition, checkedHooks } from "../grammar/check-definition.js";
import { cannot, plainError } from "../node/file-error.js";
import { checkValue, OBJECT } from "../options/check.js";
import type { Dialect, DialectDefinition } from "../options/dialect.js";
import { DIALECT } from "../options/settings.js";

/** The build would turn a plain `import()` into `require`, which cannot load every ES module. */
const importModule = new Function("url", "return import(url);") as (url: string) => Promise<{ default?: unknown }>;

/** The module's default export, checked: a dialect, or a definition that still needs its grammar. */
export async function importDialect(path: string): Promise<Dialect | DialectDefinition> {
  const exported = await defaultExportOf(path);
  if (!OBJECT[1](exported))
    throw errorIn(path, "bad-option", "its default export must be a dialect, or the definition of one");
  const { grammar, ...definition } = exported as Partial<Dialect>;
  try {
    if (grammar !== undefined) checkValue("its default export", exported, DIALECT);
    checkDefinition(definition);
  } catch (error) {
    throw error instanceof IniError ? errorIn(path, error.code, error.message) : error;
  }
  return grammar ? { ...definition, ...checkedHooks(definition), grammar } : definition;
}

/** The grammar of the definition in mine.js is mine.peggy. */
export function grammarBeside(path: string): string {
  const grammar = format({ ...parse(path), base: "", ext: ".peggy" });
  if (existsSync(grammar)) return grammar;
  const problem = `its default export is not a dialect, as it has no grammar; give --grammar, or put the rules in ${visible(grammar)}`;
  throw errorIn(path, "bad-option", problem);
}

async function defaultExportOf(path: string): Promise<unknown> {
  try {
    if (statSync(path).isDirectory()) throw cannot("read", path, "not-a-file", "it is a directory");
  } catch (error) {
    throw plainError("read", path, error);
  }
  if (path.endsWith(".peggy"))
    throw errorIn(path, "bad-option", "this is a grammar and no module; give it with --grammar");
  try {
    return (await importModule(pathToFileURL(path).href)).default;
  } catch (cause) {
    throw cannot("load", path, "bad-grammar", (cause as Error)?.message ?? String(cause), cause);
  }
}
