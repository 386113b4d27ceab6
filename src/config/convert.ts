// Reads what the sources hold in the way that the schema asks, and remembers where each value came from.
import { addTo } from "../model/maps.js";
import { put } from "../model/section-object.js";
import { toBoolean, toInteger, toNumber } from "../model/values.js";
import type { IniObject, IniValue } from "../options/dialect.js";
import { type Alternative, jsonTypeOf, type SchemaReader } from "./json-schema.js";
import { NameMatcher, type Property } from "./layers.js";
import type { SourceNode, Table } from "./source.js";

/** A value for the schema to judge. */
export interface Converted {
  value: unknown;
  /** What the sources have here. The last one won. */
  layers: SourceNode[];
  /** The alternative that it was read as. */
  alternative: Alternative;
  /** By key or by index. */
  children: Map<string | number, Converted> | undefined;
  /** How many things are wrong with it, at any depth. */
  faults: number;
  /** What was asked for, if the value is of none of those types. It is empty if the schema allows no such key. */
  unmet?: Alternative[];
}

interface Trial {
  layers: SourceNode[];
  alternatives: Alternative[];
  result: Converted;
}

export function winner(layers: SourceNode[]): SourceNode {
  return layers[layers.length - 1] as SourceNode;
}

/** Converts the sources, which must not be none, for a whole schema or a part of it. */
export function convert(
  roots: SourceNode[],
  schema: SchemaReader,
  { alternatives = schema.root, keepsChildren = true } = {},
): Converted {
  const matcher = new NameMatcher(roots.map(({ source }) => source));
  return new Converter(matcher, schema, keepsChildren).convert(roots, alternatives);
}

class Converter {
  /** By winning node. Each member of a union reads the same children, which would take exponential time in a tree. */
  private readonly trials = new Map<SourceNode, Trial[]>();
  private openUnions = 0;
  /** How many of the keys that lead here the schema does not have. */
  private openIgnored = 0;

  constructor(
    private readonly matcher: NameMatcher,
    private readonly schema: SchemaReader,
    private readonly keepsChildren: boolean,
  ) {}

  convert(layers: SourceNode[], alternatives: Alternative[]): Converted {
    const node = winner(layers);
    if (this.openIgnored > 0 && node.text) return node.source.leniently(() => this.choose(layers, alternatives));
    if (this.openUnions === 0 || node.text) return this.choose(layers, alternatives);
    const isSame = (trial: Trial): boolean =>
      trial.alternatives === alternatives &&
      trial.layers.length === layers.length &&
      trial.layers.every((layer, at) => layer === layers[at]);
    const known = this.trials.get(node)?.find(isSame);
    if (known) return known.result;
    const result = this.choose(layers, alternatives);
    addTo(this.trials, node, { layers, alternatives, result });
    return result;
  }

  private choose(all: SourceNode[], alternatives: Alternative[]): Converted {
    const layers = upToSeveralSections(all, alternatives);
    const only = alternatives.length === 1 ? alternatives[0] : undefined;
    const result = only ? this.convertAs(layers, only, alternatives) : this.tryEach(layers, alternatives);
    return result ?? { ...this.convert(layers, this.schema.anything), faults: 1, unmet: alternatives };
  }

  /** Of a union's members, the first that fits is taken, or else the nearest. */
  private tryEach(layers: SourceNode[], alternatives: Alternative[]): Converted | undefined {
    this.openUnions++;
    const union = this.withBestTags(alternatives, layers);
    let best: Converted | undefined;
    for (const alternative of inOrderOfTrial(union, winner(layers))) {
      const result = this.convertAs(layers, alternative, union);
      if (result && (!best || result.faults < best.faults)) best = result;
      if (best?.faults === 0) break;
    }
    if (--this.openUnions === 0 && this.trials.size > 0) this.trials.clear();
    return best && isRounded(best) ? (this.unrounded(layers, union) ?? best) : best;
  }

  /** An integer that is too large for a number, as the first member that keeps all its digits. */
  private unrounded(layers: SourceNode[], union: Alternative[]): Converted | undefined {
    const keepers = union.filter(({ type = "string" }) => type === "string");
    return keepers.map((each) => this.convertAs(layers, each, union)).find((result) => result?.faults === 0);
  }

  /** Of a union's objects, keeps those that their literal keys, such as `kind = disk`, speak against least. */
  private withBestTags(union: Alternative[], layers: SourceNode[]): Alternative[] {
    const objects = union.filter(({ type }) => type === "object");
    if (objects.length < 2) return union;
    const tables = tablesOf(mergedLayers(layers));
    const countWrongTags = (object: Alternative): number =>
      this.matcher.propertiesOf(tables, object, []).filter(({ name, layers }) => {
        const allowed = object.property(name);
        const isTag = allowed.length > 0 && allowed.every(({ literals }) => literals);
        return isTag && layers.length > 0 && this.convert(layers, allowed).faults > 0;
      }).length;
    const wrongTags = new Map(objects.map((object) => [object, countWrongTags(object)]));
    const fewest = Math.min(...wrongTags.values());
    return union.filter((each) => (wrongTags.get(each) ?? fewest) === fewest);
  }

