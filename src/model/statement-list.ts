import type { Position } from "../errors/codes.js";
import { countLineBreaks } from "../errors/lines.js";
import type { Settings } from "../options/settings.js";
import { NameIndex } from "./name-index.js";
import { OffsetTree } from "./offset-tree.js";
import {
  between,
  blockOf,
  type Direction,
  endsLine,
  isFiller,
  type Statement,
  type Syntax,
  statementOf,
  syntaxOf,
} from "./statement.js";

/** Past this many steps, asking the offset tree is quicker than walking. */
const LONGEST_WALK = 500;

/** What is to stand strictly between two statements, either of which may be the root. */
export interface Replacement {
  after: Statement;
  before: Statement;
  /** A statement that is there already keeps its identity, and takes the new syntax. */
  statements: { statement: Statement; syntax: Syntax }[];
}

/** Something derived from the statements. It is told of each one that is filed, or about to be forgotten. */
export interface Observer {
  added(statement: Statement): void;
  removed(statement: Statement): void;
}

/** A document's statements, which are its one source of truth. All that is derived from them follows `replace`. */
export class StatementList {
  /** Comes before the first statement and after the last. Its text is the BOM, and its name the global section's. */
  readonly root: Statement;
  readonly index: NameIndex;
  /** Of the text. */
  length: number;
  count = 0;
  private readonly observers: Observer[] = [];
  // These three are made when they are first needed.
  private joined: string | undefined;
  private lineBreaks: number | undefined;
  private madeOffsets: OffsetTree | undefined;

  /** The list is whole once each statement of the text is appended. */
  constructor(
    text: string,
    readonly settings: Settings,
  ) {
    this.root = statementOf({ type: "root" }, text.startsWith("\uFEFF") ? "\uFEFF" : "", 0);
    this.root.name = settings.globalSection;
    link(this.root, this.root);
    this.index = new NameIndex(this.root, settings);
    this.joined = text;
    this.length = text.length;
  }

  append(statement: Statement): void {
    link(this.root.previous, statement);
    link(statement, this.root);
    this.count++;
    this.index.add(statement);
  }

  observe(observer: Observer): void {
    this.observers.push(observer);
  }

  get text(): string {
    if (this.joined === undefined) {
      const texts = [this.root.text];
      for (let at = this.root.next; at !== this.root; at = at.next) texts.push(at.text);
      this.joined = texts.join("");
    }
    return this.joined;
  }

  get lineCount(): number {
    this.lineBreaks ??= countLineBreaks(this.text);
    return this.lineBreaks + (endsLine(this.root.previous) ? 0 : 1);
  }

  /** Makes a replacement, and returns the one that undoes it. */
  replace({ after, before, statements }: Replacement): Replacement {
    const old = between(after, before);
    const undo = { after, before, statements: old.map((statement) => ({ statement, syntax: syntaxOf(statement) })) };
    const fresh = statements.map(({ statement }) => statement);

    // A statement that keeps its name stays filed, unless a header comes or goes. That moves all that is under it.
    const filed = new Set(old);
    const staying = new Set<Statement>();
    for (const { statement, syntax } of statements) {
      if (filed.has(statement) && statement.name === syntax.name) staying.add(statement);
    }
    const movesBlock = [...old, ...fresh].some((each) => each.type === "header" && !staying.has(each));
    const below = movesBlock ? between(before.previous, blockOf(before.previous).end) : [];
    if (movesBlock) staying.clear();

    for (const statement of [...old, ...below].reverse()) {
      for (const observer of this.observers) observer.removed(statement);
      if (!staying.has(statement)) this.index.remove(statement);
    }
    for (const statement of old) this.measure(statement, "out");
    let last = after;
    for (const { statement, syntax } of statements) {
      Object.assign(statement, syntaxOf(syntax));
      link(last, statement);
      this.measure(statement, "in");
      last = statement;
    }
    link(last, before);
    this.joined = undefined;
    for (const statement of [...fresh, ...below]) {
      if (!staying.has(statement)) this.index.add(statement, this);
      for (const observer of this.observers) observer.added(statement);
    }
    return undo;
  }

  precedes(one: Statement, other: Statement): boolean {
    return this.offsetOf(one) < this.offsetOf(other);
  }

  offsetOf(statement: Statement): number {
    return this.offsets.before(statement).length;
  }

  /** The line and column of an offset within a statement. A BOM takes no column. */
  positionOf(statement: Statement, offset: number): Position {
    const head = statement === this.root ? "" : statement.text.slice(0, offset);
    const lineStart = Math.max(head.lastIndexOf("\n"), head.lastIndexOf("\r")) + 1;
    let column = head.length - lineStart + 1;
    if (lineStart === 0 && statement !== this.root) {
      for (let at = statement.previous; !endsLine(at); at = at.previous) column += at.text.length;
    }
    return { line: this.offsets.before(statement).lineBreaks + countLineBreaks(head) + 1, column };
  }

  /** The nearest statement on one side that is not a blank or comment line. It may be the root. */
  nearestContent(statement: Statement, direction: Direction): Statement {
    let at = statement[direction];
    for (let steps = 0; steps < LONGEST_WALK && isFiller(at); steps++) at = at[direction];
    return isFiller(at) ? this.offsets.nearestContent(at, direction) : at;
  }

  private get offsets(): OffsetTree {
    this.madeOffsets ??= new OffsetTree(this.root);
    return this.madeOffsets;
  }

  private measure(statement: Statement, way: "in" | "out"): void {
    const sign = way === "in" ? 1 : -1;
    this.count += sign;
    this.length += sign * statement.text.length;
    if (this.lineBreaks !== undefined) this.lineBreaks += sign * countLineBreaks(statement.text);
    if (way === "in") this.madeOffsets?.add(statement);
    else this.madeOffsets?.remove(statement);
  }
}

function link(first: Statement, second: Statement): void {
  first.next = second;
  second.previous = first;
}
