// Documents as sources. The document's index applies the duplicate and case rules; this only arranges its answers.
import type { Location } from "../document/location.js";
import type { DocumentState } from "../document/state.js";
import { type KeyValue, keyValueOf } from "../model/key-value.js";
import { addTo, cached } from "../model/maps.js";
import { type NameIndex, ringFrom } from "../model/name-index.js";
import { pathOf } from "../model/nesting.js";
import { isIgnored } from "../model/reporter.js";
import { blockOf, namedStatements, type Statement } from "../model/statement.js";
import type { Value } from "../model/values.js";
import { foldKey, foldSection, inheritedSection, isDefaultSection, withoutListSuffix } from "../model/walker.js";
import {
  itemNode,
  itemNodes,
  overrides,
  type Source,
  type SourceLocation,
  type SourceNode,
  splitName,
  type Table,
  textNode,
} from "./source.js";

/** One reading of a document. */
interface Reading {
  source: Source;
  index: NameIndex;
  /** The document's own statement for one of the index. */
  original(statement: Statement): Statement;
  locationOfName(statement: Statement): SourceLocation;
  locationOfValue(entry: Statement): SourceLocation;
}

/** A section, and the names that lead to it. */
interface Section {
  header: Statement;
  path: string[];
  /** Its place among the document's sections. */
  order: number;
}

/** `label` stands for the document wherever there is no file name. */
export function documentNode(
  state: DocumentState,
  sourceIndex: number,
  label: string,
  { warns = true } = {},
): SourceNode {
  const { index, settings } = state;
  // This refuses what no object can hold, such as a key and a section of one name.
  state.toObject();
  const warned = new Set<string>();
  const source: Source = {
    index: sourceIndex,
    label,
    isDocument: true,
    dialect: settings.dialect,
    leniently: (read) => state.leniently(read),
    filledSecrets: state.filledSecrets,
    warn(message, { fileName, line: place }) {
      const [code, id] = ["hidden-value", `${fileName}:${place?.start}`] as const;
      if (!warns || !place || warned.has(id) || isIgnored(code, settings)) return;
      warned.add(id);
      const { excerpt, ...position } = place;
      settings.onWarning?.({ code, severity: "warning", message, ...position });
    },
  };
  // Text is given its label for a name, so that an error in its syntax says which source it is in.
  const realName = (name: string): string => (name === label ? "" : name);
  const fileName = realName(settings.fileName);
  const inSource = ({ fileName, label, ...line }: Location): SourceLocation => ({
    source,
    fileName: realName(fileName),
    label: label || source.label,
    line,
  });
  const reading: Reading = {
    source,
    index,
    original: (statement) => statement,
    locationOfName: (statement) =>
      statement.type === "root"
        ? { source, fileName, label: fileName || label }
        : inSource(state.locationOfName(statement)),
    locationOfValue: (entry) => inSource(state.locationOfValue(entry)),
  };
  const sections = sectionsOf(index);
  const defaults = sections.find(({ header }) => isDefaultSection(header.name, settings));
  source.defaults = defaults && new SectionNode(reading, [defaults], defaults.path.length, { isInherited: true });
  const hidesRepeats = sections.some(({ header }) => header.later !== header && !index.isSeparate(header));
  const separately = hidesRepeats ? once(() => readSeparately(state, reading)) : undefined;
  return tableNode(new SectionNode(reading, sections, 0, { separately }));
}

function sectionsOf(index: NameIndex): Section[] {
  return index
    .sections()
    .map((header, order) => ({ header, path: pathOf(index.nameOf(header), index.settings), order }));
}

/** The same text with every repeated section on its own. Locations still come from the document, which knows its edits. */
function readSeparately(state: DocumentState, reading: Reading): SectionNode {
  const { index } = state.withSeparateSections();
  const twins = once(() => {
    const originals = namedStatements(state.index.root);
    return new Map(namedStatements(index.root).map((statement, at) => [statement, originals[at]]));
  });
  const original = (statement: Statement): Statement => twins().get(statement) ?? state.index.root;
  const separate: Reading = {
    source: reading.source,
    index,
    original,
    locationOfName: (statement) => reading.locationOfName(original(statement)),
    locationOfValue: (entry) => reading.locationOfValue(original(entry)),
  };
  return new SectionNode(separate, sectionsOf(index), 0, {});
}

interface Context {
  /** Gives the same node of the reading that keeps repeated sections apart, unless this is that. */
  separately?: (() => SectionNode | undefined) | undefined;
  /** The last of the names that lead to it, as the document spells it. */
  name?: string;
  /** The parts that were split off the names. A case rule may depend on them, as git's does. */
  prefix?: string;
  /** Keys of outer sections that belong here by their first part, by the folded rest of their names. */
  dottedKeys?: Map<string, { name: string; node: KeyNode }>;
  /** Whether its keys are read on behalf of a section that inherits them. */
  isInherited?: boolean;
}

