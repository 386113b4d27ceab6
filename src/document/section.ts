import { commentAbove, setCommentAbove } from "../edit/comments.js";
import { addValue, deleteKey, renameKey, setValue, setValues } from "../edit/entries.js";
import { deleteSections, openSection, renameSections } from "../edit/sections.js";
import { unwritable } from "../edit/splice.js";
import type { Tree } from "../edit/tree.js";
import { type IniScalar, wanted } from "../edit/wanted.js";
import type { Position } from "../errors/codes.js";
import { errorFor, toDiagnostic } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import type { Model, Section } from "../model/model.js";
import { withoutListSuffix } from "../model/names.js";
import { allOf, firstOf, type Occurrences } from "../model/occurrences.js";
import { placeOf, type Statement } from "../model/statement.js";
import { exists, fillObject, parentOf } from "../model/to-object.js";
import { chosenEntry, chosenSection } from "../model/walker.js";
import type { Dialect, IniObject } from "../options/dialect.js";
import { type KeyValuePair, pairsOf, valuesOf } from "./contents.js";
import { toBoolean, toInteger, toList, toNumber } from "./convert.js";
import { checkString, type DocumentState } from "./state.js";

/** What iterating a document or a section yields. */
export interface IniEntry extends KeyValuePair {
  section: string;
}

/**
 * A live view of one section, which need not exist yet. It has the methods of `IniDocument`,
 * without their section argument.
 */
export class IniSection implements Iterable<IniEntry> {
  readonly #state: DocumentState;
  #name: string;
  /** For one of several sections with a name, or one that may be renamed: the section, and the model it is from. */
  #pinned: { section: Section; model: Model } | undefined;

  /** @internal */
  constructor(state: DocumentState, name: string, pinned?: Section) {
    this.#state = state;
    this.#name = checkString("section", name);
    this.#pinned = pinned && { section: pinned, model: state.tree.model };
  }

  /** As first spelled in the file. */
  get name(): string {
    return this.#find()?.name ?? this.#name;
  }

  /** The value: null for a key that stands alone, undefined if it is absent. */
  get(key: string): string | null | undefined {
    return this.#entry(key)?.value;
  }

