// Reads what the sources give in the way that the schema asks, and remembers where each value came from.
import type { Given, Table } from "./given.js";
import { type Layered, layerKeys } from "./layers.js";
import { jsonTypeOf, type Shape, shapesOf } from "./shape.js";

/** A value for the schema to judge. */
export interface Fitted {
  value: unknown;
  /** What the sources have here. The last one won. */
  layers: Given[];
  /** By key, or by index as text. */
  children?: Map<string, Fitted>;
  /** The shapes that were asked for, if the value is of none of their types. */
  unmet?: Shape[];
  /** Whether the schema allows no such key. */
  isUnknown?: boolean;
  /** Whether the schema makes a boolean of this text, and takes any text but "" for true. */
  mayInvert?: boolean;
  /** How many things are wrong with it, at any depth. */
  faults: number;
}

/** `layers` must not be empty. Of a union's shapes, the first that fits is taken, or else the nearest. */
export function fitBest(layers: Given[], shapes: Shape[]): Fitted {
  let best: Fitted | undefined;
  for (const shape of inOrderOfTrial(withBestTags(shapes, layers), winner(layers))) {
    const fitted = fitShape(layers, shape);
    if (fitted?.faults === 0) return fitted;
    if (fitted && (!best || fitted.faults < best.faults)) best = fitted;
  }
  if (best) return best;
  const asItStands = { ...fitBest(layers, shapesOf(undefined)), faults: 1 };
  return shapes.length === 0 ? { ...asItStands, isUnknown: true } : { ...asItStands, unmet: shapes };
}

export function winner(layers: Given[]): Given {
  return layers.at(-1) as Given;
}

/** Of a union's objects, keeps those that their literal keys, such as `kind = disk`, speak against least. */
function withBestTags(shapes: Shape[], layers: Given[]): Shape[] {
  const objects = shapes.filter(({ type }) => type === "object");
  if (objects.length < 2) return shapes;
  const tables = mergedLayers(layers).map(({ table }) => table as Table);
  const wrongTags = objects.map(
    (shape) =>
      layerKeys(shape.names(), tables).filter((key) => {
        const allowed = shape.property(key.name);
        const isTag = allowed.length > 0 && allowed.every(({ isLiteral }) => isLiteral);
        return isTag && key.layers.length > 0 && fitBest(key.layers, allowed).faults > 0;
      }).length,
  );
  const fewest = Math.min(...wrongTags);
  return shapes.filter((shape) => shape.type !== "object" || wrongTags[objects.indexOf(shape)] === fewest);
}

/** A value hides the tables that earlier sources have under its name. */
function mergedLayers(layers: Given[]): Given[] {
  return layers.slice(layers.findLastIndex(({ table }) => !table) + 1);
}

/** What is repeated is tried as a list first, so that no occurrence is lost. A shape that takes anything is last. */
function inOrderOfTrial(shapes: Shape[], given: Given): Shape[] {
  const lists = shapes.filter(({ type }) => type === "array");
  const isRepeated = (): boolean =>
    given.isList || (given.conversions ? given.isRepeated === true : (given.items?.().length ?? 0) > 1);
  const first = lists.length > 0 && shapes.length > 1 && isRepeated() ? lists : [];
  return [...new Set([...first, ...shapes.filter(({ type }) => type), ...shapes])];
}

/** Undefined if what is given cannot be of the shape's type. */
function fitShape(layers: Given[], shape: Shape): Fitted | undefined {
  const given = winner(layers);
  const { table, isList, items, occurrences = items } = given;
  const mayInvert = shape.coercesText;
  if (shape.type === "array") return items && fitList(layers, items(), shape);
  if (shape.type === "object") return table && fitTable(layers, shape);
  if (shape.type === undefined) {
    if (isList && occurrences) return fitList(layers, occurrences(), shape);
    return table ? fitTable(layers, shape) : { value: given.value, layers, faults: 0, mayInvert };
  }
  const value = scalarOf(given, shape.type);
  return value === undefined ? undefined : { value, layers, faults: shape.admits(value) ? 0 : 1, mayInvert };
}

function scalarOf({ value, conversions }: Given, type: string): unknown {
  if (jsonTypeOf(value) === type || (type === "integer" && Number.isInteger(value))) return value;
  if (!conversions) return undefined;
  if (type === "boolean" || type === "integer" || type === "number") return conversions[type]();
  return type === "null" && (value === "" || value === "null") ? null : undefined;
}

/** A list comes whole from the source that wins. */
function fitList(layers: Given[], items: Given[], shape: Shape): Fitted {
  const fitted = items.map((item, index) => fitBest([item], shape.item(index)));
  return {
    value: fitted.map(({ value }) => value),
    layers,
    children: new Map(fitted.map((item, index) => [String(index), item])),
    faults: fitted.reduce((sum, { faults }) => sum + faults, 0),
  };
}

function fitTable(layers: Given[], shape: Shape): Fitted {
  const merged = mergedLayers(layers);
  const tables = merged.map(({ table }) => table as Table);
  const children = new Map<string, Fitted>();
  let faults = 0;
  for (const key of layerKeys(shape.names(), tables)) {
    const shapes = shape.property(key.name);
    const shown = layersToShow(key, shape, shapes.length > 0);
    if (shown.length === 0) {
      if (shape.requires(key.name)) faults++;
      continue;
    }
    const child = fitBest(shown, shapes);
    children.set(key.name, child);
    faults += child.faults;
  }
  // Unlike an assignment, this makes `__proto__` a property like any other.
  const value = Object.fromEntries(Array.from(children, ([name, child]) => [name, child.value]));
  return { value, layers: merged, children, faults };
}

function layersToShow({ name, isDeclared, layers }: Layered, parent: Shape, isAllowed: boolean): Given[] {
  const shown = layers.filter(({ role }) => {
    // Every section inherits every such key, so a strict schema could never pass.
    if (role === "inherited") return isAllowed;
    if (role === "defaults") return isDeclared || parent.type === undefined;
    return role !== "unset";
  });
  return shown.length === 0 && parent.requires(name) ? layers : shown;
}
