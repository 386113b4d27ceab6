// How the keys of a list are spelled, in a dialect that has a list suffix.
import { quote } from "../errors/excerpt.js";
import type { Statement } from "../model/statement.js";
import { hasListSuffix, keyPolicy, withoutListSuffix } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import { unwritable } from "./unwritable.js";

function suffixed(key: string, settings: Settings): string {
  const { listSuffix = "" } = settings.dialect;
  const name = withoutListSuffix(key, settings) + listSuffix;
  if (listSuffix && !hasListSuffix(name, settings)) throw unwritable(`the key ${quote(key)} cannot be a list`);
  return name;
}

/** The key of each item in a list of `count`. `present` is how the file spells the key, if it has it. */
export function listSpelling(key: string, present: string | undefined, count: number, settings: Settings): string {
  const name = present ?? key;
  // Where the suffix makes another kind of key, it is added only if nothing else gives the list.
  const needsNone = keyPolicy(name, settings) === "list" || (present !== undefined && count === 1);
  return settings.dialect.strictListSuffix && needsNone ? name : suffixed(name, settings);
}

/** The key of one more occurrence. */
export function repeatSpelling(first: Statement, settings: Settings): string {
  return settings.dialect.strictListSuffix ? first.earlier.name : suffixed(first.name, settings);
}
