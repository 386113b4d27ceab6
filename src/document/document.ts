import { flatten } from "../edit/flatten.js";
import { merge } from "../edit/merge.js";
import { openSection } from "../edit/sections.js";
import type { IniScalar } from "../edit/wanted.js";
import type { Diagnostic, Finding, Position } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { Reporter } from "../model/reporter.js";
import { toObject } from "../model/to-object.js";
import { chosenSection } from "../model/walker.js";
import type { IniObject } from "../options/dialect.js";
import { type IniOptions, settingsFor } from "../options/settings.js";
import { type IniInput, readSource } from "../syntax/source.js";
import { flatSectionsOf, isContainedIn, type KeyValuePair, pairsOf, sectionsOf } from "./contents.js";
import { type IniEntry, IniSection } from "./section.js";
import { checkString, DocumentState } from "./state.js";

/** What `toJSON` returns: the data in the file's order, after the duplicate rules. */
export interface IniModel {
  fileName: string;
  sections: { name: string; keyValuePairs: KeyValuePair[] }[];
}

/**
 * Reads INI text or bytes into a document that can be queried, edited and printed back.
 * Throws one `IniError` that lists every bad line.
 *
 * @example
 * parseDocument("[db]\nport = 5432 ; default\n").set("db", "port", 6543).toString();
 */
export function parseDocument(input: IniInput, options?: IniOptions): IniDocument {
  const settings = settingsFor(options);
  return new IniDocument(new DocumentState(readSource(input, settings), settings));
}

/**
 * An INI file that keeps every byte. Documents come from `parseDocument` and `load`.
 * The section "" is the global one. An edit that throws changes nothing.
 */
export class IniDocument implements Iterable<IniEntry> {
  readonly #state: DocumentState;

  /** @internal */
  constructor(state: DocumentState) {
    if (!(state instanceof DocumentState))
      throw new IniError("bad-argument", "documents come from parseDocument and load");
    this.#state = state;
  }

  /** @internal */
  static stateOf(document: IniDocument, argument: string): DocumentState {
    if (!(document instanceof IniDocument)) throw badArgument(argument, "an IniDocument", document);
    return document.#state;
  }

