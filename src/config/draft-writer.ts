// Puts a draft's changes where the document has, or would have, each name. `assignValue` writes each value.
import type { DocumentState } from "../document/state.js";
import type { Editor } from "../edit/editor.js";
import { deleteEntries } from "../edit/entries.js";
import type { FlatEntry } from "../edit/merge.js";
import { above } from "../edit/placement.js";
import { copySection, deleteSections, insertHeader, openSection } from "../edit/sections.js";
import type { Diagnostic } from "../errors/codes.js";
import { quote } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { nameOf, pathOf } from "../model/nesting.js";
import { blockOf, type Statement } from "../model/statement.js";
import { sectionPolicy } from "../model/walker.js";
import { align } from "../objects/align.js";
import { assignValue } from "../objects/assign-value.js";
import { flatEntry, flatten } from "../objects/flatten.js";
import type { Settings } from "../options/settings.js";
import { type Converted, winner } from "./convert.js";
import { KeyNode, SectionNode } from "./document-source.js";
import { type Draft, keptChildren } from "./draft.js";
import { type CopyEdit, editCopy } from "./edit-copy.js";
import { looseName } from "./source.js";

/** Where an object's new keys go. */
interface Target {
  /** The names that lead to its section. */
  path: string[];
  /** What comes before each key, if the object is a part of that section, as in `pool.min = 1`. */
  prefix: string;
  /** Whether an object in it can be a section. A record would take that for one of its own, and a list for any item's. */
  holdsSections: boolean;
  isInList: boolean;
  /** Makes the section if there is none. */
  header(edit: CopyEdit): Statement;
}

export class DraftWriter {
  private readonly settings: Settings;
  private readonly steps: ((edit: CopyEdit) => unknown)[] = [];
  /** What goes, goes last, to lend its layout first. */
  private readonly removals: ((edit: CopyEdit) => unknown)[] = [];
  /** The repeated names that the schema reads as lists, which the document's own rules may not. */
  private readonly lists = { sections: new Set<string>(), keys: new Set<string>() };

  private readonly convention: Convention | undefined;

  /** `spell` gives what is to be written for a changed value, or undefined if it must be left out. */
  constructor(
    private readonly state: DocumentState,
    private readonly root: Draft,
    private readonly spell: (draft: Draft) => unknown,
  ) {
    this.settings = state.settings;
    this.convention = conventionOf(root);
  }

  /** Returns the warnings that the editor has not logged. */
  write(editor: Editor): Diagnostic[] {
    const { root, settings, lists } = this;
    const header = sectionOf(root.original)?.ownHeader();
    this.planObject(root, { ...this.targetAt([], header), holdsSections: true, isInList: false });
    const run = (edit: CopyEdit): void => {
      for (const step of [...this.steps, ...this.removals]) step(edit);
    };
    if (lists.sections.size + lists.keys.size === 0) {
      run({ editor, twinOf: (statement) => statement });
      return [];
    }
    const { dialect, separateSections = [] } = settings;
    const listKeys = [...(dialect.listKeys ?? []), ...lists.keys];
    const withLists = {
      separateSections: [...separateSections, ...lists.sections],
      dialect: lists.keys.size > 0 ? { ...dialect, listKeys } : dialect,
    };
    return editCopy(this.state, editor, withLists, run);
  }

  private planObject(parent: Draft, target: Target): void {
    const { children, alternatives } = parent;
    for (const [step, draft] of children ?? []) {
      if (!draft.isChanged) continue;
      const name = String(step);
      const { original } = draft;
      const node = original && winner(original.layers);
      const isBlock = this.isBlock(draft, target);
      if (!draft.children || isBlock) {
        const value = isBlock ? this.blockOf(draft) : this.spell(draft);
        if (original && (value === undefined || !(node instanceof KeyNode))) this.remove(original, target);
        if (value !== undefined)
          this.planValue(this.newKey(name, parent), value, node instanceof KeyNode ? node : undefined, target);
        continue;
      }
      if (original && !keptChildren(draft)) {
        // Until it goes, the old section must not merge with the new one.
        for (const header of sectionOf(original)?.headers() ?? []) this.lists.sections.add(header.name);
        this.remove(original, target);
      }
      const isDeclared = alternatives.some((each) => each.declares(name));
      if (Array.isArray(draft.wanted)) this.planList(draft, [...target.path, sectionOf(original)?.name ?? name]);
      else this.planInner(draft, name, isDeclared, target);
    }
  }

