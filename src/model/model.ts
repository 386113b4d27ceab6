import type { Settings } from "../options/settings.js";
import { foldKey, foldSection } from "./names.js";
import { allOf, type Occurrences, withOneMore } from "./occurrences.js";
import type { Statement } from "./statement.js";

/** A section: one header's statements, or those of several that merge. */
export class Section {
  /** Every occurrence of every key, by folded name. An empty section has no map, to save memory. */
  entries: Map<string, Occurrences<Statement>> | undefined = undefined;
  /** The headers. Global keys come after the root. */
  headers: Occurrences<Statement>;
  /** The last entry after the last header, or that header. */
  tail: Statement;
  /** Whether the entries are still to be read from the text; see `outline`. */
  unread = false;
  deleted = false;

  constructor(
    /** As first spelled. */
    public name: string,
    header: Statement,
  ) {
    this.headers = header;
    this.tail = header;
  }
}

/** A section's entries, in the file's order. */
export function* entriesOf({ headers }: Section): Generator<Statement> {
  for (const header of allOf(headers)) {
    for (let at = header.next; at.type !== "root" && at.type !== "header"; at = at.next)
      if (at.type === "entry") yield at;
  }
}

/** An index of the statements by name. It hides nothing: the walker's rules choose among occurrences. */
export class Model {
  /** Every section, by folded name. */
  readonly sections = new Map<string, Occurrences<Section>>();
  /** The same, in the file's order. Deleted ones are dropped only when the order is next read. */
  private inOrder: Section[] = [];

  constructor(readonly settings: Settings) {}

  get order(): Section[] {
    this.inOrder = this.inOrder.filter(({ deleted }) => !deleted);
    return this.inOrder;
  }

  findSections(name: string): Occurrences<Section> | undefined {
    return this.sections.get(foldSection(name, this.settings));
  }

  findEntries(section: Section | undefined, key: string): Occurrences<Statement> | undefined {
    return section?.entries?.get(foldKey(key, this.settings));
  }

  addSection(name: string, header: Statement): Section {
    const section = new Section(name, header);
    const folded = foldSection(name, this.settings);
    this.sections.set(folded, withOneMore(this.sections.get(folded), section));
    if (header.type === "root") this.inOrder.unshift(section);
    else this.inOrder.push(section);
    return section;
  }

  /** Adds an entry as the last of its key. Returns all the occurrences of its key. */
  addEntry(section: Section, entry: Statement): Occurrences<Statement> {
    const folded = foldKey(entry.name, this.settings);
    section.entries ??= new Map();
    const found = withOneMore(section.entries.get(folded), entry);
    section.entries.set(folded, found);
    return found;
  }

  /** Replaces the occurrences of a key. */
  setEntries(section: Section, key: string, entries: Statement[]): void {
    const folded = foldKey(key, this.settings);
    if (entries.length === 0) section.entries?.delete(folded);
    else section.entries?.set(folded, entries.length === 1 ? (entries[0] as Statement) : [...entries]);
  }

  /** Removes sections that share a name. */
  removeSections(sections: Section[]): void {
    for (const section of sections) section.deleted = true;
    const folded = foldSection(sections[0]?.name ?? "", this.settings);
    const left = allOf(this.sections.get(folded)).filter(({ deleted }) => !deleted);
    if (left.length === 0) this.sections.delete(folded);
    else this.sections.set(folded, left);
  }

  /** Gives sections that share a name one that is free. */
  renameSections(sections: Section[], name: string): void {
    this.removeSections(sections);
    for (const section of sections) Object.assign(section, { name, deleted: false });
    this.sections.set(foldSection(name, this.settings), [...sections]);
  }
}
