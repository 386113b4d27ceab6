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

/** Makes the change if it reads back, and returns the new statements that are not blank. */
export function trySplice(tree: Tree, splice: Splice): Statement[] | undefined {
  const { root } = tree;
  let { text, before } = splice;
  // A following blank line may lose its LF to a new CR, or be taken by a continuation.
  if (before.type === "blank") [text, before] = [text + before.text, before.next];
  const left = leftContext(tree, splice.after);
  const leftText = left.map((statement) => statement.text).join("");
  const atStart = (left[0]?.previous ?? root) === root;
  const head = (atStart ? root.text : NOT_AT_START) + leftText + text;
  if (atStart && root.text === "" && head.startsWith("\uFEFF")) return undefined;

  const window = readWindow(head, before, tree.settings);
  if (!window) return undefined;
  const kept = left.filter(isContent);
  const content = window.statements.filter(isContent);
  const fresh = content.slice(kept.length);
  if (!kept.every((old, index) => sameMeaning(old, content[index])) || !splice.accept(fresh, window.warnings)) {
    return undefined;
  }

  const anchor = left[0]?.previous ?? root;
  let growth = leftText.length + text.length;
  for (let old = anchor.next; old !== before; old = old.next) growth -= old.text.length;
  if (tree.length + growth > tree.settings.maxSize) throw unwritable("the text would be larger than `maxSize`");
  tree.length += growth;

  const identities = new Map(kept.map((old, index) => [content[index], old]));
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
