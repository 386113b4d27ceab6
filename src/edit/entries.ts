// Edits of a section's keys: which occurrences change. A section is given by one of its headers.
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { namesakesFrom } from "../model/namesakes.js";
import type { Statement } from "../model/statement.js";
import { afterReset, foldKey, hasListSuffix, keyPolicy, mayRepeat, withoutListSuffix } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import type { Editor } from "./editor.js";
import { changeKey, changeValue, insertEntry } from "./entry-text.js";
import { removeEntry } from "./lines.js";
import { listSpelling, repeatSpelling } from "./list-keys.js";
import { above, namedKeyPlace, newKeyPlaces, type Place } from "./placement.js";
import { unwritable } from "./unwritable.js";
import { hasText, holds, type Wanted } from "./wanted.js";

/** The text that is there changes nothing, unless it comes from a document in which it has another type. */
export function change(editor: Editor, entry: Statement, want: Wanted): void {
  const isSame = typeof want.value === "string" && want.value === entry.value && want.style === undefined;
  if (!isSame && !holds(entry, want, "perfect", editor.settings)) changeValue(editor, entry, want);
}

/** Adds a key that the section does not have. */
function addKey(editor: Editor, header: Statement, key: string, want: Wanted, place: Place): Statement {
  const named = namedKeyPlace(editor, header, place);
  return insertEntry(editor, named ? [named] : newKeyPlaces(editor, header, key, want), key, want);
}

/** Gives a key one value. A list of several is refused rather than cut short. */
export function setValue(editor: Editor, header: Statement, key: string, want: Wanted, place: Place = {}): void {
  const first = editor.index.findKey(header, key);
  if (!first) {
    addKey(editor, header, key, want, place);
    return;
  }
  const { items } = editor.index.tally(first);
  const [entry, ...more] = items.length === 1 ? items : afterReset(items, editor.settings);
  if (more.length > 0) {
    throw new IniError("duplicate-key", `key ${quote(key)} has several values; ${editor.settings.terms.severalValues}`);
  }
  if (entry) change(editor, entry, want);
  // The value counts only below the empty one that reset the list, wherever `place` is.
  else if (!hasText(first.earlier, want)) addValue(editor, header, key, want);
}

/** Leaves a key with exactly these values. */
export function setValues(editor: Editor, header: Statement, key: string, wants: Wanted[], place: Place = {}): void {
  const { index, settings } = editor;
  const old = namesakesFrom(index.findKey(header, key));
  if (wants.length > 1) checkList(editor, key);
  const holders = holdersFor(old, wants);
  const kept = new Set(holders);
  for (const entry of old) if (!kept.has(entry)) removeEntry(editor, entry);
  if (wants.length === 0) return;
  const name = listSpelling(key, old[0]?.name, wants.length, settings);
  let previous: Statement | undefined;
  for (const [at, want] of wants.entries()) {
    const entry = holders[at];
    if (entry && hasListSuffix(entry.name, settings) !== hasListSuffix(name, settings)) changeKey(editor, entry, name);
    if (entry) change(editor, entry, want);
    const after = entry ? undefined : (previous ?? (old[0] && above(editor, old[0])));
    previous = entry ?? (after ? insertEntry(editor, [after], name, want) : addKey(editor, header, name, want, place));
  }
}

/**
 * For each new value, the occurrence to hold it, if any. Where values are only added or only
 * removed, the others stay on their own lines, with their comments.
 */
function holdersFor(old: Statement[], wants: Wanted[]): (Statement | undefined)[] {
  let matched = 0;
  const holders =
    old.length > wants.length
      ? old.filter((entry) => hasText(entry, wants[matched]) && ++matched)
      : wants.map((want) => (hasText(old[matched], want) ? old[matched++] : undefined));
  return matched === Math.min(old.length, wants.length) ? holders : old.slice(0, wants.length);
}

/** A dialect whose own program reads one occurrence of a key would lose the rest of a list. */
function checkList({ settings }: Editor, key: string): void {
  if (settings.dialect.listSuffix) return;
  checkRepeatable(key, settings);
  const policy = keyPolicy(key, settings);
  if (policy !== "list" && policy === settings.dialect.options?.duplicateKeys) {
    throw unwritable(`only one value of key ${quote(key)} would be read; join the items into one value`);
  }
}

export function checkRepeatable(key: string, settings: Settings): void {
  if (mayRepeat(key, settings)) return;
  throw new IniError(
    "duplicate-key",
    `key ${quote(key)} cannot be repeated: ${settings.terms.option("duplicateKeys")} is "error"`,
  );
}

/** Adds one more occurrence of a key. */
export function addValue(editor: Editor, header: Statement, key: string, want: Wanted, place: Place = {}): Statement {
  const first = editor.index.findKey(header, key);
  if (!first) return addKey(editor, header, key, want, place);
  const name = repeatSpelling(first, editor.settings);
  const after = namedKeyPlace(editor, header, place) ?? first.earlier;
  const entry = insertEntry(editor, [after], name, want);
  // Whichever occurrences are no longer the first must be allowed as repeats.
  checkRepeatable(editor.index.findKey(header, key) === entry ? first.name : name, editor.settings);
  return entry;
}

/** The occurrences that an empty value has not discarded. Where the empty value is the one wanted, all of them. */
export function liveAmong(all: Statement[], want: Wanted | undefined, settings: Settings): Statement[] {
  return want?.value === "" ? all : afterReset(all, settings);
}

function hasValue(entry: Statement, want: Wanted, settings: Settings): boolean {
  return hasText(entry, want) || holds(entry, want, "perfect", settings);
}

/** Adds an occurrence, unless a live one has this value. */
export function ensureValue(editor: Editor, header: Statement, key: string, want: Wanted): void {
  const { settings } = editor;
  const live = liveAmong(occurrencesIn(editor, [header], key), want, settings);
  if (!live.some((entry) => hasValue(entry, want, settings))) addValue(editor, header, key, want);
}

/** The occurrences of a key in some sections: all of them, or those that have a value. */
export function occurrencesIn(
  { index, settings }: Editor,
  headers: Statement[],
  key: string,
  want?: Wanted,
): Statement[] {
  const all = headers.flatMap((header) => namesakesFrom(index.findKey(header, key)));
  return want ? all.filter((entry) => hasValue(entry, want, settings)) : all;
}

/** Returns whether there was an occurrence to delete. */
export function deleteEntries(editor: Editor, headers: Statement[], key: string, want?: Wanted): boolean {
  const entries = occurrencesIn(editor, headers, key, want);
  for (const entry of entries) removeEntry(editor, entry);
  return entries.length > 0;
}

/** Renames every occurrence of a key that the section has. */
export function renameKey(editor: Editor, header: Statement, from: string, to: string): void {
  const { index, settings } = editor;
  if (foldKey(from, settings) !== foldKey(to, settings) && index.findKey(header, to)) {
    throw new IniError("duplicate-key", `there is already a key ${quote(to)}`);
  }
  for (const [at, entry] of namesakesFrom(index.findKey(header, from)).entries()) {
    const name = hasListSuffix(entry.name, settings)
      ? withoutListSuffix(to, settings) + settings.dialect.listSuffix
      : to;
    if (foldKey(name, settings) !== foldKey(to, settings)) throw unwritable(`the key ${quote(to)} cannot be a list`);
    if (at > 0) checkRepeatable(name, settings);
    if (name !== entry.name) changeKey(editor, entry, name);
  }
}
