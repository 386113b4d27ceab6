// A document's data after the duplicate rules, in the file's order.
import type { FlatSection } from "../edit/flatten.js";
import { entriesOf, type Model, type Section } from "../model/model.js";
import { withoutListSuffix } from "../model/names.js";
import { firstOf, type Occurrences } from "../model/occurrences.js";
import type { Statement } from "../model/statement.js";
import { exists } from "../model/to-object.js";
import { chosenEntry, chosenSection, keptSections, listOf } from "../model/walker.js";
import type { Settings } from "../options/settings.js";

/** A key and one of its values. The value is null for a key that stands alone. */
export interface KeyValuePair {
  key: string;
  value: string | null;
}

/** The sections that count. One that stands for several of its name has the place of the first. */
export function sectionsOf(model: Model): Section[] {
  const { settings } = model;
  return model.order.filter(exists).flatMap((section) => {
    const found = model.findSections(section.name) as Occurrences<Section>;
    if (settings.duplicateSections === "separate") return section;
    return firstOf(found) === section ? chosenSection(found, settings) : [];
  });
}

/** The occurrences of a key that count. */
export function valuesOf(found: Occurrences<Statement>, settings: Settings): Statement[] {
  return listOf(found, settings) ?? [chosenEntry(found, settings)];
}

/** A section's own keys. Each item of a list is a pair, in its own place. */
export function pairsOf(section: Section, settings: Settings): KeyValuePair[] {
  const byPlace = new Map<Statement, KeyValuePair>();
  for (const found of section.entries?.values() ?? []) {
    const key = withoutListSuffix(firstOf(found).name, settings);
    const list = listOf(found, settings);
    for (const entry of list ?? []) byPlace.set(entry, { key, value: entry.value });
    if (!list) byPlace.set(firstOf(found), { key, value: chosenEntry(found, settings).value });
  }
  return [...entriesOf(section)].flatMap((entry) => byPlace.get(entry) ?? []);
}

/** The data as `merge` takes it. */
export function flatSectionsOf(model: Model): FlatSection[] {
  const { settings } = model;
  const wantedOf = ({ value, style }: Statement) => ({ value, style: style || "bare" });
  const counts = new Map<string, number>();
  return sectionsOf(model).map((section): FlatSection => {
    const entries = [...(section.entries?.values() ?? [])].map((found): FlatSection["entries"][number] => [
      withoutListSuffix(firstOf(found).name, settings),
      listOf(found, settings)?.map(wantedOf) ?? wantedOf(chosenEntry(found, settings)),
    ]);
    const occurrence = counts.get(section.name) ?? 0;
    counts.set(section.name, occurrence + 1);
    const isRepeated = keptSections(model.findSections(section.name) ?? section, settings).length > 1;
    return isRepeated ? { name: section.name, entries, occurrence } : { name: section.name, entries };
  });
}

/** Whether `other` has every section, key and value of `model`, looked up by its own rules. */
export function isContainedIn(model: Model, other: Model): boolean {
  const textsOf = (found: Occurrences<Statement> | undefined, { settings }: Model): string =>
    JSON.stringify(found && valuesOf(found, settings).map(({ value }) => value));
  const named = (name: string, within: Model): Section[] => {
    const found = within.findSections(name);
    return found ? keptSections(found, within.settings).filter(exists) : [];
  };
  return [...model.sections.values()].every((found) => {
    const { name } = firstOf(found);
    const [ours, theirs] = [named(name, model), named(name, other)];
    const hasKeysOf = (section: Section, index: number): boolean =>
      [...(section.entries?.values() ?? [])].every(
        (entries) =>
          textsOf(entries, model) === textsOf(other.findEntries(theirs[index], firstOf(entries).name), other),
      );
    return ours.length === theirs.length && ours.every(hasKeysOf);
  });
}
