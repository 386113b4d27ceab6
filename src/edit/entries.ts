// Edits of a section's keys: which occurrences change. A section is given by one of its headers.
import { quote } from "../errors/excerpt.js";
import { IniError, unwritable } from "../errors/ini-error.js";
import { mayRepeat, repeatsCount, resetsList } from "../model/key-value.js";
import { ringFrom } from "../model/name-index.js";
import type { Statement } from "../model/statement.js";
import { foldKey, hasListSuffix, withoutListSuffix } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import type { Editor } from "./editor.js";
import { changeKey, changeValue, insertEntry, markKey } from "./entry-text.js";
import { hasText, holds, type NewValue } from "./new-value.js";
import { occurrencesIn } from "./occurrences.js";
import { above, type KeyPlace, namedKeyPlace, newKeyPlaces } from "./placement.js";
import { removeEntry } from "./splice.js";

/** The text that is there changes nothing, unless it comes from a document in which it means something else. */
function change(editor: Editor, entry: Statement, want: NewValue): void {
  const isSame = typeof want.value === "string" && want.value === entry.value && want.style === undefined;
  if (isSame || holds(entry, want, "perfect", editor.settings)) editor.log.push({ entry, old: entry });
  else changeValue(editor, entry, want);
}

/** Adds a key that the section does not have. */
function addKey(editor: Editor, header: Statement, key: string, want: NewValue, place: KeyPlace): Statement {
  const named = namedKeyPlace(editor, header, place);
  return insertEntry(editor, named ? [named] : newKeyPlaces(editor, header, key, want), key, want);
}

/** Gives a key one value. A list of several is refused rather than cut short. */
export function setValue(editor: Editor, header: Statement, key: string, want: NewValue, place: KeyPlace = {}): void {
  const present = editor.index.ownValue(header, key);
  if (!present) {
    addValue(editor, header, key, want, place);
    return;
  }
  const [entry, ...more] = present.entries.length === 1 ? present.entries : present.live;
  if (more.length > 0) {
    throw new IniError("duplicate-key", `key ${quote(key)} has several values; ${editor.settings.terms.severalValues}`);
  }
  if (entry) markKey(editor, entry, key);
  if (entry) change(editor, entry, want);
  // The value counts only below the empty one that reset the list, wherever `place` is.
  else if (!hasText(present.entry, want)) addValue(editor, header, key, want);
}

/** Leaves a key with exactly these values. */
export function setValues(
  editor: Editor,
  header: Statement,
  key: string,
  wants: NewValue[],
  place: KeyPlace = {},
): void {
  replaceEntries(editor, header, key, ringFrom(editor.index.findKey(header, key)), wants, place);
}

/** Puts values in the place of all that a key has. A reset above those stays, unless the values bring their own. */
export function replaceValue(editor: Editor, header: Statement, key: string, want: NewValue | NewValue[]): void {
  const { index, settings } = editor;
  const present = index.ownValue(header, key);
  const wants = [want].flat();
  const hasReset = (values: Pick<NewValue, "value">[]): boolean =>
    values.some(({ value }) => resetsList(value, settings));
  if (!Array.isArray(want) && (present?.live.length ?? 0) < 2) setValue(editor, header, key, want);
  else if (!present || !hasReset(present.entries) || hasReset(wants)) setValues(editor, header, key, wants);
  else replaceEntries(editor, header, key, present.live, wants, {});
}

function replaceEntries(
  editor: Editor,
  header: Statement,
  key: string,
  old: Statement[],
  wants: NewValue[],
  place: KeyPlace,
): void {
  const { settings } = editor;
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
    previous =
      entry ?? (after ? insertEntry(editor, [after], name, want) : addValue(editor, header, name, want, place));
    if (at === 0 && wants.length > 1 && previous.repeat !== "append") checkList(editor, key);
  }
}

/**
 * For each new value, the occurrence to hold it, if any. Where values are only added or only
 * removed, the others stay on their own lines, with their comments.
 */