  private planInner(draft: Draft, name: string, isDeclared: boolean, outer: Target): void {
    const node = keptChildren(draft) && sectionOf(draft.original);
    const [header, spelling] = [node?.ownHeader(), node?.name ?? name];
    const isInKeys = !header && (!outer.holdsSections || (node !== undefined && node.dottedKeys().length > 0));
    const { isInList } = outer;
    const holdsSections = outer.holdsSections && (isDeclared || this.settings.nesting !== false);
    const target = isInKeys
      ? { ...outer, prefix: `${outer.prefix}${spelling}.`, holdsSections: false }
      : { ...this.targetAt([...outer.path, spelling], header), holdsSections, isInList };
    const planned = this.steps.length;
    this.planObject(draft, target);
    // An object with nothing to write is an empty section.
    if (!node && !isInKeys && this.steps.length === planned) this.steps.push(target.header);
  }

  private planList(draft: Draft, path: string[]): void {
    const { settings } = this;
    const olds = [...(keptChildren(draft)?.values() ?? [])];
    const items = [...(draft.children?.values() ?? [])];
    const headersOf = (item: Converted | undefined): Statement[] => sectionOf(item)?.headers() ?? [];
    const all = olds.flatMap(headersOf);
    const name = sectionOf(olds[0])?.ownHeader()?.name ?? this.sectionName(path);
    if (items.length > 1 && sectionPolicy(name, settings) === "error") {
      throw unwritable(
        `section ${quote(name)} cannot be repeated: ${settings.terms.option("duplicateSections")} is "error"`,
      );
    }
    for (const header of [{ name }, ...all]) this.lists.sections.add(header.name);

    const inOrder = align(olds, items, (old, { original }) => Number(old === original));
    const staying = new Set(items.map(({ original }, at) => (original === inOrder[at] ? original : undefined)));
    // Each other item goes above the next that stays. After the last, that is above whatever follows the list.
    const last = all.at(-1);
    let next = last && blockOf(last).end;
    const followers = items.toReversed().map(({ original }) => {
      if (original && staying.has(original)) next = headersOf(original)[0] ?? next;
      return next;
    });
    for (const item of items) {
      const follower = followers.pop();
      const place = ({ editor, twinOf }: CopyEdit): Statement =>
        follower?.type === "header" ? above(editor, twinOf(follower)) : editor.root.previous;
      const header = sectionOf(item.original)?.ownHeader();
      const inItem = this.targetAt(path, header, (edit) => insertHeader(edit.editor, name, place(edit)));
      if (!item.original) this.steps.push(inItem.header);
      if (item.isChanged) this.planObject(item, { ...inItem, holdsSections: false, isInList: true });
      for (const moved of staying.has(item.original) ? [] : headersOf(item.original)) {
        this.steps.push((edit) => copySection(edit.editor, edit.twinOf(moved), place(edit)));
      }
    }
    const gone = olds.filter((old) => !staying.has(old)).flatMap(headersOf);
    this.removals.push(({ editor, twinOf }) => deleteSections(editor, gone.map(twinOf)));
  }

  private planValue(name: string, value: unknown, node: KeyNode | undefined, target: Target): void {
    const own = node?.role === "inherited" ? undefined : node;
    const spelled = target.prefix + name;
    const key = node && (own || looseName(node.key) === looseName(spelled)) ? node.key : spelled;
    if (Array.isArray(value) && own?.isRepeated && !own.isList) this.lists.keys.add(key);
    const entry = this.entryOf(key, value);
    const header = own?.header();
    this.steps.push((edit) => assignValue(edit.editor, header ? edit.twinOf(header) : target.header(edit), entry));
  }

