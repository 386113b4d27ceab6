// Reads what the sources give in the way that the schema asks, and remembers where each value came from.

import { type Alternative, alternativesOf, jsonTypeOf } from "./json-schema.js";
import { type Layered, layerKeys } from "./layers.js";
import type { SourceNode, Table } from "./source.js";

/** A value for the schema to judge. */
export interface Converted {
  value: unknown;
  /** What the sources have here. The last one won. */
  layers: SourceNode[];
  /** By key, or by index as text. */
  children?: Map<string, Converted>;
  /** The alternatives that were asked for, if the value is of none of their types. */
  unmet?: Alternative[];
  /** Whether the schema allows no such key. */
  isUnknown?: boolean;
  /** Whether the schema makes a boolean of this text, and takes any text but "" for true. */
  mayInvert?: boolean;
  /** How many things are wrong with it, at any depth. */
  faults: number;
}

/** `layers` must not be empty. Of a union's alternatives, the first that fits is taken, or else the nearest. */
export function convert(layers: SourceNode[], alternatives: Alternative[]): Converted {
  let best: Converted | undefined;
  for (const alternative of inOrderOfTrial(withBestTags(alternatives, layers), winner(layers))) {
    const converted = convertAs(layers, alternative);
    if (converted?.faults === 0) return converted;
    if (converted && (!best || converted.faults < best.faults)) best = converted;
  }
  if (best) return best;
  const asItStands = { ...convert(layers, alternativesOf(undefined)), faults: 1 };
  return alternatives.length === 0 ? { ...asItStands, isUnknown: true } : { ...asItStands, unmet: alternatives };
}

export function winner(layers: SourceNode[]): SourceNode {
  return layers.at(-1) as SourceNode;
}

/** Of a union's objects, keeps those that their literal keys, such as `kind = disk`, speak against least. */
function withBestTags(alternatives: Alternative[], layers: SourceNode[]): Alternative[] {
  const objects = alternatives.filter(({ type }) => type === "object");
  if (objects.length < 2) return alternatives;
  const tables = mergedLayers(layers).map(({ table }) => table as Table);
  const wrongTags = objects.map(
    (alternative) =>
      layerKeys(alternative.names(), tables).filter((key) => {
        const allowed = alternative.property(key.name);
        const isTag = allowed.length > 0 && allowed.every(({ isLiteral }) => isLiteral);
        return isTag && key.layers.length > 0 && convert(key.layers, allowed).faults > 0;
      }).length,
  );
  const fewest = Math.min(...wrongTags);
  return alternatives.filter(
    (alternative) => alternative.type !== "object" || wrongTags[objects.indexOf(alternative)] === fewest,
  );
}

/** A value hides the tables that earlier sources have under its name. */
function mergedLayers(layers: SourceNode[]): SourceNode[] {
  return layers.slice(layers.findLastIndex(({ table }) => !table) + 1);
}

/** What is repeated is tried as a list first, so that no occurrence is lost. A alternative that takes anything is last. */
function inOrderOfTrial(alternatives: Alternative[], given: SourceNode): Alternative[] {
  const lists = alternatives.filter(({ type }) => type === "array");
  const isRepeated = (): boolean =>
    given.isList || (given.conversions ? given.isRepeated === true : (given.items?.().length ?? 0) > 1);
  const first = lists.length > 0 && alternatives.length > 1 && isRepeated() ? lists : [];
  return [...new Set([...first, ...alternatives.filter(({ type }) => type), ...alternatives])];
}

/** Undefined if what is given cannot be of the alternative's type. */
function convertAs(layers: SourceNode[], alternative: Alternative): Converted | undefined {
  const given = winner(layers);
  const { table, isList, items, occurrences = items } = given;
  const mayInvert = alternative.coercesText;
  if (alternative.type === "array") return items && convertList(layers, items(), alternative);
  if (alternative.type === "object") return table && convertTable(layers, alternative);
  if (alternative.type === undefined) {
    if (isList && occurrences) return convertList(layers, occurrences(), alternative);
    return table ? convertTable(layers, alternative) : { value: given.value, layers, faults: 0, mayInvert };
  }
  const value = scalarOf(given, alternative.type);
  return value === undefined ? undefined : { value, layers, faults: alternative.admits(value) ? 0 : 1, mayInvert };
}

function scalarOf({ value, conversions }: SourceNode, type: string): unknown {
  if (jsonTypeOf(value) === type || (type === "integer" && Number.isInteger(value))) return value;
  if (!conversions) return undefined;
  if (type === "boolean" || type === "integer" || type === "number") return conversions[type]();
  return type === "null" && (value === "" || value === "null") ? null : undefined;
}

/** A list comes whole from the source that wins. */
function convertList(layers: SourceNode[], items: SourceNode[], alternative: Alternative): Converted {
  const converted = items.map((item, index) => convert([item], alternative.item(index)));
  return {
    value: converted.map(({ value }) => value),
    layers,
    children: new Map(converted.map((item, index) => [String(index), item])),
    faults: converted.reduce((sum, { faults }) => sum + faults, 0),
  };
}

function convertTable(layers: SourceNode[], alternative: Alternative): Converted {
  const merged = mergedLayers(layers);
  const tables = merged.map(({ table }) => table as Table);
  const children = new Map<string, Converted>();
  let faults = 0;
  for (const key of layerKeys(alternative.names(), tables)) {
    const alternatives = alternative.property(key.name);
    const shown = layersToShow(key, alternative, alternatives.length > 0);
    if (shown.length === 0) {
      if (alternative.requires(key.name)) faults++;
      continue;
    }
    const child = convert(shown, alternatives);
    children.set(key.name, child);
    faults += child.faults;
  }
  // Unlike an assignment, this makes `__proto__` a property like any other.
  const value = Object.fromEntries(Array.from(children, ([name, child]) => [name, child.value]));
  return { value, layers: merged, children, faults };
}

function layersToShow({ name, isDeclared, layers }: Layered, parent: Alternative, isAllowed: boolean): SourceNode[] {
  const shown = layers.filter(({ role }) => {
    // Every section inherits every such key, so a strict schema could never pass.
    if (role === "inherited") return isAllowed;
    if (role === "defaults") return isDeclared || parent.type === undefined;
    return role !== "unset";
  });
  return shown.length === 0 && parent.requires(name) ? layers : shown;
}
