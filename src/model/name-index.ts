import type { Settings } from "../options/settings.js";
import { toList } from "./convert.js";
import { AS_THEY_COME, addNamesake, namesakesFrom, type Order, removeNamesake } from "./namesakes.js";
import { type Block, blockOf, type Statement } from "./statement.js";
import {
  afterReset,
  chosenSection,
  countRepeat,
  foldKey,
  foldSection,
  inheritedSection,
  keptSections,
  keyPolicy,
  sectionPolicy,
  startTally,
  type Tally,
} from "./walker.js";

/**
 * Finds a document's statements by name. It hides none: the walker's rules choose among them at each look-up.
 * A section is given by any one of its headers. The root counts as a header only while there are keys under it.
 */
export class NameIndex {
  private readonly firstHeaders = new Map<string, Statement>();
  private headers = 0;

  constructor(
    readonly root: Statement,
    readonly settings: Settings,
  ) {
    root.block = { header: root, end: root, entryCount: 0, section: { keys: undefined } };
    addNamesake(this.firstHeaders, foldSection(root.name, settings), root, AS_THEY_COME);
  }

  get headerCount(): number {
    return this.headers;
  }

  /** Files a statement under the one before it. */
  add(statement: Statement, order: Order): void {
    const above = blockOf(statement.previous);
    statement.block = statement.type === "header" ? this.openBlock(statement, above, order) : above;
    if (statement.type !== "entry") return;
    above.entryCount++;
    above.section.keys ??= new Map();
    addNamesake(above.section.keys, foldKey(statement.name, this.settings), statement, order);
  }

  /** Forgets a statement that is still in its place. For a header, the statements under it must go first. */
  remove(statement: Statement): void {
    const block = blockOf(statement);
    statement.block = undefined;
    if (statement.type === "header") {
      this.headers--;
      blockOf(statement.previous).end = block.end;
      removeNamesake(this.firstHeaders, foldSection(statement.name, this.settings), statement);
    } else if (statement.type === "entry" && block.section.keys) {
      block.entryCount--;
      removeNamesake(block.section.keys, foldKey(statement.name, this.settings), statement);
    }
  }

  private openBlock(header: Statement, above: Block, order: Order): Block {
    const folded = foldSection(header.name, this.settings);
    const namesake = this.firstHeaders.get(folded);
    const section = namesake && this.merges(header) ? blockOf(namesake).section : { keys: undefined };
    const block = { header, end: above.end, entryCount: 0, section };
    above.end = header;
    this.headers++;
    addNamesake(this.firstHeaders, folded, header, order);
    return block;
  }

  // ---- Sections ----

  exists(header: Statement): boolean {
    return header.block !== undefined && (header !== this.root || header.block.entryCount > 0);
  }

  merges(header: Statement): boolean {
    return sectionPolicy(header.name, this.settings) === "merge";
  }

  isSeparate(header: Statement): boolean {
    return sectionPolicy(header.name, this.settings) === "separate";
  }

  firstHeader(name: string): Statement | undefined {
    const first = this.firstHeaders.get(foldSection(name, this.settings));
    if (!first || this.exists(first)) return first;
    return first.later === first ? undefined : first.later;
  }

  lastHeader(name: string): Statement | undefined {
    const last = this.firstHeaders.get(foldSection(name, this.settings))?.earlier;
    return last && this.exists(last) ? last : undefined;
  }

  /** Every header that has the name. */
  headersNamed(name: string): Statement[] {
    return namesakesFrom(this.firstHeaders.get(foldSection(name, this.settings))).filter((each) => this.exists(each));
  }

  /** The section that a look-up by name reaches. */
  findSection(name: string): Statement | undefined {
    const first = this.firstHeader(name);
    return first && chosenSection(first, this.lastHeader(name), name, this.settings);
  }

  /** The sections of a name that count. */
  keptSections(name: string): Statement[] {
    return keptSections(this.headersNamed(name), name, this.settings);
  }

  /** The sections that count. One that stands for several of its name has the place of the first. */
  sections(): Statement[] {
    const found: Statement[] = [];
    let header = this.root;
    do {
      if (this.exists(header) && this.isSeparate(header)) found.push(header);
      else if (header === this.firstHeader(header.name)) found.push(this.findSection(header.name) as Statement);
      header = blockOf(header).end;
    } while (header !== this.root);
    return found;
  }

  /** A section's name, as first spelled. */
  nameOf(header: Statement): string {
    return (this.firstHeader(header.name) ?? header).name;
  }

  /** The section that this one inherits keys from. */
  parentOf(header: Statement): Statement | undefined {
    const name = inheritedSection(header.name, this.settings);
    return name === undefined ? undefined : this.findSection(name);
  }

  /** The headers that make up a section. */
  headersOf(header: Statement): Statement[] {
    return this.merges(header) && this.firstHeader(header.name) ? this.headersNamed(header.name) : [header];
  }

  // ---- Keys ----

  /** A section's own entries, in order. */
  entriesOf(header: Statement): Statement[] {
    const entries: Statement[] = [];
    for (const { header: top, end } of this.headersOf(header).map(blockOf)) {
      for (let at = top.next; at !== end; at = at.next) if (at.type === "entry") entries.push(at);
    }
    return entries;
  }

  /** The first occurrence of each of a section's own keys, in order. */
  keysOf(header: Statement): Statement[] {
    return this.entriesOf(header).filter(
      (entry) => entry.later === entry || this.findKey(header, entry.name) === entry,
    );
  }

  /** The first occurrence of a section's own key. */
  findKey(header: Statement | undefined, key: string): Statement | undefined {
    return header?.block?.section.keys?.get(foldKey(key, this.settings));
  }

  /** The same, or else of the key that the section inherits. */
  lookUp(header: Statement | undefined, key: string): Statement | undefined {
    return this.findKey(header, key) ?? this.findKey(header && this.parentOf(header), key);
  }

  /** The occurrences of a key that count. */
  tally(first: Statement): Tally<Statement> {
    const tally = startTally(first, first.name, this.settings);
    for (let at = first.later; at !== first; at = at.later) countRepeat(tally, at, at.name, this.settings);
    return tally;
  }

  /** Those of them that `getList` reads. */
  listed(first: Statement): Statement[] {
    return afterReset(this.tally(first).items, this.settings);
  }

  /** The list that `getList` reads from them. */
  itemsOf(first: Statement | undefined): string[] {
    return first ? this.listed(first).flatMap((entry) => toList(entry, this.settings.dialect)) : [];
  }

  /** The occurrence that `get` reads: the last that counts. Only "first" can keep a later one from counting. */
  chosenEntry(first: Statement): Statement {
    const mayHide = first.later !== first && keyPolicy(first.name, this.settings) === "first";
    return mayHide ? (this.tally(first).items.at(-1) as Statement) : first.earlier;
  }
}
