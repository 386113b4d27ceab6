import type { Diagnostic, Position } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import type { Statement } from "../model/statement.js";
import { checkString } from "../options/check.js";
import type { IniObject } from "../options/dialect.js";
import type { ListOptions } from "./arguments.js";
import type { KeyValuePair } from "./contents.js";
import { SectionHandle } from "./handle.js";
import type { IniEntry, SectionReader } from "./section-reader.js";
import type { DocumentState } from "./state.js";

/** What `toJSON` returns: the data in the file's order, after the duplicate rules. */
export interface IniModel {
  fileName: string;
  sections: { name: string; keyValuePairs: KeyValuePair[] }[];
}

/** The methods that read a document. The section "" is the global one. */
export class DocumentReader<View extends SectionReader> implements Iterable<IniEntry> {
  readonly #state: DocumentState;
  readonly #View: new (
    handle: SectionHandle,
  ) => View;

  /** @internal */
  constructor(state: DocumentState, viewClass: new (handle: SectionHandle) => View) {
    this.#state = state;
    this.#View = viewClass;
  }

  /** @internal */
  static readingStateOf(reader: DocumentReader<SectionReader>): DocumentState {
    return reader.#state;
  }

  /** The warnings about the current text. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#state.diagnostics;
  }

  /** A live view of a section. If there is no such section, it is empty until something is set in it. */
  section(name: string): View {
    const { index, settings } = this.#state;
    return this.#viewOf(name, index.findSection(checkString("section", name) || settings.globalSection));
  }

  /** Views of the sections whose names match. Under `duplicateSections: "separate"`, one for each occurrence. */
  match(pattern: RegExp): View[] {
    if (!(pattern instanceof RegExp)) throw badArgument("pattern", "a RegExp", pattern);
    const { index } = this.#state;
    const matching = index.sections().filter((header) => index.nameOf(header).search(pattern) >= 0);
    return matching.map((header) => this.#viewOf(index.nameOf(header), header));
  }

  /** The section names, in order. The global section is listed only if it has keys. */
  sections(): string[] {
    const { index } = this.#state;
    return [...new Set(index.sections().map((header) => index.nameOf(header)))];
  }

  /** A section's keys, in order, and then those that it inherits. */
  keys(section: string): string[] {
    return this.#named(section).keys();
  }

  /** Whether the key exists or, with no key, the section. */
  has(section: string, key?: string): boolean {
    return this.#named(section).has(key);
  }

  /** The value: null for a key that stands alone, undefined if it is absent. */
  get(section: string, key: string): string | null | undefined {
    return this.#named(section).get(key);
  }

  /** The value of every occurrence, in order. */
  getAll(section: string, key: string): (string | null)[] {
    return this.#named(section).getAll(key);
  }

  /** The value as one of the dialect's boolean words, or `fallback` if it is absent. Throws `bad-value`. */
  getBoolean<Fallback = undefined>(section: string, key: string, fallback?: Fallback): boolean | Fallback {
    return this.#named(section).getBoolean(key, fallback);
  }

  /** The value as an integer, or `fallback` if it is absent. Throws `bad-value`. */
  getInteger<Fallback = undefined>(section: string, key: string, fallback?: Fallback): number | Fallback {
    return this.#named(section).getInteger(key, fallback);
  }

  /** The value as a number, or `fallback` if it is absent. Throws `bad-value`. */
  getNumber<Fallback = undefined>(section: string, key: string, fallback?: Fallback): number | Fallback {
    return this.#named(section).getNumber(key, fallback);
  }

  /** The value's items, by default between commas and line breaks, or `fallback` if it is absent. */
  getList<Fallback = undefined>(
    section: string,
    key: string,
    fallback?: Fallback,
    options?: ListOptions,
  ): string[] | Fallback {
    return this.#named(section).getList(key, fallback, options);
  }

  /** Where the key or, with no key, the header stands in the current text. */
  locate(section: string, key?: string): Position | undefined {
    return this.#named(section).locate(key);
  }

  /** The comment lines directly above the key or, with no key, the header; without marks. `""` alone gives the heading. */
  getComment(section: string, key?: string): string | undefined {
    return this.#named(section).getComment(key);
  }

  /** Every key and value, section by section, after the duplicate rules. */
  *[Symbol.iterator](): IterableIterator<IniEntry> {
    for (const section of this.match(/^/)) yield* section;
  }

  /** The object that `parse` would give for the current text. Throws `name-collision`. */
  toObject(): IniObject {
    return this.#state.toObject();
  }

  /** The data in the file's order, after the duplicate rules. */
  toJSON(): IniModel {
    const { index, settings } = this.#state;
    const sections = index
      .sections()
      .map((header) => ({ name: index.nameOf(header), keyValuePairs: this.#state.pairsOf(header) }));
    return { fileName: settings.fileName, sections };
  }

  #viewOf(name: string, header: Statement | undefined): View {
    return new this.#View(SectionHandle.ofOne(this.#state, name, header));
  }

  #named(section: string): View {
    return new this.#View(SectionHandle.ofName(this.#state, section));
  }
}
