import type { CommentNode, LineNode } from "../syntax/ast.js";

/**
 * One statement of a document: its text, what it says, and where its parts are.
 * Statements form a ring, so an edit touches only its neighbours. All offsets but `start`
 * count from the statement's own first character, so they outlast edits elsewhere.
 */
export class Statement {
  type: LineNode["type"] | "root";
  text: string;
  /** The offset in the whole text, when that was last read or measured. */
  start: number;
  /** A key, a section's name, a comment's text, or a bad line's code. */
  name = "";
  value: string | null = null;
  style = "";
  nameStart = 0;
  nameEnd = 0;
  /** For a key with no value, both are `nameEnd`. */
  valueStart = 0;
  valueEnd = 0;
  /** The start and end of each comment inside or after the value. */
  comments: number[] | undefined = undefined;
  /** Whether the parser looked past this statement while it read an earlier one. */
  watched = false;
  previous: Statement = this;
  next: Statement = this;

  /** With no node, makes the root of a ring: it comes before the first statement and after the last. */
  constructor(node: LineNode | undefined, text: string, start: number) {
    this.type = node?.type ?? "root";
    this.text = text;
    this.start = start;
    if (node === undefined || node.type === "blank" || node.type === "directive") return;
    if (node.type === "invalid") {
      this.name = node.code;
      return;
    }
    const name = node.type === "entry" ? node.key : node.type === "header" ? node.name : node.comment;
    this.name = name.text;
    this.nameStart = name.start - start;
    this.nameEnd = this.valueStart = this.valueEnd = name.end - start;
    if (node.type !== "entry") return;
    const { value, comment } = node;
    if (value) {
      this.value = value.text;
      this.style = value.style;
      this.valueStart = value.start - start;
      this.valueEnd = value.end - start;
    }
    if (comment || value?.comments) this.comments = spansOf(value?.comments ?? [], comment, start);
  }
}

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
