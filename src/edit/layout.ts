// How new text looks: like its neighbours, or else as the dialect's grammar and habit say.

import { isIgnored } from "../model/reporter.js";
import { blockOf, rawValueOf, type Statement, type Syntax } from "../model/statement.js";
import type { Templates } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import type { Editor } from "./editor.js";

/** How many statements to search in each direction, so that an edit's cost stays bounded. */
const SEARCH_DISTANCE = 200;

export interface EntryLayout {
  indent: string;
  /** What a dialect puts before a key, such as "export ". */
  opening: string;
  separator: string;
}

/** The file's style, for when there is nothing near to copy: the first of each kind that it had. */
interface Samples {
  lineBreak: string;
  entry: EntryLayout | undefined;
  commentMark: string | undefined;
  multiLineValue: string;
}

export function samplesOf(editor: Editor): Samples {
  return editor.once(takeSamples);
}

function takeSamples({ root, list, settings }: Editor): Samples {
  const lineBreak = /\r\n|\n/.exec(list.text)?.[0] ?? /\r/.exec(list.text)?.[0] ?? habitOf(settings).lineBreak;
  const found: Samples = { lineBreak, entry: undefined, commentMark: undefined, multiLineValue: "" };
  for (let at = root.next; at !== root; at = at.next) {
    if (at.type === "comment-line") found.commentMark ??= writableMarkOf(at, settings);
    if (at.value === null) continue;
    if (!found.entry && separatorOf(at)) found.entry = layoutOf(at);
    if (!found.multiLineValue && /[\r\n]/.test(rawValueOf(at))) found.multiLineValue = rawValueOf(at);
  }
  return found;
}

/** What the definition states, or else what the grammar's literals suggest. */
export function templateOf<Name extends keyof Templates>({ dialect }: Settings, name: Name): Templates[Name] {
  return dialect.templates?.[name] ?? dialect.grammar.templates[name];
}

/** The layout of a line with nothing to copy. */
export function habitOf(settings: Settings): EntryLayout & { lineBreak: string; commentMark: string | undefined } {
  const { grammar } = settings.dialect;
  const { indent = "", padding = " ", lineBreak = "\n" } = settings.habit;
  // A template holds the grammar's own first literal, for which the option's first string stands in.
  const filled = (template: string, option: "commentMarks" | "separators"): string | undefined => {
    const [literal, chosen] = [grammar.defaults[option]?.[0], settings[option][0]];
    return literal === undefined || !template.includes(literal)
      ? template
      : chosen && template.replace(literal, () => chosen);
  };
  const separator = filled(templateOf(settings, "separator"), "separators") ?? "";
  return {
    indent,
    opening: templateOf(settings, "entry")[0],
    separator:
      /^\s|\s$/.test(separator) || settings.separators.includes(padding) ? separator : padding + separator + padding,
    lineBreak,
    commentMark: filled(templateOf(settings, "comment")[0], "commentMarks"),
  };
}

export function endingOf({ text }: Pick<Syntax, "text">): string {
  if (text.endsWith("\n")) return text.endsWith("\r\n") ? "\r\n" : "\n";
  return text.endsWith("\r") ? "\r" : "";
}

/** The line ending to use next to a statement. */
export function lineBreakNear(editor: Editor, statement: Statement): string {
  return (statement.text && endingOf(statement)) || samplesOf(editor).lineBreak;
}

export function indentOf({ text }: Pick<Syntax, "text">): string {
  return (/^[^\S\r\n\uFEFF]*/.exec(text) as string[])[0] as string;
}

/** What stands between an entry's key and value, or "" if that is nothing to copy. */
export function separatorOf(entry: Statement): string {
  const between = entry.text.slice(entry.nameEnd, entry.valueStart);
  if (/[\r\n]/.test(between)) return "";
  // In `key =`, the blank after the separator is missing only because the value is.
  const startsEmpty = /^(\r|\n|$)/.test(rawValueOf(entry));
  return startsEmpty && /^\s+\S+$/.test(between) ? `${between} ` : between;
}

/** A comment's mark, unless it is one that the grammar only puts up with, and the options do not list. */
function writableMarkOf({ text, name, nameStart, nameEnd }: Statement, settings: Settings): string | undefined {
  const comment = text.slice(nameStart, nameEnd);
  const mark = comment.slice(0, name === "" ? undefined : comment.lastIndexOf(name));
  const isListed = settings.commentMarks.some((listed) => mark.startsWith(listed));
  return isListed || !settings.dialect.grammar.honours.includes("commentMarks") ? mark : undefined;
}

/** The marks to try for a new comment, best first. `like` is a statement to imitate, if it is a comment. */
export function commentMarksFor(editor: Editor, like: Statement): string[] {
  const near = like.type === "comment-line" ? writableMarkOf(like, editor.settings) : undefined;
  const marks = [near ?? samplesOf(editor).commentMark, habitOf(editor.settings).commentMark];
  return [...new Set(marks)].filter((mark) => mark !== undefined);
}

/** The layout for an entry that goes after a statement. */
export function layoutAfter(editor: Editor, after: Statement): EntryLayout {
  let nearest: EntryLayout | undefined;
  for (const entry of entriesNear(editor, after)) {
    nearest ??= layoutOf(leastIndented(editor, entry));
    nearest.separator ||= separatorOf(entry);
    if (nearest.separator) return nearest;
  }
  const far = samplesOf(editor).entry ?? habitOf(editor.settings);
  return { ...(nearest ?? far), separator: far.separator };
}

/** The entries around the place after a statement, nearest first. */
function* entriesNear({ root }: Editor, after: Statement): Generator<Statement> {
  let back = after;
  let ahead = after.next;
  for (let distance = 0; distance < SEARCH_DISTANCE && (back !== root || ahead !== root); distance++) {
    if (back.type === "entry") yield back;
    if (ahead.type === "entry") yield ahead;
    if (back !== root) back = back.previous;
    if (ahead !== root) ahead = ahead.next;
  }
}

/** An entry that is deeper than one above it may be meant to continue that, and is then nothing to copy. */
function leastIndented({ list, settings }: Editor, entry: Statement): Statement {
  if (isIgnored("ambiguous-indent", settings)) return entry;
  const { header } = blockOf(entry);
  let least = entry;
  let depth = indentOf(entry).length;
  const consider = (other: Statement): void => {
    if (other.type !== "entry" || other.nameStart >= depth) return;
    least = other;
    depth = indentOf(other).length;
  };
  for (let at = entry, steps = 0; at !== header && depth > 0 && steps < SEARCH_DISTANCE; at = at.previous, steps++) {
    consider(at);
  }
  if (depth > 0) consider(list.nearestContent(header, "next"));
  return least;
}

function layoutOf(entry: Statement): EntryLayout {
  const indent = indentOf(entry);
  const opening = entry.text.slice(indent.length, entry.nameStart);
  return { indent, opening: /[\r\n\uFEFF]/.test(opening) ? "" : opening, separator: separatorOf(entry) };
}

/** The indent of the next header or entry. A new line above it may have to match it, or would take it in. */
export function indentBelow({ list }: Editor, after: Statement): string {
  return indentOf(list.nearestContent(after, "next"));
}
