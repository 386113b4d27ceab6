// Where a section's object stands in the whole. In some dialects, section names nest.
import type { Settings } from "../../options/settings.js";
import { type Substitutions, substitute } from "../../syntax/substitute.js";

/** Keeps objects shallow enough for recursive code such as `JSON.stringify`. */
export const MAX_DEPTH = 100;

const tables = new Map<string, { read: Substitutions; write: Substitutions }>();

function tablesFor(nesting: string): { read: Substitutions; write: Substitutions } {
  const found = tables.get(nesting) ?? { read: { [`\\${nesting}`]: nesting }, write: { [nesting]: `\\${nesting}` } };
  tables.set(nesting, found);
  return found;
}

/** The properties that lead to a section's object. Lists one more than `MAX_DEPTH` at most. */
export function pathOf(name: string, { dialect: { nesting, unnamedSection } }: Settings): string[] {
  if (name === "") return [];
  if (name === unnamedSection) return [""];
  if (!nesting) return [name];
  const path: string[] = [];
  let from = 0;
  for (let at = name.indexOf(nesting); at >= 0 && path.length < MAX_DEPTH; at = name.indexOf(nesting, at + 1)) {
    if (name[at - 1] === "\\") continue;
    path.push(name.slice(from, at));
    from = at + 1;
  }
  return [...path, name.slice(from)].map((part) => substitute(part, tablesFor(nesting).read));
}

/** The inverse of `pathOf`. */
export function nameOf(path: string[], { dialect: { nesting, unnamedSection = "" } }: Settings): string {
  if (path.length === 0) return "";
  const parts = nesting ? path.map((part) => substitute(part, tablesFor(nesting).write)) : path;
  return parts.join(nesting) || unnamedSection;
}
