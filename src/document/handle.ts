import type { Editor } from "../edit/editor.js";
import { openSection } from "../edit/sections.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import type { Statement } from "../model/statement.js";
import type { DocumentState } from "./state.js";

/**
 * Finds the section that a view stands for. A view holds on to a header, which stays the same statement
 * through every edit, renames included. A document's own methods hold only a name, and reach all its sections.
 */
export class SectionHandle {
  constructor(
    readonly state: DocumentState,
    private readonly given: string,
    private readonly holds: "one section" | "a name",
    private header?: Statement,
  ) {}

  get name(): string {
    const header = this.find();
    return header ? this.state.index.nameOf(header) : this.lastName;
  }

  /** Whether it stands for what comes before the first header. */
  get isGlobal(): boolean {
    return this.given === "" || this.top() === this.state.list.root;
  }

  /** A header of the section, if that exists. */
  find(): Statement | undefined {
    const { index, list } = this.state;
    const { header } = this;
    if (header && index.exists(header)) return header;
    // A view of one of several sections must not slide over to another when its own is deleted.
    if (header && header !== list.root && index.isSeparate(header)) return undefined;
    const found = index.findSection(this.lastName || list.root.name);
    if (found && this.holds === "one section") this.header = found;
    return found;
  }

  /** The same, for an edit that cannot do without it. */
  existing(): Statement {
    const header = this.find();
    if (!header) throw new IniError("not-found", `there is no section ${quote(this.name)}`);
    return header;
  }

  /** The first occurrence of a key that is the section's own. */
  existingKey(key: string): Statement {
    const first = this.state.index.findKey(this.find(), key);
    if (!first) throw new IniError("not-found", `there is no key ${quote(key)} in section ${quote(this.name)}`);
    return first;
  }

  /** The headers that an edit of the whole section reaches. */
  headers(): Statement[] {
    const header = this.find();
    if (!header) return [];
    return this.holds === "one section" && this.state.index.isSeparate(header)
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

  /** Makes an edit in the section, which is created if it is missing. */
  editOrCreate(change: (editor: Editor, header: Statement) => void): void {
    const header = this.state.edit((editor) => {
      const opened = this.find() ?? openSection(editor, this.lastName);
      change(editor, opened);
      return opened;
    });
    if (this.holds === "one section") this.header = header;
  }

  /** A header keeps its name when it is deleted. */
  private get lastName(): string {
    return this.header && this.header !== this.state.list.root ? this.header.name : this.given;
  }
}
