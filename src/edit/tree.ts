import { Lines } from "../errors/lines.js";
import { entriesOf, Model, type Section } from "../model/model.js";
import { firstOf } from "../model/occurrences.js";
import { readBody, readSection } from "../model/outline.js";
import type { Statement } from "../model/statement.js";
import { parentOf } from "../model/to-object.js";
import { Walker } from "../model/walker.js";
import type { Settings } from "../options/settings.js";

/** A document's statements, which are its one source of truth, and what is derived from them on demand. */
export class Tree {
  readonly settings: Settings;
  /** Counts the edits. */
  revision = 0;
  /** The length of the text. */
  length: number;
  /** Set when the model's sections are no longer in the file's order. */
  disordered = false;
  /** The sections whose keys are no longer in the file's order. */
  readonly unsorted = new Set<Section>();
  /** While a transaction is open: each statement that was changed, and how it was before. */
  private journal: [Statement, Statement][] | undefined;
  private isRead = false;
  private cachedText: string | undefined;
  private cachedLines: Lines | undefined;

  constructor(
    readonly root: Statement,
    public model: Model,
    text: string,
  ) {
    this.settings = model.settings;
    this.cachedText = text;
    this.length = text.length;
  }

  get text(): string {
    if (this.cachedText === undefined) {
      const texts = [this.root.text];
      for (let at = this.root.next; at !== this.root; at = at.next) texts.push(at.text);
      this.cachedText = texts.join("");
    }
    return this.cachedText;
  }

  /** The lines of the current text. After this, every statement's `start` is current too. */
  measure(): Lines {
    if (!this.cachedLines) {
      this.cachedLines = new Lines(this.text);
      let offset = this.root.text.length;
      for (let at = this.root.next; at !== this.root; at = at.next) {
        at.start = offset;
        offset += at.text.length;
      }
    }
    return this.cachedLines;
  }

  /** Makes sure that a section's entries, and those it inherits, are in the model. */
  read(section: Section): Section {
    if (this.isRead) return section;
    for (const needed of [section, parentOf(section, this.model) ?? section]) readSection(needed, this.model);
    return section;
  }

  /** Makes sure that every line is a statement. Look-ups do not need that; edits and comments do. */
  readAll(): this {
    if (this.isRead) return this;
    this.isRead = true;
    for (const section of this.model.order) readSection(section, this.model);
    readBody(this.root, undefined, this.model);
    return this;
  }

  /** The model, for readers that depend on its order. */
  orderedModel(): Model {
    if (this.disordered) this.reindex();
    this.sortKeys();
    return this.model;
  }

  /** For readers that depend only on the order of keys. It costs no more than the sections that had a rename. */
  sortKeys(): void {
    for (const section of this.unsorted) {
      if (section.deleted) continue;
      section.entries = undefined;
      for (const entry of entriesOf(section)) this.model.addEntry(section, entry);
    }
    this.unsorted.clear();
  }

  /** The section that stands for `section` now. It differs after the model is rebuilt. */
  current(section: Section): Section | undefined {
    const header = firstOf(section.headers);
    return this.model.order.find(({ headers }) => firstOf(headers) === header);
  }

  /** Must be called before a statement in the ring is changed. */
  willChange(statement: Statement): void {
    this.journal?.push([statement, { ...statement }]);
    this.revision++;
    this.cachedText = this.cachedLines = undefined;
  }

  /** Runs an edit of several steps. If it throws, the steps taken so far are undone. */
  transaction<Result>(edit: () => Result): Result {
    if (this.journal) return edit();
    const { length } = this;
    const journal: [Statement, Statement][] = [];
    this.journal = journal;
    try {
      return edit();
    } catch (error) {
      if (journal.length > 0) {
        for (const [statement, before] of journal.reverse()) Object.assign(statement, before);
        this.length = length;
        this.cachedText = this.cachedLines = undefined;
        this.reindex();
      }
      throw error;
    } finally {
      this.journal = undefined;
    }
  }

  private reindex(): void {
    this.model = new Model(this.settings);
    // Edits keep to the rules, so the walker has nothing new to report.
    const walker = new Walker(this.model, this.root, () => {});
    for (let at = this.root.next; at !== this.root; at = at.next) walker.visit(at);
    this.disordered = false;
    this.unsorted.clear();
  }
}