  /** Undefined if what the sources have cannot be of the alternative's type. */
  private convertAs(layers: SourceNode[], alternative: Alternative, union: Alternative[]): Converted | undefined {
    const node = winner(layers);
    const { type } = alternative;
    if (type === "array") return node.items && this.convertList(layers, node.items(), alternative);
    if (type === "object") {
      return node.table && !isSeveralSections(node) ? this.convertTable(layers, alternative, union) : undefined;
    }
    if (type === undefined) {
      const items = node.isList && (node.occurrences?.() ?? node.items?.());
      if (items) return this.convertList(layers, items, alternative);
      if (node.table) return this.convertTable(layers, alternative, union);
      return scalar(
        alternative.isBigint && isDigits(node) ? BigInt(node.value as string) : node.value,
        layers,
        alternative,
        0,
      );
    }
    const value = scalarOf(node, type);
    return value === undefined ? undefined : scalar(value, layers, alternative, alternative.admits(value) ? 0 : 1);
  }

  /** A list comes whole from the source that wins. */
  private convertList(layers: SourceNode[], items: SourceNode[], alternative: Alternative): Converted {
    const children = items.map((item, index) => this.convert([item], alternative.item(index)));
    return {
      value: children.map(({ value }) => value),
      layers,
      alternative,
      children: this.keepsChildren ? new Map(children.entries()) : undefined,
      faults: children.reduce((sum, { faults }) => sum + faults, 0),
    };
  }

  private convertTable(all: SourceNode[], alternative: Alternative, union: Alternative[]): Converted {
    const layers = mergedLayers(all);
    const children = this.keepsChildren ? new Map<string, Converted>() : undefined;
    const value: IniObject = {};
    let faults = 0;
    for (const property of this.matcher.propertiesOf(tablesOf(layers), alternative, union)) {
      const { name } = property;
      const allowed = alternative.property(name);
      const shown = layersToShow(property, alternative, allowed.length > 0);
      if (shown.length === 0) {
        if (alternative.requires(name)) faults++;
        continue;
      }
      const isIgnored = alternative.type !== undefined && (allowed === this.schema.anything || allowed.length === 0);
      this.openIgnored += Number(isIgnored);
      const child = this.convert(shown, allowed);
      this.openIgnored -= Number(isIgnored);
      children?.set(name, child);
      put(value, name, child.value as IniValue);
      faults += child.faults;
    }
    return { value, layers, alternative, children, faults };
  }
}

function scalar(value: unknown, layers: SourceNode[], alternative: Alternative, faults: number): Converted {
  return { value, layers, alternative, children: undefined, faults };
}

/** A node's value as a JSON Schema type, or undefined if it is not one. Text is read as the typed getters read it. */
export function scalarOf({ value, text, source }: SourceNode, type: string): unknown {
  if (jsonTypeOf(value) === type || (type === "integer" && Number.isInteger(value))) return value;
  if (!text) return undefined;
  if (type === "boolean") return toBoolean(text, source.dialect);
  if (type === "integer") return toInteger(text, source.dialect);
  if (type === "number") return toNumber(text, source.dialect);
  return type === "null" && (value === "" || value === "null") ? null : undefined;
}

function isRounded({ value, layers }: Converted): boolean {
  return typeof value === "number" && !Number.isSafeInteger(value) && isDigits(winner(layers));
}

function isDigits({ text }: SourceNode): boolean {
  return /^[+-]?\d+$/.test(text?.value ?? "");
}

export function isSeveralSections({ isList, table, text }: SourceNode): boolean {
  return isList === true && table !== undefined && !text;
}

/** No later source can make one object of several sections, so where only that will do, they are what is judged. */
function upToSeveralSections(layers: SourceNode[], alternatives: Alternative[]): SourceNode[] {
  if (layers.length === 1 || alternatives.some(({ type = "array" }) => type === "array")) return layers;
  const several = mergedLayers(layers).findLast(isSeveralSections);
  return several ? [several] : layers;
}

/** A value hides the tables that earlier sources have under its name. */
function mergedLayers(layers: SourceNode[]): SourceNode[] {
  const hidden = layers.findLastIndex(({ table }) => !table) + 1;
  return hidden > 0 ? layers.slice(hidden) : layers;
}

function tablesOf(layers: SourceNode[]): Table[] {
  return layers.map(({ table }) => table as Table);
}

/** What is repeated is tried as a list first, so that no occurrence is lost. A member that takes anything is last. */
function inOrderOfTrial(union: Alternative[], node: SourceNode): Set<Alternative> {
  const lists = union.filter(({ type }) => type === "array");
  const isRepeated = (): boolean =>
    node.isList || (node.text ? node.isRepeated === true : (node.items?.().length ?? 0) > 1);
  const first = lists.length > 0 && isRepeated() ? lists : [];
  return new Set([...first, ...union.filter(({ type }) => type), ...union]);
}

function layersToShow({ name, isDeclared, layers }: Property, parent: Alternative, isAllowed: boolean): SourceNode[] {
  const isShown = ({ role }: SourceNode): boolean => {
    // Every section inherits every such key, so a strict schema could never pass.
    if (role === "inherited") return isAllowed;
    if (role === "defaults") return isDeclared || parent.type === undefined;
    return role !== "unset";
  };
  const shown = layers.filter(isShown);
  return shown.length === 0 && parent.requires(name) ? layers : shown;
}
