import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import type { DocumentNode } from "./ast.js";
import { astOf, childrenOf } from "./parse-ast.js";
import { type IniInput, readSource } from "./source.js";

/** A piece of the text. `ignored` is text that the dialect gives no meaning. */
export interface Token {
  type: "bom" | "whitespace" | "newline" | "comment" | "header" | "key" | "separator" | "value" | "ignored" | "invalid";
  text: string;
  /** Offset into the text, in UTF-16 code units. */
  start: number;
}

/** Splits the input into tokens whose texts join to it. A bad line is a token, not an error. */
export function tokenize(input: IniInput, options?: IniOptions): Iterable<Token> {
  const settings = settingsFor(options);
  return tokensOf(readSource(input, settings).text, settings);
}

export function tokensOf(text: string, settings: Settings): Iterable<Token> {
  const tree = astOf(text, settings);
  return { [Symbol.iterator]: () => walk(tree, text) };
}

function* walk({ children, end }: DocumentNode, text: string): Generator<Token> {
  if ((children[0]?.start ?? end) > 0) yield { type: "bom", text: text.slice(0, 1), start: 0 };
  for (const statement of children) {
    let at = statement.start;
    const other = statement.type === "invalid" ? "invalid" : "ignored";
    for (const part of childrenOf(statement)) {
      yield* between(text, at, part.start, part.type === "value" ? "separator" : other);
      at = part.start;
      for (const comment of (part.type === "value" && part.comments) || []) {
        yield* token("value", text, at, comment.start);
        yield* token("comment", text, comment.start, comment.end);
        at = comment.end;
      }
      yield* token(part.type === "name" ? "header" : part.type, text, at, part.end);
      at = part.end;
    }
    yield* between(text, at, statement.end, other);
  }
}

function token(type: Token["type"], text: string, start: number, end: number): Token[] {
  return end > start ? [{ type, text: text.slice(start, end), start }] : [];
}

/** Splits what the tree has no node for into blanks, line breaks, and text of the given type. */
function* between(text: string, from: number, to: number, type: Token["type"]): Generator<Token> {
  if (from === to) return;
  for (const { 0: piece, index } of text.slice(from, to).matchAll(/\r\n?|\n|[^\r\n]+/g)) {
    const [start, end] = [from + index, from + index + piece.length];
    const textStart = end - piece.trimStart().length;
    const textEnd = textStart + piece.trim().length;
    yield* token(/^[\r\n]/.test(piece) ? "newline" : "whitespace", text, start, textStart);
    yield* token(type, text, textStart, textEnd);
    yield* token("whitespace", text, textEnd, end);
  }
}
