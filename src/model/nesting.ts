// Where a section's object stands in the whole. In some dialects, section names nest.
import type { Settings } from "../options/settings.js";
import { type Substitutions, substitute } from "../syntax/substitute.js";
import { foldSection } from "./walker.js";

/** Keeps objects shallow enough for recursive code such as `JSON.stringify`. */
export const MAX_DEPTH = 100;

const tables = new Map<string, { read: Substitutions; write: Substitutions }>();

function tablesFor(nesting: string): { read: Substitutions; write: Substitutions } {
  const found = tables.get(nesting) ?? { read: { [`\\${nesting}`]: nesting }, write: { [nesting]: `\\${nesting}` } };
  tables.set(nesting, found);
  return found;
}

/** The properties that lead to a section's object. Lists one more than `MAX_DEPTH` at most. */
export function pathOf(name: string, { nesting, dialect: { unnamedSection } }: Settings): string[] {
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
export function nameOf(path: string[], { nesting, dialect: { unnamedSection = "" } }: Settings): string {
  if (path.length === 0) return "";
  const parts = nesting ? path.map((part) => substitute(part, tablesFor(nesting).write)) : path;
  return parts.join(nesting || "") || unnamedSection;
}

/** Whether a section's object stands inside another's. */
export function nestsIn(name: string, outer: string[], settings: Settings): boolean {
  const path = pathOf(name, settings);
  return path.length > outer.length && foldPath(path.slice(0, outer.length), settings) === foldPath(outer, settings);
}

/** Two paths lead to one object if they fold to the same text. */
export function foldPath(path: string[], settings: Settings): string {
  return foldSection(nameOf(path, settings), settings);
}

/** Counts, for each name that sections nest in, how many do. */
export class OuterNames {
  private readonly counts = new Map<string, number>();

  constructor(private readonly settings: Settings) {}

  get size(): number {
    return this.counts.size;
  }

  has(name: string): boolean {
    return this.counts.has(foldSection(name, this.settings));
  }

  count(section: string, sign: 1 | -1): void {
    const { settings, counts } = this;
    const path = pathOf(section, settings);
    // Past the limit there can be no object, and the map must not grow without bound.
    for (let depth = 1; depth < path.length && (sign < 0 || counts.size <= settings.maxLines); depth++) {
      const name = foldPath(path.slice(0, depth), settings);
      const count = (counts.get(name) ?? 0) + sign;
      if (count > 0) counts.set(name, count);
      else counts.delete(name);
    }
  }
}
