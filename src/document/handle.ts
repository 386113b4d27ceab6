import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import type { KeyValue } from "../model/key-value.js";
import type { Statement } from "../model/statement.js";
import { checkString } from "../options/check.js";
import type { LiveName } from "./live-names.js";
import type { DocumentState } from "./state.js";

/**
 * Finds the section that a view stands for. A view holds a name that follows renames and, for one of several
 * separate sections, a header, which stays the same statement through every edit. Neither can go stale.
 */
export class SectionHandle {
  private constructor(
    readonly state: DocumentState,
    private readonly liveName: LiveName,
    /** A document's own methods reach every section that has the name. */
    private readonly reach: "one section" | "the name",
    private header?: Statement,
  ) {}

  /** For a view. `header` is one of its section, if that exists. */
  static ofOne(state: DocumentState, name: string, header: Statement | undefined): SectionHandle {
    return new SectionHandle(state, state.names.get(name), "one section", header);
  }

  /** For one call of a document's method. */
  static ofName(state: DocumentState, name: string): SectionHandle {
    return new SectionHandle(state, { text: checkString("section", name) }, "the name");
  }

  get name(): string {
    const header = this.find();
    return header ? this.state.index.nameOf(header) : this.liveName.text;
  }

  /** Whether it stands for what comes before the first header. */
  get isGlobal(): boolean {
    return this.liveName.text === "" || this.top() === this.state.list.root;
  }

  /** A header of the section, if that exists. */
  find(): Statement | undefined {
    const { index, list } = this.state;
    const { header } = this;
    if (header && index.exists(header)) return header;
    // A view of one of several sections must not slide over to another when its own is deleted.
    if (header && header !== list.root && index.isSeparate(header)) return undefined;
    return index.findSection(this.liveName.text || list.root.name);
  }

  /** The same, for an edit that cannot do without it. */
  existing(): Statement {
    const header = this.checked();
    if (!header) throw new IniError("not-found", `there is no section ${quote(this.name)}`);
    return header;
  }

  /** The same as `find`, but a miss by case alone warns. */
  checked(): Statement | undefined {
    const header = this.find();
    this.state.checkCase(header, this.liveName.text, undefined);
    return header;
  }

  /** Checks a key that a caller names. A miss by case alone warns, of the key or of the section. */
  checkKey(key: string): string {
    checkString("key", key);
    if (this.state.settings.onWarning) this.state.checkCase(this.find(), this.liveName.text, key);
    return key;
  }

  /** The value of a key that is the section's own. */
  existingKey(key: string): KeyValue<Statement> {
    const value = this.state.index.ownValue(this.find(), this.checkKey(key));
    if (!value) throw new IniError("not-found", `there is no key ${quote(key)} in section ${quote(this.name)}`);
    return value;
  }

  /** The headers that an edit of the whole section reaches. */
  headers(): Statement[] {
    const header = this.checked();
    if (!header) return [];
    return this.reach === "one section" && this.state.index.isSeparate(header)
      ? [header]
      : this.state.index.headersNamed(header.name);
  }

  /** The sections that a deletion of keys reaches: this one, and the repeats that it hides. */
  withHidden(): Statement[] {
    const { index } = this.state;
    const header = this.find();
    if (!header) return [];
    return index.merges(header) || index.isSeparate(header) ? [header] : index.headersNamed(header.name);
  }

  /** The section's first header or, if it has only global keys, the root. */
  top(): Statement | undefined {
    const { index, list } = this.state;
    const header = this.find();
    if (!header || !index.merges(header)) return header;
    const first = index.firstHeader(header.name) as Statement;
    return first === list.root ? first.later : first;
  }

  /** Ties a view to the header that an edit has found or made for it. */
  hold(header: Statement): void {
    if (this.reach === "one section") this.header = header;
  }
}
