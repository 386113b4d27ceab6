// Makes a document's data that of an object: which sections and keys stay, come and go.
import type { Editor } from "../edit/editor.js";
import { deleteEntries } from "../edit/entries.js";
import { samplesOf } from "../edit/layout.js";
import type { FlatEntry, FlatSection } from "../edit/merge.js";
import { above } from "../edit/placement.js";
import { deleteSections, insertHeader, openSection } from "../edit/sections.js";
import { quote } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { groupBy } from "../model/maps.js";
import { nestsIn, OuterNames, pathOf } from "../model/nesting.js";
import type { Statement } from "../model/statement.js";
import { foldKey, foldSection, isDefaultSection, sectionPolicy } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import { align } from "./align.js";
import { assignValue, entryCastTo, keyReadsAs } from "./assign-value.js";
import { flatten } from "./flatten.js";

export function assignDocument(editor: Editor, object: unknown): void {
  // The file's layout is noted before any line goes.
  samplesOf(editor);
  assignSections(editor, editor.index.sections(), sectionsOf(editor, object, []));
}

function sectionsOf({ index, settings }: Editor, object: unknown, within: string[]): FlatSection[] {
  return flatten(object, settings, within, {
    isSection: (name) => index.firstHeader(name) !== undefined || index.outerNames.has(name),
    entryFor(section, key, structure) {
      // Which of several separate sections an object goes to is not known yet.
      if (sectionPolicy(section, settings) === "separate") return undefined;
      const header = index.findSection(section || settings.globalSection);
      const present = header && index.ownValue(header, key);
      return present && entryCastTo(structure, key, present, settings);
    },
  });
}

/** The same for one section, and those that nest in it. */
export function assignSection(editor: Editor, header: Statement, object: unknown): void {
  const { index, settings } = editor;
  const name = index.nameOf(header);
  const path = pathOf(name, settings);
  const sections = sectionsOf(editor, object, path);
  const own = sections.find((section) => !nestsIn(section.name, path, settings));
  const inner = sections.filter((section) => section !== own);
  if (path.length === 0 && inner[0]) {
    throw unwritable(`${quote(inner[0].name)} is an object, and the global section holds only keys`);
  }
  assignKeys(editor, header, own?.entries ?? []);
  assignSections(editor, index.sectionsNestedIn(name), inner);
}

/** Makes the sections that `headers` stand for into the wanted ones. What goes, goes last, to lend its layout first. */
function assignSections(editor: Editor, headers: Statement[], sections: FlatSection[]): void {
  const { root, index, settings } = editor;
  const topName = index.firstHeader("") ? "" : root.name;
  const nameOf = ({ name }: { name: string }): string => foldSection(name || topName, settings);
  const [present, wanted] = [groupBy(headers, nameOf), groupBy(sections, nameOf)];
  const outerNames = new OuterNames(settings);
  for (const { name } of sections) outerNames.count(name, 1);
  const names = [...wanted.keys(), ...present.keys()];
  // Whether a section needs a key of its own depends on what it inherits, and a blank line on what is above it.
  const first = names.filter((name) => name === "" || isDefaultSection(name, settings));
  for (const name of new Set([...first, ...names])) {
    const [olds = [], news = []] = [present.get(name), wanted.get(name)];
    // An object does not show a header that has no name, nor one that only holds others.
    const isInvisible = (header: Statement): boolean =>
      name === "" ? header.name === "" || !settings.dialect.sectionAlias : olds.length === 1 && outerNames.has(name);
    if (news.length > 0) assignOccurrences(editor, olds, name === "" ? asOneSection(news) : news);
    else if (olds.every(isInvisible)) for (const header of olds) assignKeys(editor, header, []);
    else deleteSections(editor, index.headersNamed((olds[0] as Statement).name));
  }
}

/** Global keys may stand both at the top of an object and under a header that stands for their section. */
function asOneSection(sections: FlatSection[]): FlatSection[] {
  const [first] = sections;
  return first ? [{ ...first, entries: sections.flatMap(({ entries }) => entries) }] : [];
}

/** For the sections of one name. There are several only where they are separate. */
function assignOccurrences(editor: Editor, headers: Statement[], sections: FlatSection[]): void {
  const [first, second] = sections.filter(({ occurrence }) => !occurrence);
  if (first && second) throw sameName("sections", first.name, second.name, editor.settings);
  const isOneToOne = headers.length === 1 && sections.length === 1;
  const holders = isOneToOne ? headers : align(headers, sections, (old, fresh) => likeness(editor, old, fresh));
  for (const [at, { name, entries }] of sections.entries()) {
    const open = (): Statement => {
      const next = holders.find((header, later) => later > at && header);
      return next ? insertHeader(editor, name, above(editor, next)) : openSection(editor, name);
    };
    assignKeys(editor, holders[at] ?? open(), entries);
  }
  const kept = new Set(holders);
  deleteSections(
    editor,
    headers.filter((header) => !kept.has(header)),
  );
}

/** By the share of keys that would stay as they are. A section that stays whole outweighs any two that change. */
function likeness({ index, settings }: Editor, header: Statement, { entries }: FlatSection): number {
  const same = entries.filter(({ key, value }) => {
    const present = index.visibleValue(header, key);
    return present !== undefined && keyReadsAs(present, value, settings);
  });
  const count = Math.max(entries.length, index.keysOf(header).length);
  return same.length === count ? 1 : same.length / count / 2;
}

function assignKeys(editor: Editor, header: Statement, entries: FlatEntry[]): void {
  const { index, settings } = editor;
  const wanted = groupBy(entries, ({ key }) => foldKey(key, settings));
  for (const [first, second] of wanted.values()) {
    if (first && second) throw sameName("keys", first.key, second.key, settings);
  }
  const unwanted = index.keysOf(header).filter(({ name }) => !wanted.has(foldKey(name, settings)));
  for (const entry of entries) assignValue(editor, header, entry);
  for (const { name } of unwanted) deleteEntries(editor, [header], name);
}

function sameName(kind: "keys" | "sections", one: string, other: string, { terms }: Settings): Error {
  const differInCase = one !== other && one.toLowerCase() === other.toLowerCase();
  const advice = differInCase ? `; names that differ in case need ${terms.option("caseSensitive", true)}` : "";
  return unwritable(`the ${kind} ${quote(one)} and ${quote(other)} would be read as one${advice}`);
}
