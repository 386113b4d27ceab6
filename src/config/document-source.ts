// Documents as sources. The document's index applies the duplicate and case rules; this only arranges its answers.

import { IniDocument } from "../document/document.js";
import type { Location } from "../document/location.js";
import { DocumentState } from "../document/state.js";
import { keyValueOf } from "../model/key-value.js";
import { type NameIndex, ringFrom } from "../model/name-index.js";
import { pathOf } from "../model/nesting.js";
import { between, type Statement } from "../model/statement.js";
import type { Value } from "../model/values.js";
import { foldKey, foldSection, inheritedSection, isDefaultSection, withoutListSuffix } from "../model/walker.js";
import type { SourceLocation, SourceNode, Table } from "./source.js";
import { itemsOf, nodeOfText } from "./source.js";

/** One reading of a document. */
interface Reading {
  index: NameIndex;
  locationOfName(statement: Statement): SourceLocation;
  locationOfValue(entry: Statement): SourceLocation;
}

/** A section, and the names that lead to it in an object. */
interface Section {
  header: Statement;
  path: string[];
}

/** `source` stands for the document where there is no line, and its label wherever there is no file name. */
export function nodeOfDocument(document: IniDocument, source: SourceLocation): SourceNode {
  const state = IniDocument.stateOf(document, "source");
  // This refuses what no object can hold, such as a key and a section of one name.
  document.toObject();
  // Text is given its label for a name, so that an error in its syntax says which source it is in.
  const realName = (name: string): string => (name === source.label ? "" : name);
  const fileName = realName(state.settings.fileName);
  const locationAt = ({ fileName, label, ...line }: Location): SourceLocation => ({
    ...source,
    fileName: realName(fileName),
    label: label || source.label,
    line,
  });
  const reading: Reading = {
    index: state.index,
    locationOfName: (statement) =>
      statement.type === "root"
        ? { ...source, fileName, label: fileName || source.label }
        : locationAt(state.locationOfName(statement)),
    locationOfValue: (entry) => locationAt(state.locationOfValue(entry)),
  };
  const separately = once(() => rootOf(readSeparately(state, reading)));
  return rootOf(reading, separately).given();
}

function rootOf(reading: Reading, separately?: () => Branch): Branch {
  const { index } = reading;
  const sections = index.sections().map((header) => ({ header, path: pathOf(index.nameOf(header), index.settings) }));
  return new Branch(reading, sections, 0, separately);
}

/** The same text with every repeated section on its own. Places still come from the document, which knows its edits. */
function readSeparately(state: DocumentState, reading: Reading): Reading {
  const { index } = new DocumentState(state.source, {
    ...state.settings,
    duplicateSections: "separate",
    onWarning: undefined,
  });
  const originals = namedStatements(state.index);
  const twins = new Map(namedStatements(index).map((statement, at) => [statement, originals[at]]));
  return {
    index,
    locationOfName: (statement) => reading.locationOfName(twins.get(statement) ?? statement),
    locationOfValue: (entry) => reading.locationOfValue(twins.get(entry) ?? entry),
  };
}

function namedStatements({ root }: NameIndex): Statement[] {
  return between(root, root).filter(({ type }) => type === "header" || type === "entry");
}

/** The sections whose paths start with the same `depth` names: one object's own, and those nested in it. */
class Branch {
  /** By folded name. */
  private readonly children = new Map<string, Section[]>();

  /** `separately` gives the same branch of the separate reading, unless this is that. */
  constructor(
    private readonly reading: Reading,
    private readonly sections: Section[],
    private readonly depth: number,
    private readonly separately?: () => Branch,
  ) {
    for (const section of sections) {
      const name = section.path[depth];
      if (name === undefined) continue;
      const folded = foldSection(name, reading.index.settings);
      const group = this.children.get(folded) ?? [];
      group.push(section);
      this.children.set(folded, group);
    }
  }

