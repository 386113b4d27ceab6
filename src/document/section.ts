import { setCommentAbove, setHeading, setRemark } from "../edit/comments.js";
import type { Editor } from "../edit/editor.js";
import { addValue, deleteEntries, ensureValue, renameKey, setValue, setValues } from "../edit/entries.js";
import { ListEditor } from "../edit/items.js";
import { type IniScalar, type NewValue, newValue } from "../edit/new-value.js";
import type { KeyPlace } from "../edit/placement.js";
import { deleteSections, openSection, renameSections } from "../edit/sections.js";
import { commentOut, uncomment } from "../edit/toggle.js";
import { badArgument } from "../errors/diagnostics.js";
import type { Statement } from "../model/statement.js";
import { assignSection } from "../objects/assign.js";
import { checkString } from "../options/check.js";
import { checkPlace, type ListOptions, separatorIn } from "./arguments.js";
import type { SectionHandle } from "./handle.js";
import { SectionReader } from "./section-reader.js";
import type { DocumentState } from "./state.js";

/**
 * A live view of one section, which need not exist yet. It has the methods of `IniDocument`,
 * without their section argument.
 */
export class IniSection extends SectionReader {
  readonly #handle: SectionHandle;
  readonly #state: DocumentState;

  /** @internal */
  constructor(handle: SectionHandle) {
    super(handle);
    this.#handle = handle;
    this.#state = handle.state;
  }

  /** Sets the occurrence that `get` reads, and creates what is missing. An array leaves exactly its values. */
  set(key: string, value: IniScalar | readonly IniScalar[], place?: KeyPlace): this {
    this.#handle.checkKey(key);
    const wants = Array.isArray(value) ? Array.from(value, (item) => newValue(item, key)) : newValue(value, key);
    const where = checkPlace(place);
    this.#editOrCreate((editor, header) =>
      Array.isArray(wants) ? setValues(editor, header, key, wants, where) : setValue(editor, header, key, wants, where),
    );
    return this;
  }

  /** Adds one more occurrence of a key. */
  add(key: string, value: IniScalar, place?: KeyPlace): this {
    const want = this.#newValue(key, value);
    const where = checkPlace(place);
    this.#editOrCreate((editor, header) => addValue(editor, header, key, want, where));
    return this;
  }

  /** Adds an occurrence of a key, unless one has this value. */
  ensure(key: string, value: IniScalar, place?: KeyPlace): this {
    const want = this.#newValue(key, value);
    const where = checkPlace(place);
    this.#editOrCreate((editor, header) => ensureValue(editor, header, key, want, where));
    return this;
  }

  /** Adds an item to the list that `getList` reads, in that list's own style, unless it is there. */
  addItem(key: string, item: string | number | bigint | boolean, options?: ListOptions): this {
    const text = this.#itemText(key, item);
    const separator = separatorIn(options);
    this.#editOrCreate((editor, header) => new ListEditor(editor, header, key, separator).add(text));
    return this;
  }

  /** Makes the section's data exactly that of a plain object, by the smallest edits. The section keeps its place. */
  assign(object: object): this {
    this.#editOrCreate((editor, header) => assignSection(editor, header, object));
    return this;
  }

  /** Deletes every occurrence of a key. Returns whether there was one. */
  delete(key: string): boolean {
    this.#handle.checkKey(key);
    return this.#state.edit((editor) => deleteEntries(editor, this.#handle.withHidden(), key));
  }

  /** Deletes the occurrences of a key that have this value. Returns whether there was one. */
  deleteValue(key: string, value: IniScalar): boolean {
    const want = this.#newValue(key, value);
    return this.#state.edit((editor) => deleteEntries(editor, this.#handle.withHidden(), key, want));
  }

  /** Deletes an item from the list that `getList` reads. Returns whether it was there. */
  deleteItem(key: string, item: string | number | bigint | boolean, options?: ListOptions): boolean {
    const text = this.#itemText(key, item);
    const separator = separatorIn(options);
    const header = this.#handle.find();
    return this.#state.edit(
      (editor) => header !== undefined && new ListEditor(editor, header, key, separator).delete(text),
    );
  }

  /** Deletes the section with its own comments. Returns whether there was one. */
  deleteSection(): boolean {
    const headers = this.#handle.headers();
    this.#state.edit((editor) => deleteSections(editor, headers));
    return headers.length > 0;
  }

  /** Turns every occurrence of a key into comments, or those that have this value. */
  commentOut(key: string, value?: IniScalar): this {
    const want = this.#newValueIfAny(key, value);
    this.#state.edit((editor) => commentOut(editor, this.#handle.withHidden(), key, want));
    return this;
  }

  /** Restores the commented-out entry that has this value, or else the last, unless it is live. Throws `not-found`. */
  uncomment(key: string, value?: IniScalar): this {
    const want = this.#newValueIfAny(key, value);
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
    const { index, names } = this.#state;
    checkString("to", to);
    const from = this.#state.edit((editor) => {
      const { name } = this.#handle.existing();
      renameSections(editor, this.#handle.headers(), to);
      return name;
    });
    if (!index.firstHeader(from)) names.rename(from, to);
    return this;
  }

  /** Replaces the lines that `getComment` gives. An undefined key means the header. Null or "" removes them. */
  setComment(key: string | undefined, text: string | null): this {
    const handle = this.#handle;
    this.#state.edit((editor) => {
      const comment = text === null ? "" : checkString("text", text);
      if (key !== undefined) {
        setCommentAbove(editor, handle.existingKey(checkString("key", key)).entry, comment);
      } else if (handle.isGlobal) {
        setHeading(editor, comment);
      } else {
        setCommentAbove(editor, handle.top() ?? handle.existing(), comment);
      }
    });
    return this;
  }

  /**
   * What the command line's `--comment` does. `isNew` says that the comments above the key were not written for it.
   * @internal
   */
  setRemark(key: string, text: string, isNew: boolean): void {
    this.#state.edit((editor) => setRemark(editor, this.#handle.existingKey(key).entry, text, isNew));
  }

  /** Makes an edit in the section, which is created if it is missing. */
  #editOrCreate(change: (editor: Editor, header: Statement) => void): void {
    const handle = this.#handle;
    const header = this.#state.edit((editor) => {
      const opened = handle.find() ?? openSection(editor, handle.name);
      change(editor, opened);
      return opened;
    });
    handle.hold(header);
  }

  /** Checks a key and a value for it. */
  #newValue(key: string, value: unknown): NewValue {
    return newValue(value, this.#handle.checkKey(key));
  }

  #newValueIfAny(key: string, value: IniScalar | undefined): NewValue | undefined {
    this.#handle.checkKey(key);
    return value === undefined ? undefined : newValue(value, key);
  }

  #itemText(key: string, item: unknown): string {
    if (item === null || item === undefined) throw badArgument("item", "a string", item);
    return String(this.#newValue(key, item).value);
  }
}
