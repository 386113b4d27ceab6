// A document's data after the duplicate rules, in the file's order. A section is given by one of its headers.
import type { FlatEntry, FlatSection } from "../edit/flatten.js";
import type { NameIndex } from "../model/name-index.js";
import { objectValue } from "../model/shape/cast.js";
import { SectionObject } from "../model/shape/section-object.js";
import type { Statement } from "../model/statement.js";
import { isList, withoutListSuffix } from "../model/walker.js";
import type { IniObject } from "../options/dialect.js";

/** A key and one of its values. The value is null for a key that stands alone. */
export interface KeyValuePair {
  key: string;
  value: string | null;
}

/** The first occurrence of each of a section's keys, and then of those that it inherits. */
export function visibleKeys(index: NameIndex, header: Statement): Statement[] {
  const parent = index.parentOf(header);
  const inherited = parent ? index.keysOf(parent).filter(({ name }) => !index.findKey(header, name)) : [];
  return [...index.keysOf(header), ...inherited];
}

/** A section's own keys. Each item of a list is a pair, in its own place. */
export function pairsOf(index: NameIndex, header: Statement): KeyValuePair[] {
  const byPlace = new Map<Statement, KeyValuePair>();
  for (const first of index.keysOf(header)) {
    const key = withoutListSuffix(first.name, index.settings);
    const tally = index.tally(first);
    for (const entry of tally.items) byPlace.set(isList(tally) ? entry : first, { key, value: entry.value });
  }
  return index.entriesOf(header).flatMap((entry) => byPlace.get(entry) ?? []);
}

export function sectionObjectOf(index: NameIndex, header: Statement): IniObject {
  const { settings } = index;
  const build = (section: Statement): SectionObject => {
    const built = new SectionObject({}, settings);
    for (const { name, value, style } of index.entriesOf(section)) built.add(name, objectValue(value, style, settings));
    return built;
  };
  const own = build(header);
  const parent = index.parentOf(header);
  if (parent) own.inherit(build(parent));
  return own.object;
}

/** The data as `merge` takes it. `describe` is told which entries each key stands for. */
export function flatSectionsOf(
  index: NameIndex,
  describe: (flat: FlatEntry, entries: Statement[]) => void,
): FlatSection[] {
  const counts = new Map<string, number>();
  return index.sections().map((header) => {
    const entries = index.keysOf(header).map((first) => {
      const tally = index.tally(first);
      const wants = tally.items.map(({ value, style }) => ({ value, style: style || "bare" }));
      const flat = { key: withoutListSuffix(first.name, index.settings), value: (!isList(tally) && wants[0]) || wants };
      describe(flat, tally.items);
      return flat;
    });
    const name = index.nameOf(header);
    const occurrence = counts.get(name) ?? 0;
    counts.set(name, occurrence + 1);
    return { name, entries, occurrence };
  });
}

/** Whether `other` has every section, key and value of `index`, looked up by its own rules. */
export function isContainedIn(index: NameIndex, other: NameIndex): boolean {
  const textsOf = (first: Statement | undefined, within: NameIndex): string =>
    JSON.stringify(first && within.tally(first).items.map(({ value }) => value));
  const names = new Set(index.sections().map((header) => index.nameOf(header)));
  return [...names].every((name) => {
    const [ours, theirs] = [index.keptSections(name), other.keptSections(name)];
    const hasKeysOf = (header: Statement, at: number): boolean =>
      index
        .keysOf(header)
        .every((first) => textsOf(first, index) === textsOf(other.findKey(theirs[at], first.name), other));
    return ours.length === theirs.length && ours.every(hasKeysOf);
  });
}
