// Makes one key hold a typed value. What reads as that value is left alone, and anything else lends it its style.
import type { Editor } from "../edit/editor.js";
import { replaceValue, setValue } from "../edit/entries.js";
import { changeKey, changeValue } from "../edit/entry-text.js";
import { ListEditor } from "../edit/items.js";
import type { FlatEntry } from "../edit/merge.js";
import type { IniScalar, NewValue } from "../edit/new-value.js";
import { above } from "../edit/placement.js";
import { removeEntry, sameMeaning, tryInsert } from "../edit/splice.js";
import { quote } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { type KeyValue, repeatsCount, resetsList } from "../model/key-value.js";
import { itemsOf, readList } from "../model/lists.js";
import type { Statement } from "../model/statement.js";
import { castValue, isObject, toBoolean, toInteger, toNumber, type Value } from "../model/values.js";
import { withoutListSuffix } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import { align } from "./align.js";
import { isSameData } from "./difference.js";

/** Gives a key of a section a value or a list, unless what it has or inherits reads as that. */
export function assignValue(editor: Editor, header: Statement, { key, value }: FlatEntry): void {
  const { index, settings } = editor;
  const present = index.visibleValue(header, key);
  if (present && keyReadsAs(present, value, settings)) return;
  if (!Array.isArray(value)) assignScalar(editor, header, key, value);
  else if (takesLines(key, present, value, settings)) assignLines(editor, header, key, value);
  else assignItems(editor, header, key, value);
}

// ---- What a text reads as ----

export function keyReadsAs(present: KeyValue<Statement>, want: FlatEntry["value"], settings: Settings): boolean {
  const allReadAs = (values: Value[], wants: NewValue[]): boolean =>
    values.length === wants.length && wants.every((each, at) => isWrittenAs(values[at] as Value, each));
  const isWrittenAs = (text: Value, { value, style }: NewValue): boolean =>
    (text.value === value && text.style === style) || readsAs(text, value, settings);
  const { values, listed, isList, isSuffixed, entry } = present;
  if (!Array.isArray(want)) return !isSuffixed && (allReadAs(values, [want]) || allReadAs(listed, [want]));
  if ((isList || repeatsCount(entry.name, settings)) && (allReadAs(values, want) || allReadAs(listed, want)))
    return true;
  const cast = castValue(entry.value, entry.style, settings);
  // A dialect may cast one value to a whole array.
  if (Array.isArray(cast) && !isList)
    return cast.length === want.length && want.every(({ value }, at) => value === cast[at]);
  const items = isSuffixed ? undefined : itemsOf(present, settings.dialect);
  return (
    items?.length === want.length && want.every(({ value }, at) => itemReadsAs(items[at] as string, value, settings))
  );
}

/** A dialect may cast a value to a structure, as from JSON. No other text could be written for that, so it is kept. */
export function entryCastTo(
  structure: object,
  key: string,
  { values, isList }: KeyValue<Statement>,
  settings: Settings,
): FlatEntry | undefined {
  const casts = values.map(({ value, style }) => castValue(value, style, settings));
  if (!casts.some(isObject) || !isSameData(structure, isList ? casts : casts[0])) return undefined;
  const texts = values.map(({ value, style }) => ({ value, style }));
  return { key, value: isList ? texts : (texts[0] as NewValue) };
}

/** Whether an object holds the text as this value, or a typed getter reads it so. */
function readsAs(text: Value, value: IniScalar, settings: Settings): boolean {
  const { dialect } = settings;
  if (castValue(text.value, text.style, settings) === value) return true;
  if (typeof value === "boolean") return toBoolean(text, dialect) === value;
  if (typeof value === "number") return toNumber(text, dialect) === value || text.value === String(value);
  if (typeof value === "bigint") return String(toInteger(text, dialect) ?? text.value) === String(value);
  const block = text.value === null ? undefined : dialect.readBlock?.(text.value);
  return block !== undefined && dialect.writeBlock?.(block) === value;
}

function itemReadsAs(item: string, value: IniScalar, settings: Settings): boolean {
  return item === value || readsAs({ value: item, style: "bare" }, value, settings);
}