/** The sections whose paths start with the same `depth` names: one object's own, and those nested in it. */
export class SectionNode implements SourceNode, Table {
  /** Of the section that holds its keys, if there is one. */
  private readonly header: Statement | undefined;
  readonly isList: boolean = false;
  /** By folded name. */
  private readonly subsections: Map<string, Section[]> | undefined;
  private children: Map<Section[] | string, SectionNode> | undefined;
  private madeItems: SourceNode[] | undefined;

  constructor(
    private readonly reading: Reading,
    private readonly sections: Section[],
    private readonly depth: number,
    private readonly context: Context,
  ) {
    for (const section of sections) {
      const name = section.path[depth];
      if (name === undefined) {
        this.isList = this.header !== undefined && depth > 0;
        this.header = section.header;
      } else {
        this.subsections ??= new Map();
        addTo(this.subsections, this.fold(name), section);
      }
    }
  }

  get source(): Source {
    return this.reading.source;
  }

  get table(): Table {
    return this;
  }

  get role(): SourceNode["role"] {
    return this.header && isDefaultSection(this.header.name, this.reading.index.settings) ? "defaults" : undefined;
  }

  get inherits(): boolean {
    const { header, reading } = this;
    return header !== undefined && inheritedSection(header.name, reading.index.settings) !== undefined;
  }

  get name(): string | undefined {
    return this.context.name;
  }

  /** The header of the section that holds its keys, in the document itself. */
  ownHeader(): Statement | undefined {
    return this.header && this.reading.original(this.header);
  }

  /** The same for all its sections. */
  headers(): Statement[] {
    return this.sections.map(({ header }) => this.reading.original(header));
  }

  /** The keys of outer sections that belong to it. */
  dottedKeys(): KeyNode[] {
    return Array.from(this.context.dottedKeys?.values() ?? [], ({ node }) => node);
  }

  location(): SourceLocation {
    const { index, locationOfName } = this.reading;
    const top = this.depth === 0 ? undefined : (this.header ?? this.sections[0]?.header);
    const header = top && index.headersOf(top).find(({ type }) => type === "header");
    const [dotted] = this.dottedKeys();
    return header || !dotted ? locationOfName(header ?? index.root) : dotted.keyLocation();
  }

  /** Each occurrence of the section. A nested section goes with the occurrence above it. */
  items(): SourceNode[] {
    this.madeItems ??= this.context.separately?.()?.items() ?? this.tables().map(tableNode);
    return this.madeItems;
  }

  names(): string[] {
    const { header, reading, context } = this;
    const names = header ? reading.index.visibleKeysOf(header).map((first) => this.nameOfKey(first)) : [];
    for (const { name } of context.dottedKeys?.values() ?? [])
      if (!reading.index.lookUp(header, name)) names.push(name);
    for (const group of this.subsections?.values() ?? []) names.push(this.nameOfGroup(group));
    // Only names that were split can meet one that is there already.
    return context.prefix ? [...new Set(names)] : names;
  }

  spellingOf(name: string): string | undefined {
    const first = this.reading.index.lookUp(this.header, name);
    const key = first ? this.nameOfKey(first) : this.dottedKey(name)?.name;
    const group = key === name ? undefined : this.subsections?.get(this.fold(name));
    return group ? this.nameOfGroup(group) : key;
  }

  get(spelling: string): KeyNode | SectionNode {
    return this.keyNode(spelling) ?? (this.subsection(spelling) as SectionNode);
  }

  nest(base: string | undefined, dotted: string[]): SectionNode | undefined {
    // A value stays what it is, whatever other names start with its own.
    if (base !== undefined && this.keyNode(base)) return undefined;
    this.children ??= new Map();
    return cached(this.children, JSON.stringify([base, dotted]), () => this.gather(base, dotted));
  }

  private gather(base: string | undefined, dotted: string[]): SectionNode {
    const { reading, depth, context } = this;
    const { settings } = reading.index;
    const sections = base === undefined ? [] : [...this.sectionsNamed(base)];
    const dottedKeys: Context["dottedKeys"] = new Map();
    const name = base ?? splitName(dotted[0] as string)?.[0] ?? "";
    const prefix = `${context.prefix ?? ""}${name}.`;
    for (const name of dotted) {
      const parts = splitName(name) as [string, string];
      const node = this.keyNode(name);
      if (node) dottedKeys.set(foldKey(parts[1], settings), { name: parts[1], node });
      for (const section of node ? [] : this.sectionsNamed(name)) {
        sections.push({ ...section, path: section.path.toSpliced(depth, 1, ...parts) });
      }
    }
    sections.sort((one, other) => one.order - other.order);
    const separately = context.separately && (() => context.separately?.()?.nest(base, dotted));
    return new SectionNode(reading, sections, depth + 1, { name, separately, prefix, dottedKeys });
  }

  private tables(): SectionNode[] {
    if (!this.isList) return [this];
    const groups: Section[][] = [[]];
    let hasOwn = false;
    for (const section of this.sections) {
      const isOwn = section.path.length === this.depth;
      if (isOwn && hasOwn) groups.push([]);
      hasOwn ||= isOwn;
      groups.at(-1)?.push(section);
    }
    return groups.map((group) => new SectionNode(this.reading, group, this.depth, this.context));
  }

