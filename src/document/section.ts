import { commentOut, uncomment } from "../edit/comment-out.js";
import { commentText, setCommentAbove, setHeading } from "../edit/comments.js";
import { addValue, deleteEntries, ensureValue, renameKey, setValue, setValues } from "../edit/entries.js";
import { addItem, deleteItem } from "../edit/items.js";
import { topOfComments } from "../edit/lines.js";
import { deleteSections, openSection } from "../edit/sections.js";
import { type IniScalar, type Wanted, wanted } from "../edit/wanted.js";
import type { Position } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { toBoolean, toInteger, toNumber } from "../model/convert.js";
import { namesakesFrom } from "../model/namesakes.js";
import type { Statement } from "../model/statement.js";
import { withoutListSuffix } from "../model/walker.js";
import type { Dialect, IniObject } from "../options/dialect.js";
import { checkPlace, checkString, type KeyPlace } from "./arguments.js";
import { type KeyValuePair, pairsOf, sectionObjectOf, visibleKeys } from "./contents.js";
import type { SectionHandle } from "./handle.js";
import { errorAtPlace } from "./place.js";
import type { DocumentState } from "./state.js";

/** What iterating a document or a section yields. */
export interface IniEntry extends KeyValuePair {
  section: string;
}

/**
 * A live view of one section, which need not exist yet. It has the methods of `IniDocument`,
 * without their section argument.
 */
export class IniSection implements Iterable<IniEntry> {
  readonly #handle: SectionHandle;
  readonly #state: DocumentState;

  /** @internal */
  constructor(handle: SectionHandle) {
    this.#handle = handle;
    this.#state = handle.state;
  }

  /** As first spelled in the file. */
  get name(): string {
    return this.#handle.name;
  }

  /** The value: null for a key that stands alone, undefined if it is absent. */
  get(key: string): string | null | undefined {
    return this.#entry(key)?.value;
  }

