import type { Finding, IniCode } from "../errors/codes.js";
import { errorAt, errorIn, typeOf } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import type { SyntaxOptions } from "../options/options.js";
import type { Settings } from "../options/settings.js";
import type { CommentNode, KeyNode, LineNode, ValueNode } from "./ast.js";
import { BARE_ESCAPES, LINE_BREAKS, looksLikeDirectory, losesPathBackslash, QUOTED_ESCAPES } from "./escapes.js";
import { type Substitutions, substitute } from "./substitute.js";

/** Receives each statement in turn. Returns true to stop the parser. */
export type Visitor = (node: LineNode, start: number, end: number, reading: Reading) => unknown;

interface Value {
  text: string;
  style?: string;
  comments?: CommentNode[] | undefined;
}

type Parts = string | CommentNode | null | undefined | Parts[];

const STOP = Symbol();
/** A section takes twice the memory of an entry, so fewer fit in a heap. A higher `maxLines` raises this too. */
const MOST_HEADERS = 1_000_000;

/**
 * One run of a parser. A grammar's actions see it as both `options` and `ini`.
 * Users' generated modules call these members, so each must keep its name and behaviour.
 */
export class Reading implements SyntaxOptions {
  readonly commentMarks: SyntaxOptions["commentMarks"];
  readonly separators: SyntaxOptions["separators"];
  readonly inlineComments: boolean;
  readonly quotes: boolean;
  readonly continuation: SyntaxOptions["continuation"];
  readonly escapes: SyntaxOptions["escapes"];
  readonly valuelessKeys: boolean;
  /** Whether a run of blank and comment lines may come as one node. */
  skipFiller = false;
  /** The length of the current entry's indent. */
  indent = 0;
  /** The furthest offset that the parser has moved to and given back. It has seen no later line than that one. */
  reach = 0;
  /** The current statement's warnings, at most one of each code. */
  warnings: Finding[] = [];
  private statementStart = 0;
  private statements = 0;
  private headers = 0;
  // Using one set of nodes for entry after entry halves the garbage, and with it the time, of a large parse.
  private recycles = false;
  private spareKey: KeyNode | undefined = undefined;
  private spareValue: ValueNode | undefined = undefined;
  private spareEntry: (LineNode & { type: "entry" }) | undefined = undefined;

  constructor(
    private readonly text: string,
    private readonly settings: Settings,
    private readonly visit: Visitor,
  ) {
    this.commentMarks = settings.commentMarks;
    this.separators = settings.separators;
    this.inlineComments = settings.inlineComments;
    this.quotes = settings.quotes;
    this.continuation = settings.continuation;
    this.escapes = settings.escapes;
    this.valuelessKeys = settings.valuelessKeys;
  }

  /**
   * Parses the text. Returns false if the visitor stopped it. A visitor that asks for "data only" may
   * get a run of blank and comment lines as one node, and must not keep nodes: they are used again.
   */
  run(wanted: "every line" | "data only" = "every line"): boolean {
    const { grammar } = this.settings.dialect;
    this.skipFiller = wanted === "data only" && grammar.hasPlainFiller;
    this.recycles = wanted === "data only" && grammar.tracksReach;
    try {
      grammar.parse(this.text, this);
      return true;
    } catch (error) {
      if (error === STOP) return false;
      if (error instanceof IniError) throw error;
      const reason = error instanceof Error ? error.message : String(error);
      throw this.grammarFault(`the dialect's code fails on this line: ${reason}`, this.statementStart, error);
    }
  }

  emit(node: LineNode, start: number, end: number): void {
    if (end === start) throw this.grammarFault("rule Line must not match empty text", start);
    // A dialect may allow several statements on a line.
    if (++this.statements > this.settings.maxLines) throw overLimit(this.settings);
    if (node.type === "header" && ++this.headers > Math.max(MOST_HEADERS, this.settings.maxLines / 3)) {
      throw overLimit(this.settings, `${this.headers - 1} headers`);
    }
    if (this.visit(node, start, end, this) === true) throw STOP;
    if (this.warnings.length > 0) this.warnings = [];
    this.statementStart = end;
    if (this.recycles && node.type === "entry" && node.value && !node.value.comments) {
      this.spareEntry = node;
      this.spareKey = node.key;
      this.spareValue = node.value;
    }
  }

  warn(code: IniCode, start: number, message?: string): void {
    if (!this.warnings.some((warning) => warning.code === code)) {
      this.warnings.push({ code, start, message, severity: "warning" });
    }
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

  entry(key: KeyNode, value: ValueNode | null): LineNode {
    const node = this.spareEntry;
    if (node === undefined || node.key !== key || node.value !== value)
      return { type: "entry", key, value, comment: null };
    this.spareEntry = undefined;
    node.comment = null;
    return node;
  }

  keyNode(text: string, start: number, end: number): KeyNode {
    const node = this.spareKey;
    if (node === undefined) return { type: "key", start, end, text };
    this.spareKey = undefined;
    node.start = start;
    node.end = end;
    node.text = text;
    return node;
  }

  valueNode(value: string | Value, start: number, end: number): ValueNode {
    if (typeof value !== "string") {
      const { text, style = "bare", comments } = value;
      return comments?.length
        ? { type: "value", start, end, text, style, comments }
        : { type: "value", start, end, text, style };
    }
    const node = this.spareValue;
    if (node === undefined) return { type: "value", start, end, text: value, style: "bare" };
    this.spareValue = undefined;
    node.start = start;
    node.end = end;
    node.text = value;
    node.style = "bare";
    return node;
  }

  unescape(raw: string, escapes: boolean, quoted: boolean, start: number): string {
    if (escapes && losesPathBackslash(raw)) this.warn("ambiguous-escape", start);
    return substitute(raw, !escapes ? LINE_BREAKS : quoted ? QUOTED_ESCAPES : BARE_ESCAPES);
  }

  /** `doubt` is the offset of a last backslash that an entry follows, and -1 for one that is surely text. */
  bareValue(head: string, tail: Parts, doubt: number | null, escapes: boolean, start: number): string | Value {
    if (tail === null && doubt === null && !escapes) return head;
    const { text, comments } = this.join([head, tail]);
    const continuesPath = tail !== null && this.text[start + head.length] === "\\" && /^[A-Z]:(\\|$)/i.test(head);
    if (continuesPath)
      this.warn("ambiguous-backslash", start + head.length, "this backslash continues the value, but may end a path");
    if (doubt !== null && doubt >= 0 && !looksLikeDirectory(text)) this.warn("ambiguous-backslash", doubt);
    return {
      text: (escapes ? this.unescape(text, true, false, start) : text) + (doubt === null ? "" : "\\"),
      comments,
    };
  }

  warnIfInsideQuotes(mark: number): void {
    let inside = false;
    for (let at = this.statementStart; at < mark; at++) if (this.text[at] === '"') inside = !inside;
    if (inside) this.warn("ambiguous-comment", mark, "this mark is read as a comment, but stands between quotes");
  }

  wrongShape(message: string, value: unknown, start: number): never {
    throw this.grammarFault(`${message}, but returns ${typeOf(value)} here`, start);
  }

  private grammarFault(message: string, start: number, cause?: unknown): IniError {
    return errorAt(this.text, this.settings.fileName, "bad-grammar", message, start, cause);
  }
}

export function overLimit({ fileName, maxLines }: Settings, limit = `${maxLines} lines`): IniError {
  return errorIn(fileName, "too-large", `the input has more than ${limit}; the option \`maxLines\` sets this limit`);
}
