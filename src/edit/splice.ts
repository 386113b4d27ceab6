// The one way in which text changes. The grammar reads the new text with its neighbours, and the
// change is made only if the neighbours keep their meaning and the new statements are the wanted ones.
import type { Finding } from "../errors/codes.js";
import { quote } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { between, endsLine, type Statement, type Syntax } from "../model/statement.js";
import type { Editor } from "./editor.js";
import { endingOf, lineBreakNear } from "./layout.js";
import { contextAbove, contextBelow, notAtStart, outwardFrom, readWindow } from "./window.js";

export interface Splice {
  /** The statements strictly between these two are replaced. Either may be the root. */
  after: Statement;
  before: Statement;
  text: string;
  /** Judges the new statements, blank lines left out. `warnings` are those of the last that is no comment. */
  accept(fresh: Statement[], warnings: Finding[]): boolean;
  /** A replaced statement that keeps its identity, as the last new statement that is no comment. */
  reuse?: Statement;
}

export function sameMeaning(a: Syntax, b: Syntax | undefined): boolean {
  return a.type === b?.type && a.name === b.name && a.value === b.value && a.style === b.style;
}

const textOf = (statements: Syntax[]): string => statements.map(({ text }) => text).join("");

const withoutBlanks = (statements: Statement[]): Statement[] => statements.filter(({ type }) => type !== "blank");

/** Makes the change if it reads back, and returns the new statements that are not blank. */
export function trySplice(editor: Editor, splice: Splice): Statement[] | undefined {
  const { list, root, settings } = editor;
  const above = contextAbove(list, splice.after);
  const below = contextBelow(list, splice.before);
  const rest = below.at(-1)?.next ?? splice.before;
  const atStart = (above[0]?.previous ?? root) === root;
  const lines = textOf(above) + splice.text + textOf(below);
  const head = atStart ? root.text + lines : notAtStart(lines);
  // At the very start of the text, U+FEFF would turn into a BOM.
  if (atStart && root.text === "" && (head || rest.text).startsWith("\uFEFF")) return undefined;

  const { statements, warnings, overrun, passed } = readWindow(head, outwardFrom(list, rest, "next"), settings);
  if (overrun !== 0 || [...warnings.values()].flat().some(({ severity }) => severity === "error")) return undefined;

  // Most neighbours come back just as they were. One that does not may gain a line break or a blank line.
  const sameAbove = countUnchanged(above, statements);
  const sameBelow = countUnchanged([...below].reverse(), statements.slice(sameAbove).reverse());
  const changedAbove = above.slice(sameAbove);
  const changedBelow = below.slice(0, below.length - sameBelow);
  const changed = statements.slice(sameAbove, statements.length - sameBelow);
  const skipsLines = changedAbove.some((old, at) => at > 0 && old.previous !== changedAbove[at - 1]);
  const match = skipsLines ? undefined : matchNeighbours(changed, changedAbove, changedBelow);
  const main = match?.fresh.findLast(({ type }) => type !== "comment-line");
  if (!match || !splice.accept(match.fresh, warnings.get(main) ?? [])) return undefined;

  const { fresh, identities } = match;
  if (splice.reuse) identities.set(main, splice.reuse);
  for (const [at, old] of above.slice(0, sameAbove).entries()) old.watched ||= statements[at]?.watched === true;
  markWatched(outwardFrom(list, rest, "next"), passed);
  editor.replace({
    after: changedAbove[0]?.previous ?? splice.after,
    before: changedBelow.at(-1)?.next ?? splice.before,
    statements: changed.map((syntax) => ({ statement: identities.get(syntax) ?? syntax, syntax })),
  });
  return fresh.map((statement) => identities.get(statement) ?? statement);
}

/** How many of the old statements, from the first, were read again to the letter. */
function countUnchanged(old: Statement[], now: Statement[]): number {
  const isUnchanged = (a: Statement, b: Statement | undefined): boolean =>
    a.text === b?.text &&
    sameMeaning(a, b) &&
    a.repeat === b.repeat &&
    a.nameEnd === b.nameEnd &&
    a.valueEnd === b.valueEnd;
  const count = old.findIndex((statement, at) => !isUnchanged(statement, now[at]));
  return count < 0 ? old.length : count;
}

interface Match {
  /** The statements that are no neighbour. */
  fresh: Statement[];
  /** For each of the others, the neighbour that it is. */
  identities: Map<Statement | undefined, Statement>;
}

/** Finds the old neighbours at the two ends of the new statements. Each must have kept its meaning. */
function matchNeighbours(statements: Statement[], above: Statement[], below: Statement[]): Match | undefined {
  const fresh = withoutBlanks(statements);
  const identities: Match["identities"] = new Map();
  for (const [at, old] of withoutBlanks(above).entries()) identities.set(fresh[at], old);
  fresh.splice(0, identities.size);
  for (const old of withoutBlanks(below).reverse()) identities.set(fresh.pop(), old);
  return [...identities].every(([now, old]) => sameMeaning(old, now)) ? { fresh, identities } : undefined;
}

function markWatched(statements: Iterable<Statement>, count: number): void {
  let left = count;
  for (const statement of statements) {
    if (left-- === 0) return;
    statement.watched = true;
  }
}

/** Accepts the same statements once more, whatever becomes of their blank lines. */
export function expectingSame(statements: Statement[]): Splice["accept"] {
  const expected = statements.filter(({ type }) => type !== "blank");
  return (fresh) => fresh.length === expected.length && expected.every((old, at) => sameMeaning(old, fresh[at]));
}

// ---- Inserting and removing whole lines ----

export function withLineBreaks(text: string, lineBreak: string): string {
  return lineBreak === "\n" ? text : text.replaceAll("\n", lineBreak);
}

/** Tries to add lines, given with "\n" endings, after a statement. */
export function tryInsert(
  editor: Editor,
  after: Statement,
  lines: string,
  accept: Splice["accept"],
): Statement[] | undefined {
  const text = withLineBreaks((endsLine(after) ? "" : "\n") + lines, lineBreakNear(editor, after));
  return trySplice(editor, { after, before: after.next, text, accept });
}

/** Removes the statements from `first` to `last`, but for those in `kept`. */
export function remove(
  editor: Editor,
  first: Statement,
  last: Statement,
  what: string,
  kept = new Set<Statement>(),
): void {
  const after = first.previous;
  const before = last.next;
  const staying = kept.size === 0 ? [] : between(after, before).filter((statement) => kept.has(statement));
  // A header that shares the line keeps the line's ending.
  const rest = (endsLine(after) ? "" : endingOf(last)) + textOf(staying);
  const accept = expectingSame(staying);
  // A blank line can keep apart two lines that would otherwise join.
  for (const text of [rest, rest + lineBreakNear(editor, after)]) {
    if (trySplice(editor, { after, before, text, accept })) return;
  }
  throw unwritable(`deleting ${what} would change the meaning of the lines around it`);
}

export function removeEntry(editor: Editor, entry: Statement): void {
  remove(editor, entry, entry, `key ${quote(entry.name)}`);
}