  /** The value of every occurrence, in order. */
  getAll(key: string): (string | null)[] {
    return namesakesFrom(this.#lookUp(key)).map(({ value }) => value);
  }

  /** The value as one of the dialect's boolean words. Throws `bad-value` for any other. */
  getBoolean<Fallback = undefined>(key: string, fallback?: Fallback): boolean | Fallback {
    return this.#convert(key, "a boolean", toBoolean, fallback);
  }

  /** The value as an integer. Throws `bad-value` for any other, or one too large to be exact. */
  getInteger<Fallback = undefined>(key: string, fallback?: Fallback): number | Fallback {
    return this.#convert(key, "an integer", toInteger, fallback);
  }

  /** The value as a number. Throws `bad-value` for any other. */
  getNumber<Fallback = undefined>(key: string, fallback?: Fallback): number | Fallback {
    return this.#convert(key, "a number", toNumber, fallback);
  }

  /** The value's items, by default between commas and line breaks. A key that is a list gives those of all its values. */
  getList<Fallback = undefined>(key: string, fallback?: Fallback): string[] | Fallback {
    const first = this.#lookUp(key);
    return first ? this.#state.index.itemsOf(first) : (fallback as Fallback);
  }

  /** Whether the key exists or, with no key, the section. */
  has(key?: string): boolean {
    return (key === undefined ? this.#handle.find() : this.#lookUp(key)) !== undefined;
  }

  /** The keys, in order, and then those that the section inherits. */
  keys(): string[] {
    const { index, settings } = this.#state;
    const header = this.#handle.find();
    return header ? visibleKeys(index, header).map(({ name }) => withoutListSuffix(name, settings)) : [];
  }

  /** Where the key or, with no key, the header stands in the current text. */
  locate(key?: string): Position | undefined {
    const statement = key === undefined ? this.#handle.top() : this.#entry(key);
    return statement && this.#state.list.positionOf(statement, statement.nameStart);
  }

  /** The comment lines directly above the key or, with no key, the header; without their marks. */
  getComment(key?: string): string | undefined {
    if (key === undefined && this.#handle.isGlobal) return commentText(this.#state.list.root.next);
    const statement = key === undefined ? this.#handle.top() : this.#entry(key);
    return statement && commentText(topOfComments(statement));
  }

  /** The section's own keys and values, after the duplicate rules. */
  *[Symbol.iterator](): IterableIterator<IniEntry> {
    const header = this.#handle.find();
    const section = this.name;
    for (const pair of header ? pairsOf(this.#state.index, header) : []) yield { section, ...pair };
  }

  /** The section as `parse` gives it. */
  toObject(): IniObject {
    const header = this.#handle.find();
    return header ? sectionObjectOf(this.#state.index, header) : {};
  }

  /** Sets the occurrence that `get` reads, and creates what is missing. An array leaves exactly its values. */
  set(key: string, value: IniScalar | readonly IniScalar[], place?: KeyPlace): this {
    checkString("key", key);
    const wants = Array.isArray(value) ? Array.from(value, (item) => wanted(item, key)) : wanted(value, key);
    const where = checkPlace(place);
    this.#handle.editOrCreate((editor, header) =>
      Array.isArray(wants) ? setValues(editor, header, key, wants, where) : setValue(editor, header, key, wants, where),
    );
    return this;
  }

  /** Adds one more occurrence of a key. */
  add(key: string, value: IniScalar, place?: KeyPlace): this {
    const want = wanted(value, checkString("key", key));
    const where = checkPlace(place);
    this.#handle.editOrCreate((editor, header) => addValue(editor, header, key, want, where));
    return this;
  }

  /** Adds an occurrence of a key, unless one has this value. */
  ensure(key: string, value: IniScalar): this {
    const want = wanted(value, checkString("key", key));
    this.#handle.editOrCreate((editor, header) => ensureValue(editor, header, key, want));
    return this;
  }

  /** Adds an item to the list that `getList` reads, in that list's own style, unless it is there. */
  addItem(key: string, item: string | number | bigint | boolean): this {
    const text = itemText(item, key);
    this.#handle.editOrCreate((editor, header) => addItem(editor, header, key, text));
    return this;
  }

  /** Deletes every occurrence of a key. Returns whether there was one. */
  delete(key: string): boolean {
    checkString("key", key);
    return this.#state.edit((editor) => deleteEntries(editor, this.#handle.withHidden(), key));
  }

  /** Deletes the occurrences of a key that have this value. Returns whether there was one. */
  deleteValue(key: string, value: IniScalar): boolean {
    const want = wanted(value, checkString("key", key));
    return this.#state.edit((editor) => deleteEntries(editor, this.#handle.withHidden(), key, want));
  }

  /** Deletes an item from the list that `getList` reads. Returns whether it was there. */
  deleteItem(key: string, item: string | number | bigint | boolean): boolean {
    const text = itemText(item, key);
    const header = this.#handle.find();
    return this.#state.edit((editor) => header !== undefined && deleteItem(editor, header, key, text));
  }

  /** Deletes the section with its own comments. Returns whether there was one. */
  deleteSection(): boolean {
    const headers = this.#handle.headers();
    this.#state.edit((editor) => deleteSections(editor, headers));
    return headers.length > 0;
  }

  /** Turns every occurrence of a key into comments, or those that have this value. */
  commentOut(key: string, value?: IniScalar): this {
    const want = wantedIfAny(value, key);
    this.#state.edit((editor) => commentOut(editor, this.#handle.withHidden(), key, want));
    return this;
  }

  /** Restores the commented-out entry that has this value, or else the last, unless it is live. Throws `not-found`. */
  uncomment(key: string, value?: IniScalar): this {
    const want = wantedIfAny(value, key);
    const handle = this.#handle;
    this.#state.edit((editor) => {
      const header = handle.isGlobal ? (handle.find() ?? openSection(editor, "")) : handle.existing();
      uncomment(editor, header, key, want);
    });
    return this;
  }

  /** Renames every occurrence of a key. Throws `duplicate-key` if the name is taken. */
  renameKey(from: string, to: string): this {
    this.#state.edit((editor) => {
      this.#handle.existingKey(checkString("from", from));
      renameKey(editor, this.#handle.existing(), from, checkString("to", to));
    });
    return this;
  }

  /** Renames the section. Throws `duplicate-section` if the name is taken. */
  renameSection(to: string): this {
    this.#handle.rename(checkString("to", to));
    return this;
  }

  /** Replaces the lines that `getComment` gives. An undefined key means the header. Null or "" removes them. */
  setComment(key: string | undefined, text: string | null): this {
    const handle = this.#handle;
    this.#state.edit((editor) => {
      const comment = text === null ? "" : checkString("text", text);
      if (key !== undefined) {
        setCommentAbove(editor, editor.index.chosenEntry(handle.existingKey(checkString("key", key))), comment);
      } else if (handle.isGlobal) {
        setHeading(editor, comment);
      } else {
        setCommentAbove(editor, handle.top() ?? handle.existing(), comment);
      }
    });
    return this;
  }

  /** The key's first occurrence. */
  #lookUp(key: string): Statement | undefined {
    return this.#state.index.lookUp(this.#handle.find(), checkString("key", key));
  }

  /** The occurrence that `get` reads. */
  #entry(key: string): Statement | undefined {
    const first = this.#lookUp(key);
    return first && this.#state.index.chosenEntry(first);
  }

  #convert<Value, Fallback>(
    key: string,
    expected: string,
    convert: (entry: Statement, dialect: Dialect) => Value | undefined,
    fallback: Fallback | undefined,
  ): Value | Fallback {
    const entry = this.#entry(key);
    if (!entry) return fallback as Fallback;
    const value = convert(entry, this.#state.settings.dialect);
    if (value !== undefined) return value;
    throw errorAtPlace(this.#state.placeOfValue(entry), "bad-value", `the value of ${quote(key)} is not ${expected}`);
  }
}

function wantedIfAny(value: IniScalar | undefined, key: string): Wanted | undefined {
  checkString("key", key);
  return value === undefined ? undefined : wanted(value, key);
}

function itemText(item: unknown, key: string): string {
  checkString("key", key);
  if (item === null || item === undefined) throw badArgument("item", "a string", item);
  return String(wanted(item, key).value);
}
