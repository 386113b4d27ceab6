// Dialects by dynamic import, so that the command line loads only the grammar that it needs.
import { IniError } from "../errors/ini-error.js";
import type { Dialect } from "../options/dialect.js";
import { type DialectName, usualFilesOf } from "./names.js";
import { programDialect } from "./program-dialect.js";

const BUILT_IN: Record<DialectName, () => Promise<Dialect>> = {
  aws: async () => (await import("./aws.js")).aws,
  desktop: async () => (await import("./desktop.js")).desktop,
  editorconfig: async () => (await import("./editorconfig.js")).editorconfig,
  git: async () => (await import("./git.js")).git,
  mysql: async () => (await import("./mysql.js")).mysql,
  npm: async () => (await import("./npm.js")).npm,
  php: async () => (await import("./php.js")).php,
  plain: async () => (await import("./plain.js")).plain,
  python: async () => (await import("./python.js")).python,
  ruby: async () => (await import("./ruby.js")).ruby,
  samba: async () => (await import("./samba.js")).samba,
  systemd: async () => (await import("./systemd.js")).systemd,
  windows: async () => (await import("./windows.js")).windows,
};

const GRAMMARS = {
  klipper: async () => (await import("../../generated/dialects/python-klipper.js")).grammar,
  tox: async () => (await import("../../generated/dialects/python-tox.js")).grammar,
  wireguard: async () => (await import("../../generated/dialects/wireguard.js")).grammar,
};

/** The names of the built-in dialects. */
export const DIALECT_NAMES: readonly string[] = Object.keys(BUILT_IN);

/** The built-in dialect of one of `DIALECT_NAMES`. */
export async function loadDialect(name: string): Promise<Dialect> {
  if (!DIALECT_NAMES.includes(name)) throw new IniError("bad-option", `there is no dialect ${name}`);
  return BUILT_IN[name as DialectName]();
}

/** What `dialectFor` gives. */
export async function loadDialectFor(path: string): Promise<Dialect | undefined> {
  const row = usualFilesOf(path);
  return row && programDialect(row, await loadDialect(row.dialect), row.grammar && (await GRAMMARS[row.grammar]()));
}
