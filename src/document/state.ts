import { Editor } from "../edit/editor.js";
import { writeWarningFor } from "../edit/wanted.js";
import type { Diagnostic } from "../errors/codes.js";
import { IniError } from "../errors/ini-error.js";
import type { NameIndex } from "../model/name-index.js";
import { read } from "../model/read.js";
import { isIgnored } from "../model/reporter.js";
import type { Statement } from "../model/statement.js";
import type { StatementList } from "../model/statement-list.js";
import type { Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";
import { LiveNames } from "./live-names.js";
import { type Origin, originOf } from "./origin.js";
import { type Place, type Places, placeIn } from "./place.js";

/** What a document and its section views share. */
export class DocumentState {
  readonly list: StatementList;
  readonly index: NameIndex;
  readonly names: LiveNames;
  frozen = false;
  /** The text of the file that the document is named after. */
  private original: string;
  /** For each entry and new header that `merge` took from a document: what it was then, and its places there. */
  private readonly sources = new Map<Statement, Pick<Statement, "name" | "value"> & Places>();
  private editor: Editor | undefined;
  private diagnosed: { text: string; diagnostics: Diagnostic[] } | undefined;

  /** Throws if the text has an error. */
  constructor(
    private readonly input: Source,
    readonly settings: Settings,
    public origin: Origin = originOf(input),
  ) {
    const { list, reporter } = read(input, settings);
    reporter.finish();
    this.list = list;
    this.index = list.index;
    this.names = new LiveNames(settings);
    this.original = input.text;
  }

  get text(): string {
    return this.list.text;
  }

  /** The current text, as an input. */
  get source(): Source {
    return { ...this.input, text: this.text };
  }

  /** The warnings about the current text. */
  get diagnostics(): Diagnostic[] {
    if (this.diagnosed?.text !== this.text) {
      const { reporter } = read(this.source, this.settings);
      this.diagnosed = { text: this.text, diagnostics: reporter.diagnostics() };
    }
    return this.diagnosed.diagnostics;
  }

  /** Makes an edit, all or nothing, and passes on the dialect's warnings about what it wrote. */
  edit<Result>(change: (editor: Editor) => Result): Result {
    if (this.frozen) throw new IniError("frozen", "the document is frozen; edit a clone() of it");
    this.editor ??= new Editor(this.list);
    const { editor, settings } = this;
    const result = editor.run(() => change(editor));
    for (const entry of settings.onWarning ? editor.written : []) {
      const message = entry.block && writeWarningFor(entry, settings);
      if (!message || isIgnored("reader-differs", settings)) continue;
      const { line, column, start, end } = this.placeOf(entry, entry.valueStart);
      settings.onWarning?.({ code: "reader-differs", severity: "warning", message, line, column, start, end });
    }
    return result;
  }

  /** Where an offset within a statement stands in the current text. */
  placeOf(statement: Statement, offset: number): Place {
    const isEdited = this.editor?.hasChanged || this.input.text !== this.original;
    return placeIn(this.list, statement, offset, isEdited);
  }

  /** Where an entry's value came from: the document that it was merged from, or else this one. */
  placeOfValue(entry: Statement): Place {
    const source = this.sources.get(entry);
    return source?.value === entry.value ? source.ofValue : this.placeOf(entry, entry.valueStart);
  }

  /** The same for a key, or for a section's name. */
  placeOfName(statement: Statement): Place {
    const source = this.sources.get(statement);
    return source?.name === statement.name ? source.ofName : this.placeOf(statement, statement.nameStart);
  }

  noteSource(statement: Statement, places: Places): void {
    this.sources.set(statement, { name: statement.name, value: statement.value, ...places });
  }

  clone(): DocumentState {
    const copy = new DocumentState(this.source, { ...this.settings, onWarning: undefined }, this.origin);
    copy.settings.onWarning = this.settings.onWarning;
    copy.original = this.original;
    const { root } = this.list;
    for (let at = root.next, twin = copy.list.root.next; at !== root; at = at.next, twin = twin.next) {
      const source = this.sources.get(at);
      if (source) copy.sources.set(twin, source);
    }
    return copy;
  }
}
