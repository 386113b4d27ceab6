import type { CommentNode, LineNode } from "../syntax/ast.js";

/**
 * One statement of a document: its text, what it says, and where its parts are.
 * Statements form a ring, so an edit touches only its neighbours. All offsets but `start`
 * count from the statement's own first character, so they outlast edits elsewhere.
 */
export interface Statement {
  type: LineNode["type"] | "root" | "unread";
  text: string;
  /** The offset in the whole text, when that was last read or measured. */
  start: number;
  /** A key, a section's name, a comment's text, or a bad line's code. */
  name: string;
  value: string | null;
  style: string;
  nameStart: number;
  nameEnd: number;
  /** For a key with no value, both are `nameEnd`. */
  valueStart: number;
  valueEnd: number;
  /** The start and end of each comment inside or after the value. */
  comments: number[] | undefined;
  /** Whether the parser looked past this statement while it read an earlier one. */
  watched: boolean;
  previous: Statement;
  next: Statement;
}

export function statementOf(
  node: LineNode | { type: "root" } | { type: "unread" },
  text: string,
  start: number,
  watched = false,
): Statement {
  const entry = node.type === "entry" ? node : undefined;
  const name =
    entry?.key ?? (node.type === "header" ? node.name : node.type === "comment-line" ? node.comment : undefined);
  const value = entry?.value;
  const nameEnd = name ? name.end - start : 0;
  // A literal, not a class: V8 learns that these objects last, and stops copying them as young ones.
  return {
    type: node.type,
    text,
    start,
    name: name ? name.text : node.type === "invalid" ? node.code : "",
    value: value ? value.text : null,
    style: value ? value.style : "",
    nameStart: name ? name.start - start : 0,
    nameEnd,
    valueStart: value ? value.start - start : nameEnd,
    valueEnd: value ? value.end - start : nameEnd,
    comments:
      entry?.comment || value?.comments ? spansOf(value?.comments ?? [], entry?.comment ?? null, start) : undefined,
    watched,
    previous: UNLINKED,
    next: UNLINKED,
  };
}

const UNLINKED = undefined as unknown as Statement;

function spansOf(inner: CommentNode[], last: CommentNode | null, origin: number): number[] {
  const spans = last ? [last.start - origin, last.end - origin] : [];
  return inner.length === 0 ? spans : inner.flatMap(({ start, end }) => [start - origin, end - origin]).concat(spans);
}

export function link(first: Statement, second: Statement): void {
  first.next = second;
  second.previous = first;
}

/** The offset of a statement's name in the whole text. */
export function placeOf(statement: Statement): number {
  return statement.start + statement.nameStart;
}

/** The root of a text's ring, which comes before its first statement and after its last. It holds the BOM. */
export function rootOf(text: string): Statement {
  return statementOf({ type: "root" }, text.startsWith("\uFEFF") ? "\uFEFF" : "", 0);
}

export function endsLine({ type, text }: Statement): boolean {
  return type === "root" || text.endsWith("\n") || text.endsWith("\r");
}
