import { Editor } from "../edit/editor.js";
import { EditWarnings } from "../edit/warnings.js";
import type { Diagnostic } from "../errors/codes.js";
import { IniError } from "../errors/ini-error.js";
import type { NameIndex } from "../model/name-index.js";
import { objectOf } from "../model/parse.js";
import { isIgnored, type StatementWarning } from "../model/reporter.js";
import { commentText, type Statement, topOfComments } from "../model/statement.js";
import type { StatementList } from "../model/statement-list.js";
import { readStatements } from "../model/statement-reader.js";
import type { IniObject } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";
import type { Strays } from "../syntax/stray-bytes.js";
import { type KeyValuePair, pairsOf, sectionObjectOf } from "./contents.js";
import { LiveNames } from "./live-names.js";
import { type Location, type Locations, locationIn } from "./location.js";
import { NearMisses } from "./near-misses.js";

/** Where a document came from, for saving it. */
export interface SourceFile {
  encoding: string;
  path?: string;
  /** The bytes that were read, if encoding the text would not give them back. */
  bytes?: Uint8Array;
  strays?: Strays | undefined;
}

export function sourceFileOf({ encoding, strays }: Source): SourceFile {
  return { encoding, strays };
}

/** What a document and its section views share. */
export class DocumentState {
  readonly list: StatementList;
  readonly index: NameIndex;
  readonly names: LiveNames;
  frozen = false;
  /** The text of the file that the document is named after. */
  private original: string;
  /** For each entry and new header that `merge` took from a document: what it was then, and its locations there. */
  private readonly sources = new Map<Statement, Pick<Statement, "name" | "value"> & Locations>();
  private editor: Editor | undefined;
  private editWarnings: EditWarnings | undefined;
  private nearMisses: NearMisses | undefined;
  private diagnosed: { text: string; diagnostics: Diagnostic[] } | undefined;

  /** Throws if the text has an error. */
  constructor(
    private readonly input: Source,
    readonly settings: Settings,
    readonly file: SourceFile = sourceFileOf(input),
  ) {
    const { list, reporter } = readStatements(input, settings);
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
      const { reporter } = readStatements(this.source, this.settings);
      this.diagnosed = { text: this.text, diagnostics: reporter.diagnostics() };
    }
    return this.diagnosed.diagnostics;
  }

  /** The object of the whole text, or of one section. */
  toObject(header?: Statement): IniObject {
    if (header) return sectionObjectOf(this.index, header);
    return objectOf(this.source, { ...this.settings, onWarning: undefined });
  }

  pairsOf(header: Statement): KeyValuePair[] {
    return this.leniently(() => pairsOf(this.index, header));
  }

  /** The comment above a statement. The root's is the heading. */
  commentOn(statement: Statement): string | undefined {
    return commentText(statement === this.list.root ? statement.next : topOfComments(statement));
  }

  /** Reads values that nobody asked for by name. In an effective view, one with a bad variable then only warns. */
  leniently<Result>(read: () => Result): Result {
    return read();
  }

  /** In an effective view: the text that variables with a secret's name have stood for so far, with those names. */
  get filledSecrets(): ReadonlyMap<string, string> | undefined {
    return undefined;
  }

  /** The same headers and entries, in the same order, with every repeated section on its own. */
  withSeparateSections(): DocumentState {
    return new DocumentState(this.source, { ...this.settings, duplicateSections: "separate", onWarning: undefined });
  }

  /** Makes an edit, all or nothing, and passes on its warnings. */
  edit<Result>(change: (editor: Editor) => Result): Result {
    if (this.frozen) throw new IniError("frozen", "the document is frozen; edit a clone() of it");
    this.editor ??= new Editor(this.list);
    const { editor } = this;
    if (this.settings.onWarning) this.editWarnings ??= new EditWarnings(editor);
    const result = editor.run(() => change(editor));
    for (const warning of this.editWarnings?.ofLastEdit() ?? []) this.warn(warning);
    return result;
  }

  /** Warns if a name that is not there differs only in case from one that is. */
  checkCase(header: Statement | undefined, section: string, key: string | undefined): void {
    const { onWarning, dialect, caseSensitive } = this.settings;
    // A caller who chose the case rule needs no reminder.
    if (!onWarning || caseSensitive !== (dialect.options?.caseSensitive ?? false)) return;
    if (header && (key === undefined || this.index.lookUp(header, key))) return;
    this.nearMisses ??= new NearMisses(this.list);
    const warning =
      header && key !== undefined ? this.nearMisses.ofKey(header, key) : this.nearMisses.ofSection(section);
    if (warning) this.warn(warning);
  }

  private warn({ statement, offset, related, ...words }: StatementWarning): void {
    if (isIgnored(words.code, this.settings)) return;
    const { start, end } = this.locationOf(statement, offset);
    const position = this.list.positionOf(statement, offset);
    const warning: Diagnostic = { ...words, severity: "warning", ...position, start, end };
    if (related) {
      warning.related = this.list.positionOf(related, related.nameStart);
      warning.message += ` on line ${warning.related.line}`;
    }
    this.settings.onWarning?.(warning);
  }

  /** Where an offset within a statement stands in the current text. */
  locationOf(statement: Statement, offset: number): Location {
    const isEdited = this.editor?.hasChanged || this.input.text !== this.original;
    return locationIn(this.list, statement, offset, isEdited);
  }

  /** Where an entry's value came from: the document that it was merged from, or else this one. */
  locationOfValue(entry: Statement): Location {
    const source = this.sources.get(entry);
    return source?.value === entry.value ? source.ofValue : this.locationOf(entry, entry.valueStart);
  }

  /** The same for a key, or for a section's name. */
  locationOfName(statement: Statement): Location {
    const source = this.sources.get(statement);
    return source?.name === statement.name ? source.ofName : this.locationOf(statement, statement.nameStart);
  }

  noteSource(statement: Statement, locations: Locations): void {
    this.sources.set(statement, { name: statement.name, value: statement.value, ...locations });
  }

  clone(): DocumentState {
    const copy = new DocumentState(this.source, { ...this.settings, onWarning: undefined }, this.file);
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
