// Edits of the list that `getList` reads. An item is inserted or cut out at its place, and the rest of the text stays.
import { quote, quoteValue } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { isListKey, repeatsCount, resetsList } from "../model/key-value.js";
import { isItem, itemsOf, partsOf, readList } from "../model/lists.js";
import { commentsIn, rawValueOf, type Statement } from "../model/statement.js";
import type { Value } from "../model/values.js";
import { hasListSuffix } from "../model/walker.js";
import type { List, ListPart } from "../options/dialect.js";
import type { Editor } from "./editor.js";
import { addValue } from "./entries.js";
import { tryChangeValue } from "./entry-text.js";
import { lineBreakNear } from "./layout.js";
import {
  closingOf,
  delimiterIn,
  type ListText,
  listInEntry,
  type Removal,
  startsBelowKey,
  withAddition,
  withComment,
  withoutWord,
  wordsOf,
} from "./list-text.js";
import { copyOf, tolerates } from "./new-value.js";
import { isUsuallySpelled, spellingsWithin } from "./spelling.js";
import { removeEntry, type Splice, trySplice, withLineBreaks } from "./splice.js";

const USUAL_DELIMITERS = [", ", " ", ";", "\n"];
/** Stands for an item, to see what `writeList` puts around one. */
const SAMPLE = "sample";

