// Writes one entry's text.
import type { Finding } from "../errors/codes.js";
import { endsLine, type Statement } from "../model/statement.js";
import { type EntryLayout, indentBelow, indentOf, layoutsAfter, lineBreakNear, separatorOf } from "./layout.js";
import { tryInsert, withLineBreaks } from "./lines.js";
import { badKey, refusal } from "./refusal.js";
import { keySpellings } from "./spelling.js";
import { type Splice, sameMeaning, trySplice } from "./splice.js";
import type { Tree } from "./tree.js";
import { afterKey, extensionsOf, spellingsOf } from "./value-forms.js";
import { expecting, FITS, type Wanted } from "./wanted.js";

/** Adds an entry after a statement, and `trailer` after that. */
export function insertEntry(tree: Tree, after: Statement, key: string, want: Wanted, trailer = ""): Statement {
  const closing = tree.settings.dialect.grammar.templates.entry[1];
  function* layouts(): Generator<EntryLayout> {
    const [nearest, habit] = layoutsAfter(tree, after);
    yield* [nearest, { ...nearest, indent: `\n${nearest.indent}` }, habit];
    yield { ...nearest, indent: indentBelow(tree, after) };
  }
  for (const fit of FITS) {
    // The second layout starts with a blank line, which ends a continuation left open above.
    for (const { indent, opening, separator } of layouts()) {
      for (const name of keySpellings(key, tree.settings)) {
        for (const spelling of spellingsOf(tree, want, indent.replace("\n", ""))) {
          const line = `${indent}${opening}${name}${afterKey(separator, spelling)}${closing}\n${trailer}`;
          const [entry] = tryInsert(tree, after, line, expecting(tree, key, want, fit)) ?? [];
          if (entry) return entry;
        }
      }
    }
  }
  throw refusal(tree, key, want);
}

/** Gives an entry another value, and keeps the rest of its text. */
export function changeValue(tree: Tree, entry: Statement, want: Wanted): void {
  const { text, name, nameEnd, valueStart, valueEnd, previous: after, next: before, comments: spans = [] } = entry;
  const [indent, lineBreak] = [indentOf(entry), lineBreakNear(tree, entry)];
  for (const extension of extensionsOf(tree, entry, want, indent)) {
    const extended = text.slice(0, valueEnd) + withLineBreaks(extension, lineBreak) + text.slice(valueEnd);
    if (
      trySplice(tree, { after, before, text: extended, accept: expecting(tree, name, want, "perfect"), reuse: entry })
    )
      return;
  }
  const own = text.slice(nameEnd, valueStart);
  const separator = entry.value === null ? layoutsAfter(tree, entry)[0].separator : separatorOf(entry) || own;
  const comments = spans.flatMap((start, at) => (at % 2 === 0 ? text.slice(start, spans[at + 1]) : []));
  const [lastStart = 0, lastEnd = 0] = spans.slice(-2);
  const hasInline = spans.length > 0 && lastStart >= valueEnd;
  const touches =
    hasInline && lastStart === valueEnd && (valueStart === valueEnd || /[\r\n]/.test(text[valueEnd - 1] ?? ""));

  // No comment is lost: those inside the old value move above the entry, and so does an inline one that is in the way.
  const arrangements = [
    { above: hasInline ? comments.slice(0, -1) : comments, rest: (touches ? " " : "") + text.slice(valueEnd) },
  ];
  if (hasInline) arrangements.push({ above: comments, rest: text.slice(lastEnd) });
  for (const { above, rest } of arrangements) {
    const lines = above.map((comment) => indent + comment + lineBreak).join("");
    const lead = (lines && !endsLine(after) ? lineBreak : "") + lines + text.slice(0, nameEnd);
    for (const fit of FITS) {
      for (const spelling of spellingsOf(tree, want, indent, entry)) {
        const middle = afterKey(separator, spelling && withLineBreaks(spelling, lineBreak));
        const accept = expecting(tree, name, want, fit, above.length);
        if (trySplice(tree, { after, before, text: lead + middle + rest, accept, reuse: entry })) return;
      }
    }
  }
  throw refusal(tree, name, want);
}

/** Puts each spelling in turn in place of part of a header or an entry, until that has the new name. */
export function tryRename(
  tree: Tree,
  old: Statement,
  name: string,
  spellings: string[],
  from: number,
  to: number,
): boolean {
  const accept: Splice["accept"] = ([fresh, ...more], warnings) => {
    // The rest of the line is not this edit's doing, but a key that draws a warning is.
    const inKey = ({ start }: Finding): boolean => fresh?.type === "entry" && start <= fresh.start + fresh.nameEnd;
    return more.length === 0 && sameMeaning({ ...old, name }, fresh) && !warnings.some(inKey);
  };
  return spellings.some((spelling) => {
    const text = old.text.slice(0, from) + spelling + old.text.slice(to);
    return trySplice(tree, { after: old.previous, before: old.next, text, accept, reuse: old });
  });
}

export function changeKey(tree: Tree, entry: Statement, key: string): void {
  if (!tryRename(tree, entry, key, keySpellings(key, tree.settings), entry.nameStart, entry.nameEnd)) {
    throw badKey(key);
  }
}
