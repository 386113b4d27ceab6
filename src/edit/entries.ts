// Edits of a section's keys: which occurrences change, and keeping the model in step.
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import type { Section } from "../model/model.js";
import { foldKey, withoutListSuffix } from "../model/names.js";
import { allOf, firstOf, lastOf } from "../model/occurrences.js";
import type { Statement } from "../model/statement.js";
import { chosenEntry, hasListSuffix, listOf } from "../model/walker.js";
import { checkNewKey } from "./collisions.js";
import { changeKey, changeValue, insertEntry } from "./entry-text.js";
import { remove, topOfComments } from "./lines.js";
import { unwritable } from "./splice.js";
import type { Tree } from "./tree.js";
import { holds, type Wanted } from "./wanted.js";

function change(tree: Tree, entry: Statement, want: Wanted): void {
  const sameText = typeof want.value === "string" && want.value === entry.value;
  if (!sameText && !holds(entry, want, "perfect", tree.settings)) changeValue(tree, entry, want);
}

/** Writes an entry after a statement. The caller files it under its key. */
function insert(tree: Tree, section: Section, after: Statement, key: string, want: Wanted): Statement {
  const entry = insertEntry(tree, after, key, want);
  if (section.tail === after) section.tail = entry;
  return entry;
}

/** Adds a key that the section does not have. */
function append(tree: Tree, section: Section, key: string, want: Wanted): Statement {
  const { model, root } = tree;
  checkNewKey(model, section.name, key);
  let [after, trailer] = [section.tail, ""];
  if (after === root) {
    // The first global key goes above the first header and its comments.
    let header = root.next;
    while (header !== root && header.type !== "header") header = header.next;
    [after, trailer] = header === root ? [root.previous, ""] : [topOfComments(header).previous, "\n"];
  }
  const entry = insertEntry(tree, after, key, want, trailer);
  model.addEntry(section, entry);
  section.tail = entry;
  return entry;
}

function removeEntries(tree: Tree, section: Section, entries: Statement[]): void {
  for (const entry of entries) {
    let before = entry.previous;
    while (entry === section.tail && before.type !== "entry" && before !== lastOf(section.headers))
      before = before.previous;
    remove(tree, entry, entry, `key ${quote(entry.name)}`);
    if (entry === section.tail) section.tail = before;
  }
}

/** Gives a key one value. Unless `replaceList` is set, a list is refused rather than cut short. */
export function setValue(tree: Tree, section: Section, key: string, want: Wanted, replaceList = false): void {
  const found = tree.model.findEntries(section, key);
  if (!found) {
    append(tree, section, key, want);
  } else if ((listOf(found, tree.settings)?.length ?? 1) === 1) {
    change(tree, chosenEntry(found, tree.settings), want);
  } else if (replaceList) {
    setValues(tree, section, key, [want]);
  } else {
    throw new IniError("duplicate-key", `key ${quote(key)} has several values; set an array to replace them all`);
  }
}

/** Leaves a key with exactly these values. */
export function setValues(tree: Tree, section: Section, key: string, wants: Wanted[]): void {
  const { model, settings } = tree;
  const old = [...allOf(model.findEntries(section, key))];
  if (wants.length > 1) checkList(tree, key);
  const listKey = wants.length > 0 ? asListKey(old[0]?.name ?? key, tree) : key;
  const places = placesFor(old, wants);
  tree.transaction(() => {
    const kept = new Set(places);
    removeEntries(
      tree,
      section,
      old.filter((entry) => !kept.has(entry)),
    );
    const entries: Statement[] = [];
    for (const [index, want] of wants.entries()) {
      const entry = places[index];
      if (entry && settings.dialect.listSuffix && !hasListSuffix(entry, settings)) changeKey(tree, entry, listKey);
      if (entry) change(tree, entry, want);
      const after = entries.at(-1) ?? (old[0] && topOfComments(old[0]).previous);
      entries.push(
        entry ?? (after ? insert(tree, section, after, listKey, want) : append(tree, section, listKey, want)),
      );
    }
    model.setEntries(section, key, entries);
    // A key's place in the order is that of its first occurrence.
    if (entries.length > 0 && old[0] && !kept.has(old[0])) tree.unsorted.add(section);
  });
  // Global keys have no header, so their section goes with the last of them.
  if (!section.entries?.size && firstOf(section.headers) === tree.root) {
    if (section.headers === tree.root) model.removeSections([section]);
    tree.disordered = true;
  }
}

/** The key as each item of a list spells it. */
function asListKey(key: string, { settings }: Tree): string {
  const { listSuffix = "" } = settings.dialect;
  if (listSuffix && key === "") throw unwritable("an empty key cannot be a list");
  return withoutListSuffix(key, settings) + listSuffix;
}

/**
 * For each new value, the occurrence to hold it, if any. Where values are only added or only
 * removed, the others stay on their own lines, with their comments.
 */
function placesFor(old: Statement[], wants: Wanted[]): (Statement | undefined)[] {
  const matches = (entry: Statement | undefined, want: Wanted | undefined): boolean =>
    entry !== undefined && want !== undefined && entry.value === (want.value === null ? null : String(want.value));
  let matched = 0;
  const places =
    old.length > wants.length
      ? old.filter((entry) => matches(entry, wants[matched]) && ++matched)
      : wants.map((want) => (matches(old[matched], want) ? old[matched++] : undefined));
  return matched === Math.min(old.length, wants.length) ? places : old.slice(0, wants.length);
}

/** A dialect whose own program reads one occurrence of a key would lose the rest of a list. */
function checkList(tree: Tree, key: string): void {
  const { duplicateKeys, dialect } = tree.settings;
  checkRepeatable(tree, key);
  if (duplicateKeys !== "list" && duplicateKeys === dialect.options?.duplicateKeys && !dialect.listSuffix) {
    throw unwritable(`only one value of key ${quote(key)} would be read; join the items into one value`);
  }
}

function checkRepeatable({ settings }: Tree, key: string): void {
  if (settings.duplicateKeys === "error" && !settings.dialect.listSuffix) {
    throw new IniError(
      "duplicate-key",
      `key ${quote(key)} cannot be repeated: the option \`duplicateKeys\` is "error"`,
    );
  }
}

/** Adds one more occurrence of a key. */
export function addValue(tree: Tree, section: Section, key: string, want: Wanted): void {
  const found = tree.model.findEntries(section, key);
  if (found) {
    checkRepeatable(tree, key);
    tree.model.addEntry(section, insert(tree, section, lastOf(found), asListKey(firstOf(found).name, tree), want));
  } else {
    append(tree, section, key, want);
  }
}

export function deleteKey(tree: Tree, sections: Section[], key: string): boolean {
  const holders = sections.filter((section) => tree.model.findEntries(section, key));
  tree.transaction(() => {
    for (const section of holders) setValues(tree, section, key, []);
  });
  return holders.length > 0;
}

/** Renames every occurrence of a key that the section has. */
export function renameKey(tree: Tree, section: Section, from: string, to: string): void {
  const { model, settings } = tree;
  const entries = allOf(model.findEntries(section, from));
  if (foldKey(from, settings) !== foldKey(to, settings) && model.findEntries(section, to)) {
    throw new IniError("duplicate-key", `there is already a key ${quote(to)}`);
  }
  checkNewKey(model, section.name, to);
  tree.transaction(() => {
    for (const entry of entries) {
      const name = hasListSuffix(entry, settings) ? asListKey(to, tree) : to;
      if (name !== entry.name) changeKey(tree, entry, name);
    }
  });
  model.setEntries(section, from, []);
  model.setEntries(section, to, entries);
  tree.unsorted.add(section);
}
