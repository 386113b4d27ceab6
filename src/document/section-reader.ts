import type { Position } from "../errors/codes.js";
import { quote } from "../errors/excerpt.js";
import type { KeyValue } from "../model/key-value.js";
import { itemsOf } from "../model/lists.js";
import { ringFrom } from "../model/name-index.js";
import type { Statement } from "../model/statement.js";
import { toBoolean, toInteger, toNumber, type Value } from "../model/values.js";
import { withoutListSuffix } from "../model/walker.js";
import type { Dialect, IniObject } from "../options/dialect.js";
import { type ListOptions, separatorIn } from "./arguments.js";
import type { KeyValuePair } from "./contents.js";
import type { SectionHandle } from "./handle.js";
import { errorAtLocation } from "./location.js";
import type { DocumentState } from "./state.js";

/** What iterating a document or a section yields. */
export interface IniEntry extends KeyValuePair {
  section: string;
}

/** The methods that read one section, which need not exist. They are a document's, without the section argument. */
export class SectionReader implements Iterable<IniEntry> {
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
    return this.#value(key)?.last.value;
  }

  /** The value of every occurrence, in order. */
  getAll(key: string): (string | null)[] {
    return ringFrom(this.#lookUp(key)).map(({ value }) => value);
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
  getList<Fallback = undefined>(key: string, fallback?: Fallback, options?: ListOptions): string[] | Fallback {
    const [value, separator] = [this.#value(key), separatorIn(options)];
    return value ? itemsOf(value, this.#state.settings.dialect, separator) : (fallback as Fallback);
  }

  /** Whether the key exists or, with no key, the section. */
  has(key?: string): boolean {
    return (key === undefined ? this.#handle.checked() : this.#lookUp(key)) !== undefined;
  }

  /** The keys, in order, and then those that the section inherits. */
  keys(): string[] {
    const { index, settings } = this.#state;
    const header = this.#handle.checked();
    return header ? index.visibleKeysOf(header).map(({ name }) => withoutListSuffix(name, settings)) : [];
  }

  /** Where the key or, with no key, the header stands in the current text. */
  locate(key?: string): Position | undefined {
    const statement = this.#statement(key);
    return statement && this.#state.list.positionOf(statement, statement.nameStart);
  }

  /** The comment lines directly above the key or, with no key, the header; without their marks. */
  getComment(key?: string): string | undefined {
    const statement = key === undefined && this.#handle.isGlobal ? this.#state.list.root : this.#statement(key);
    return statement && this.#state.commentOn(statement);
  }

  /** The section's own keys and values, after the duplicate rules. */
  *[Symbol.iterator](): IterableIterator<IniEntry> {
    const header = this.#handle.find();
    const section = this.name;
    for (const pair of header ? this.#state.pairsOf(header) : []) yield { section, ...pair };
  }

  /** The section as `parse` gives it, with those that nest in it. */
  toObject(): IniObject {
    const header = this.#handle.find();
    return header ? this.#state.toObject(header) : {};
  }

  /** The key's first occurrence. */
  #lookUp(key: string): Statement | undefined {
    return this.#state.index.lookUp(this.#handle.find(), this.#handle.checkKey(key));
  }

  #value(key: string): KeyValue<Statement> | undefined {
    const first = this.#lookUp(key);
    return first && this.#state.index.keyValue(first);
  }

  /** The key's line or, with no key, the header. */
  #statement(key: string | undefined): Statement | undefined {
    return key === undefined ? this.#handle.top() : this.#value(key)?.entry;
  }

  #convert<Result, Fallback>(
    key: string,
    expected: string,
    convert: (value: Value, dialect: Dialect) => Result | undefined,
    fallback: Fallback | undefined,
  ): Result | Fallback {
    const value = this.#value(key);
    if (!value) return fallback as Fallback;
    const result = convert(value.last, this.#state.settings.dialect);
    if (result !== undefined) return result;
    const message = `the value of ${quote(key)} is not ${expected}`;
    throw errorAtLocation(this.#state.locationOfValue(value.entry), "bad-value", message);
  }
}
