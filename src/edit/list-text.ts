// The text of a list: where its parts stand in an entry, and how it looks with one item more or less.
// Like spellings, these are proposals, and the grammar and the list's own reader judge them.
import { isItem } from "../model/lists.js";
import type { Span, Statement } from "../model/statement.js";
import type { ListPart } from "../options/dialect.js";

/** A list within some text: that of its entry, or of its value as that reads. */
export interface ListText {
  text: string;
  /** Where the value starts. */
  start: number;
  parts: ListPart[];
}

const LINE_BREAK = /[\r\n]/;
const ESCAPE = /\\(x[\da-f]{2}|u[\da-f]{4}|.)/iy;

/** The parts that delimiters stand between. */
export function wordsOf({ parts }: ListText): ListPart[] {
  return parts.filter(({ type }) => type !== "comment");
}

// ---- From the value as it reads to the entry as it is written ----

/** The list in its entry's own text, with the comments that the grammar found there. */
export function listInEntry(entry: Statement, parts: ListPart[]): ListText | undefined {
  const { text, valueStart, valueEnd, comments = [] } = entry;
  const characters = characterSpans(entry);
  if (!characters) return undefined;
  const placed = parts.map((part) => {
    const start = characters[part.start]?.start ?? valueEnd;
    return { ...part, start, end: Math.max(start, characters[part.end - 1]?.end ?? start) };
  });
  for (const { start, end } of comments) placed.push({ type: "comment", text: text.slice(start, end), start, end });
  return { text, start: valueStart, parts: placed.sort((a, b) => a.start - b.start) };
}

/** Where each character of a value is written. Quotes, indents and the marks that join lines belong to none. */
function characterSpans({ text, value, valueStart, valueEnd, comments = [] }: Statement): Span[] | undefined {
  const spans: Span[] = [];
  const commentEnds = new Map(comments.map(({ start, end }) => [start, end]));
  for (let at = valueStart; value !== null && spans.length < value.length; ) {
    at = commentEnds.get(at) ?? at;
    if (at >= valueEnd) return undefined;
    const length = spelledLength(text, at, value, spans.length);
    if (length > 0) spans.push({ start: at, end: at + length });
    at += length || 1;
  }
  return spans;
}

/** How much of the text at an offset spells the value's character at `index`. */
function spelledLength(text: string, at: number, value: string, index: number): number {
  const character = value[index];
  if (text[at] === "\r" && character === "\n") return text[at + 1] === "\n" ? 2 : 1;
  if (text[at] !== "\\") return text[at] === character ? 1 : 0;
  if (character === "\\") return backslashesAt(text, at) >= 2 * backslashesAt(value, index) ? 2 : 1;
  if (LINE_BREAK.test(text.charAt(at + 1))) return character === " " ? 1 : 0;
  ESCAPE.lastIndex = at;
  return text[at + 1] === character ? 2 : (ESCAPE.exec(text)?.[0].length ?? 0);
}

function backslashesAt(text: string, start: number): number {
  let end = start;
  while (text[end] === "\\" && end - start < 100) end++;
  return end - start;
}

// ---- Lines ----

function spansLines({ text }: ListText, from: number, to: number): boolean {
  return LINE_BREAK.test(text.slice(from, to));
}

function endOfLine({ text }: ListText, offset: number): number {
  return offset + text.slice(offset).search(/[\r\n]|$/);
}

/** The comment that ends the line of an offset. */
function commentAfter(list: ListText, offset: number): ListPart | undefined {
  const end = endOfLine(list, offset);
  return list.parts.find(({ type, start }) => type === "comment" && start >= offset && start < end);
}

/** What follows the last word of a line, such as a comma or a backslash, without the comment. */
function trailerAfter(list: ListText, offset: number): string {
  const comment = commentAfter(list, offset);
  return comment ? list.text.slice(offset, comment.start).trimEnd() : list.text.slice(offset, endOfLine(list, offset));
}

// ---- One item more ----

/** Whether the first word stands on a later line than the key. */
export function startsBelowKey(list: ListText): boolean {
  return spansLines(list, list.start, wordsOf(list)[0]?.start ?? list.start);
}

/**
 * What stands between two words, without comments, if the list shows that. A list of lines shows it only between
 * those, since a comma may be part of one: `lib>=3,<4`.
 */
