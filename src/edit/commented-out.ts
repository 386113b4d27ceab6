// Finds commented-out lines: comments that, without their mark, the grammar reads as an entry or a header.

import { IniError } from "../errors/ini-error.js";
import { unicodePattern } from "../errors/unicode-pattern.js";
import { between, blockOf, type Section, type Statement } from "../model/statement.js";
import type { Follower } from "../model/statement-list.js";
import { foldKey } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import { templateOf } from "../syntax/templates.js";
import type { Editor } from "./editor.js";
import { endingOf, indentOf, SEARCH_DISTANCE } from "./layout.js";
import { commentsFrom } from "./lines.js";
import { notAtStart, type Piece, readWindow, type Window } from "./window.js";

/** A section's comments are searched for a key this many times. After that it pays to read them all. */
const MOST_SEARCHES = 8;
const startsWithWord = /* @__PURE__ */ unicodePattern("^\\s*[\\p{L}\\p{N}]");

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
function* unmarkedFrom(first: Statement): Generator<Piece> {
  const usual = paddingOf(first).length;
  for (let at = first; at.type === "comment-line"; at = at.next) {
    // After `;key = 1`, the space in `; prose` is padding too, and no indent.
    const padding = paddingOf(at) === " " ? 1 : Math.min(usual, paddingOf(at).length);
    yield { type: at.type, text: indentOf(at) + at.name.slice(padding) + endingOf(at) };
  }
}

/** A comment may be anything, so text that a grammar's code cannot cope with is just no statement. */
function readUnmarked(
  head: string,
  following: Iterable<Piece>,
  settings: Settings,
): Pick<Window, "statements" | "overrun"> {
  try {
    return readWindow(notAtStart(head), following, settings);
  } catch (error) {
    if (!(error instanceof IniError) || error.code !== "bad-grammar") throw error;
    return { statements: [], overrun: 0 };
  }
}

/** The entry that starts in a comment line, if one does. */
export function commentedOutEntry({ settings }: Editor, first: Statement): CommentedOutEntry | undefined {
  const lines = unmarkedFrom(first);
  const head: string = lines.next().value.text;
  const { statements, overrun } = readUnmarked(head, lines, settings);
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

function isCommentedOutHeader({ settings }: Editor, comment: Statement): boolean {
  if (!comment.name.includes(templateOf(settings, "header")[0].trim())) return false;
  // Programs and people draw marks out, as in `## [s]` and `#*# [s]`.
  return [comment.name, comment.name.replace(/^[#;*/]+/, "")].some((text) => {
    const line = `${text.trimStart()}\n`;
    const [header] = readUnmarked(line, [], settings).statements;
    // Some dialects ignore the text after a header, or read it as a key, which would make one of `[1] see above`.
    return header?.type === "header" && !startsWithWord().test(line.slice(header.nameEnd));
  });
}

/** Whether a block of comments starts here that stands after a blank line, and holds a commented-out header. */
export function startsCommentedOutSection(editor: Editor, statement: Statement): boolean {
  return (
    statement.previous.type === "blank" && commentsFrom(statement).some((line) => isCommentedOutHeader(editor, line))
  );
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
  private readonly sections = new Map<Section, Comments>();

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

const indexComments = (editor: Editor): CommentIndex => new CommentIndex(editor);

/** A section's commented-out entries of one key, in order. */
export function findCommentedOut(editor: Editor, header: Statement, key: string): CommentedOutEntry[] {
  const { list, index, settings } = editor;
  const folded = foldKey(key, settings);
  return editor
    .once(indexComments)
    .find(header, folded)
    .filter((comment) => blockOf(comment).header === header || index.exists(blockOf(comment).header))
    .sort((a, b) => (list.precedes(a, b) ? -1 : 1))
    .flatMap((comment) => commentedOutEntry(editor, comment) ?? [])
    .filter(({ first, entry }) => foldKey(entry.name, settings) === folded && !isInCommentedOutSection(editor, first));
}
