import type { Settings } from "../options/settings.js";
import { KeyValue, keyValueOf } from "./key-value.js";
import { nestsIn, OuterNames, pathOf } from "./nesting.js";
import { type Block, blockOf, type Statement } from "./statement.js";
import { chosenSection, foldKey, foldSection, inheritedSection, keptSections, sectionPolicy } from "./walker.js";

/** Where a statement stands among the others. While a text is read there is none, as each new statement is the last. */
interface Order {
  precedes(one: Statement, other: Statement): boolean;
  nearestContent(statement: Statement, direction: "previous"): Statement;
}

/**
 * Finds a document's statements by name. It hides none: the walker's rules choose among them at each look-up.
 * A section is given by any one of its headers. The root counts as a header only while there are keys under it.
 */
export class NameIndex {
  private readonly firstHeaders = new Map<string, Statement>();
  /** By first occurrence, for the repeated keys that have been asked about. */
  private readonly values = new Map<Statement, KeyValue<Statement>>();
  private madeOuterNames: OuterNames | undefined;
  private headers = 0;

  constructor(
    readonly root: Statement,
    readonly settings: Settings,
  ) {
    root.block = { header: root, end: root, entryCount: 0, section: { keys: undefined } };
    addToRing(this.firstHeaders, foldSection(root.name, settings), root);
  }

  get headerCount(): number {
    return this.headers;
  }

  /** Files a statement under the one before it. */
  add(statement: Statement, order?: Order): void {
    const above = blockOf(statement.previous);
    statement.block = statement.type === "header" ? this.openBlock(statement, above, order) : above;
    if (statement.type !== "entry") return;
    above.entryCount++;
    above.section.keys ??= new Map();
    const first = addToRing(above.section.keys, foldKey(statement.name, this.settings), statement, order);
    if (this.values.size === 0) return;
    if (first.earlier === statement) this.values.get(first)?.add(statement);
    else this.values.delete(first === statement ? statement.later : first);
  }

  /** Forgets a statement that is still in its place. For a header, the statements under it must go first. */
  remove(statement: Statement): void {
    const block = blockOf(statement);
    statement.block = undefined;
    if (statement.type === "header") {
      this.headers--;
      this.madeOuterNames?.count(statement.name, -1);
      blockOf(statement.previous).end = block.end;
      removeFromRing(this.firstHeaders, foldSection(statement.name, this.settings), statement);
    } else if (statement.type === "entry" && block.section.keys) {
      block.entryCount--;
      const folded = foldKey(statement.name, this.settings);
      this.values.delete(block.section.keys.get(folded) as Statement);
      removeFromRing(block.section.keys, folded, statement);
    }
  }

  private openBlock(header: Statement, above: Block, order?: Order): Block {
    const folded = foldSection(header.name, this.settings);
    const first = this.firstHeaders.get(folded);
    const section = first && this.merges(header) ? blockOf(first).section : { keys: undefined };
    const block = { header, end: above.end, entryCount: 0, section };
    above.end = header;
    this.headers++;
    this.madeOuterNames?.count(header.name, 1);
    addToRing(this.firstHeaders, folded, header, order);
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
    return ringFrom(this.firstHeaders.get(foldSection(name, this.settings))).filter((each) => this.exists(each));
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

  /** The names that sections nest in. */
  get outerNames(): OuterNames {
    if (!this.madeOuterNames) {
      this.madeOuterNames = new OuterNames(this.settings);
      const first = this.settings.nesting ? blockOf(this.root).end : this.root;
      for (let at = first; at !== this.root; at = blockOf(at).end) this.madeOuterNames.count(at.name, 1);
    }
    return this.madeOuterNames;
  }

  /** The sections whose objects stand inside that of a name. */
  sectionsNestedIn(name: string): Statement[] {
    if (!this.outerNames.has(name)) return [];
    const path = pathOf(name, this.settings);
    return this.sections().filter((each) => nestsIn(each.name, path, this.settings));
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
      (entry) => (entry.later === entry && !entry.repeat) || this.findLiveKey(header, entry.name) === entry,
    );
  }

  /** The first occurrence of a section's own key. */
  findKey(header: Statement | undefined, key: string): Statement | undefined {
    return header?.block?.section.keys?.get(foldKey(key, this.settings));
  }

  /** The same, unless one of the key's entries has deleted it. */
  findLiveKey(header: Statement | undefined, key: string): Statement | undefined {
    const first = this.findKey(header, key);
    return first?.earlier.repeat === "delete" && this.keyValue(first).isDeleted ? undefined : first;
  }

  /** The same, or else of the key that the section inherits. */
  lookUp(header: Statement | undefined, key: string): Statement | undefined {
    return this.findLiveKey(header, key) ?? this.findLiveKey(header && this.parentOf(header), key);
  }

  /** The first occurrence of each of a section's keys, and then of those that it inherits. */
  visibleKeysOf(header: Statement): Statement[] {
    const parent = this.parentOf(header);
    const inherited = parent ? this.keysOf(parent).filter(({ name }) => !this.findKey(header, name)) : [];
    return [...this.keysOf(header), ...inherited];
  }

  /** The value of the key whose first occurrence this is. It is good until the next change. */
  keyValue(first: Statement): KeyValue<Statement> {
    if (first.later === first) return new KeyValue(first, this.settings);
    const value = this.values.get(first) ?? keyValueOf(ringFrom(first), this.settings);
    this.values.set(first, value);
    return value;
  }

  /** The value of a section's own key. */
  ownValue(header: Statement | undefined, key: string): KeyValue<Statement> | undefined {
    const first = this.findLiveKey(header, key);
    return first && this.keyValue(first);
  }

  /** The value of a key that a section has or inherits. */
  visibleValue(header: Statement | undefined, key: string): KeyValue<Statement> | undefined {
    const first = this.lookUp(header, key);
    return first && this.keyValue(first);
  }
}

// ---- Statements that share a name form a ring in the file's order, and a map holds the first of each ring ----

/** Returns the ring's first statement. */
function addToRing(firsts: Map<string, Statement>, name: string, statement: Statement, order?: Order): Statement {
  const first = firsts.get(name);
  if (!first) {
    statement.earlier = statement;
    statement.later = statement;
    firsts.set(name, statement);
    return statement;
  }
  let earlier = first.earlier;
  let isFirst = false;
  if (order) {
    const above = order.nearestContent(statement, "previous");
    if (above.type === statement.type && above.name === statement.name) earlier = above;
    else if (order.precedes(statement, first)) isFirst = true;
    else while (order.precedes(statement, earlier)) earlier = earlier.earlier;
  }
  statement.earlier = earlier;
  statement.later = earlier.later;
  earlier.later.earlier = statement;
  earlier.later = statement;
  if (isFirst) firsts.set(name, statement);
  return isFirst ? statement : first;
}

function removeFromRing(firsts: Map<string, Statement>, name: string, statement: Statement): void {
  const { earlier, later } = statement;
  earlier.later = later;
  later.earlier = earlier;
  if (later === statement) firsts.delete(name);
  else if (firsts.get(name) === statement) firsts.set(name, later);
}

/** Every occurrence of a name, from its first. */
export function ringFrom(first: Statement | undefined): Statement[] {
  if (!first) return [];
  const all = [first];
  for (let at = first.later; at !== first; at = at.later) all.push(at);
  return all;
}
