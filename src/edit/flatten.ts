// Turns a plain object into the sections that would give it back.
import { badArgument } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { MAX_DEPTH, nameOf } from "../model/nesting.js";
import type { Settings } from "../options/settings.js";
import { unwritable } from "./splice.js";
import { type Wanted, wanted } from "./wanted.js";

export interface FlatSection {
  /** "" for the global section. */
  name: string;
  entries: [key: string, value: Wanted | Wanted[]][];
  /** For one of several sections with this name: which. */
  occurrence?: number;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  // A collection, such as a document, keeps its data out of its properties.
  return Object.prototype.toString.call(value) === "[object Object]" && !(Symbol.iterator in (value as object));
}

/** Global keys come first. A property that is undefined is left out, as in JSON. */
export function flatten(object: unknown, settings: Settings): FlatSection[] {
  if (!isPlainObject(object)) throw badArgument("the data", "a plain object", object);
  const sections: FlatSection[] = [];

  function visit(properties: Record<string, unknown>, path: string[], occurrence?: number): void {
    const name = path.length === 0 ? "" : nameOf(path, settings);
    const section: FlatSection = occurrence === undefined ? { name, entries: [] } : { name, entries: [], occurrence };
    const children: [string, Record<string, unknown>, number | undefined][] = [];
    for (const [key, value] of Object.entries(properties)) {
      if (isPlainObject(value)) {
        children.push([key, value, undefined]);
      } else if (Array.isArray(value) && value.length > 0 && value.every(isPlainObject)) {
        if (settings.duplicateSections !== "separate") {
          throw unwritable(
            `${quote(key)} is an array of sections, which needs the option \`duplicateSections: "separate"\``,
          );
        }
        for (const [index, item] of value.entries()) children.push([key, item, index]);
      } else if (value !== undefined) {
        section.entries.push([
          key,
          Array.isArray(value) ? Array.from(value, (item) => wanted(item, key)) : wanted(value, key),
        ]);
      }
    }
    // A section that only holds others comes back without a header of its own.
    if (section.entries.length > 0 || (path.length > 0 && children.length === 0)) sections.push(section);
    for (const [key, child, index] of children) {
      if (path.length >= (settings.dialect.nesting ? MAX_DEPTH : 1)) {
        throw unwritable(`${quote(key)} in ${quote(name)} is an object, and sections do not nest that deep`);
      }
      visit(child, [...path, key], index);
    }
  }

  visit(object, []);
  return sections;
}
