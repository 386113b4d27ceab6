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
  hasVariables(text: string | null): boolean;
  textOf(entry: Copy): string | null;
  /** Is told of each copy that is made for a section, since sections and inherited keys multiply. */
  countCopy(entry: Copy): void;
}

/** A copy of a header or an entry, since a file may be read twice. Its value is expanded when it is read. */
export class CopiedStatement implements Origin {
  /** The value as it is written. */
  declare written: string | null;

  private constructor(
    readonly file: ConfigFile,
    readonly statement: Statement,
    private readonly expansion: Expansion,
  ) {}

  static of({ file, statement }: Origin, expansion: Expansion): Copy {
    return Object.assign(new CopiedStatement(file, statement, expansion), statement);
  }

  get value(): string | null {
    return this.expansion.textOf(this as CopiedStatement as Copy);
  }

  set value(text: string | null) {
    this.written = text;
  }
}

export type Copy = CopiedStatement & Statement;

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

  /** The first of a key's occurrences, as a section sees them. */
  askedBy(header: Statement, first: Statement): Statement {
    const block = blockOf(header);
    if (blockOf(first).section === block.section) return first;
    const known = this.copies.get(block.section)?.get(first);
    if (known) return known;
    const entries = ringFrom(first) as Copy[];
    if (!entries.some(({ written }) => this.expansion.hasVariables(written))) return first;
    const ring = entries.map((entry) => {
      this.expansion.countCopy(entry);
      return Object.assign(CopiedStatement.of(entry, this.expansion), { name: entry.name, block });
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
