import type { Dialect } from "../options/dialect.js";
import { desktop } from "./desktop.js";
import { git } from "./git.js";
import { mysql } from "./mysql.js";
import { usualFilesOf } from "./names.js";
import { npm } from "./npm.js";
import { python } from "./python.js";
import { systemd } from "./systemd.js";
import { windows } from "./windows.js";

/** The dialect that a file's name or folder calls for, or undefined for the default syntax. */
export function dialectFor(path: string): Dialect | undefined {
  const name = usualFilesOf(path)?.dialect;
  return [desktop, git, mysql, npm, python, systemd, windows].find((dialect) => dialect.name === name);
}
