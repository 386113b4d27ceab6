// Turns a plain object into the sections that would give it back.
import type { FlatEntry, FlatSection } from "../edit/merge.js";
import { newValue } from "../edit/new-value.js";
import { badArgument } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { MAX_DEPTH, nameOf } from "../model/nesting.js";
import { isObject } from "../model/values.js";
import { sectionPolicy } from "../model/walker.js";
import { DEFAULT_DIALECT, type Settings } from "../options/settings.js";

type Properties = Record<string, unknown>;

export function isPlainObject(value: unknown): value is Properties {
  // A collection, such as a document, keeps its data out of its properties.
  return Object.prototype.toString.call(value) === "[object Object]" && !(Symbol.iterator in (value as object));
}

/** A key with a value or an array of them, which are checked. */
export function flatEntry(key: string, value: unknown): FlatEntry {
  return { key, value: Array.isArray(value) ? Array.from(value, (item) => newValue(item, key)) : newValue(value, key) };
}

/** What a document has already, where an object is to be written over it. */
export interface Existing {
  /** Where an object could be a nested section or a block, it is a block unless this knows its name. */
  isSection(name: string): boolean;
  /** The key as it stands, if the dialect casts its text to this very structure. */
  entryFor(section: string, key: string, structure: object): FlatEntry | undefined;
}

/**
 * Global keys come first. A property that is undefined is left out, as in JSON.
 * `within` is the path to the section that the object stands for, if it is not the whole.
 */
export function flatten(
  object: unknown,
  settings: Settings,
  within: string[] = [],
  existing?: Existing,
): FlatSection[] {
  if (!isPlainObject(object)) throw badArgument("the data", "a plain object", object);
  const { nesting } = settings;
  const { writeBlock } = settings.dialect;
  const knowsEscapes = settings.dialect.nesting === nesting || settings.dialect.grammar === DEFAULT_DIALECT.grammar;
  const sections: FlatSection[] = [];

  const isSection = (path: string[]): boolean => existing?.isSection(nameOf(path, settings)) ?? false;

  function visit(properties: Properties, path: string[], occurrence?: number): void {
    const name = nameOf(path, settings);
    const entries: FlatEntry[] = [];
    const children: { key: string; child: Properties; index?: number }[] = [];
    for (const [key, value] of Object.entries(properties)) {
      const mayBeBlock = writeBlock && path.length > 0 && !(nesting && isSection([...path, key]));
      const kept = existing && isObject(value) && existing.entryFor(name, key, value);
      if (kept) {
        entries.push(kept);
      } else if (mayBeBlock && isPlainObject(value)) {
        entries.push({ key, value: newValue(writeBlock(textsOf(value)), key) });
      } else if (isPlainObject(value)) {
        children.push({ key, child: value });
      } else if (Array.isArray(value) && value.length > 0 && value.every(isPlainObject)) {
        if (sectionPolicy(nameOf([...path, key], settings), settings) !== "separate") {
          throw unwritable(
            `${quote(key)} is an array of sections, which needs ${settings.terms.option("duplicateSections", "separate")}`,
          );
        }
        for (const [index, child] of value.entries()) children.push({ key, child, index });
      } else if (value !== undefined) {
        entries.push(flatEntry(key, value));
      }
    }
    // A section that only holds others comes back without a header of its own.
    if (entries.length > 0 || (path.length > 0 && children.length === 0)) sections.push({ name, entries, occurrence });
    for (const { key, child, index } of children) {
      if (path.length >= (nesting ? MAX_DEPTH : 1)) {
        const limit = nesting ? "that deep" : `without ${settings.terms.option("nesting", ".")}`;
        throw unwritable(`${quote(key)} in ${quote(name)} is an object, and sections do not nest ${limit}`);
      }
      if (nesting && !knowsEscapes && key.includes(nesting) && !isSection([...path, key])) {
        throw unwritable(
          `${quote(key)} needs a backslash before ${quote(nesting)}, which the file's program would take as part of the name; give whole section names, without ${settings.terms.option("nesting")}`,
        );
      }
      visit(child, [...path, key], index);
    }
  }

  visit(object, within);
  return sections;
}

function textsOf(block: Properties): Record<string, string> {
  const present = Object.entries(block).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([key, value]) => [key, String(newValue(value, key).value)]));
}
