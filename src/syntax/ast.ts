import type { IniCode, Position } from "../errors/codes.js";

/** Offsets into the text, in UTF-16 code units. `end` is exclusive. */
interface Span {
  start: number;
  end: number;
  /** The same two places as lines and columns, from 1. Only with the option `locations`. */
  loc?: { start: Position; end: Position };
}

/** The root. Its children cover the whole text, after a BOM if there is one. */
export interface DocumentNode extends Span {
  type: "document";
  children: StatementNode[];
}

/** A line of nothing but blanks. */
export interface BlankNode extends Span {
  type: "blank";
}

/** A line of nothing but a comment. */
export interface CommentLineNode extends Span {
  type: "comment-line";
  comment: CommentNode;
}

/** A section header's line. */
export interface HeaderNode extends Span {
  type: "header";
  name: NameNode;
  comment: CommentNode | null;
}

/** An entry, with all the lines of its value. `value` is null for a key that stands alone. */
export interface EntryNode extends Span {
  type: "entry";
  key: KeyNode;
  value: ValueNode | null;
  comment: CommentNode | null;
  /**
   * What the entry does to its key's other entries, where the text says so and not `duplicateKeys`:
   * it joins the earlier ones in a list, it hides the later ones, or it deletes the key.
   */
  repeat?: "append" | "lock" | "delete" | undefined;
}

/** A line that a dialect keeps but gives no meaning, such as `!include`. */
export interface DirectiveNode extends Span {
  type: "directive";
}

/** A bad line. `at` is the offset of the problem. */
export interface InvalidNode extends Span {
  type: "invalid";
  code: IniCode;
  at: number;
  message?: string;
}

/** A comment, from its mark on. `text` follows the mark. */
export interface CommentNode extends Span {
  type: "comment";
  text: string;
}

/** A header with its brackets. `text` is the section's name. */
export interface NameNode extends Span {
  type: "name";
  text: string;
}

/** A key. `text` is its name. */
export interface KeyNode extends Span {
  type: "key";
  text: string;
}

/** A value with its quotes. `text` is what it reads as. */
export interface ValueNode extends Span {
  type: "value";
  text: string;
  /** How it is written: "bare", "double", "single", "path", or a dialect's own word. */
  style: string;
  /** The comments between its lines, if there are any. */
  comments?: CommentNode[];
}

/** A statement spans its indent and its line break. */
export type StatementNode = BlankNode | CommentLineNode | HeaderNode | EntryNode | DirectiveNode | InvalidNode;

/** A node inside a statement. */
export type PartNode = CommentNode | NameNode | KeyNode | ValueNode;

/** Any node of the tree. */
export type AstNode = DocumentNode | StatementNode | PartNode;

type WithoutSpan<Node> = Node extends unknown ? Omit<Node, keyof Span> : never;

/** A statement as the grammar's `Line` returns it. Filler is a run of blank and comment lines, left unsplit. */
export type LineNode = WithoutSpan<StatementNode> | { type: "filler" };
