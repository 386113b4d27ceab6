// Dialects by dynamic import, so that the command line loads only the grammar that it needs.
import { IniError } from "../errors/ini-error.js";
import type { Dialect } from "../options/dialect.js";
import { usualFilesOf } from "./names.js";

const LOADERS = new Map<string, () => Promise<Dialect>>([
  ["desktop", async () => (await import("./desktop.js")).desktop],
  ["git", async () => (await import("./git.js")).git],
  ["mysql", async () => (await import("./mysql.js")).mysql],
  ["npm", async () => (await import("./npm.js")).npm],
  ["python", async () => (await import("./python.js")).python],
  ["ruby", async () => (await import("./ruby.js")).ruby],
  ["systemd", async () => (await import("./systemd.js")).systemd],
  ["windows", async () => (await import("./windows.js")).windows],
]);

/** The names of the built-in dialects. */
export const DIALECT_NAMES: readonly string[] = [...LOADERS.keys()];

/** The built-in dialect of one of `DIALECT_NAMES`. */
export async function loadDialect(name: string): Promise<Dialect> {
  const load = LOADERS.get(name);
  if (!load) throw new IniError("bad-option", `there is no dialect ${name}`);
  return load();
}

/** What `dialectFor` gives. */
export async function loadDialectFor(path: string): Promise<Dialect | undefined> {
  const usual = usualFilesOf(path);
  return usual && loadDialect(usual.dialect);
}
