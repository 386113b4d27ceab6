// Lines up the names of several sources, each with its own case rule, with the properties of a schema.
import { quote } from "../errors/excerpt.js";
import { addTo } from "../model/maps.js";
import type { Alternative } from "./json-schema.js";
import { looseName, overrides, type Source, type SourceNode, splitName, type Table } from "./source.js";

/** One property of the result. */
export interface Property {
  name: string;
  isDeclared: boolean;
  /** What each source has for it. The last one wins. */
  layers: SourceNode[];
}

/** A property that the schema does not declare, and how each table that has it spells it. */
interface Undeclared extends Property {
  spellings: [Table, string][];
}

export class NameMatcher {
  private readonly withDefaults: Source[];
  private readonly folds: Set<(name: string) => string>;

  constructor(sources: Source[]) {
    this.withDefaults = sources.filter(({ defaults }) => defaults);
    const folds = sources.flatMap(({ dialect }) => [dialect.foldSection, dialect.foldKey]);
    this.folds = new Set(folds.filter((fold) => fold !== undefined));
  }

  /** The declared properties, in the schema's spelling, and then the rest, as first spelled. `union` has the alternative. */
  propertiesOf(tables: Table[], alternative: Alternative, union: Alternative[]): Property[] {
    const properties = alternative.names.map((name): Property => ({ name, isDeclared: true, layers: [] }));
    const undeclared = new Map<string, Undeclared[]>();
    const request = { alternative, union, matched: alternative.names.map(() => false) };
    for (const [at, given] of tables.entries()) {
      const table = given.arrangedFor?.(alternative) ?? given;
      const names = table.names();
      const taken = new Set<string>();
      declaredNodes(table, names, request, taken).forEach((node, index) => {
        if (node) properties[index]?.layers.push(node);
      });
      if (undeclared.size > 0) this.override(table, names, undeclared, taken);
      for (const name of names) {
        if (taken.has(name)) continue;
        const property: Undeclared = { name, isDeclared: false, layers: [table.get(name)], spellings: [] };
        properties.push(property);
        if (at === tables.length - 1) continue;
        property.spellings.push([table, name]);
        addTo(undeclared, this.commonForm(name), property);
      }
    }
    if (this.withDefaults.length > 0) for (const each of properties) each.layers = this.inherit(each.layers);
    return properties;
  }

  /** Lays a table's names over those of earlier ones. Two names are one if either's table ignores their difference. */
  private override(table: Table, names: string[], earlier: Map<string, Undeclared[]>, taken: Set<string>): void {
    for (const name of names) {
      const similar = earlier.get(this.commonForm(name)) ?? [];
      let same = similar.filter((property) => table.spellingOf(property.name) === name);
      if (same.length === 0 && !taken.has(name)) {
        const isOpen = (each: Undeclared): boolean =>
          table.spellingOf(each.name) === undefined && each.spellings.at(-1)?.[0] !== table;
        const hasName = ([other, spelling]: [Table, string]): boolean => other.spellingOf(name) === spelling;
        same = similar.filter((each) => isOpen(each) && each.spellings.some(hasName)).slice(0, 1);
      }
      for (const { layers, spellings } of same) {
        layers.push(table.get(name));
        spellings.push([table, name]);
        taken.add(name);
      }
    }
  }

  /** Names that any of the sources takes for one have the same common form, so only those need be compared. */
  private commonForm(name: string): string {
    let form = name.toLowerCase();
    for (const fold of this.folds) form = fold(form);
    return looseName(form);
  }

