import { DIALECTS, GRAMMARS } from "../../generated/all-dialects.js";
import type { Dialect } from "../options/dialect.js";
import { programDialect, usualFilesOf } from "./names.js";

/**
 * The dialect that a file's name or folder calls for, with its program's options where they differ.
 * Returns undefined for the default syntax.
 */
export function dialectFor(path: string): Dialect | undefined {
  const row = usualFilesOf(path);
  return row && programDialect(row, DIALECTS[row.dialect], row.grammar && GRAMMARS[row.grammar]);
}
