// Dialects by dynamic import, so that the command line loads only the grammar that it needs.
import { DIALECT_LOADERS, type DialectName, GRAMMAR_LOADERS } from "../../generated/dialect-list.js";
import { IniError } from "../errors/ini-error.js";
import type { Dialect } from "../options/dialect.js";
import { programDialect, usualFilesOf } from "./names.js";

/** The names of the built-in dialects. */
export const DIALECT_NAMES: readonly string[] = Object.keys(DIALECT_LOADERS);

/** The built-in dialect of one of `DIALECT_NAMES`. */
export async function loadDialect(name: string): Promise<Dialect> {
  if (!DIALECT_NAMES.includes(name)) throw new IniError("bad-option", `there is no dialect ${name}`);
  return DIALECT_LOADERS[name as DialectName]();
}

/** What `dialectFor` gives. */
export async function loadDialectFor(path: string): Promise<Dialect | undefined> {
  const row = usualFilesOf(path);
  return (
    row && programDialect(row, await loadDialect(row.dialect), row.grammar && (await GRAMMAR_LOADERS[row.grammar]()))
  );
}
