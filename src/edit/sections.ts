import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import type { Section } from "../model/model.js";
import { foldSection } from "../model/names.js";
import { pathOf } from "../model/nesting.js";
import { allOf, firstOf } from "../model/occurrences.js";
import type { Statement } from "../model/statement.js";
import { exists } from "../model/to-object.js";
import { isDefaultSection } from "../model/walker.js";
import { checkNewKey, checkNewSection, firstWithin } from "./collisions.js";
import { tryRename } from "./entry-text.js";
import { remove, topOfComments, tryInsert } from "./lines.js";
import { sectionSpellings } from "./spelling.js";
import { type Splice, unwritable } from "./splice.js";
import type { Tree } from "./tree.js";

function badName(name: string): Error {
  return unwritable(`the section name ${quote(name)} cannot be written here so that it reads back`);
}

function headersFor({ settings }: Tree, name: string): string[] {
  const [opening, closing] = settings.dialect.grammar.templates.header;
  return sectionSpellings(name, settings).map((spelling) => opening + spelling + closing);
}

/** Makes a new section. "" is the global section, which has no header and shows only once it has a key. */
export function openSection(tree: Tree, name: string): Section {
  if (name !== "") return addSection(tree, name);
  if (!tree.settings.globalKeys) throw unwritable("a key needs a section here: the option `globalKeys` is false");
  checkNewSection(tree.model, tree.settings.globalSection);
  // No text changes yet, but a transaction that fails must forget this section.
  tree.willChange(tree.root);
  tree.disordered = true;
  return tree.model.addSection(tree.settings.globalSection, tree.root);
}

/** The section that a nested one must come before: npm ini lets `[a.b]` replace an earlier `[a.b.c]`. */
function firstChildOf({ model, settings }: Tree, name: string): Section | undefined {
  return pathOf(name, settings).length > 1 && !model.findSections(name) ? firstWithin(model, name) : undefined;
}

/** Adds a header at the end, after one blank line. */
function addSection(tree: Tree, name: string): Section {
  const child = firstChildOf(tree, name);
  const last = (child ? topOfComments(firstOf(child.headers)) : tree.root).previous;
  checkNewSection(tree.model, name);
  const accept: Splice["accept"] = ([header, ...more], warnings) =>
    header?.type === "header" && header.name === name && more.length + warnings.length === 0;
  for (const gap of last === tree.root || last.type === "blank" ? ["", "\n"] : ["\n", "\n\n"]) {
    for (const text of headersFor(tree, name)) {
      const [header] = tryInsert(tree, last, `${gap}${text}\n${child ? "\n" : ""}`, accept) ?? [];
      if (!header) continue;
      tree.disordered ||= child !== undefined;
      return tree.model.addSection(name, header);
    }
  }
  throw badName(name);
}

/** Where a header's own text starts: comments that touch it are its own if a blank line is above them. */
function startOf(header: Statement): Statement {
  const top = topOfComments(header);
  return top.previous.type === "blank" ? top : header;
}

/** Deletes sections that share a name. The comments among global keys stay: they head the file. */
export function deleteSections(tree: Tree, sections: Section[]): void {
  const { model, root } = tree;
  const what = `section ${quote(sections[0]?.name ?? "")}`;
  // Ownership is settled first, because a deletion can bring a comment and a header together.
  const headers = sections.flatMap((section) => allOf(section.headers));
  const ranges = headers.flatMap((header): [first: Statement, stop: Statement][] => {
    const entries: Statement[] = [];
    let next = header.next;
    for (; next !== root && next.type !== "header"; next = next.next) if (next.type === "entry") entries.push(next);
    if (header === root) return entries.map((entry) => [entry, entry]);
    return [[startOf(header), next === root ? root : startOf(next)]];
  });
  tree.transaction(() => {
    for (const [first, stop] of ranges) remove(tree, first, first === stop ? first : stop.previous, what);
  });
  model.removeSections(sections);
}

/** Renames sections that share a name. */
export function renameSections(tree: Tree, sections: Section[], to: string): void {
  const { model, settings } = tree;
  const from = (sections[0] as Section).name;
  const headers = sections.flatMap((section) => allOf(section.headers));
  const others = allOf(model.findSections(to)).filter((other) => exists(other) && !sections.includes(other));
  if (others.length > 0) throw new IniError("duplicate-section", `there is already a section ${quote(to)}`);
  if (headers.includes(tree.root) || to === "") throw unwritable("the global section has no header to rename");
  const mergesEitherWay =
    settings.duplicateSections === "merge" || isDefaultSection(from, settings) === isDefaultSection(to, settings);
  if (headers.length > 1 && !mergesEitherWay) throw unwritable("only the default section's repeats are merged here");
  if (from !== to) checkNewSection(model, to);
  for (const { entries } of settings.dialect.nesting && foldSection(from, settings) !== foldSection(to, settings)
    ? sections
    : []) {
    for (const found of entries?.values() ?? []) checkNewKey(model, to, firstOf(found).name);
  }
  tree.transaction(() => {
    for (const header of headers) if (header.name !== to) renameHeader(tree, header, to);
  });
  model.renameSections(sections, to);
  tree.disordered = true;
}

function renameHeader(tree: Tree, header: Statement, name: string): void {
  const { text, nameStart, nameEnd } = header;
  // Replacing only the old name keeps the blanks inside the brackets.
  const inside = text.slice(0, nameEnd).indexOf(header.name, nameStart + 1);
  const spellings = sectionSpellings(name, tree.settings);
  const renamed =
    (inside >= 0 && tryRename(tree, header, name, spellings, inside, inside + header.name.length)) ||
    tryRename(tree, header, name, headersFor(tree, name), nameStart, nameEnd);
  if (!renamed) throw badName(name);
}
