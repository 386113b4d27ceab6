// The one way in which text changes. The grammar reads the new text with its neighbours, and the
// change is made only if the neighbours keep their meaning and the new statements are the wanted ones.
import type { Finding } from "../errors/codes.js";
import { IniError } from "../errors/ini-error.js";
import { endsLine, link, type Statement } from "../model/statement.js";
import { NOT_AT_START, readWindow } from "../model/window.js";
import type { Tree } from "./tree.js";

export interface Splice {
  /** The statements strictly between these two are replaced. Either may be the root. */
  after: Statement;
  before: Statement;
  text: string;
  /** Judges the new statements, blank lines left out. `warnings` are those of the last one. */
  accept(fresh: Statement[], warnings: Finding[]): boolean;
  /** A replaced statement that the model refers to. It becomes the last of the new statements. */
  reuse?: Statement;
}

export function unwritable(reason: string): IniError {
  return new IniError("unwritable", reason);
}

export function sameMeaning(a: Statement, b: Statement | undefined): boolean {
  return a.type === b?.type && a.name === b.name && a.value === b.value && a.style === b.style;
}

const isContent = ({ type }: Statement): boolean => type !== "blank";

const textOf = (statements: Statement[]): string => statements.map(({ text }) => text).join("");

/** Makes the change if it reads back, and returns the new statements that are not blank. */
export function trySplice(tree: Tree, splice: Splice): Statement[] | undefined {
  const { root } = tree;
  const right = rightContext(tree, splice.before);
  const before = right.at(-1)?.next ?? splice.before;
  const text = splice.text + textOf(right);
  const left = leftContext(tree, splice.after);
  const leftText = textOf(left);
  const atStart = (left[0]?.previous ?? root) === root;
  const head = (atStart ? root.text : NOT_AT_START) + leftText + text;
  // At the very start of the text, U+FEFF would turn into a BOM.
  if (atStart && root.text === "" && (head || before.text).startsWith("\uFEFF")) return undefined;

  const window = readWindow(head, before, tree.settings);
  if (!window) return undefined;
  const [keptAbove, keptBelow] = [left.filter(isContent), right.filter(isContent)];
  const content = window.statements.filter(isContent);
  const freshEnd = content.length - keptBelow.length;
  if (freshEnd < keptAbove.length) return undefined;
  const fresh = content.slice(keptAbove.length, freshEnd);
  const identities = new Map<Statement | undefined, Statement>();
  for (const [index, old] of keptAbove.entries()) identities.set(content[index], old);
  for (const [index, old] of keptBelow.entries()) identities.set(content[freshEnd + index], old);
  for (const [now, old] of identities) if (!sameMeaning(old, now)) return undefined;
  if (!splice.accept(fresh, window.warnings[window.statements.indexOf(fresh.at(-1) as Statement)] ?? []))
    return undefined;

  const anchor = left[0]?.previous ?? root;
  let growth = leftText.length + text.length;
  for (let old = anchor.next; old !== before; old = old.next) growth -= old.text.length;
  if (tree.length + growth > tree.settings.maxSize) throw unwritable("the text would be larger than `maxSize`");
  tree.length += growth;

  if (splice.reuse) identities.set(fresh.at(-1), splice.reuse);
  relink(tree, anchor, window.statements, identities, before);
  markWatched(tree, before, window.reach - head.length);
  return fresh.map((statement) => identities.get(statement) ?? statement);
}

/** The statements up to `after` that the parser may read differently once the text after them changes. */
function leftContext({ root, settings }: Tree, after: Statement): Statement[] {
  const left: Statement[] = [];
  for (let at = after; at !== root; at = at.previous) {
    left.push(at);
    if (settings.dialect.grammar.tracksReach && !at.watched && endsLine(at)) break;
  }
  return left.reverse();
}

/** The statements from `before` on that the parser may read differently once the text above them changes. */
function rightContext({ root, settings }: Tree, before: Statement): Statement[] {
  // A blank line may lose its LF to a new CR, or be taken by a continuation.
  if (settings.dialect.grammar.tracksReach) return before.type === "blank" ? [before] : [];
  const right: Statement[] = [];
  for (let at = before; at !== root; at = at.next) right.push(at);
  return right;
}

function relink(
  tree: Tree,
  anchor: Statement,
  statements: Statement[],
  identities: Map<Statement | undefined, Statement>,
  before: Statement,
): void {
  tree.willChange(anchor);
  tree.willChange(before);
  let last = anchor;
  for (const statement of statements) {
    const old = identities.get(statement);
    if (old) {
      tree.willChange(old);
      Object.assign(old, statement);
    }
    link(last, old ?? statement);
    last = old ?? statement;
  }
  link(last, before);
}

/** Marks the statements from `first` on that the parser has looked past. */
function markWatched({ root }: Tree, first: Statement, distance: number): void {
  for (let at = first, left = distance; at !== root && left >= at.text.length; at = at.next) {
    at.watched = true;
    left -= at.text.length;
  }
}
