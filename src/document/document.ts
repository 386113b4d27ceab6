import { merge } from "../edit/merge.js";
import type { IniScalar } from "../edit/new-value.js";
import type { KeyPlace, SectionPlace } from "../edit/placement.js";
import { openSection, repeatSection } from "../edit/sections.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import type { Statement } from "../model/statement.js";
import { assignDocument } from "../objects/assign.js";
import { flatten } from "../objects/flatten.js";
import { type IniOptions, settingsFor } from "../options/settings.js";
import { type IniInput, readSource } from "../syntax/source.js";
import { checkPlace, type ListOptions, SECTION_PLACE } from "./arguments.js";
import { isContainedIn } from "./contents.js";
import { DocumentReader } from "./document-reader.js";
import { SectionHandle } from "./handle.js";
import { mergeDocument } from "./merge.js";
import { IniSection } from "./section.js";
import { DocumentState } from "./state.js";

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
export class IniDocument extends DocumentReader<IniSection> {
  readonly #state: DocumentState;

  /** @internal */
  constructor(state: DocumentState) {
    super(state, IniSection);
    if (!(state instanceof DocumentState))
      throw new IniError("bad-argument", "documents come from parseDocument and load");
    this.#state = state;
    // As a method with a computed name, it would keep bundlers from dropping the class.
    Object.defineProperty(this, Symbol.for("nodejs.util.inspect.custom"), { value: this.#summary });
  }

  /** @internal */
  static stateOf(document: IniDocument, argument: string): DocumentState {
    if (!(document instanceof IniDocument)) throw badArgument(argument, "an IniDocument", document);
    return document.#state;
  }

  /** The text: the input, byte for byte, but for the edits. */
  override toString(): string {
    return this.#state.text;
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
  ensure(section: string, key: string, value: IniScalar, place?: KeyPlace): this {
    this.#named(section).ensure(key, value, place);
    return this;
  }

  /** Adds an item to the list that `getList` reads, in that list's own style, unless it is there. */
  addItem(section: string, key: string, item: string | number | bigint | boolean, options?: ListOptions): this {
    this.#named(section).addItem(key, item, options);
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
  deleteItem(section: string, key: string, item: string | number | bigint | boolean, options?: ListOptions): boolean {
    return this.#named(section).deleteItem(key, item, options);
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
    if (other instanceof IniDocument) mergeDocument(this.#state, other.#state);
    else this.#state.edit((editor) => merge(editor, flatten(other, editor.settings)));
    return this;
  }

  /**
   * Makes the data exactly that of a plain object, by the smallest edits, or else changes nothing.
   * A value that the text already reads as is left alone, and another is written in the old one's style.
   *
   * @example
   * parseDocument("ssl = on ; always\nold = 1\n").assign({ ssl: false }).toString(); // "ssl = off ; always\n"
   */
  assign(object: object): this {
    this.#state.edit((editor) => assignDocument(editor, object));
    return this;
  }

  /** What `console.log` shows. Values may be secret. */
  #summary(_depth: number, options: object, inspect?: (value: unknown, options: object) => string): string {
    const summary = { fileName: this.#state.settings.fileName, sections: this.sections() };
    return `IniDocument ${inspect ? inspect(summary, options) : JSON.stringify(summary)}`;
  }

  #view(name: string, header: Statement | undefined): IniSection {
    return new IniSection(SectionHandle.ofOne(this.#state, name, header));
  }

  #named(section: string): IniSection {
    return new IniSection(SectionHandle.ofName(this.#state, section));
  }
}
