// Where new lines go. Each function gives the statement that they follow.
import { quote } from "../errors/excerpt.js";
import { IniError, unwritable } from "../errors/ini-error.js";
import { isIncludeKey } from "../model/key-value.js";
import { nestsIn, pathOf } from "../model/nesting.js";
import { blockOf, type Statement, topOfComments } from "../model/statement.js";
import { findCommentedOut, startsCommentedOutSection } from "./commented-out.js";
import type { Editor } from "./editor.js";
import type { NewValue } from "./new-value.js";

/** Next to which key a new line goes. It has no effect on a line that is there. */
export interface KeyPlace {
  /** It goes above this one and its comments. */
  before?: string | undefined;
  /** It goes below this one. */
  after?: string | undefined;
}

/** The last argument of `addSection`. `before` and `after` name a section. */
export interface SectionPlace extends KeyPlace {
  /** Adds one more section if the name is taken. The sections must be separate. */
  repeat?: boolean | undefined;
}

/** Above a statement and its comments, unless those are the file's heading. */
export function above({ root }: Editor, statement: Statement): Statement {
  const top = topOfComments(statement);
  return top.previous === root ? statement.previous : top.previous;
}

/** The place that the caller named for an entry, if any. */
export function namedKeyPlace(editor: Editor, header: Statement, { before, after }: KeyPlace): Statement | undefined {
  const key = before ?? after;
  if (key === undefined) return undefined;
  const first = editor.index.findKey(header, key);
  if (!first) throw new IniError("not-found", `there is no key ${quote(key)} in section ${quote(header.name)}`);
  return before === undefined ? first.earlier : above(editor, first);
}

/** The places for a key that the section does not have, best first. */
export function newKeyPlaces(editor: Editor, header: Statement, key: string, want: NewValue): Statement[] {
  const { list, index, settings } = editor;
  const last = index.merges(header) ? (index.lastHeader(header.name) ?? header) : header;
  let end = entryAbove(editor, blockOf(last).end);
  // What follows an include may be read as part of the last section of the included file.
  let include: Statement | undefined;
  while (end.type === "entry" && isIncludeKey(end.name, settings) && !isIncludeKey(key, settings)) {
    include = end;
    end = entryAbove(editor, end);
  }
  const defaults = findCommentedOut(editor, header, key).filter(
    ({ first, entry }) => (entry.value !== null || want.value === null) && (!include || list.precedes(first, include)),
  );
  const chosen = defaults.findLast(({ entry }) => entry.value === String(want.value)) ?? defaults.at(-1);
  // The first global key goes above the first header, or the first include, and its comments.
  const next = include ?? blockOf(end).end;
  const usual = end !== list.root ? end : next === list.root ? list.root.previous : above(editor, next);
  return chosen ? [chosen.last, usual] : [usual];
}

/** The nearest entry or header above a statement, or the root. */
function entryAbove({ list }: Editor, statement: Statement): Statement {
  let at = list.nearestContent(statement, "previous");
  while (at.type === "directive" || at.type === "invalid") at = list.nearestContent(at, "previous");
  return at;
}

export function newSectionPlace(editor: Editor, name: string, { before, after }: SectionPlace): Statement {
  const { root, index } = editor;
  const neighbour = before ?? after;
  if (neighbour === undefined) {
    const { firstSection, ignoresSection } = editor.settings.dialect;
    // Below a header that counts, the keys of one that is ignored would become that section's.
    const last =
      name === firstSection ? root : ignoresSection?.(name) ? headersInScopeOf(editor, root).at(-1) : undefined;
    const next = last ? blockOf(last).end : firstChildOf(editor, name);
    return next && next !== root ? above(editor, next) : endOfSections(editor);
  }
  const header =
    before === undefined ? index.lastHeader(neighbour || root.name) : index.firstHeader(neighbour || root.name);
  const next = before === undefined ? (header ?? (after === "" ? root : undefined))?.block?.end : header;
  if (!next) throw new IniError("not-found", `there is no section ${quote(neighbour)}`);
  if (before !== undefined && next === root) throw unwritable("no section can go before the global keys");
  return next === root ? endOfSections(editor) : above(editor, next);
}

/** Where a program ignores some headers: the last one that counts, or the root, and the ignored ones after it. */
export function headersInScopeOf({ root, settings }: Editor, header: Statement): Statement[] {
  let scope = [root];
  let isReached = header === root;
  for (let at = blockOf(root).end; at !== root; at = blockOf(at).end) {
    if (settings.dialect.ignoresSection?.(at.name)) scope.push(at);
    else if (isReached) break;
    else scope = [at];
    isReached ||= at === header;
  }
  return scope;
}

/** A nested section goes before those that nest in it, since a reader may take it to replace them. */
function firstChildOf({ index, settings }: Editor, name: string): Statement | undefined {
  const path = pathOf(name, settings);
  if (path.length < 2 || !index.outerNames.has(name) || index.firstHeader(name)) return undefined;
  const child = index.sections().find((header) => header.type === "header" && nestsIn(header.name, path, settings));
  return child && index.firstHeader(child.name);
}

/** The end of the text, or above a last block of comments that holds a commented-out header. */
function endOfSections(editor: Editor): Statement {
  const { root } = editor;
  let below = root;
  while (below.previous.type === "blank") below = below.previous;
  const top = topOfComments(below);
  return top.previous.type === "blank" && startsCommentedOutSection(editor, top) ? top.previous : root.previous;
}
