import { flatten } from "../edit/flatten.js";
import { merge } from "../edit/merge.js";
import { openSection, repeatSection } from "../edit/sections.js";
import type { IniScalar } from "../edit/wanted.js";
import type { Diagnostic, Position } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { objectOf } from "../model/parse.js";
import type { Statement } from "../model/statement.js";
import type { IniObject } from "../options/dialect.js";
import { type IniOptions, settingsFor } from "../options/settings.js";
import { type IniInput, readSource } from "../syntax/source.js";
import { checkPlace, checkString, type KeyPlace, SECTION_PLACE, type SectionPlace } from "./arguments.js";
import { isContainedIn, type KeyValuePair, pairsOf } from "./contents.js";
import { SectionHandle } from "./handle.js";
import { mergeFrom } from "./merge-from.js";
import { type IniEntry, IniSection } from "./section.js";
import { DocumentState } from "./state.js";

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
    const { index, settings } = this.#state;
    return this.#view(name, index.findSection(checkString("section", name) || settings.globalSection));
  }

  /** Views of the sections whose names match. Under `duplicateSections: "separate"`, one for each occurrence. */
  match(pattern: RegExp): IniSection[] {
    if (!(pattern instanceof RegExp)) throw badArgument("pattern", "a RegExp", pattern);
    const { index } = this.#state;
    const matching = index.sections().filter((header) => index.nameOf(header).search(pattern) >= 0);
    return matching.map((header) => this.#view(index.nameOf(header), header));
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
  getList<Fallback = undefined>(section: string, key: string, fallback?: Fallback): string[] | Fallback {
    return this.#named(section).getList(key, fallback);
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

  /** The text: the input, byte for byte, but for the edits. */
  toString(): string {
    return this.#state.text;
  }

  /** The object that `parse` would give for the current text. Throws `name-collision`. */
  toObject(): IniObject {
    return objectOf(this.#state.source, { ...this.#state.settings, onWarning: undefined });
  }

  /** The data in the file's order, after the duplicate rules. */
  toJSON(): IniModel {
    const { index, settings } = this.#state;
    const sections = index
      .sections()
      .map((header) => ({ name: index.nameOf(header), keyValuePairs: pairsOf(index, header) }));
    return { fileName: settings.fileName, sections };
  }

  /** An independent copy, which is not frozen. */
  clone(): IniDocument {
    return new IniDocument(this.#state.clone());
  }

  /** Whether the other document has the same sections, keys and values, whatever their order and layout. */
  equals(other: IniDocument): boolean {
    const [ours, theirs] = [this.#state.index, IniDocument.stateOf(other, "other").index];
    return isContainedIn(ours, theirs) && isContainedIn(theirs, ours);
  }

  /** Makes later edits throw `frozen`. */
  freeze(): this {
    this.#state.frozen = true;
    return this;
  }

  /** Sets the occurrence that `get` reads, and creates what is missing. An array leaves exactly its values. */
  set(section: string, key: string, value: IniScalar | readonly IniScalar[], place?: KeyPlace): this {
    this.#named(section).set(key, value, place);
    return this;
  }

  /** Adds one more occurrence of a key. Throws `duplicate-key` where duplicates are errors. */
  add(section: string, key: string, value: IniScalar, place?: KeyPlace): this {
    this.#named(section).add(key, value, place);
    return this;
  }

  /** Adds an occurrence of a key, unless one has this value. */
  ensure(section: string, key: string, value: IniScalar): this {
    this.#named(section).ensure(key, value);
    return this;
  }

  /** Adds an item to the list that `getList` reads, in that list's own style, unless it is there. */
  addItem(section: string, key: string, item: string | number | bigint | boolean): this {
    this.#named(section).addItem(key, item);
    return this;
  }

  /** Deletes every occurrence of a key. Returns whether there was one. */
  delete(section: string, key: string): boolean {
    return this.#named(section).delete(key);
  }

  /** Deletes the occurrences of a key that have this value. Returns whether there was one. */
  deleteValue(section: string, key: string, value: IniScalar): boolean {
    return this.#named(section).deleteValue(key, value);
  }

  /** Deletes an item from the list that `getList` reads. Returns whether it was there. */
  deleteItem(section: string, key: string, item: string | number | bigint | boolean): boolean {
    return this.#named(section).deleteItem(key, item);
  }

  /** Turns every occurrence of a key into comments, or those that have this value. */
  commentOut(section: string, key: string, value?: IniScalar): this {
    this.#named(section).commentOut(key, value);
    return this;
  }

  /** Restores the commented-out entry that has this value, or else the last, unless it is live. Throws `not-found`. */
  uncomment(section: string, key: string, value?: IniScalar): this {
    this.#named(section).uncomment(key, value);
    return this;
  }

  /** Adds an empty section, by default at the end. Returns its view, or null if the name is taken. */
  addSection(name: string, place?: SectionPlace): IniSection | null {
    const where = checkPlace(place, SECTION_PLACE);
    return this.#state.edit((editor) => {
      if (!this.has(name)) return this.#view(name, name === "" ? undefined : openSection(editor, name, where));
      return where.repeat ? this.#view(name, repeatSection(editor, name, where)) : null;
    });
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

  /** Replaces the lines that `getComment` gives. An undefined key means the header. Null or "" removes them. */
  setComment(section: string, key: string | undefined, text: string | null): this {
    this.#named(section).setComment(key, text);
    return this;
  }

  /** Sets everything that another document or a plain object has, or else nothing. The other side wins. */
  merge(other: IniDocument | object): this {
    if (other instanceof IniDocument) mergeFrom(this.#state, other.#state);
    else this.#state.edit((editor) => merge(editor, flatten(other, editor.settings)));
    return this;
  }

  #view(name: string, header: Statement | undefined): IniSection {
    return new IniSection(new SectionHandle(this.#state, this.#state.names.get(name), "one section", header));
  }

  #named(section: string): IniSection {
    return new IniSection(new SectionHandle(this.#state, { text: checkString("section", section) }, "the name"));
  }
}