  private keyNode(spelling: string): KeyNode | undefined {
    const { header, reading, context } = this;
    const own = reading.index.findLiveKey(header, spelling);
    const first = own ?? reading.index.lookUp(header, spelling);
    const dotted = this.dottedKey(spelling);
    if (!first || this.nameOfKey(first) !== spelling) return dotted?.name === spelling ? dotted.node : undefined;
    const node = new KeyNode(reading, first, own && !context.isInherited ? undefined : "inherited");
    return dotted && overrides(dotted.node, node) ? dotted.node : node;
  }

  private subsection(name: string): SectionNode | undefined {
    const group = this.subsections?.get(this.fold(name));
    if (!group) return undefined;
    const { separately, prefix } = this.context;
    const context = {
      name,
      separately: separately && (() => separately()?.subsection(name)),
      prefix: prefix ? `${prefix}${name}.` : "",
    };
    this.children ??= new Map();
    return cached(this.children, group, () => new SectionNode(this.reading, group, this.depth + 1, context));
  }

  private sectionsNamed(name: string): Section[] {
    return this.subsections?.get(this.fold(name)) ?? [];
  }

  private dottedKey(name: string): { name: string; node: KeyNode } | undefined {
    return this.context.dottedKeys?.get(foldKey(name, this.reading.index.settings));
  }

  private fold(section: string): string {
    return foldSection((this.context.prefix ?? "") + section, this.reading.index.settings);
  }

  private nameOfKey({ name }: Statement): string {
    return withoutListSuffix(name, this.reading.index.settings);
  }

  private nameOfGroup(group: Section[]): string {
    return group[0]?.path[this.depth] as string;
  }
}

/** A section that is only a table: the whole document, or an item of a list. */
function tableNode(section: SectionNode): SourceNode {
  return { source: section.source, table: section, role: section.role, location: () => section.location() };
}

/** A key, with all its occurrences. */
export class KeyNode implements SourceNode {
  private readonly keyValue: KeyValue<Statement>;

  constructor(
    private readonly reading: Reading,
    private readonly first: Statement,
    readonly role: SourceNode["role"],
  ) {
    this.keyValue = reading.index.keyValue(first);
  }

  get source(): Source {
    return this.reading.source;
  }

  get key(): string {
    return withoutListSuffix(this.first.name, this.reading.index.settings);
  }

  get text(): Value {
    return this.keyValue.last;
  }

  get value(): string | null {
    return this.text.value;
  }

  get table(): Table | undefined {
    return this.blockOf(this.text, this.keyValue.entry);
  }

  get isList(): boolean {
    return this.keyValue.isList;
  }

  get isRepeated(): boolean {
    return this.asList().listed.length > 1;
  }

  /** The header that it is under, in the document itself. */
  header(): Statement {
    return this.reading.original(blockOf(this.first).header);
  }

  items(): SourceNode[] {
    const { listed, live, isSuffixed } = this.asList();
    const nodesOf = isSuffixed ? itemNode : itemNodes;
    return listed.flatMap((text, at) => nodesOf(this.source, this.key, text, this.locator(live[at] as Statement)));
  }

  occurrences(): SourceNode[] {
    const { values, entries } = this.keyValue;
    return values.map((text, at) => {
      const entry = entries[at] as Statement;
      return { ...textNode(this.source, this.key, text, this.locator(entry)), table: this.blockOf(text, entry) };
    });
  }

  location(): SourceLocation {
    return this.reading.locationOfValue(this.keyValue.entry);
  }

  keyLocation(): SourceLocation {
    return this.reading.locationOfName(this.keyValue.entry);
  }

  /** Where nobody has said what a repeat means, a schema that asks for a list does. */
  private asList(): KeyValue<Statement> {
    const { first, reading } = this;
    const { settings } = reading.index;
    if (settings.stated.duplicateKeys || first.later === first) return this.keyValue;
    return keyValueOf(ringFrom(first), { ...settings, duplicateKeys: "list" });
  }

  private locator(entry: Statement): () => SourceLocation {
    return () => this.reading.locationOfValue(entry);
  }

  private blockOf(text: Value, entry: Statement): Table | undefined {
    const { settings } = this.reading.index;
    const { readBlock } = settings.dialect;
    const block = readBlock && text.value !== null ? readBlock(text.value) : undefined;
    if (!block) return undefined;
    const names = Object.keys(block);
    return {
      names: () => names,
      nest: () => undefined,
      spellingOf: (name) =>
        Object.hasOwn(block, name) ? name : names.find((own) => foldKey(own, settings) === foldKey(name, settings)),
      get: (name) =>
        textNode(this.source, `${this.key}.${name}`, { value: block[name] ?? "", style: "bare" }, this.locator(entry)),
    };
  }
}

function once<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
