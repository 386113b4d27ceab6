// Finds commented-out lines: comments that, without their mark, the grammar reads as an entry or a header.

import { between, blockOf, type Section, type Statement, type Syntax } from "../model/statement.js";
import type { Follower } from "../model/statement-list.js";
import { foldKey } from "../model/walker.js";
import { templateOf } from "../syntax/templates.js";
import type { Editor } from "./editor.js";
import { endingOf, indentOf, SEARCH_DISTANCE } from "./layout.js";
import { NOT_AT_START, readWindow } from "./window.js";

/** A section's comments are searched for a key this many times. After that it pays to read them all. */
const MOST_SEARCHES = 8;

export interface CommentedOutEntry {
  /** Its comment lines. */
  first: Statement;
  last: Statement;
  /** What they read as. */
  entry: Statement;
}

/** The blanks between a comment's mark and its text. */
export const paddingOf = ({ name }: Statement): string => indentOf({ text: name });

/** The lines from `first` on without their marks, and without as much padding as the first has. */
function* unmarkedFrom(first: Statement): Generator<Pick<Syntax, "type" | "text">> {
  const usual = paddingOf(first).length;
  for (let at = first; at.type === "comment-line"; at = at.next) {
    // After `;key = 1`, the space in `; prose` is padding too, and no indent.
    const padding = paddingOf(at) === " " ? 1 : Math.min(usual, paddingOf(at).length);
    yield { type: at.type, text: indentOf(at) + at.name.slice(padding) + endingOf(at) };
  }
}

/** The entry that starts in a comment line, if one does. */
export function commentedOutEntry({ settings }: Editor, first: Statement): CommentedOutEntry | undefined {
  const lines = unmarkedFrom(first);
  const head: string = lines.next().value.text;
  const { statements, overrun } = readWindow(NOT_AT_START + head, lines, settings);
  const [entry] = statements;
  if (entry?.type !== "entry" || statements.length > 1) return undefined;
  let last = first.previous;
  let left = head.length + overrun;
  for (const { text } of unmarkedFrom(first)) {
    if (left <= 0) break;
    left -= text.length;
    last = last.next;
  }
  return { first, last, entry };
}

export function isCommentedOutHeader({ settings }: Editor, comment: Statement): boolean {
  if (!comment.name.includes(templateOf(settings, "header")[0].trim())) return false;
  // Programs and people draw marks out, as in `## [s]` and `#*# [s]`.
  return [comment.name, comment.name.replace(/^[#;*/]+/, "")].some((text) => {
    const { statements } = readWindow(`${NOT_AT_START}${text.trimStart()}\n`, [], settings);
    const [header] = statements;
    // Some dialects ignore the text after a header, which would make one of `[1] see above`.
    return header?.type === "header" && !/^\s*[\p{L}\p{N}]/u.test(header.text.slice(header.nameEnd));
  });
}

/** Whether a comment is part of a commented-out section, and so not of the live one that it stands in. */
function isInCommentedOutSection(editor: Editor, comment: Statement): boolean {
  let top = comment;
  for (let steps = 0; steps < SEARCH_DISTANCE && top.previous.type === "comment-line"; steps++) {
    top = top.previous;
    if (isCommentedOutHeader(editor, top)) return true;
  }
  let below = comment.next;
  for (
    let steps = 0;
    steps < SEARCH_DISTANCE && top.previous.type === "blank" && below.type === "comment-line";
    steps++
  ) {
    if (isCommentedOutHeader(editor, below)) return true;
    below = below.next;
  }
  return false;
}

/** One section's comment lines. */
interface Comments {
  unread: Set<Statement>;
  /** The others that start an entry, by its folded key. Some may have gone since, so each is read again before use. */
  byKey: Map<string, Set<Statement>>;
  searches: number;
}

/** Finds commented-out entries by key, and reads no more comments than it must. */
class CommentIndex implements Follower {
  private readonly sections = new WeakMap<Section, Comments>();

  constructor(private readonly editor: Editor) {
    editor.list.follow(this);
  }

  added(statement: Statement): void {
    if (statement.type === "comment-line") this.sections.get(blockOf(statement).section)?.unread.add(statement);
  }

  removed(statement: Statement): void {
    this.sections.get(blockOf(statement).section)?.unread.delete(statement);
  }

  /** The comments of a section that may start an entry with this key. */
  find(header: Statement, folded: string): Statement[] {
    const { settings } = this.editor;
    const { section } = blockOf(header);
    const comments = this.sections.get(section) ?? this.collect(header);
    this.sections.set(section, comments);
    const readsAll = ++comments.searches > MOST_SEARCHES;
    for (const comment of comments.unread) {
      if (!readsAll && !foldKey(comment.name, settings).includes(folded)) continue;
      comments.unread.delete(comment);
      const entry = commentedOutEntry(this.editor, comment)?.entry;
      const key = entry && foldKey(entry.name, settings);
      if (key !== undefined) comments.byKey.set(key, (comments.byKey.get(key) ?? new Set()).add(comment));
    }
    return [...(comments.byKey.get(folded) ?? [])].filter(({ block }) => block?.section === section);
  }

  private collect(header: Statement): Comments {
    const { root, index } = this.editor;
    const headers = [root, ...index.headersOf(header)].filter(
      (each) => blockOf(each).section === blockOf(header).section,
    );
    const statements = headers.flatMap((each) => between(each, blockOf(each).end));
    return { unread: new Set(statements.filter(({ type }) => type === "comment-line")), byKey: new Map(), searches: 0 };
  }
}

const indexes = new WeakMap<Editor, CommentIndex>();

/** A section's commented-out entries of one key, in order. */
export function findCommentedOut(editor: Editor, header: Statement, key: string): CommentedOutEntry[] {
  const { list, index, settings } = editor;
  const comments = indexes.get(editor) ?? new CommentIndex(editor);
  indexes.set(editor, comments);
  const folded = foldKey(key, settings);
  return comments
    .find(header, folded)
    .filter((comment) => blockOf(comment).header === header || index.exists(blockOf(comment).header))
    .sort((a, b) => (list.precedes(a, b) ? -1 : 1))
    .flatMap((comment) => commentedOutEntry(editor, comment) ?? [])
    .filter(({ first, entry }) => foldKey(entry.name, settings) === folded && !isInCommentedOutSection(editor, first));
}
