// How new text looks: like its neighbours, or else as the dialect's grammar and habit say.
import type { Statement } from "../model/statement.js";
import type { Settings } from "../options/settings.js";
import type { Tree } from "./tree.js";

/** How many statements to search in each direction, so that an edit's cost stays bounded. */
const SEARCH_DISTANCE = 200;

export interface EntryLayout {
  indent: string;
  /** What a dialect puts before a key, such as "export ". */
  opening: string;
  separator: string;
}

/** The first of each kind in the file, for when none is near. */
interface Samples {
  lineBreak: string;
  entry: EntryLayout | undefined;
  commentMark: string | undefined;
  multiLineValue: string;
}

const samples = new WeakMap<Tree, Samples>();

export function samplesOf(tree: Tree): Samples {
  let found = samples.get(tree);
  if (!found) {
    let [entry, comment, multiLineValue]: [Statement?, Statement?, string?] = [];
    for (let at = tree.root.next; at !== tree.root; at = at.next) {
      if (at.type === "comment-line") comment ??= at;
      if (at.value === null) continue;
      if (!entry && separatorOf(at)) entry = at;
      if (!multiLineValue && /[\r\n]/.test(rawValueOf(at))) multiLineValue = rawValueOf(at);
    }
    found = {
      lineBreak: /\r\n|\n/.exec(tree.text)?.[0] ?? /\r/.exec(tree.text)?.[0] ?? habitOf(tree.settings).lineBreak,
      entry: entry && layoutOf(entry),
      commentMark: comment && markOf(comment),
      multiLineValue: multiLineValue ?? "",
    };
    samples.set(tree, found);
  }
  return found;
}

/** The layout of a line with nothing to copy. */
export function habitOf(settings: Settings): EntryLayout & { lineBreak: string; commentMark: string | undefined } {
  const { grammar, habit = {} } = settings.dialect;
  const { indent = "", padding = " ", lineBreak = "\n" } = habit;
  // A template holds the grammar's own first literal, for which the option's first string stands in.
  const filled = (template: string, option: "commentMarks" | "separators"): string | undefined => {
    const [literal, chosen] = [grammar.defaults[option]?.[0], settings[option][0]];
    return literal === undefined || !template.includes(literal)
      ? template
      : chosen && template.replace(literal, () => chosen);
  };
  const separator = filled(grammar.templates.separator, "separators") ?? "";
  return {
    indent,
    opening: grammar.templates.entry[0],
    separator:
      /^\s|\s$/.test(separator) || settings.separators.includes(padding) ? separator : padding + separator + padding,
    lineBreak,
    commentMark: filled(grammar.templates.comment[0], "commentMarks"),
  };
}

export function endingOf({ text }: Statement): string {
  if (text.endsWith("\n")) return text.endsWith("\r\n") ? "\r\n" : "\n";
  return text.endsWith("\r") ? "\r" : "";
}

/** The line ending to use next to a statement. */
export function lineBreakNear(tree: Tree, statement: Statement): string {
  return (statement.text && endingOf(statement)) || samplesOf(tree).lineBreak;
}

export function indentOf({ text }: Statement): string {
  return (/^[^\S\r\n\uFEFF]*/.exec(text) as string[])[0] as string;
}

export function rawValueOf({ text, valueStart, valueEnd }: Statement): string {
  return text.slice(valueStart, valueEnd);
}

/** What stands between an entry's key and value, or "" if that is nothing to copy. */
export function separatorOf(entry: Statement): string {
  const between = entry.text.slice(entry.nameEnd, entry.valueStart);
  if (/[\r\n]/.test(between)) return "";
  // In `key =`, the blank after the separator is missing only because the value is.
  const startsEmpty = /^(\r|\n|$)/.test(rawValueOf(entry));
  return startsEmpty && /^\s+\S+$/.test(between) ? `${between} ` : between;
}

export function markOf({ text, name, nameStart, nameEnd }: Statement): string {
  const comment = text.slice(nameStart, nameEnd);
  return comment.slice(0, name === "" ? undefined : comment.lastIndexOf(name));
}

/** Layouts for an entry that goes after a statement. */
export function layoutsAfter(tree: Tree, after: Statement): [nearest: EntryLayout, habit: EntryLayout] {
  let nearest: EntryLayout | undefined;
  let [back, ahead] = [after, after.next];
  for (let distance = 0; distance < SEARCH_DISTANCE && !nearest?.separator; distance++) {
    for (const near of [back, ahead]) {
      if (near.type !== "entry") continue;
      nearest ??= layoutOf(near);
      nearest.separator ||= separatorOf(near);
    }
    if (back !== tree.root) back = back.previous;
    if (ahead !== tree.root) ahead = ahead.next;
    else if (back === tree.root) break;
  }
  const habit = habitOf(tree.settings);
  if (nearest?.separator) return [nearest, habit];
  const far = samplesOf(tree).entry ?? habit;
  return [{ ...(nearest ?? far), separator: far.separator }, habit];
}

function layoutOf(entry: Statement): EntryLayout {
  const indent = indentOf(entry);
  const opening = entry.text.slice(indent.length, entry.nameStart);
  return { indent, opening: /[\r\n\uFEFF]/.test(opening) ? "" : opening, separator: separatorOf(entry) };
}

/** The indent of the next header or entry. A new line above it may have to match it, or would take it in. */
export function indentBelow({ root }: Tree, after: Statement): string {
  let next = after.next;
  while (next.type === "blank" || next.type === "comment-line") next = next.next;
  return next === root ? "" : indentOf(next);
}
