// Finds commented-out lines: comments that, without their mark, the grammar reads as an entry or a header.
import { IniError } from "../errors/ini-error.js";
import { unicodePattern } from "../errors/unicode-pattern.js";
import { between, blockOf, commentsFrom, type Section, type Statement, topOfComments } from "../model/statement.js";
import type { Observer } from "../model/statement-list.js";
import { foldKey } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import { isLocal } from "../syntax/run-parser.js";
import type { Editor } from "./editor.js";
import { endingOf, indentOf, templateOf } from "./layout.js";
import { notAtStart, type Piece, readWindow, type Window } from "./window.js";

/** A section's comments are searched for a key this many times. After that it pays to read them all. */
const MOST_SEARCHES = 8;
const startsWithWord = /* @__PURE__ */ unicodePattern("^\\s*[\\p{L}\\p{N}]");
/** What people put in brackets about a key: `[default: 30]`, `[on, off]`, `[0-100]`, `[optional]`. */
const REMARK = /\w: |, |\||^\d+ ?(-|\.\.) ?\d+$|^(optional|required|deprecated)$/i;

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
  // A grammar that keeps state may read a line by the header above it.
  const { header } = blockOf(first);
  const context = isLocal(settings) || header.type === "root" ? [] : [header.text];
  const { statements, overrun } = readUnmarked([...context, head].join(""), lines, settings);
  const [entry, ...more] = statements.slice(context.length);
  if (entry?.type !== "entry" || more.length > 0) return undefined;
  let last = first.previous;
  let left = head.length + overrun;
  for (const { text } of unmarkedFrom(first)) {
    if (left <= 0) break;
    left -= text.length;
    last = last.next;
  }
  return { first, last, entry };
}

function hasHeaderMark({ name }: Statement, settings: Settings): boolean {
  return name.includes(templateOf(settings, "header")[0].trim());
}

function isCommentedOutHeader({ settings }: Editor, comment: Statement): boolean {
  if (!hasHeaderMark(comment, settings)) return false;
  // Programs and people draw marks out, as in `## [s]` and `#*# [s]`.
  return [comment.name, comment.name.replace(/^[#;*/]+/, "")].some((text) => {
    const line = `${text.trimStart()}\n`;
    const [header] = readUnmarked(line, [], settings).statements;
    if (header?.type !== "header" || REMARK.test(header.name)) return false;
    // Some dialects ignore the text after a header, or read it as a key, which would make one of `[1] see above`.
    return !startsWithWord().test(line.slice(header.nameEnd));
  });
}

/**
 * The first line of the commented-out section whose header a comment is, if it is one. After a blank line, that is the
 * top of its block of comments. With none above it, it is only a header where no live entry follows in its section.
 * Such a section runs on to the next line that is neither blank nor a comment.
 */
function startOfCommentedOutSection(editor: Editor, comment: Statement): Statement | undefined {
  if (!isCommentedOutHeader(editor, comment)) return undefined;
  const top = topOfComments(comment);
  if (top.previous.type === "blank") return top;
  return editor.list.nearestContent(comment, "next").type === "entry" ? undefined : comment;
}

export function startsCommentedOutSection(editor: Editor, statement: Statement): boolean {
  if (statement.type !== "comment-line") return false;
  const lines = statement.previous.type === "blank" ? commentsFrom(statement) : [statement];
  return lines.some((line) => startOfCommentedOutSection(editor, line) === statement);
}

/** One section's comment lines. Those that have been read may have gone since, so each is read again before use. */
interface Comments {
  unread: Set<Statement>;
  /** Those that start an entry: by its folded key, and by that and its value. */
  byEntry: Map<string, Set<Statement>>;
  /** Those that may be a header. */
  bracketed: Set<Statement>;
  searches: number;
}

const labelOf = (key: string, value?: string | null): string => JSON.stringify([key, value === undefined ? 0 : value]);

/** Finds commented-out entries by key and value, and reads no more comments than it must. */
class CommentIndex implements Observer {
  private readonly sections = new Map<Section, Comments>();

  constructor(private readonly editor: Editor) {
    editor.list.observe(this);
  }

  added(statement: Statement): void {
    const comments = statement.type === "comment-line" && this.sections.get(blockOf(statement).section);
    if (!comments) return;
    comments.unread.add(statement);
    if (hasHeaderMark(statement, this.editor.settings)) comments.bracketed.add(statement);
  }

  removed(statement: Statement): void {
    const comments = this.sections.get(blockOf(statement).section);
    comments?.unread.delete(statement);
    comments?.bracketed.delete(statement);
  }

  /** The comments of a section that may start an entry with this key and, if one is given, this value. */
  find(header: Statement, folded: string, value?: string | null): Statement[] {
    const { settings } = this.editor;
    const { section } = blockOf(header);
    const comments = this.sections.get(section) ?? this.collect(header);
    const { unread, byEntry } = comments;
    const readsAll = ++comments.searches > MOST_SEARCHES;
    for (const comment of unread) {
      if (!readsAll && !foldKey(comment.name, settings).includes(folded)) continue;
      unread.delete(comment);
      const entry = commentedOutEntry(this.editor, comment)?.entry;
      if (!entry) continue;
      const key = foldKey(entry.name, settings);
      for (const label of [labelOf(key), labelOf(key, entry.value)]) {
        byEntry.set(label, (byEntry.get(label) ?? new Set()).add(comment));
      }
    }
    return [...(byEntry.get(labelOf(folded, value)) ?? [])].filter(({ block }) => block?.section === section);
  }

  /** Whether a comment that was found is part of a commented-out section, and so not of the live one. */
  isInCommentedOutSection(comment: Statement): boolean {
    const { editor } = this;
    const { list } = editor;
    const end = list.nearestContent(comment, "next");
    const { bracketed } = this.sections.get(blockOf(comment).section) as Comments;
    for (const other of bracketed) {
      if (list.nearestContent(other, "next") !== end) continue;
      if (!isCommentedOutHeader(editor, other)) bracketed.delete(other);
      const start = startOfCommentedOutSection(editor, other);
      if (start && !list.precedes(comment, start)) return true;
    }
    return false;
  }

  private collect(header: Statement): Comments {
    const { root, index } = this.editor;
    const { section } = blockOf(header);
    const comments: Comments = { unread: new Set(), byEntry: new Map(), bracketed: new Set(), searches: 0 };
    this.sections.set(section, comments);
    const headers = [root, ...index.headersOf(header)].filter((each) => blockOf(each).section === section);
    for (const each of headers) for (const statement of between(each, blockOf(each).end)) this.added(statement);
    return comments;
  }
}

const indexComments = (editor: Editor): CommentIndex => new CommentIndex(editor);

/** A section's commented-out entries of one key, in order: all of them, or those that have a value. */
export function findCommentedOut(
  editor: Editor,
  header: Statement,
  key: string,
  value?: string | null,
): CommentedOutEntry[] {
  const { list, index, settings } = editor;
  const comments = editor.once(indexComments);
  const folded = foldKey(key, settings);
  return comments
    .find(header, folded, value)
    .filter((comment) => blockOf(comment).header === header || index.exists(blockOf(comment).header))
    .sort((a, b) => (list.precedes(a, b) ? -1 : 1))
    .flatMap((comment) => commentedOutEntry(editor, comment) ?? [])
    .filter(({ entry }) => foldKey(entry.name, settings) === folded && (value === undefined || entry.value === value))
    .filter(({ first }) => !comments.isInCommentedOutSection(first));
}