// ---- The old value's style ----

const BOOLEAN_WORDS = [
  ["false", "true"],
  ["no", "yes"],
  ["off", "on"],
  ["0", "1"],
  ["n", "y"],
  ["f", "t"],
];

/** `On` lends its style to `Off`. */
function booleanLike(old: string, value: boolean): string | undefined {
  const word = BOOLEAN_WORDS.find((pair) => pair.includes(old.toLowerCase()))?.[Number(value)];
  if (word === undefined || old === old.toLowerCase()) return word;
  return old === old.toUpperCase() ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1);
}

/** Zeros that pad a number, as in `1.500` and `0644`, show how many digits it is to have. */
function numberLike(old: string, value: number, { dialect }: Settings): string | undefined {
  const fraction = /^-?\d+\.(\d{0,20}0)$/.exec(old)?.[1];
  if (fraction !== undefined) return value.toFixed(fraction.length);
  // A dialect with integers of its own may take a leading zero for octal.
  return /^0\d+$/.test(old) && !dialect.readInteger ? String(value).padStart(old.length, "0") : undefined;
}

function inStyleOf(old: Value | undefined, want: NewValue, settings: Settings): NewValue {
  const { value } = want;
  if (!old?.value) return want;
  let text: string | undefined;
  if (typeof value === "boolean") text = booleanLike(old.value, value);
  else if (typeof value === "number") text = numberLike(old.value, value, settings);
  if (text === undefined || text === String(value)) return want;
  const styled = { value: text, style: old.style };
  return readsAs(styled, value, settings) ? styled : want;
}

// ---- Writing ----

function assignScalar(editor: Editor, header: Statement, key: string, want: NewValue): void {
  const { index, settings } = editor;
  const own = index.ownValue(header, key);
  const [kept] = own ? assignEntries(editor, own.isList ? own.live : own.entries, [want]) : [];
  if (!kept) setValue(editor, header, key, inStyleOf(index.visibleValue(header, key)?.last, want, settings));
  else if (own?.isSuffixed) {
    // Without the suffix, any other occurrence could count again.
    replaceValue(editor, header, key, [{ value: kept.value }]);
    changeKey(editor, index.findKey(header, key) as Statement, withoutListSuffix(key, settings));
  }
}

/** Changes or removes each of the entries. For each wanted value, gives the one that now holds it, if any. */
function assignEntries(editor: Editor, entries: Statement[], wants: NewValue[]): (Statement | undefined)[] {
  const { settings } = editor;
  const holders = align(entries, wants, (entry, { value }) => Number(readsAs(entry, value, settings)));
  const holds = (at: number): boolean => {
    const entry = holders[at];
    return entry !== undefined && readsAs(entry, (wants[at] as NewValue).value, settings);
  };
  const staying = new Set(holders.filter((_, at) => holds(at)));
  const spare = entries.filter((entry) => !staying.has(entry) && entry.comments);
  // A line whose value moves is copied to its new place, so that its comment goes along.
  let after = entries[0] && above(editor, entries[0]);
  for (const [at, { value }] of wants.entries()) {
    const moved = holds(at) ? -1 : spare.findIndex((entry) => readsAs(entry, value, settings));
    if (after && moved >= 0)
      holders[at] = copyEntry(editor, spare.splice(moved, 1)[0] as Statement, after) ?? holders[at];
    after = holders[at] ?? after;
  }
  const kept = new Set(holders);
  for (const entry of entries.filter((each) => !kept.has(each))) removeEntry(editor, entry);
  for (const [at, want] of wants.entries()) {
    const entry = holders[at];
    if (entry && !readsAs(entry, want.value, settings)) changeValue(editor, entry, inStyleOf(entry, want, settings));
  }
  return holders;
}

function copyEntry(editor: Editor, entry: Statement, after: Statement): Statement | undefined {
  const line = `${entry.text.replace(/\r\n?/g, "\n").replace(/\n$/, "")}\n`;
  return tryInsert(editor, after, line, ([copy, ...more]) => more.length === 0 && sameMeaning(entry, copy))?.[0];
}

