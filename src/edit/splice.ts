// The one way in which text changes. The grammar reads the new text with its neighbours, and the
// change is made only if the neighbours keep their meaning and the new statements are the wanted ones.
import type { Finding } from "../errors/codes.js";
import { IniError } from "../errors/ini-error.js";
import { link, Statement } from "../model/statement.js";
import { Reading } from "../syntax/reading.js";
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

interface Window {
  statements: Statement[];
  warnings: Finding[];
  /** How far the parser looked to read them. */
  reach: number;
}

export function unwritable(reason: string): IniError {
  return new IniError("unwritable", reason);
}

export function endsLine({ type, text }: Statement): boolean {
  return type === "root" || text.endsWith("\n") || text.endsWith("\r");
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
  // Only the first character of a file can be a BOM, so elsewhere one stands in.
  const head = (atStart ? root.text : "\uFEFF") + leftText + text;
  if (atStart && root.text === "" && head.startsWith("\uFEFF")) return undefined;

  const window = readWindow(tree, head, before);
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

/** Reads `head`, with as much of the text from `next` on as the parser wants to see. */
function readWindow({ root, settings }: Tree, head: string, next: Statement): Window | undefined {
  let [text, following] = [head, next];
  for (let count = settings.dialect.grammar.tracksReach ? 1 : Infinity; ; count *= 2) {
    for (let added = 0; following !== root && (added < count || !endsLine(following.previous)); added++) {
      text += following.text;
      following = following.next;
    }
    const window: Window = { statements: [], warnings: [], reach: 0 };
    let covered = head.startsWith("\uFEFF") ? 1 : 0;
    if (covered < head.length) {
      new Reading(text, settings, (node, start, end, reading) => {
        const statement = new Statement(node, text.slice(start, end), start);
        statement.watched = window.reach >= end;
        window.statements.push(statement);
        window.reach = Math.max(reading.reach, end);
        if (isContent(statement)) window.warnings = reading.warnings;
        covered = end;
        return end >= head.length;
      }).run();
    }
    if (window.reach < text.length || following === root) return covered === head.length ? window : undefined;
  }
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