  given(isItem = false): SourceNode {
    const { index, locationOfName } = this.reading;
    const own = this.sections.filter(({ path }) => path.length === this.depth);
    const header = own.at(-1)?.header;
    const headers = this.depth === 0 ? [] : index.headersOf(header ?? (this.sections[0] as Section).header);
    const given: SourceNode = {
      table: { ...this.table(header), defaults: this.depth === 0 ? this.defaults() : undefined },
      role: header && isDefaultSection(header.name, index.settings) ? "defaults" : undefined,
      location: () => locationOfName(headers.find(({ type }) => type === "header") ?? index.root),
    };
    if (isItem || this.depth === 0) return given;
    const items = once(() => (this.separately?.() ?? this).occurrences());
    return { ...given, items, isList: own.length > 1 };
  }

  /** A nested section goes with the occurrence above it. */
  private occurrences(): SourceNode[] {
    const groups: Section[][] = [[]];
    let hasOwn = false;
    for (const section of this.sections) {
      const isOwn = section.path.length === this.depth;
      if (isOwn && hasOwn) groups.push([]);
      hasOwn ||= isOwn;
      groups.at(-1)?.push(section);
    }
    return groups.map((group) => new Branch(this.reading, group, this.depth).given(true));
  }

  private child(folded: string): Branch {
    const { reading, depth, separately } = this;
    const twin = separately && once(() => separately().child(folded));
    return new Branch(reading, this.children.get(folded) ?? [], depth + 1, twin);
  }

  private defaults(): Table | undefined {
    const { settings } = this.reading.index;
    const section = this.sections.find(({ header }) => isDefaultSection(header.name, settings));
    const table = section && new Branch(this.reading, [], 1).table(section.header);
    return table && { ...table, get: (name) => ({ ...table.get(name), role: "inherited" }) };
  }

  private table(header: Statement | undefined): Table {
    const { index } = this.reading;
    const { settings } = index;
    const nameOfKey = ({ name }: Statement): string => withoutListSuffix(name, settings);
    const nameOfSection = (group: Section[] | undefined): string | undefined => group?.[0]?.path[this.depth];
    const keys = new Map((header ? index.visibleKeysOf(header) : []).map((first) => [nameOfKey(first), first]));
    return {
      inherits: header !== undefined && inheritedSection(header.name, settings) !== undefined,
      names: [...keys.keys(), ...Array.from(this.children.values(), (group) => nameOfSection(group) as string)],
      spellingOf: (name) => {
        if (keys.has(name)) return name;
        const first = index.lookUp(header, name);
        return nameOfSection(this.children.get(foldSection(name, settings))) ?? (first && nameOfKey(first));
      },
      get: (name) => {
        const first = keys.get(name);
        if (!first) return this.child(foldSection(name, settings)).given();
        return { ...nodeOfKey(first, this.reading), role: index.findKey(header, name) ? undefined : "inherited" };
      },
    };
  }
}

function nodeOfKey(first: Statement, { index, locationOfName, locationOfValue }: Reading): SourceNode {
  const { settings } = index;
  function nodeOfValue(text: Value, entry: Statement): SourceNode {
    const location = (): SourceLocation => locationOfValue(entry);
    const block = text.value === null ? undefined : settings.dialect.readBlock?.(text.value);
    const names = Object.keys(block ?? {});
    const table: Table | undefined = block && {
      names,
      spellingOf: (name) =>
        Object.hasOwn(block, name) ? name : names.find((own) => foldKey(own, settings) === foldKey(name, settings)),
      get: (name) => nodeOfText({ value: block[name] ?? "", style: "bare" }, settings.dialect, location),
    };
    return { ...nodeOfText(text, settings.dialect, location), table };
  }
  const value = index.keyValue(first);
  // Where nobody has said what a repeat means, a schema that asks for a list does.
  const asList = settings.stated.duplicateKeys
    ? value
    : keyValueOf(ringFrom(first), { ...settings, duplicateKeys: "list" });
  const { listed, live } = asList;
  return {
    ...nodeOfValue(value.last, value.entry),
    items: () =>
      listed.flatMap((each, at) => itemsOf(each, settings.dialect, () => locationOfValue(live[at] as Statement))),
    isRepeated: listed.length > 1,
    isList: value.isList,
    occurrences: () => value.values.map((each, at) => nodeOfValue(each, value.entries[at] as Statement)),
    keyLocation: () => locationOfName(value.entry),
  };
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}
