// The items of a value, each with its place in the value's text.
import type { Dialect, List, ListPart } from "../options/dialect.js";
import type { KeyValue, Occurrence } from "./key-value.js";
import type { Value } from "./values.js";

/** What a `readList` hook returns for these parts. */
export function listOf(parts: ListPart[]): List {
  const items = parts.filter(isItem).map(({ text }) => text);
  // Not enumerable, so that the list equals an array of its items.
  return Object.defineProperty(items, "parts", { value: parts });
}

export function isItem({ type }: ListPart): boolean {
  return type === "item";
}

/** The items between delimiters, trimmed, without the empty ones. `offset` is where the text starts in its value. */
export function itemsBetween(text: string, delimiter: RegExp | string, offset = 0): ListPart[] {
  const pattern = typeof delimiter === "string" ? delimiter.replace(/[^\w\s]/g, "\\$&") : delimiter.source;
  const items: ListPart[] = [];
  let from = 0;
  const takeUpTo = (to: number): void => {
    const padded = text.slice(from, to);
    const item = padded.trim();
    const start = offset + to - padded.trimStart().length;
    if (item !== "") items.push({ type: "item", text: item, start, end: start + item.length });
  };
  for (const match of text.matchAll(new RegExp(pattern, "g"))) {
    takeUpTo(match.index);
    from = match.index + match[0].length;
  }
  takeUpTo(text.length);
  return items;
}

/** A value's items: between the caller's separators if it names one, or else as the dialect reads them. */
export function readList(value: Value, dialect: Dialect, separator?: string): List {
  const { value: text, style } = value;
  if (text === null) return listOf([]);
  if (separator !== undefined) return listOf(splitAt(separator, text, style, dialect));
  return dialect.readList ? dialect.readList(text, style) : listOf(itemsBetween(text, /[,\r\n]/));
}

/** The items of a key: those of each value that counts. */
export function itemsOf(key: KeyValue<Occurrence & Value>, dialect: Dialect, separator?: string): string[] {
  return key.listed.flatMap((value) => readList(value, dialect, separator));
}

/** The dialect's comments stay comments. If it splits there too, its quotes and escapes hide a separator as usual. */
function splitAt(separator: string, text: string, style: string, dialect: Dialect): ListPart[] {
  const delimiter = separator.trim() || (/[\r\n]/.test(separator) ? /[\r\n]/ : /\s/);
  const splitsThere = readList({ value: `a${separator}b`, style }, dialect).length === 2;
  const isWhole = (part: ListPart): boolean =>
    part.type === "comment" || (splitsThere && part.text !== text.slice(part.start, part.end));
  const parts: ListPart[][] = [];
  let from = 0;
  for (const part of readList({ value: text, style }, dialect).parts?.filter(isWhole) ?? []) {
    parts.push(itemsBetween(text.slice(from, part.start), delimiter, from), [part]);
    from = part.end;
  }
  return [...parts.flat(), ...itemsBetween(text.slice(from), delimiter, from)];
}

/** A list's parts. A hook that gives only strings has them searched for, which fails if one has quotes or escapes. */
export function partsOf(list: List, text: string): ListPart[] | undefined {
  if (list.parts) return list.parts;
  const parts: ListPart[] = [];
  for (const item of list) {
    const start = text.indexOf(item, parts.at(-1)?.end);
    if (start < 0) return undefined;
    parts.push({ type: "item", text: item, start, end: start + item.length });
  }
  return parts;
}