  /** The warnings about the current text. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#state.diagnostics;
  }

  /** A live view of a section. If there is no such section, it is empty until something is set in it. */
  section(name: string): IniSection {
    const { model, settings } = this.#state.tree;
    const found = model.findSections(checkString("section", name));
    return new IniSection(this.#state, name, found && chosenSection(found, settings));
  }

  /** Views of the sections whose names match. Under `duplicateSections: "separate"`, one for each occurrence. */
  match(pattern: RegExp): IniSection[] {
    if (!(pattern instanceof RegExp)) throw badArgument("pattern", "a RegExp", pattern);
    const matching = sectionsOf(this.#state.tree.orderedModel()).filter(({ name }) => name.search(pattern) >= 0);
    return matching.map((section) => new IniSection(this.#state, section.name, section));
  }

  /** The section names, in order. The global section is listed only if it has keys. */
  sections(): string[] {
    return [...new Set(sectionsOf(this.#state.tree.orderedModel()).map(({ name }) => name))];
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

  /** The value as a decimal integer, or `fallback` if it is absent. Throws `bad-value`. */
  getInteger<Fallback = undefined>(section: string, key: string, fallback?: Fallback): number | Fallback {
    return this.#named(section).getInteger(key, fallback);
  }

  /** The value as a decimal number, or `fallback` if it is absent. Throws `bad-value`. */
  getNumber<Fallback = undefined>(section: string, key: string, fallback?: Fallback): number | Fallback {
    return this.#named(section).getNumber(key, fallback);
  }

  /** The value split at commas and line breaks, trimmed, or `fallback` if it is absent. */
  getList<Fallback = undefined>(section: string, key: string, fallback?: Fallback): string[] | Fallback {
    return this.#named(section).getList(key, fallback);
  }

  /** Where the key or, with no key, the header stands in the current text. */
  locate(section: string, key?: string): Position | undefined {
    return this.#named(section).locate(key);
  }

  /** The comment lines directly above the key or, with no key, the header; without their marks. */
  getComment(section: string, key?: string): string | undefined {
    return this.#named(section).getComment(key);
  }

  /** Every key and value, section by section, after the duplicate rules. */
  *[Symbol.iterator](): IterableIterator<IniEntry> {
    for (const section of this.match(/^/)) yield* section;
  }

  /** The text: the input, byte for byte, but for the edits. */
  toString(): string {
    return this.#state.tree.text;
  }

  /** The object that `parse` would give for the current text. Throws `name-collision`. */
  toObject(): IniObject {
    const tree = this.#state.tree.readAll();
    const findings: Finding[] = [];
    const object = toObject(tree.orderedModel(), (finding) => findings.push(finding));
    if (findings.length > 0) {
      // Offsets are out of date after edits, and worth the cost of measuring only now.
      tree.measure();
      const reporter = new Reporter(tree.text, tree.settings);
      toObject(tree.model, reporter.report);
      reporter.throwIfFailed();
    }
    return object;
  }

  /** The data in the file's order, after the duplicate rules. */
  toJSON(): IniModel {
    const tree = this.#state.tree.readAll();
    const sections = sectionsOf(tree.orderedModel()).map((section) => ({
      name: section.name,
      keyValuePairs: pairsOf(section, tree.settings),
    }));
    return { fileName: tree.settings.fileName, sections };
  }

  /** An independent copy, which is not frozen. */
  clone(): IniDocument {
    return new IniDocument(this.#state.clone());
  }

  /** Whether the other document has the same sections, keys and values, whatever their order and layout. */
  equals(other: IniDocument): boolean {
    const [ours, theirs] = [this.#state.tree.readAll().model, IniDocument.stateOf(other, "other").tree.readAll().model];
    return isContainedIn(ours, theirs) && isContainedIn(theirs, ours);
  }

  /** Makes later edits throw `frozen`. */
  freeze(): this {
    this.#state.frozen = true;
    return this;
  }

  /** Sets the occurrence that `get` reads, and creates what is missing. An array leaves exactly its values. */
  set(section: string, key: string, value: IniScalar | readonly IniScalar[]): this {
    this.#named(section).set(key, value);
    return this;
  }

  /** Adds one more occurrence of a key. Throws `duplicate-key` where duplicates are errors. */
  add(section: string, key: string, value: IniScalar): this {
    this.#named(section).add(key, value);
    return this;
  }

  /** Deletes every occurrence of a key. Returns whether there was one. */
  delete(section: string, key: string): boolean {
    return this.#named(section).delete(key);
  }

  /** Adds an empty section at the end. Returns its view, or null if the name is taken. */
  addSection(name: string): IniSection | null {
    const tree = this.#state.editable();
    if (this.has(name)) return null;
    if (name !== "") openSection(tree, name);
    return this.section(name);
  }

  /** Deletes every occurrence of a section, with its own comments. Returns whether there was one. */
  deleteSection(name: string): boolean {
    return this.#named(name).deleteSection();
  }

  /** Renames every occurrence of a key. Throws `duplicate-key` if the name is taken, and `not-found`. */
  renameKey(section: string, from: string, to: string): this {
    this.#named(section).renameKey(from, to);
    return this;
  }

  /** Renames every occurrence of a section. Throws `duplicate-section` if the name is taken, and `not-found`. */
  renameSection(from: string, to: string): this {
    this.#named(from).renameSection(to);
    return this;
  }

  /** Replaces the comment lines directly above the key. An undefined key means the header. Null or "" removes them. */
  setComment(section: string, key: string | undefined, text: string | null): this {
    this.#named(section).setComment(key, text);
    return this;
  }

  /** Sets everything that another document or a plain object has, or else nothing. The other side wins. */
  merge(other: IniDocument | object): this {
    const tree = this.#state.editable();
    const isDocument = other instanceof IniDocument;
    merge(
      tree,
      isDocument ? flatSectionsOf(other.#state.tree.readAll().orderedModel()) : flatten(other, tree.settings),
    );
    return this;
  }

  #named(section: string): IniSection {
    return new IniSection(this.#state, section);
  }
}
