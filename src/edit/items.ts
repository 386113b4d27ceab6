// Edits of the list that `getList` reads. As with spellings, forms are proposed, and the list's own reader judges.
import { quote } from "../errors/excerpt.js";
import { toList } from "../model/convert.js";
import { commentsIn, type Statement } from "../model/statement.js";
import { isListKey, keyPolicy } from "../model/walker.js";
import type { Editor } from "./editor.js";
import { addValue, change } from "./entries.js";
import { removeEntry } from "./lines.js";
import { type Splice, trySplice } from "./splice.js";
import { unwritable } from "./unwritable.js";
import { isDoubt } from "./wanted.js";

const USUAL_DELIMITERS = [", ", " ", ";", "\n"];
/** How often an item's text is looked for in a value, where it may also be part of other items. */
const MOST_MATCHES = 20;

const isSameList = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

/** Tries each value in turn, until the entry that `write` gives reads as the items. */
function tryValues(editor: Editor, values: string[], items: string[], write: (value: string) => Statement): boolean {
  return values.some((value) => editor.attempt(() => isSameList(toList(write(value), editor.settings.dialect), items)));
}

function tryChange(editor: Editor, entry: Statement, values: string[], items: string[]): boolean {
  return tryValues(editor, values, items, (value) => {
    change(editor, entry, { value });
    return entry;
  });
}

/** The values for a list that has no style of its own yet. */
function freshValues({ settings }: Editor, key: string, items: string[]): string[] {
  return settings.dialect.writeList?.(items, key) ?? USUAL_DELIMITERS.map((delimiter) => items.join(delimiter));
}

interface ListStyle {
  /** What stands before the first item, between two, and after the last. */
  opening: string;
  delimiter: string | undefined;
  closing: string;
}

/** Undefined if an item is not in the value as it reads, because it has quotes or escapes. */
function styleOf(value: string, items: string[]): ListStyle | undefined {
  const gaps: string[] = [];
  let end = 0;
  for (const item of items) {
    const start = value.indexOf(item, end);
    if (start < 0) return undefined;
    gaps.push(value.slice(end, start));
    end = start + item.length;
  }
  const [opening = "", ...delimiters] = gaps;
  const closing = value.slice(end);
  // In a list of lines, a comma may be part of one: `lib>=3,<4`.
  const lineBreak =
    delimiters.findLast((gap) => gap.includes("\n")) ?? (opening.includes("\n") ? `${closing}\n` : undefined);
  return { opening, delimiter: lineBreak?.replace(/\n+/, "\n") ?? delimiters.at(-1), closing };
}

/** The values that may be an entry's list and one more item. Each keeps the old text as it is, where it can. */
function valuesWith(editor: Editor, entry: Statement, item: string): string[] {
  const { dialect } = editor.settings;
  const value = entry.value ?? "";
  const items = toList(entry, dialect);
  const style = items.length > 0 ? styleOf(value, items) : undefined;
  const fresh = freshValues(editor, entry.name, [...items, item]);
  if (!style) return [...fresh, ...USUAL_DELIMITERS.map((delimiter) => value + delimiter + item)];
  const joined = (delimiter: string): string =>
    value.slice(0, value.length - style.closing.length) + delimiter + item + style.closing;
  if (style.delimiter !== undefined) return [joined(style.delimiter), ...fresh];
  return dialect.writeList ? fresh : [...USUAL_DELIMITERS.map(joined), ...fresh];
}

/** Makes an inherited key the section's own, so that an edit of its list reaches no other section. */
function takeOver(editor: Editor, header: Statement, first: Statement): Statement[] {
  const { index } = editor;
  if (index.findKey(header, first.name)) return index.listed(first);
  return index.listed(first).map(({ name, value, style }) => addValue(editor, header, name, { value, style }));
}

/** An entry can read back while its key does not: under the duplicate rule, another line may count in its place. */
function checkReadsAs({ index }: Editor, header: Statement, key: string, items: string[]): void {
  if (isSameList(index.itemsOf(index.lookUp(header, key)), items)) return;
  throw unwritable(
    `another line of key ${quote(key)} would be read in place of its list: use \`set\` to replace them all`,
  );
}

