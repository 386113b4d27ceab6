// Plain objects as sources. Their names are exact, and their strings are text in the default syntax's words.
import { IniError } from "../errors/ini-error.js";
import { MAX_DEPTH } from "../model/nesting.js";
import { isObject } from "../model/values.js";
import { isPlainObject } from "../objects/flatten.js";
import { type SourceLocation, type SourceNode, textNode } from "./source.js";

/** `key` is the path to the object, with dots. */
export function objectNode(object: object, where: SourceLocation, key = "", depth = 0): SourceNode {
  const entries = Object.entries(object);
  const children = new Map<string, SourceNode>();
  for (const [name, value] of entries) {
    if (value !== undefined) children.set(name, valueNode(value, where, `${key}.${name}`, depth));
  }
  const isUnset = entries.length > 0 && [...children.values()].every(({ role }) => role === "unset");
  return {
    source: where.source,
    table: {
      names: () => [...children.keys()],
      spellingOf: (name) => (children.has(name) ? name : undefined),
      get: (name) => children.get(name) as SourceNode,
    },
    role: isUnset ? "unset" : undefined,
    location: () => where,
  };
}

export function valueNode(value: unknown, where: SourceLocation, key: string, depth = 0): SourceNode {
  if (depth > MAX_DEPTH) {
    throw new IniError("bad-argument", `${where.label} holds itself, or nests deeper than ${MAX_DEPTH} levels`);
  }
  const { source } = where;
  const location = (): SourceLocation => where;
  if (typeof value === "string") return textNode(source, key, { value, style: "bare" }, location);
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => valueNode(item, where, key, depth + 1));
    return { source, items: () => items, isList: true, location };
  }
  return isData(value) ? objectNode(value, where, key, depth + 1) : { source, key, value, location };
}

/** An instance of a class must reach the schema as it is. The constructor of `process.env` has no name. */
export function isData(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) && (Object.getPrototypeOf(value)?.constructor?.name || "Object") === "Object";
}

/** Whether two values that a schema gives are the same. A property that is undefined counts as absent. */
export function isEqual(one: unknown, other: unknown): boolean {
  if (!isObject(one) || !isObject(other)) return one === other || Object.is(one, other);
  if (isData(one) && isData(other)) {
    return Object.keys({ ...one, ...other }).every((name) => isEqual(ownValue(one, name), ownValue(other, name)));
  }
  if (Object.getPrototypeOf(one) !== Object.getPrototypeOf(other)) return false;
  const [ours, theirs] = [contentsOf(one), contentsOf(other)];
  return ours.length === theirs.length && ours.every((item, at) => isEqual(item, theirs[at]));
}

/** A date, a URL or a pattern keeps its contents out of its properties. */
function contentsOf(object: object): unknown[] {
  if (Symbol.iterator in object) return [...(object as Iterable<unknown>)];
  return object instanceof Date ? [object.getTime()] : [String(object), { ...object }];
}

export function ownValue(object: unknown, name: string | number): unknown {
  return isObject(object) && Object.hasOwn(object, name) ? object[name] : undefined;
}