export function delimiterIn(list: ListText): string | undefined {
  const words = wordsOf(list);
  const gaps = words.slice(1).map(({ start }, at) => ({ start: (words[at] as ListPart).end, end: start }));
  const lastBreak = gaps.findLast(({ start, end }) => spansLines(list, start, end));
  const gap = lastBreak ?? (startsBelowKey(list) ? undefined : gaps.at(-1));
  const between = gap && list.text.slice(gap.start, gap.end);
  if (lastBreak) return `${trailerAfter(list, lastBreak.start)}\n${between?.split(LINE_BREAK).at(-1)}`;
  // An empty field, as in `a,,b`, is no part of the style.
  return between?.replace(/([,;:])(\s*\1)+/, "$1");
}

/** What follows the last word on its line, as the ";" of `a;b;` does. */
export function closingOf(list: ListText): string {
  return trailerAfter(list, wordsOf(list).at(-1)?.end ?? list.start).trim();
}

/**
 * Ways to put an item at an index among the items. `addition` is a delimiter and then the item, as they are spelled.
 * A comment stays on its word's line.
 */
export function withAddition(list: ListText, addition: string, delimiter: string, index: number): string[] {
  const { text } = list;
  const items = list.parts.filter(isItem);
  const [previous, next] = [items[index - 1], items[index]];
  if (next && !previous) {
    // A line break is spelled with the indent after it.
    const split = /^.*[\r\n][ \t]*/s.exec(addition)?.[0].length ?? delimiter.length;
    return [text.slice(0, next.start) + addition.slice(split) + addition.slice(0, split) + text.slice(next.start)];
  }
  const end = (next ? previous : wordsOf(list).at(-1))?.end ?? list.start;
  const atTheWord = text.slice(0, end) + addition + text.slice(end);
  const [comment, lineBreak] = [commentAfter(list, end), addition.search(LINE_BREAK)];
  if (!comment || lineBreak < 0 || (next && next.start < comment.start)) return [atTheWord];
  const closing = next ? trailerAfter(list, end) : closingOf(list);
  const oldLine = text.slice(0, end) + (closing ? "" : addition.slice(0, lineBreak)) + text.slice(end, comment.end);
  return [oldLine + addition.slice(lineBreak) + closing + text.slice(comment.end), atTheWord];
}

/** The text with a comment at the end of an item's line. */
export function withComment(list: ListText, index: number, comment: string): string {
  const end = endOfLine(list, list.parts.filter(isItem)[index]?.end ?? list.start);
  return `${list.text.slice(0, end)}  ${comment}${list.text.slice(end)}`;
}

// ---- One item less ----

export interface Removal {
  text: string;
  /** The item's own comment, if that goes with it. */
  comment?: string | undefined;
}

/** Ways to cut out the item at an index among the words: with its line if it has one, or else with one delimiter. */
export function withoutWord(list: ListText, index: number): Removal[] {
  const { text } = list;
  const words = wordsOf(list);
  const [previous, item, next] = [words[index - 1], words[index] as ListPart, words[index + 1]];
  const cut = (start: number, end: number): Removal[] => [{ text: text.slice(0, start) + text.slice(end) }];
  const withNext = next ? cut(item.start, next.start) : [];
  const withPrevious = previous ? cut(previous.end, item.end) : [];
  if (next && !spansLines(list, item.end, next.start)) return [...withNext, ...withPrevious];
  if (previous && !spansLines(list, previous.end, item.start)) return [...withPrevious, ...withNext];

  const comment = commentAfter(list, item.end)?.text;
  const below = text.slice(endOfLine(list, item.end));
  const head = text.slice(0, item.start);
  const lineBreak = Math.max(head.lastIndexOf("\r"), head.lastIndexOf("\n"));
  if (lineBreak < list.start) {
    const emptied = { text: head.trimEnd() + below, comment };
    // After an opening quote, a line break would become part of the value.
    return item.start > list.start ? [...withNext, emptied] : [emptied, ...withNext];
  }
  const above = text.slice(0, text.startsWith("\r\n", lineBreak - 1) ? lineBreak - 1 : lineBreak);
  const withoutLine = [{ text: above + below, comment }, ...withPrevious, ...withNext];
  if (next || !previous || closingOf(list)) return withoutLine;
  // The new last item has no more use for the comma or the backslash after it.
  const closed = above.slice(0, previous.end) + above.slice(previous.end + trailerAfter(list, previous.end).length);
  return [{ text: closed + below, comment }, ...withoutLine];
}