export function addItem(editor: Editor, header: Statement, key: string, item: string): void {
  const { index, settings } = editor;
  const first = index.lookUp(header, key);
  const oldItems = index.itemsOf(first);
  if (oldItems.includes(item)) return;
  const entries = first ? takeOver(editor, header, first) : [];
  const last = entries.at(-1);
  const items = last ? toList(last, settings.dialect) : [];
  const isSuffixed = first !== undefined && index.tally(first).suffixed;
  const isOneEach = entries.length > 1 && entries.every((entry) => toList(entry, settings.dialect).length === 1);
  const takesLine = isSuffixed || isOneEach || isListKey(key, settings);
  if (last && !takesLine && tryChange(editor, last, valuesWith(editor, last, item), [...items, item])) return;
  const mayTakeLine = !last || takesLine || keyPolicy(key, settings) === "list";
  const values = mayTakeLine ? [...freshValues(editor, key, [item]), item] : [];
  if (!tryValues(editor, values, [item], (value) => addValue(editor, header, key, { value }))) {
    throw unwritable(`${quote(item)} would not read back as one item of key ${quote(key)}`);
  }
  checkReadsAs(editor, header, key, [...oldItems, item]);
}

/** Returns whether the list had the item. */
export function deleteItem(editor: Editor, header: Statement, key: string, item: string): boolean {
  const { index, settings } = editor;
  const first = index.lookUp(header, key);
  const oldItems = index.itemsOf(first);
  if (!first || !oldItems.includes(item)) return false;
  const entries = takeOver(editor, header, first);
  // An empty value is an empty list, unless it would be an item of the key's list, or reset that.
  const { emptyResetsList } = settings.dialect;
  const dropsLine = entries.length > 1 || emptyResetsList || isListKey(key, settings) || index.tally(first).suffixed;
  // Without a line of its own, the section would inherit the key again.
  const needed = index.findKey(index.parentOf(header), key) && entries[0];
  for (const entry of entries) {
    const items = toList(entry, settings.dialect);
    const left = items.filter((other) => other !== item);
    if (left.length === items.length) continue;
    if (left.length === 0 && dropsLine && entry !== needed) removeEntry(editor, entry);
    else if (!tryCut(editor, entry, item, left) && !tryChange(editor, entry, valuesOf(editor, entry, left), left)) {
      throw unwritable(`key ${quote(key)} would not read back without the item ${quote(item)}`);
    }
  }
  const staying = oldItems.filter((other) => other !== item);
  checkReadsAs(editor, header, key, staying);
  return true;
}

/** The values that may be these items, in the style of an entry's list. */
function valuesOf(editor: Editor, entry: Statement, items: string[]): string[] {
  if (items.length === 0) return [""];
  const style = styleOf(entry.value ?? "", toList(entry, editor.settings.dialect));
  const inStyle = style ? [style.opening + items.join(style.delimiter) + style.closing] : [];
  return [...inStyle, ...freshValues(editor, entry.name, items)];
}

/** Cuts an item out of the entry's text, so that the other lines of the value and its comments stay in place. */
function tryCut(editor: Editor, entry: Statement, item: string, left: string[]): boolean {
  const { text, name, valueStart, valueEnd, previous: after, next: before } = entry;
  // The comments above a last item come to stand below the entry.
  const accept: Splice["accept"] = ([fresh, ...below], warnings) =>
    fresh?.type === "entry" &&
    fresh.name === name &&
    isSameList(toList(fresh, editor.settings.dialect), left) &&
    below.every(({ type }) => type === "comment-line") &&
    isSameList([fresh, ...below].flatMap(commentsIn), commentsIn(entry)) &&
    warnings.every(isDoubt);
  let start = left.length === 0 ? -1 : text.indexOf(item, valueStart);
  for (let count = 0; start >= 0 && start < valueEnd && count < MOST_MATCHES; count++) {
    const end = start + item.length;
    const isLast = !/[^\s,;"']/.test(text.slice(end, valueEnd));
    const cuts = cutsBetween(text.slice(0, start), text.slice(end), isLast);
    if (cuts.some((cut) => trySplice(editor, { after, before, text: cut, accept }))) return true;
    start = text.indexOf(item, start + 1);
  }
  return false;
}

/** Ways to join the text around an item: without the item's line, or without the delimiter on one side. */
function cutsBetween(head: string, tail: string, isLast: boolean): string[] {
  const lineStart = Math.max(head.lastIndexOf("\n"), head.lastIndexOf("\r")) + 1;
  const restOfLine = /^[ \t,;\\]*(\r\n?|\n)/.exec(tail)?.[0];
  const isAlone = lineStart > 0 && head.slice(lineStart).trim() === "" && restOfLine !== undefined;
  const withoutLine = isAlone ? [head.slice(0, lineStart) + tail.slice(restOfLine.length)] : [];
  const withoutNext = head + tail.replace(/^[ \t]*[,;]?[ \t]*/, "");
  let end = head.length;
  while (end > 0 && " \t\r\n,;\\".includes(head.charAt(end - 1))) end--;
  const withoutPrevious = head.slice(0, end) + tail;
  if (isLast) return [withoutPrevious, ...withoutLine, withoutNext];
  return [...withoutLine, ...(restOfLine ? [withoutPrevious, withoutNext] : [withoutNext, withoutPrevious])];
}