  /** The value of every occurrence, in order. */
  getAll(key: string): (string | null)[] {
    return allOf(this.#lookUp(key)).map(({ value }) => value);
  }

  /** The value as one of the dialect's boolean words. Throws `bad-value` for any other. */
  getBoolean<Fallback = undefined>(key: string, fallback?: Fallback): boolean | Fallback {
    return this.#convert(key, "a boolean", toBoolean, fallback);
  }

  /** The value as a decimal integer. Throws `bad-value` for any other, or one too large to be exact. */
  getInteger<Fallback = undefined>(key: string, fallback?: Fallback): number | Fallback {
    return this.#convert(key, "an integer", toInteger, fallback);
  }

  /** The value as a decimal number. Throws `bad-value` for any other. */
  getNumber<Fallback = undefined>(key: string, fallback?: Fallback): number | Fallback {
    return this.#convert(key, "a number", toNumber, fallback);
  }

  /** The value split at commas and line breaks. A key that is a list gives the items of all its values. */
  getList<Fallback = undefined>(key: string, fallback?: Fallback): string[] | Fallback {
    const { settings } = this.#state.tree;
    const found = this.#lookUp(key);
    if (!found) return fallback as Fallback;
    return valuesOf(found, settings).flatMap((entry) => toList(entry, settings.dialect));
  }

  /** Whether the key exists or, with no key, the section. */
  has(key?: string): boolean {
    return this.#statement(key) !== undefined;
  }

  /** The keys, in order, and then those that the section inherits. */
  keys(): string[] {
    const { model } = this.#state.tree;
    this.#state.tree.sortKeys();
    const section = this.#find();
    if (!section) return [];
    const inherited = [...(parentOf(section, model)?.entries ?? [])].filter(([name]) => !section.entries?.has(name));
    return [...(section.entries ?? []), ...inherited].map(([, found]) =>
      withoutListSuffix(firstOf(found).name, model.settings),
    );
  }

  /** Where the key or, with no key, the header stands in the current text. */
  locate(key?: string): Position | undefined {
    const statement = this.#statement(key);
    return statement && this.#state.tree.measure().positionOf(placeOf(statement));
  }

  /** The section's own keys and values, after the duplicate rules. */
  *[Symbol.iterator](): IterableIterator<IniEntry> {
    const section = this.#find();
    if (!section) return;
    for (const pair of pairsOf(section, this.#state.tree.settings)) yield { section: section.name, ...pair };
  }

  /** The section as `parse` gives it. */
  toObject(): IniObject {
    const { model } = this.#state.tree;
    this.#state.tree.sortKeys();
    const section = this.#find();
    return section ? fillObject({}, section, model) : {};
  }

  /** Sets the occurrence that `get` reads, and creates what is missing. An array leaves exactly its values. */
  set(key: string, value: IniScalar | readonly IniScalar[]): this {
    checkString("key", key);
    if (!Array.isArray(value)) {
      const want = wanted(value, key);
      return this.#edit((tree, section) => setValue(tree, section, key, want));
    }
    const wants = Array.from(value, (item) => wanted(item, key));
    return this.#edit((tree, section) => setValues(tree, section, key, wants));
  }

  /** Adds one more occurrence of a key. */
  add(key: string, value: IniScalar): this {
    const want = wanted(value, checkString("key", key));
    return this.#edit((tree, section) => addValue(tree, section, key, want));
  }

  /** Deletes every occurrence of a key. Returns whether there was one. */
  delete(key: string): boolean {
    const tree = this.#state.editable();
    const separate = tree.settings.duplicateSections === "separate";
    return deleteKey(tree, separate ? allOf(this.#find()) : this.#namesakes(), checkString("key", key));
  }

  /** Deletes the section with its own comments. Returns whether there was one. */
  deleteSection(): boolean {
    const tree = this.#state.editable();
    const sections = this.#namesakes();
    if (sections.length > 0) deleteSections(tree, sections);
    return sections.length > 0;
  }

  /** Renames every occurrence of a key. Throws `duplicate-key` if the name is taken. */
  renameKey(from: string, to: string): this {
    const tree = this.#state.editable();
    this.#own(checkString("from", from));
    renameKey(tree, this.#find() as Section, from, checkString("to", to));
    return this;
  }

  /** Renames the section. Throws `duplicate-section` if the name is taken. */
  renameSection(to: string): this {
    const tree = this.#state.editable();
    this.#own(undefined);
    renameSections(tree, this.#namesakes(), checkString("to", to));
    this.#name = to;
    return this;
  }

  /** The comment lines directly above the key or, with no key, the header; without their marks. */
  getComment(key?: string): string | undefined {
    const statement = this.#statement(key);
    this.#state.tree.readAll();
    return statement && statement.type !== "root" ? commentAbove(statement) : undefined;
  }

  /** Replaces those lines. An undefined key means the header. Null or "" removes the comment. */
  setComment(key: string | undefined, text: string | null): this {
    const tree = this.#state.editable();
    const statement = this.#own(key);
    if (statement === tree.root) throw unwritable("the global section has no header to comment on");
    setCommentAbove(tree, statement, text === null ? "" : checkString("text", text));
    return this;
  }

  #pinnedSection(): Section | undefined {
    const { tree } = this.#state;
    if (this.#pinned && this.#pinned.model !== tree.model) {
      const section = this.#pinned.section.deleted ? undefined : tree.current(this.#pinned.section);
      this.#pinned = { section: section ?? Object.assign(this.#pinned.section, { deleted: true }), model: tree.model };
    }
    return this.#pinned?.section;
  }

  /** The section, even if it is a global one with no keys. */
  #find(): Section | undefined {
    const { tree } = this.#state;
    const pinned = this.#pinnedSection();
    if (pinned && !pinned.deleted) return tree.read(pinned);
    // A view of one of several sections must not slide over to another when its own is deleted.
    if (pinned && tree.settings.duplicateSections === "separate") return undefined;
    const found = tree.model.findSections(this.#name || tree.settings.globalSection);
    return found && tree.read(chosenSection(found, tree.settings));
  }

  /** The sections that an edit of the whole section reaches. */
  #namesakes(): Section[] {
    const { model, settings } = this.#state.tree;
    const section = this.#find();
    const isAlone = this.#pinned && settings.duplicateSections === "separate";
    return allOf(section && (isAlone ? section : model.findSections(section.name))).filter(exists);
  }

  #lookUp(key: string): Occurrences<Statement> | undefined {
    const { model } = this.#state.tree;
    const section = this.#find();
    return (
      model.findEntries(section, checkString("key", key)) ?? model.findEntries(section && parentOf(section, model), key)
    );
  }

  #entry(key: string): Statement | undefined {
    const found = this.#lookUp(key);
    return found && chosenEntry(found, this.#state.tree.settings);
  }

  /** The key's entry or, with no key, the section's first header. */
  #statement(key: string | undefined): Statement | undefined {
    if (key !== undefined) return this.#entry(key);
    const section = this.#find();
    if (!section || !exists(section)) return undefined;
    return allOf(section.headers).find(({ type }) => type === "header") ?? this.#state.tree.root;
  }

  /** The same, for an edit: it must exist, and not by inheritance. */
  #own(key: string | undefined): Statement {
    const statement = this.#statement(key);
    if (statement && (key === undefined || this.#state.tree.model.findEntries(this.#find(), key))) return statement;
    throw new IniError(
      "not-found",
      `there is no ${key === undefined ? "" : `key ${quote(key)} in `}section ${quote(this.name)}`,
    );
  }

  #convert<Value, Fallback>(
    key: string,
    expected: string,
    convert: (entry: Statement, dialect: Dialect) => Value | undefined,
    fallback: Fallback | undefined,
  ): Value | Fallback {
    const { tree } = this.#state;
    const entry = this.#entry(key);
    if (!entry) return fallback as Fallback;
    const value = convert(entry, tree.settings.dialect);
    if (value !== undefined) return value;
    const lines = tree.measure();
    const message = `the value of ${quote(key)} is not ${expected}`;
    const finding = { code: "bad-value", severity: "error", message, start: entry.start + entry.valueStart } as const;
    throw errorFor(tree.text, tree.settings.fileName, [toDiagnostic(finding, lines)]);
  }

  #edit(edit: (tree: Tree, section: Section) => void): this {
    const tree = this.#state.editable();
    const found = this.#find();
    const section =
      found ??
      tree.transaction(() => {
        const opened = openSection(tree, this.#name);
        edit(tree, opened);
        return opened;
      });
    if (found) edit(tree, found);
    else if (this.#pinned) this.#pinned = { section, model: tree.model };
    return this;
  }
}
