// A document's data after the duplicate rules, in the file's order. A section is given by one of its headers.
import { assemble } from "../model/assemble.js";
import { type NameIndex, ringFrom } from "../model/name-index.js";
import { ObjectReader } from "../model/object-reader.js";
import { Reporter } from "../model/reporter.js";
import type { Statement } from "../model/statement.js";
import { withoutListSuffix } from "../model/walker.js";
import type { IniObject } from "../options/dialect.js";

/** A key and one of its values. The value is null for a key that stands alone. */
export interface KeyValuePair {
  key: string;
  value: string | null;
}

/** A section's own keys. Each item of a list is a pair, in its own place. */
export function pairsOf(index: NameIndex, header: Statement): KeyValuePair[] {
  const byPlace = new Map<Statement | undefined, KeyValuePair>();
  for (const first of index.keysOf(header)) {
    const key = withoutListSuffix(first.name, index.settings);
    const { values, entries, isList } = index.keyValue(first);
    for (const [at, { value }] of values.entries()) byPlace.set(isList ? entries[at] : first, { key, value });
  }
  return index.entriesOf(header).flatMap((entry) => byPlace.get(entry) ?? []);
}

/** A section as objects hold it, with those that nest in it. Where one of those has a key's name, the key stays. */
export function sectionObjectOf(index: NameIndex, header: Statement): IniObject {
  const { settings } = index;
  const reader = new ObjectReader(settings, new Reporter({ text: "", encoding: "" }, settings));
  const read = (section: Statement): IniObject => {
    const { object } = reader.header(index.nameOf(section), 0);
    const entries = [...index.entriesOf(section), ...inheritedEntriesOf(section, index, reader)];
    for (const { name, value, style, repeat } of entries) reader.entry(name, value, style, 0, repeat);
    return object;
  };
  const own = read(header);
  for (const section of index.sectionsNestedIn(index.nameOf(header))) read(section);
  assemble(reader);
  return own;
}

/** The entries that a section inherits, as it sees them. They count against the reader's limit. */
export function inheritedEntriesOf(header: Statement, index: NameIndex, reader: ObjectReader): Statement[] {
  if (!index.parentOf(header)) return [];
  const firsts = index.visibleKeysOf(header).filter(({ name }) => !index.findKey(header, name));
  reader.spend(firsts.length);
  return firsts.flatMap(ringFrom);
}

/** Whether `other` has every section, key and value of `index`, looked up by its own rules. */
export function isContainedIn(index: NameIndex, other: NameIndex): boolean {
  const textsOf = (first: Statement | undefined, within: NameIndex): string =>
    JSON.stringify(first && within.keyValue(first).values.map(({ value }) => value));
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
