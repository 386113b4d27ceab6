// Makes a document's data that of an object: which sections and keys stay, come and go.
import type { Editor } from "../edit/editor.js";
import { deleteEntries } from "../edit/entries.js";
import type { FlatEntry, FlatSection } from "../edit/merge.js";
import { deleteSections, openSection } from "../edit/sections.js";
import { quote } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { nestsIn, OuterNames, pathOf } from "../model/nesting.js";
import type { Statement } from "../model/statement.js";
import { foldKey, foldSection, isDefaultSection } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import { align } from "./align.js";
import { assignValue, keyReadsAs } from "./assign-value.js";
import { flatten } from "./flatten.js";

export function assignDocument(editor: Editor, object: unknown): void {
  assignSections(editor, editor.index.sections(), flatten(object, editor.settings));
}

/** The same for one section, and those that nest in it. */
export function assignSection(editor: Editor, header: Statement, object: unknown): void {
  const { index, settings } = editor;
  const name = index.nameOf(header);
  const path = pathOf(name, settings);
  const sections = flatten(object, settings, path);
  const own = sections.find((section) => !nestsIn(section.name, path, settings));
  const inner = sections.filter((section) => section !== own);
  if (path.length === 0 && inner[0]) {
    throw unwritable(`${quote(inner[0].name)} is an object, and the global section holds only keys`);
  }
  assignKeys(editor, header, own?.entries ?? []);
  const nested = index.outerNames.has(name)
    ? index.sections().filter((each) => nestsIn(each.name, path, settings))
    : [];
  assignSections(editor, nested, inner);
}

/** Makes the sections that `headers` stand for into the wanted ones. What goes, goes last, to lend its layout first. */
function assignSections(editor: Editor, headers: Statement[], sections: FlatSection[]): void {
  const { root, index, settings } = editor;
  const nameOf = ({ name }: { name: string }): string => foldSection(name || root.name, settings);
  const [present, wanted] = [groupBy(headers, nameOf), groupBy(sections, nameOf)];
  const outerNames = new OuterNames(settings);
  for (const { name } of sections) outerNames.count(name, 1);
  // Whether a section needs a key of its own depends on what it inherits.
  const inherited = [...wanted.keys(), ...present.keys()].filter((name) => isDefaultSection(name, settings));
  for (const name of new Set([...inherited, ...wanted.keys(), ...present.keys()])) {
    const [olds = [], news = []] = [present.get(name), wanted.get(name)];
    if (news.length > 0) assignNamesakes(editor, olds, name === "" ? asOneSection(news) : news);
    else if (olds.length === 1 && outerNames.has(name)) assignKeys(editor, olds[0] as Statement, []);
    else deleteSections(editor, index.headersNamed((olds[0] as Statement).name));
  }
}

/** Global keys may stand both at the top of an object and under a header that stands for their section. */
function asOneSection(sections: FlatSection[]): FlatSection[] {
  const [first] = sections;
  return first ? [{ ...first, entries: sections.flatMap(({ entries }) => entries) }] : [];
}

/** For the sections of one name. There are several only where they are separate. */
function assignNamesakes(editor: Editor, headers: Statement[], sections: FlatSection[]): void {
  const [first, second] = sections.filter(({ occurrence }) => !occurrence);
  if (first && second) throw sameName("sections", first.name, second.name, editor.settings);
  const holders =
    sections.length >= headers.length
      ? headers
      : align(headers, sections, (header, section) => likeness(editor, header, section));
  for (const [at, { name, entries }] of sections.entries()) {
    assignKeys(editor, holders[at] ?? openSection(editor, name), entries);
  }
  const kept = new Set(holders);
  deleteSections(
    editor,
    headers.filter((header) => !kept.has(header)),
  );
}

/** The share of keys that would stay as they are. */
function likeness({ index, settings }: Editor, header: Statement, { entries }: FlatSection): number {
  const same = entries.filter(({ key, value }) => {
    const present = index.visibleValue(header, key);
    return present !== undefined && keyReadsAs(present, value, settings);
  });
  const count = Math.max(entries.length, index.keysOf(header).length);
  return count === 0 ? 1 : same.length / count;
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

function groupBy<Member>(members: Member[], nameOf: (member: Member) => string): Map<string, Member[]> {
  const groups = new Map<string, Member[]>();
  for (const member of members) {
    const name = nameOf(member);
    const group = groups.get(name);
    if (group) group.push(member);
    else groups.set(name, [member]);
  }
  return groups;
}