  /** Sources that inherit act as one file: each section has the defaults of them all, and its own keys come first. */
  private inherit(nodes: SourceNode[]): SourceNode[] {
    const section = nodes.find(({ table }) => table?.inherits);
    const layers: SourceNode[] = [];
    const lenders = section ? this.withDefaults : [];
    let next = 0;
    const addDefaultsBefore = (end: number): void => {
      for (let source = lenders[next]; source && source.index < end; source = lenders[++next]) {
        const nearest = layers.at(-1) ?? section;
        if (nearest?.table) layers.push(withTable(nearest, source.defaults));
      }
    };
    let isOwn = false;
    for (const node of nodes) {
      const { source, table, role } = node;
      // Without a header of its own, a section that only holds others has inherited nothing from its source.
      addDefaultsBefore(source.index + (table && !table.inherits && role !== "defaults" ? 1 : 0));
      if (lenders[next] === source) next++;
      if (!isOwn || role !== "inherited") layers.push(node);
      isOwn ||= source.dialect.defaultSection !== undefined && role !== "inherited";
    }
    addDefaultsBefore(Infinity);
    return layers;
  }
}

function withTable(node: SourceNode, table: Table | undefined): SourceNode {
  const { source, isList, role, items } = node;
  return { source, isList, role, table, location: node.location.bind(node), ...(items && { items: items.bind(node) }) };
}

/** What a schema asks of the tables at one place. */
interface Request {
  alternative: Alternative;
  union: Alternative[];
  /** For each declared property: whether a table has had its own name. From then on, it takes no other spelling. */
  matched: boolean[];
}

/** What a table has for each declared property. Adds the names that this takes to `taken`. */
function declaredNodes(
  table: Table,
  names: string[],
  request: Request,
  taken: Set<string>,
): (SourceNode | undefined)[] {
  const properties = request.alternative.names;
  const spellings = properties.map((name) => table.spellingOf(name));
  for (const [at, spelling] of spellings.entries()) {
    if (spelling === undefined) continue;
    taken.add(spelling);
    request.matched[at] ||= !table.isArranged;
  }
  const mayTakeMore = table.nest && properties.length > 0 && taken.size < names.length;
  const unmatched = mayTakeMore ? names.filter((name) => !taken.has(name)) : undefined;
  const candidates = unmatched && candidatesAmong(unmatched, table, request);
  return properties.map((property, at) => {
    const similar = candidates?.similar.get(property) ?? [];
    const dotted = candidates?.dotted.get(property) ?? [];
    const base = spellings[at] ?? lastOf(similar, table);
    const nested = dotted.length > 0 ? table.nest?.(base, dotted) : undefined;
    for (const name of nested ? [...similar, ...dotted] : similar) taken.add(name);
    return nested ?? (base === undefined ? undefined : table.get(base));
  });
}

/** By property: the unmatched names that are like its own and, if it holds others, those whose first part is. */
function candidatesAmong(
  unmatched: string[],
  table: Table,
  { alternative, union, matched }: Request,
): Record<"similar" | "dotted", Map<string, string[]>> {
  const [similar, dotted] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const others = union.flatMap((member) => (member === alternative ? [] : member.names));
  const matchedByOthers = new Set(others.map((name) => table.spellingOf(name)));
  const closed = new Set(alternative.names.filter((_, at) => matched[at]));
  function mayFill(name: string, property: string): boolean {
    if (!closed.has(property)) return true;
    const node = table.get(name);
    const message = `${quote(name)} does not fill ${quote(property)}, since another name matches that exactly`;
    node.source.warn?.(message, node.keyLocation?.() ?? node.location());
    return false;
  }
  for (const name of unmatched) {
    if (matchedByOthers.has(name)) continue;
    for (const property of alternative.namesLike(name)) if (mayFill(name, property)) addTo(similar, property, name);
    const [first, rest] = splitName(name) ?? [];
    for (const property of first === undefined ? [] : alternative.namesLike(first)) {
      const isItsOwn = table.spellingOf(`${property}.${rest}`) === name;
      if (alternative.nests(property) && (isItsOwn || mayFill(name, property))) addTo(dotted, property, name);
    }
  }
  return { similar, dotted };
}

function lastOf(names: string[], table: Table): string | undefined {
  return names.length < 2
    ? names[0]
    : names.reduce((one, other) => (overrides(table.get(one), table.get(other)) ? one : other));
}
