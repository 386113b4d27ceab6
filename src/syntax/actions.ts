import type { IniCode } from "../errors/codes.js";
import { typeOf } from "../errors/diagnostics.js";
import type { SyntaxOptions } from "../options/options.js";
import type { CommentNode, KeyNode, LineNode, ValueNode } from "./ast.js";
import {
  BARE_ESCAPES,
  LINE_BREAKS,
  looksLikeDirectory,
  losesPathBackslash,
  QUOTED_ESCAPES,
  startsWithDrive,
} from "./escapes.js";
import { type Substitutions, substitute } from "./substitute.js";

/** The run of a parser that the actions report to. */
export interface Run {
  readonly text: string;
  /** Where the statement that is being read starts. */
  readonly statementStart: number;
  accept(node: LineNode, start: number, end: number): void;
  warn(code: IniCode, start: number, message?: string): void;
  fault(message: string, start: number): Error;
}

interface Value {
  text: string;
  style?: string;
  comments?: CommentNode[] | undefined;
}

type Parts = string | CommentNode | null | undefined | Parts[];

/**
 * All that a grammar's code can reach, as both `options` and `ini`. The members are frozen: stored modules
 * call them, and grammars keep their own state under other names, so none may change, go or be added.
 */
export class Actions implements SyntaxOptions {
  readonly #run: Run;
  readonly commentMarks: SyntaxOptions["commentMarks"];
  readonly separators: SyntaxOptions["separators"];
  readonly inlineComments: boolean;
  readonly quotes: boolean;
  readonly continuation: SyntaxOptions["continuation"];
  readonly escapes: SyntaxOptions["escapes"];
  readonly valuelessKeys: boolean;
  /** Whether a run of blank and comment lines may come as one node. */
  readonly skipFiller: boolean;
  /** The length of the current entry's indent. The grammar sets it. */
  indent = 0;
  /** The furthest offset that the parser has moved to and given back. The parser sets it. */
  reach = 0;

  constructor(run: Run, options: SyntaxOptions, skipFiller: boolean) {
    this.#run = run;
    this.commentMarks = options.commentMarks;
    this.separators = options.separators;
    this.inlineComments = options.inlineComments;
    this.quotes = options.quotes;
    this.continuation = options.continuation;
    this.escapes = options.escapes;
    this.valuelessKeys = options.valuelessKeys;
    this.skipFiller = skipFiller;
  }

  // For any grammar.

  entry(key: KeyNode, value: ValueNode | null): LineNode {
    return { type: "entry", key, value, comment: null };
  }

  warn(code: IniCode, start: number, message?: string): void {
    if (typeof code !== "string" || !(start >= 0)) throw new TypeError("ini.warn takes a code and an offset");
    this.#run.warn(code, start, message);
  }

  decode(text: string, table: Substitutions): string {
    return substitute(text, table);
  }

  /** Joins the strings in nested arrays, and collects the comment nodes among them. */
  join(parts: Parts): Value {
    const texts: string[] = [];
    const comments: CommentNode[] = [];
    const collect = (part: Parts): void => {
      if (typeof part === "string") texts.push(part);
      else if (Array.isArray(part)) for (const inner of part) collect(inner);
      else if (part?.type === "comment") comments.push(part);
    };
    collect(parts);
    return { text: texts.join(""), comments };
  }

  // For the base grammar, of which every stored module holds a copy.

  emit(node: LineNode, start: number, end: number): void {
    this.#run.accept(node, start, end);
  }

  keyNode(text: string, start: number, end: number): KeyNode {
    return { type: "key", start, end, text };
  }

  valueNode(value: string | Value, start: number, end: number): ValueNode {
    if (typeof value === "string") return { type: "value", start, end, text: value, style: "bare" };
    const { text, style = "bare", comments } = value;
    return comments?.length
      ? { type: "value", start, end, text, style, comments }
      : { type: "value", start, end, text, style };
  }

  unescape(raw: string, escapes: boolean, quoted: boolean, start: number): string {
    if (escapes && losesPathBackslash(raw)) this.warn("ambiguous-escape", start);
    return substitute(raw, !escapes ? LINE_BREAKS : quoted ? QUOTED_ESCAPES : BARE_ESCAPES);
  }

  /** `doubt` is the offset of a last backslash that an entry follows, and -1 for one that is surely text. */
  bareValue(head: string, tail: Parts, doubt: number | null, escapes: boolean, start: number): string | Value {
    if (tail === null && doubt === null && !escapes) return head;
    const { text, comments } = this.join([head, tail]);
    const headEnd = start + head.length;
    if (tail !== null && this.#run.text[headEnd] === "\\" && startsWithDrive(head)) {
      this.warn("ambiguous-backslash", headEnd, "this backslash continues the value, but may end a path");
    }
    if (doubt !== null && doubt >= 0 && !looksLikeDirectory(text)) this.warn("ambiguous-backslash", doubt);
    return {
      text: (escapes ? this.unescape(text, true, false, start) : text) + (doubt === null ? "" : "\\"),
      comments,
    };
  }

  warnIfInsideQuotes(mark: number): void {
    const { text, statementStart } = this.#run;
    let inside = false;
    for (let at = statementStart; at < mark; at++) if (text[at] === '"') inside = !inside;
    if (inside) this.warn("ambiguous-comment", mark, "this mark is read as a comment, but stands between quotes");
  }

  wrongShape(message: string, value: unknown, start: number): never {
    const fields = value?.constructor === Object ? Object.entries(value as object) : [];
    const details = fields.map(([name, field]) => `; its ${name} is ${typeOf(field)}`).join("");
    throw this.#run.fault(`${message}, but returns ${typeOf(value)} here${details}`, start);
  }
}
