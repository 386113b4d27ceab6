// The ways in which programs split a value into items.
import { itemsBetween, listOf } from "../model/lists.js";
import type { DialectMeaning, ListPart } from "../options/dialect.js";

type ListHooks = Pick<DialectMeaning, "readList" | "writeList">;

// ---- Words ----

interface WordSyntax {
  /** The characters that part two items. */
  breaks: string;
  /** The quotes that make those characters text. They are removed. */
  quotes: string;
  /** Whether a backslash makes the next character text. It stays in the item. */
  hasEscapes?: boolean;
}

function wordsIn(text: string, { breaks, quotes, hasEscapes }: WordSyntax): ListPart[] {
  const words: ListPart[] = [];
  let at = 0;
  while (at < text.length) {
    const start = at;
    let [word, openQuote] = ["", ""];
    for (; at < text.length && (openQuote || !breaks.includes(text.charAt(at))); at++) {
      const character = text.charAt(at);
      if (hasEscapes && character === "\\") word += character + text.charAt(++at);
      else if ((openQuote || quotes).includes(character)) openQuote = openQuote ? "" : character;
      else word += character;
    }
    if (at > start) words.push({ type: word ? "item" : "ignored", text: word, start, end: Math.min(at, text.length) });
    at++;
  }
  return words;
}

/** Lists whose items are words, written with a space between them. */
export function wordLists(syntax: WordSyntax): ListHooks {
  const spell = (item: string): string => {
    const spellings = [item, ...[...syntax.quotes].map((quote) => quote + item + quote)];
    return spellings.find((spelling) => wordsIn(`${spelling} next`, syntax)[0]?.text === item) ?? item;
  };
  return { readList: (text) => listOf(wordsIn(text, syntax)), writeList: (items) => [items.map(spell).join(" ")] };
}

// ---- Lines ----

interface LineSyntax {
  /** Finds where a line's comment starts. */
  comment?: RegExp;
  /** Whether the program splits a value of one line at its commas, whatever stands between them. */
  splitsLoneLine?: boolean;
}

/** A comma is part of an item in `lib>=3,<4`, `lib[a,b]` and `py{38,39}`. */
const COMMA = /,(?! ?(?:[<>]|[=!~]=))(?![\w ,.-]{0,200}[\]}])/;
/** An option or an assignment takes the commas after it: `--select=E1,E2`. */
const NO_WORD = /\s|^-|(?<![<>=!~])=(?!=)/;

function partsOfLine(line: string, offset: number, { comment }: LineSyntax, splitsAlways: boolean): ListPart[] {
  const commentStart = comment ? line.search(comment) : -1;
  const code = commentStart < 0 ? line : line.slice(0, commentStart);
  const pieces = itemsBetween(code, COMMA, offset);
  const isWords = splitsAlways || !pieces.some(({ text }) => NO_WORD.test(text.replace(/, /g, ",")));
  const parts = isWords ? pieces : itemsBetween(code, "\n", offset);
  if (commentStart < 0) return parts;
  const text = line.slice(commentStart);
  return [...parts, { type: "comment", text, start: offset + commentStart, end: offset + line.length }];
}

/** Lists with an item on each line. A line that is only single words between commas is several, as in tox's `envlist`. */
export function lineLists(syntax: LineSyntax = {}): ListHooks {
  return {
    readList(text) {
      const splitsAlways = syntax.splitsLoneLine === true && !text.includes("\n");
      const lines = [...text.matchAll(/[^\n]+/g)];
      return listOf(lines.flatMap(({ 0: line, index }) => partsOfLine(line, index, syntax, splitsAlways)));
    },
    writeList: (items) => [items.join("\n")],
  };
}

// ---- Items that end in a mark ----

/**
 * The items of a text in which `mark` ends each, the last one optionally. They keep their blanks, and may be empty.
 * With `decode`, a backslash escapes the next character.
 */
export function itemsEndedBy(text: string, mark: string, decode?: (item: string) => string): ListPart[] {
  const items: ListPart[] = [];
  for (let start = 0; start < text.length; ) {
    let end = start;
    while (end < text.length && text[end] !== mark) end += decode && text[end] === "\\" ? 2 : 1;
    const written = text.slice(start, end);
    items.push({ type: "item", text: decode ? decode(written) : written, start, end: start + written.length });
    start = end + 1;
  }
  return items;
}