function holdersFor(old: Statement[], wants: NewValue[]): (Statement | undefined)[] {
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
  if (!repeatsCount(key, settings) && settings.duplicateKeys === settings.dialect.options?.duplicateKeys) {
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
export function addValue(
  editor: Editor,
  header: Statement,
  key: string,
  want: NewValue,
  place: KeyPlace = {},
): Statement {
  const first = editor.index.findKey(header, key);
  if (!first) return addKey(editor, header, key, want, place);
  const name = editor.index.findLiveKey(header, key) ? repeatSpelling(first, editor.settings) : key;
  const after = namedKeyPlace(editor, header, place) ?? first.earlier;
  const entry = insertEntry(editor, [after], name, want);
  // Whichever occurrences are no longer the first must be allowed as repeats.
  checkRepeatable(editor.index.findKey(header, key) === entry ? first.name : name, editor.settings);
  return entry;
}

/** An occurrence of a section's key that has a value, and that no empty value has discarded. */
export function liveOccurrence(editor: Editor, header: Statement, key: string, want: NewValue): Statement | undefined {
  const { index, settings } = editor;
  const found = occurrencesIn(editor, [header], key, want);
  const mayBeDiscarded = resetsList("", settings) && !resetsList(want.value, settings);
  const live = found.length > 0 && mayBeDiscarded ? new Set(index.ownValue(header, key)?.live) : undefined;
  return found.findLast((entry) => live?.has(entry) ?? true);
}

/** Adds an occurrence, unless a live one has this value. */
export function ensureValue(editor: Editor, header: Statement, key: string, want: NewValue, place: KeyPlace): void {
  const entry = liveOccurrence(editor, header, key, want);
  if (entry) editor.log.push({ entry, old: entry });
  else addValue(editor, header, key, want, place);
}

/** Returns whether there was an occurrence to delete. */
export function deleteEntries(editor: Editor, headers: Statement[], key: string, want?: NewValue): boolean {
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
  for (const [at, entry] of ringFrom(index.findKey(header, from)).entries()) {
    const name = hasListSuffix(entry.name, settings)
      ? withoutListSuffix(to, settings) + settings.dialect.listSuffix
      : to;
    if (foldKey(name, settings) !== foldKey(to, settings)) throw unwritable(`the key ${quote(to)} cannot be a list`);
    if (at > 0) checkRepeatable(name, settings);
    // Under its new name the key is new, and may hide one in another section.
    const isNew = name !== entry.name && entry.later === entry;
    if (name !== entry.name) changeKey(editor, entry, name);
    editor.log.push(isNew ? { entry } : { entry, old: entry });
  }
}

// ---- How the keys of a list are spelled, in a dialect that has a list suffix ----

function suffixed(key: string, settings: Settings): string {
  const { listSuffix = "" } = settings.dialect;
  const name = withoutListSuffix(key, settings) + listSuffix;
  if (listSuffix && !hasListSuffix(name, settings)) throw unwritable(`the key ${quote(key)} cannot be a list`);
  return name;
}

/** Makes a key of one line a list of one item, or no list. */
export function setListSuffix(editor: Editor, header: Statement, key: string, isSuffixed: boolean): void {
  const { index, settings } = editor;
  const present = index.ownValue(header, key);
  if (present?.entries.length !== 1 || present.isSuffixed === isSuffixed) return;
  const { entry } = present;
  // A line that this one hides might come to count beside it.
  for (const other of ringFrom(index.findKey(header, key))) if (other !== entry) removeEntry(editor, other);
  changeKey(editor, entry, isSuffixed ? suffixed(entry.name, settings) : withoutListSuffix(entry.name, settings));
}

/** The key of each item in a list of `count`. `present` is how the file spells the key, if it has it. */
export function listSpelling(key: string, present: string | undefined, count: number, settings: Settings): string {
  const name = present ?? key;
  // Where the suffix makes another kind of key, it is added only if nothing else gives the list.
  const needsNone = repeatsCount(name, settings) || (present !== undefined && count === 1);
  return settings.dialect.strictListSuffix && needsNone ? name : suffixed(name, settings);
}

/** The key of one more occurrence. */
function repeatSpelling(first: Statement, settings: Settings): string {
  return settings.dialect.strictListSuffix ? first.earlier.name : suffixed(first.name, settings);
}