  private remove(original: Converted, { isInList }: Target): void {
    const node = winner(original.layers);
    const section = sectionOf(original);
    for (const key of node instanceof KeyNode ? [node] : (section?.dottedKeys() ?? [])) {
      const [header, name] = [key.header(), key.key];
      if (key.role === "inherited") continue;
      this.removals.push(({ editor, twinOf }) => deleteEntries(editor, editor.index.headersOf(twinOf(header)), name));
    }
    const kept = section?.headers() ?? [];
    const headers = isInList ? kept : [...new Set(kept.flatMap(({ name }) => this.state.index.headersNamed(name)))];
    this.removals.push(({ editor, twinOf }) => deleteSections(editor, headers.map(twinOf)));
  }

  /** Only a declared property takes another spelling, and only if no other would take that too. */
  private newKey(name: string, { alternatives }: Draft): string {
    const isFree = alternatives.some((each) => each.declares(name) && each.namesLike(name).length === 1);
    return isFree && this.convention ? this.convention(wordsOf(name)) : name;
  }

  // ---- Values that are objects, as in AWS's files ----

  private isBlock({ wanted, children, original }: Draft, { path }: Target): boolean {
    const mayBe = this.settings.dialect.writeBlock !== undefined && path.length > 0 && !sectionOf(original);
    return mayBe && children !== undefined && !Array.isArray(wanted);
  }

  private blockOf(draft: Draft): object {
    const outer = draft.original && winner(draft.original.layers);
    const block = keptChildren(draft) && outer?.table;
    const texts = new Map(block?.names().map((name) => [name, block.get(name).value]));
    for (const [step, child] of draft.children ?? []) {
      const spelling = child.original && winner(child.original.layers).key?.slice(`${outer?.key}.`.length);
      if (child.isChanged) texts.set(spelling ?? this.newKey(String(step), draft), this.spell(child));
    }
    return Object.fromEntries(texts);
  }

  private entryOf(key: string, value: unknown): FlatEntry {
    const isBlock = this.settings.dialect.writeBlock && !Array.isArray(value);
    const entry = isBlock ? flatten({ [key]: value }, this.settings, [key])[0]?.entries[0] : undefined;
    return entry ?? flatEntry(key, value);
  }

  // ---- Sections ----

  private targetAt(
    path: string[],
    header: Statement | undefined,
    open = ({ editor }: CopyEdit): Statement => openSection(editor, this.sectionName(path)),
  ): Pick<Target, "path" | "prefix" | "header"> {
    let made: Statement | undefined;
    return {
      path: header ? pathOf(header.name, this.settings) : path,
      prefix: "",
      header: (edit) => {
        made ??= header ? edit.twinOf(header) : open(edit);
        return made;
      },
    };
  }

  private sectionName(path: string[]): string {
    return this.settings.nesting || path.length < 2 ? nameOf(path, this.settings) : path.join(".");
  }
}

function sectionOf(converted: Converted | undefined): SectionNode | undefined {
  const table = converted && winner(converted.layers).table;
  return table instanceof SectionNode ? table : undefined;
}

// ---- How a document spells the schema's names ----

type Convention = (words: string[]) => string;

const CONVENTIONS: Convention[] = [
  (words) => words.join("_").toLowerCase(),
  (words) => words.join("-").toLowerCase(),
  (words) => words.join("_").toUpperCase(),
  (words) => words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(""),
];

function wordsOf(name: string): string[] {
  return name.split(/[_-]|(?<=[a-z\d])(?=[A-Z])/);
}

/** The one that all keys of several words follow, unless that is the schema's own. Their program may take no other. */
function conventionOf(root: Draft): Convention | undefined {
  const keysIn = ({ children = new Map(), alternatives }: Draft): { name: string; key: string }[] =>
    [...children].flatMap(([name, child]: [PropertyKey, Draft]) => {
      if (child.children) return keysIn(child);
      const key = child.original && winner(child.original.layers).key?.split(".").at(-1);
      const isDeclared = typeof name === "string" && alternatives.some((each) => each.declares(name));
      return key && isDeclared && wordsOf(name).length > 1 ? [{ name, key }] : [];
    });
  const keys = keysIn(root);
  if (keys.every(({ name, key }) => name === key)) return undefined;
  return CONVENTIONS.find((spell) => keys.every(({ name, key }) => spell(wordsOf(name)) === key));
}