const isSameList = (a: string[], b: string[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

const hasInnerComments = ({ comments = [], valueEnd }: Statement): boolean =>
  comments.some(({ end }) => end <= valueEnd);

/** The list of one key in one section. `separator` is the caller's word on what parts its items. */
export class ListEditor {
  constructor(
    private readonly editor: Editor,
    private readonly header: Statement,
    private readonly key: string,
    private readonly separator: string | undefined,
  ) {}

  add(item: string): void {
    const items = this.items();
    if (!items.includes(item)) this.insert(items.length, item);
  }

  /** Puts an item at an index of the list. */
  insert(index: number, item: string): void {
    const { editor, key, separator } = this;
    const oldItems = this.items();
    const entries = this.ownEntries();
    let isAdded: boolean;
    if (index < oldItems.length) {
      const { entry, at } = this.locate(entries, Math.max(index - 1, 0));
      isAdded = this.tryAdd(entries, entry, index === 0 ? 0 : at + 1, item);
    } else {
      const last = entries.at(-1);
      const extendsLast = last !== undefined && !this.hasLinePerItem(entries, separator);
      const mayTakeLine = !extendsLast || repeatsCount(key, editor.settings);
      isAdded =
        (extendsLast && this.tryAdd(entries, last, this.read(last).length, item)) ||
        (mayTakeLine && this.tryAddLine(item));
    }
    if (!isAdded) {
      throw unwritable(
        `${quoteValue(item, key, editor.settings)} would not read back as one item of key ${quote(key)}`,
      );
    }
    this.checkReadsAs(oldItems.toSpliced(index, 0, item));
  }

  /** Gives an empty list all its items at once, if the dialect has a value for them. */
  tryFill(items: string[]): boolean {
    const [entry, ...more] = this.ownEntries();
    if (!entry || more.length > 0 || entry.value !== "" || hasInnerComments(entry)) return false;
    const old = { value: entry.value, style: entry.style };
    if (!this.tryValues(entry, this.write(items), items)) return false;
    this.editor.log.push({ entry, old, text: entry.value, ...(items.length > 1 && { guess: "separator" }) });
    return true;
  }

  /** Returns whether the list had the item. */
  delete(item: string): boolean {
    const items = this.items();
    for (let index = items.length - 1; index >= 0; index--) if (items[index] === item) this.remove(index);
    return items.includes(item);
  }

  /** Takes out the item at an index of the list. Returns its own comment, if one went with it. */
  remove(index: number): string | undefined {
    const { editor, header, key } = this;
    const { settings } = editor;
    const oldItems = this.items();
    const entries = this.ownEntries();
    const { entry, at } = this.locate(entries, index);
    const comments = this.commentsOf(entry);
    // Without a line of its own, the section would inherit the key again.
    const isNeeded = entry === entries[0] && editor.index.findKey(editor.index.parentOf(header), key) !== undefined;
    // An empty value is an empty list, unless it would be an item of the key's list, or reset that.
    const emptyMeansMore = entries.length > 1 || resetsList("", settings) || this.hasLinePerItem([entry], undefined);
    const goesWhole = emptyMeansMore && !isNeeded && this.hasOneWord(entry);
    const cut = goesWhole ? { comment: comments[0] } : this.tryCut(entry, at);
    if (!cut) {
      const item = quoteValue(oldItems[index] as string, key, settings);
      throw unwritable(`key ${quote(key)} would not read back without the item ${item}`);
    }
    if (goesWhole) removeEntry(editor, entry);
    this.checkReadsAs(oldItems.toSpliced(index, 1));
    return cut.comment;
  }

  /** Ends the line of the item at an index with a comment that `remove` gave. */
  comment(index: number, comment: string): void {
    const { entry, at } = this.locate(this.ownEntries(), index);
    const list = this.listIn(entry);
    const written = list && listInEntry(entry, list.parts);
    const text = written && withComment(written, at, comment);
    if (text && this.tryText(entry, text, this.read(entry), [...this.commentsOf(entry), comment])) return;
    throw unwritable(`an item of key ${quote(this.key)} cannot move without losing its comment`);
  }

  // ---- Reading ----

  private items(): string[] {
    const { index, settings } = this.editor;
    const value = index.visibleValue(this.header, this.key);
    return value ? itemsOf(value, settings.dialect, this.separator) : [];
  }

  private read(value: Value): List {
    return readList(value, this.editor.settings.dialect, this.separator);
  }

  /** The entry that holds the item at an index of the whole list, and the item's index there. */
  private locate(entries: Statement[], index: number): { entry: Statement; at: number } {
    let at = index;
    const holder = entries.find((entry) => {
      const { length } = this.read(entry);
      if (at < length) return true;
      at -= length;
      return false;
    });
    return { entry: holder as Statement, at };
  }

  /** An entry's list in its value as that reads, if its items can be found there. */
  private listIn(entry: Statement): ListText | undefined {
    const text = entry.value ?? "";
    const parts = partsOf(this.read(entry), text);
    return parts && { text, start: 0, parts };
  }

  private hasOneWord(entry: Statement): boolean {
    const list = this.listIn(entry);
    return (list ? wordsOf(list) : this.read(entry)).length === 1;
  }

  /** Those that the grammar finds, and those that only the list's reader knows. */
  private commentsOf(statement: Statement): string[] {
    const inValue = this.read(statement).parts?.filter(({ type }) => type === "comment") ?? [];
    return [...commentsIn(statement), ...inValue.map(({ text }) => text)];
  }

  /** Makes an inherited key the section's own, so that an edit of its list reaches no other section. */
  private ownEntries(): Statement[] {
    const { editor, header, key } = this;
    const entries = editor.index.visibleValue(header, key)?.live ?? [];
    if (editor.index.findKey(header, key)) return [...entries];
    return entries.map((entry) =>
      addValue(editor, header, entry.name, copyOf(entry, editor.settings, editor.settings)),
    );
  }

  /** An entry can read back while its key does not: under the duplicate rule, another line may count in its place. */
  private checkReadsAs(items: string[]): void {
    if (isSameList(this.items(), items)) return;
    throw unwritable(
      `another line of key ${quote(this.key)} would be read in place of its list: use \`set\` to replace them all`,
    );
  }

  // ---- The dialect's style ----

  /** Whether an item has a line of its own: by the kind of key, by the lines that it has, or by the dialect's habit. */
  private hasLinePerItem(entries: Statement[], separator: string | undefined): boolean {
    const { settings } = this.editor;
    if (isListKey(this.key, settings) || entries.some(({ name }) => hasListSuffix(name, settings))) return true;
    if (separator !== undefined) return false;
    const counts = entries.map((entry) => this.read(entry).length);
    if (counts.length > 1 && counts.every((count) => count === 1)) return true;
    return this.delimiters().length === 0 && (counts.length > 1 || (counts[0] as number) < 2);
  }

  /** The values that may read as these items, where there is no style to copy. */
  private write(items: string[]): string[] {
    const own = this.editor.settings.dialect.writeList?.(items, this.key);
    return own ?? USUAL_DELIMITERS.map((delimiter) => items.join(delimiter));
  }

  /** What the dialect puts between two items. */
  private delimiters(): string[] {
    return this.write([SAMPLE, SAMPLE]).flatMap((value) => value.split(SAMPLE)[1] ?? []);
  }

  /** The ways in which the dialect spells an item within a list. */
  private spellingsOf(item: string): string[] {
    const [opening = "", closing = ""] = this.write([SAMPLE])[0]?.split(SAMPLE) ?? [];
    const framed = this.write([item]).filter(
      (value) => value.startsWith(opening) && value.endsWith(closing) && !value.startsWith("\n"),
    );
    return [...new Set([...framed.map((value) => value.slice(opening.length, value.length - closing.length)), item])];
  }

  /** The values for a list of one item. */
  private valuesFor(item: string): string[] {
    return this.separator === undefined ? [...this.write([item]), item] : [item, ...this.spellingsOf(item)];
  }

  /** What to put before a new item of a list that does not show it. */
  private delimitersFor(list: ListText): string[] {
    const usual = this.separator === undefined ? this.delimiters() : [this.separator];
    if (wordsOf(list).length === 0) return ["\n"];
    if (!startsBelowKey(list)) return usual;
    const isStated = this.separator !== undefined || this.editor.settings.dialect.writeList !== undefined;
    return [`${closingOf(list) || (isStated ? (usual[0] ?? "").trim() : "")}\n`, "\n", ...usual];
  }

  // ---- Writing ----

  private tryAddLine(item: string): boolean {
    const { editor, header, key } = this;
    const suits = (entry: Statement): boolean => isSameList(this.read(entry), [item]);
    return this.valuesFor(item).some((value) => editor.attempt(() => addValue(editor, header, key, { value, suits })));
  }

  /** Adds an item to one of the entries, at an index of that entry's items. */
  private tryAdd(entries: Statement[], entry: Statement, at: number, item: string): boolean {
    const items = this.read(entry).toSpliced(at, 0, item);
    const list = this.listIn(entry);
    const old = { value: entry.value, style: entry.style };
    const shown = list && delimiterIn(list);
    const isGuess = items.length > 1 && this.separator === undefined && !this.showsStyle(entries, shown);
    let delimiter: string | undefined;
    let isAdded: boolean;
    if (!list) isAdded = this.tryValues(entry, [...this.write(items), ...this.afterValue(entry, item)], items);
    else if (list.parts.length === 0) isAdded = this.tryValues(entry, this.valuesFor(item), items);
    else {
      // A program that would split this item on one line splits none of several lines, so the list is written afresh.
      const needsAllLines = shown?.includes("\n") === false && this.read({ value: item, style: "bare" }).length > 1;
      const suits = (each: string): boolean => !needsAllLines || !each.includes("\n");
      const delimiters = new Set([...(shown === undefined ? [] : [shown]), ...this.delimitersFor(list).filter(suits)]);
      delimiter = [...delimiters].find((each) => this.tryInsert(entry, list, each, items, at));
      isAdded =
        delimiter !== undefined || (this.hasOnlyItems(entry, list) && this.tryValues(entry, this.write(items), items));
    }
    if (!isAdded) return false;
    this.editor.log.push({ entry, old, text: (delimiter ?? "") + item, ...(isGuess && { guess: "separator" }) });
    return true;
  }

  /** Whether a key's lines show what parts its items. */
  private showsStyle(entries: Statement[], shown: string | undefined): boolean {
    const hasSeveral = (entry: Statement): boolean => this.read(entry).length > 1;
    if (this.editor.settings.dialect.readList) return shown !== undefined || entries.some(hasSeveral);
    // The commas are not the program's own syntax, so one may be part of a value.
    return this.delimiters().length > 0 && entries.every(hasSeveral);
  }

  /** For a list whose items cannot be found. */
  private afterValue({ value }: Statement, item: string): string[] {
    return USUAL_DELIMITERS.map((delimiter) => value + delimiter + item);
  }

  /** Whether writing the list afresh would lose no spelling and no comment. */
  private hasOnlyItems(entry: Statement, { text, parts }: ListText): boolean {
    const isPlain = parts.every((part) => isItem(part) && part.text === text.slice(part.start, part.end));
    return isPlain && this.separator === undefined && !hasInnerComments(entry);
  }

  /** Inserts one of the items into the entry's text or, if that cannot hold it, spells the longer value anew. */
  private tryInsert(entry: Statement, list: ListText, delimiter: string, items: string[], at: number): boolean {
    const { editor } = this;
    const written = listInEntry(entry, list.parts);
    // Where a backslash joins lines, only the entry's text shows that each item has one.
    const joint =
      written && delimiter === delimiterIn(list) && !delimiter.includes("\n") ? delimiterIn(written) : undefined;
    const item = items[at] as string;
    return this.spellingsOf(item).some((spelling) => {
      // The escapes that a list has for itself may stand in the entry as they are.
      const asItIs = spelling === item ? [] : [delimiter + spelling];
      const additions = [...spellingsWithin(editor, entry, delimiter + spelling), ...asItIs].map((addition) =>
        joint?.includes("\n") ? joint + addition.slice(delimiter.length) : addition,
      );
      const lineBreak = lineBreakNear(editor, entry);
      const texts = additions.flatMap((each) =>
        written ? withAddition(written, withLineBreaks(each, lineBreak), delimiter, at) : [],
      );
      return (
        texts.some((text) => this.tryText(entry, text, items)) ||
        this.tryValues(entry, withAddition(list, delimiter + spelling, delimiter, at), items)
      );
    });
  }

  /** Takes the item at an index out of an entry. */
  private tryCut(entry: Statement, index: number): Pick<Removal, "comment"> | undefined {
    const { editor } = this;
    const old = { value: entry.value, style: entry.style };
    const left = this.read(entry).toSpliced(index, 1);
    const list = this.listIn(entry);
    const written = list && listInEntry(entry, list.parts);
    const at = list ? wordsOf(list).indexOf(list.parts.filter(isItem)[index] as ListPart) : -1;
    const isEmptied = this.hasOneWord(entry);
    const cuts = list ? withoutWord(list, at).map(({ text }) => text) : [];
    const afresh = !list || this.hasOnlyItems(entry, list) ? this.write(left) : [];
    const values = isEmptied ? ["", null] : [...cuts, ...afresh];
    const comments = this.commentsOf(entry);
    const own = written && withoutWord(written, at).find(({ comment }) => comment !== undefined)?.comment;
    const without = (comment?: string): string[] =>
      comment === undefined ? comments : comments.toSpliced(comments.indexOf(comment), 1);
    const cutText = (): boolean =>
      (written ? withoutWord(written, at) : []).some((cut) =>
        this.tryText(entry, cut.text, left, without(cut.comment)),
      );
    const respell = (): boolean => this.tryValues(entry, values, left);
    // A value that is written as it reads has no spelling to keep, and the dialect may have to quote what is left.
    const isPlain = rawValueOf(entry) === entry.value && isUsuallySpelled(editor, entry);
    const hasTextToKeep = isEmptied
      ? entry.comments !== undefined && written !== undefined && startsBelowKey(written)
      : !isPlain;
    const isCut = hasTextToKeep ? cutText() || respell() : respell() || cutText();
    if (!isCut) return undefined;
    const isGuess = isEmptied && repeatsCount(this.key, editor.settings);
    editor.log.push({ entry, old, text: "", ...(isGuess && { guess: "empty value" }) });
    return { comment: this.commentsOf(entry).length < comments.length ? own : undefined };
  }

  /** Gives an entry the first of the values that reads as the items. */
  private tryValues(entry: Statement, values: (string | null)[], items: string[]): boolean {
    const suits = (fresh: Statement): boolean => isSameList(this.read(fresh), items);
    return values.some((value) => tryChangeValue(this.editor, entry, { value, suits }));
  }

  /** Puts other text in an entry's place, if that reads as the items and has these comments. */
  private tryText(entry: Statement, text: string, items: string[], comments = this.commentsOf(entry)): boolean {
    // The comments above a last item come to stand below the entry.
    const accept: Splice["accept"] = ([fresh, ...below], warnings) =>
      fresh?.type === "entry" &&
      fresh.name === entry.name &&
      isSameList(this.read(fresh), items) &&
      below.every(({ type }) => type === "comment-line") &&
      isSameList([fresh, ...below].flatMap((each) => this.commentsOf(each)).sort(), comments.toSorted()) &&
      tolerates(fresh, warnings, this.editor.settings);
    return (
      trySplice(this.editor, { after: entry.previous, before: entry.next, text, accept, reuse: entry }) !== undefined
    );
  }
}