/** Whether a list is to be repeated keys, and not the items of one value. */
function takesLines(
  key: string,
  present: KeyValue<Statement> | undefined,
  wants: NewValue[],
  settings: Settings,
): boolean {
  const { dialect } = settings;
  if (!dialect.listSuffix && !repeatsCount(key, settings)) return false;
  const lists = present && !present.isSuffixed ? present.listed.filter((old) => isListOfItems(old, settings)) : [];
  if (lists.length === 0) return true;
  // The array may hold whole values, as `toObject` gives them, or items, as `getList` does. What stays shows which.
  const texts = new Set(wants.map(({ value }) => String(value)));
  if (lists.some(({ value }) => texts.has(value as string))) return true;
  if (lists.some((old) => readList(old, dialect).some((item) => texts.has(item)))) return false;
  // Only the key tells a list from a command and its arguments.
  if (dialect.listsDependOnKey && repeatsCount(key, settings)) return true;
  return [...texts].some((value) => readList({ value, style: "bare" }, dialect).length !== 1);
}

function isListOfItems(old: Value, settings: Settings): boolean {
  return readList(old, settings.dialect).length > 1 && !isObject(castValue(old.value, old.style, settings));
}

function assignLines(editor: Editor, header: Statement, key: string, wants: NewValue[]): void {
  const { index, settings } = editor;
  const own = index.ownValue(header, key);
  const hasReset = wants.some(({ value }) => resetsList(value, settings));
  const entries = (hasReset ? own?.entries : own?.live) ?? [];
  const holders = assignEntries(editor, entries, wants);
  const sample = holders.findLast((entry) => entry !== undefined);
  const values = wants.map((want, at) => {
    const holder = holders[at];
    return holder ? { value: holder.value, style: holder.style } : inStyleOf(sample, want, settings);
  });
  replaceValue(editor, header, key, values);
}

/** Only the items that come, go or move are touched. One that moves takes its comment along. */
function assignItems(editor: Editor, header: Statement, key: string, wants: NewValue[]): void {
  const { index, settings } = editor;
  const present = index.visibleValue(header, key);
  const olds = (present ? itemsOf(present, settings.dialect) : []).map((text, at) => ({ text, at }));
  const isSame = ({ text }: { text: string }, { value }: NewValue): boolean => itemReadsAs(text, value, settings);
  const holders = align(olds, wants, (old, want) => Number(isSame(old, want))).map((old, at) =>
    old && isSame(old, wants[at] as NewValue) ? old : undefined,
  );
  const leaving = new Set(olds);
  for (const old of holders) if (old) leaving.delete(old);
  const unclaimed = new Set(leaving);
  const movedTo = new Map<unknown, number>();

  if (!present) setValue(editor, header, key, { value: "" });
  const list = new ListEditor(editor, header, key, undefined);
  if (
    olds.length === 0 &&
    wants.length > 1 &&
    list.tryFill(wants.map((want) => itemText(key, want, undefined, settings)))
  )
    return;
  // The old items go last, to lend their style first.
  const current: unknown[] = [...olds];
  let next = 0;
  for (const [at, want] of wants.entries()) {
    if (holders[at]) {
      next = current.indexOf(holders[at], next) + 1;
      continue;
    }
    while (leaving.has(current[next] as Item)) next++;
    const moved = [...unclaimed].find((old) => isSame(old, want));
    if (moved && unclaimed.delete(moved)) movedTo.set(moved, at);
    list.insert(next, moved?.text ?? itemText(key, want, olds[0]?.text, settings));
    current.splice(next++, 0, want);
  }
  const comments = [...leaving].reverse().map((old) => ({ old, comment: list.remove(current.indexOf(old)) }));
  for (const { old, comment } of comments) {
    const at = movedTo.get(old);
    if (at !== undefined && comment !== undefined) list.comment(at, comment);
  }
}

interface Item {
  text: string;
  at: number;
}

function itemText(key: string, want: NewValue, sample: string | undefined, settings: Settings): string {
  if (want.value === null) throw unwritable(`an item of key ${quote(key)} cannot be null`);
  return String(inStyleOf({ value: sample ?? null, style: "bare" }, want, settings).value);
}
