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
  /** Where the program splits a value of one line, whatever stands between. */
  loneLineDelimiter?: RegExp;
  /** Whether a final backslash joins the next line to the item. */
  joinsLines?: boolean;
}

/** A comma is part of an item in `lib>=3,<4`, `lib[a,b]` and `py{38,39}`. */
export const COMMA = /,(?! ?(?:[<>]|[=!~]=))(?![\w ,.-]{0,200}[\]}])/;
/** An option or an assignment takes the commas after it: `--select=E1,E2`. */
const NO_WORD = /\s|^-|(?<![<>=!~])=(?!=)/;
/** So does a name with a colon, or a URL: `a.py:E1,E2`. */
const QUALIFIED = /:[^\s,:]{0,200},\S/;

function itemsOfLine(line: string, offset: number): ListPart[] {
  const pieces = itemsBetween(line, COMMA, offset);
  const isWords = !QUALIFIED.test(line) && !pieces.some(({ text }) => NO_WORD.test(text.replace(/, /g, ",")));
  return isWords ? pieces : itemsBetween(line, "\n", offset);
}

function partsOfLine(line: string, offset: number, comment?: RegExp, delimiter?: RegExp): ListPart[] {
  const commentStart = comment ? line.search(comment) : -1;
  const code = commentStart < 0 ? line : line.slice(0, commentStart);
  const parts = delimiter ? itemsBetween(code, delimiter, offset) : itemsOfLine(code, offset);
  if (commentStart < 0) return parts;
  const text = line.slice(commentStart);
  return [...parts, { type: "comment", text, start: offset + commentStart, end: offset + line.length }];
}

/** Makes one item of those that final backslashes join. */
function joined(parts: ListPart[]): ListPart[] {
  const result: ListPart[] = [];
  for (const part of parts) {
    const last = result.at(-1);
    const joins = last?.type === "item" && part.type === "item" && last.text.endsWith("\\");
    if (joins) Object.assign(last, { text: last.text.slice(0, -1) + part.text, end: part.end });
    else result.push(part);
  }
  return result;
}

/** Lists with an item on each line. A line that is only single words between commas is several, as in tox's `envlist`. */
export function lineLists({ comment, loneLineDelimiter, joinsLines }: LineSyntax = {}): ListHooks {
  return {
    readList(text) {
      const delimiter = text.includes("\n") ? undefined : loneLineDelimiter;
      const lines = [...text.matchAll(/[^\n]+/g)];
      const parts = lines.flatMap(({ 0: line, index }) => partsOfLine(line, index, comment, delimiter));
      return listOf(joinsLines ? joined(parts) : parts);
    },
    // Below its key, even one item is a value of several lines, and so is not split.
    writeList: (items) => [items.join("\n"), `\n${items.join("\n")}`],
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
