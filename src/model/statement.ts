import type { EntryNode, LineNode } from "../syntax/ast.js";

/** Part of a statement. Offsets count from the statement's first character, so they outlast edits elsewhere. */
export interface Span {
  start: number;
  end: number;
}

/** What the grammar says of one statement: its text, its meaning, and where its parts are. */
export interface Syntax {
  type: LineNode["type"] | "root";
  text: string;
  /** A key, a section's name, a comment's text, or a bad line's code. */
  name: string;
  value: string | null;
  style: string;
  repeat: EntryNode["repeat"];
  nameStart: number;
  nameEnd: number;
  /** For a key with no value, both are `nameEnd`. */
  valueStart: number;
  valueEnd: number;
  /** The comments inside and after the value. */
  comments: Span[] | undefined;
  /** Whether the parser looked past this statement while it read an earlier one. */
  watched: boolean;
}

/** A statement in its place. Statements form a ring, so an edit touches only its neighbours. */
export interface Statement extends Syntax {
  /** The offset in the text that it was read from, for the diagnostics of that reading. */
  readonly readAt: number;
  previous: Statement;
  next: Statement;
  /** The block that it is in. A statement that is not in a document has none. */
  block: Block | undefined;
  /** A second ring, of the entries that have its key, or the headers that have its name. */
  earlier: Statement;
  later: Statement;
}

/** A header and the statements under it. The root is the header of those that come before any other. */
export interface Block {
  readonly header: Statement;
  /** The next header, or the root. */
  end: Statement;
  entryCount: number;
  /** Blocks that merge share one. */
  readonly section: Section;
}

export interface Section {
  /** The first occurrence of each key, by folded name. A section that never had a key has no map, to save memory. */
  keys: Map<string, Statement> | undefined;
}

export type Direction = "previous" | "next";

const UNLINKED = undefined as unknown as Statement;

export function statementOf(
  node: LineNode | { type: "root" },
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
    name: name ? name.text : node.type === "invalid" ? node.code : "",
    value: value ? value.text : null,
    style: value ? value.style : "",
    repeat: entry?.repeat,
    nameStart: name ? name.start - start : 0,
    nameEnd,
    valueStart: value ? value.start - start : nameEnd,
    valueEnd: value ? value.end - start : nameEnd,
    comments: entry?.comment || value?.comments ? spansOf(value?.comments ?? [], entry?.comment, start) : undefined,
    watched,
    readAt: start,
    previous: UNLINKED,
    next: UNLINKED,
    block: undefined,
    earlier: UNLINKED,
    later: UNLINKED,
  };
}

function spansOf(inner: Span[], last: Span | null | undefined, origin: number): Span[] {
  return (last ? [...inner, last] : inner).map(({ start, end }) => ({ start: start - origin, end: end - origin }));
}

export function syntaxOf(statement: Syntax): Syntax {
  const { type, text, name, value, style, repeat, nameStart, nameEnd, valueStart, valueEnd, comments, watched } =
    statement;
  return { type, text, name, value, style, repeat, nameStart, nameEnd, valueStart, valueEnd, comments, watched };
}

/** The block of a statement that is in a document. */
export function blockOf(statement: Statement): Block {
  return statement.block as Block;
}

/** The statements strictly between two. */
export function between(after: Statement, before: Statement): Statement[] {
  const found: Statement[] = [];
  for (let at = after.next; at !== before; at = at.next) found.push(at);
  return found;
}

/** The comments of an entry or a comment line, with their marks. */
export function commentsIn({ type, text, nameStart, nameEnd, comments = [] }: Syntax): string[] {
  return type === "comment-line"
    ? [text.slice(nameStart, nameEnd)]
    : comments.map(({ start, end }) => text.slice(start, end));
}

/** An entry's value as it is written. */
export function rawValueOf({ text, valueStart, valueEnd }: Syntax): string {
  return text.slice(valueStart, valueEnd);
}

export function isFiller({ type }: Syntax): boolean {
  return type === "blank" || type === "comment-line";
}

export function endsLine({ type, text }: Pick<Syntax, "type" | "text">): boolean {
  return type === "root" || text.endsWith("\n") || text.endsWith("\r");
}

/** A document's headers and entries, in order. */
export function namedStatements(root: Statement): Statement[] {
  return between(root, root).filter(({ type }) => type === "header" || type === "entry");
}

/** The first of the comment lines directly above a statement, or the statement itself. */
export function topOfComments(statement: Statement): Statement {
  let top = statement;
  while (top.previous.type === "comment-line") top = top.previous;
  return top;
}

/** The comment lines from `first` on. */
export function commentsFrom(first: Statement): Statement[] {
  const comments: Statement[] = [];
  for (let at = first; at.type === "comment-line"; at = at.next) comments.push(at);
  return comments;
}

/** A comment's text without the one space that usually follows its mark. */
export function remarkOf({ name }: Statement): string {
  return name.replace(/^ /, "");
}

/** The text of the comment lines from `first` on. */
export function commentText(first: Statement): string | undefined {
  return first.type === "comment-line" ? commentsFrom(first).map(remarkOf).join("\n") : undefined;
}
