// One list of the headers and entries of all the files. The core's index applies its own rules to them.
import type { Position } from "../errors/codes.js";
import { NameIndex, ringFrom } from "../model/name-index.js";
import { type Block, blockOf, type Statement } from "../model/statement.js";
import { StatementList } from "../model/statement-list.js";
import type { Settings } from "../options/settings.js";
import type { ConfigFile, Origin } from "./gather.js";

/** A place in one of the files. */
export interface FilePosition extends Position {
  fileName: string;
}

/** What gives an entry that has variables its value. */
export interface Expansion {
  hasVariables(entry: Copy): boolean;
  textOf(entry: Copy): string | null;
  /** Is told of each copy that is made for a section, since sections and inherited keys multiply. */
  countCopy(entry: Copy): void;
}

/**
 * A header or an entry in the one list. It is a copy, since a file may be read twice, and holds only what may differ
 * from the statement in its own file. Its value is expanded when it is read.
 */
export class Copy implements Origin, Statement {
  readonly file: ConfigFile;
  readonly statement: Statement;
  previous: Statement = this;
  next: Statement = this;
  earlier: Statement = this;
  later: Statement = this;
  block: Block | undefined = undefined;

  constructor(
    { file, statement }: Origin,
    private readonly expansion: Expansion,
    public name = statement.name,
    /** The value as it is written. */
    readonly written = statement.value,
  ) {
    this.file = file;
    this.statement = statement;
  }

  get value(): string | null {
    return this.expansion.textOf(this);
  }

  /** An included file's root is a header here, that of the global section. */
  get type(): Statement["type"] {
    return this.statement.type === "entry" ? "entry" : "header";
  }

  get style(): string {
    return this.statement.style;
  }

  get repeat(): Statement["repeat"] {
    return this.statement.repeat;
  }

  get nameStart(): number {
    return this.statement.nameStart;
  }

  // Only the statement in its own file is asked about its text.
  declare readonly text: never;
  declare readonly nameEnd: never;
  declare readonly valueStart: never;
  declare readonly valueEnd: never;
  declare readonly comments: never;
  declare readonly watched: never;
  declare readonly readAt: never;
}

export class EffectiveList extends StatementList {
  declare readonly index: InheritingIndex;

  constructor(settings: Settings, expansion: Expansion) {
    super("", settings);
    this.index = new InheritingIndex(this.root, settings, expansion);
  }

  override positionOf(copy: Statement, offset: number): FilePosition {
    const { file, statement } = copy as Copy;
    return { fileName: file.state.settings.fileName, ...file.state.list.positionOf(statement, offset) };
  }
}

/** An inherited value's variables are looked up in the section that asks, so that section gets a copy of its own. */
export class InheritingIndex extends NameIndex {
  private readonly copies = new Map<Block["section"], Map<Statement, Statement>>();
  /** By first occurrence: whether an inherited key has variables. */
  private readonly varying = new Map<Statement, boolean>();

  constructor(
    root: Statement,
    settings: Settings,
    private readonly expansion: Expansion,
  ) {
    super(root, settings);
  }

  override lookUp(header: Statement | undefined, key: string): Statement | undefined {
    const first = super.lookUp(header, key);
    return header && first && this.askedBy(header, first);
  }

  override visibleKeysOf(header: Statement): Statement[] {
    return super.visibleKeysOf(header).map((first) => this.askedBy(header, first));
  }

  /** Each entry that counts, and once more for each section that inherits it, if its value may differ there. */
  *visibleEntries(): Generator<Statement> {
    const byParent = new Map<Statement | undefined, Statement[]>([[undefined, []]]);
    for (const header of this.sections()) {
      const parent = this.parentOf(header);
      if (parent && !byParent.has(parent))
        byParent.set(
          parent,
          this.keysOf(parent).filter((first) => this.varies(first)),
        );
      const inherited = byParent.get(parent)?.filter(({ name }) => !this.findKey(header, name)) ?? [];
      for (const first of [...this.keysOf(header), ...inherited])
        yield* this.keyValue(this.askedBy(header, first)).entries;
    }
  }

  private varies(first: Statement): boolean {
    const varies =
      this.varying.get(first) ?? ringFrom(first).some((entry) => this.expansion.hasVariables(entry as Copy));
    this.varying.set(first, varies);
    return varies;
  }

  /** The first of a key's occurrences, as a section sees them. */
  askedBy(header: Statement, first: Statement): Statement {
    const block = blockOf(header);
    if (blockOf(first).section === block.section) return first;
    const known = this.copies.get(block.section)?.get(first);
    if (known) return known;
    if (!this.varies(first)) return first;
    const ring = (ringFrom(first) as Copy[]).map((entry) => {
      this.expansion.countCopy(entry);
      return Object.assign(new Copy(entry, this.expansion, entry.name), { block });
    });
    for (const [at, copy] of ring.entries()) {
      copy.earlier = ring.at(at - 1) as Copy;
      copy.earlier.later = copy;
    }
    const [copy] = ring as [Copy];
    this.copies.set(block.section, (this.copies.get(block.section) ?? new Map()).set(first, copy));
    return copy;
  }
}
