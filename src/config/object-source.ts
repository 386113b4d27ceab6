// Plain objects as sources. Their names are exact, and their strings are text in the default syntax's words.

import { IniError } from "../errors/ini-error.js";
import { MAX_DEPTH } from "../model/nesting.js";
import { isPlainObject } from "../objects/flatten.js";
import { DEFAULT_DIALECT } from "../options/settings.js";
import type { SourceLocation, SourceNode } from "./source.js";
import { nodeOfText } from "./source.js";

export function nodeOfObject(object: object, location: SourceLocation, depth = 0): SourceNode {
  const entries = Object.entries(object);
  const children = new Map(
    entries
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, nodeOfValue(value, location, depth)]),
  );
  const isUnset = entries.length > 0 && [...children.values()].every(({ role }) => role === "unset");
  return {
    table: {
      names: [...children.keys()],
      spellingOf: (name) => (children.has(name) ? name : undefined),
      get: (name) => children.get(name) as SourceNode,
    },
    role: isUnset ? "unset" : undefined,
    location: () => location,
  };
}

function nodeOfValue(value: unknown, location: SourceLocation, depth: number): SourceNode {
  if (depth > MAX_DEPTH) {
    throw new IniError("bad-argument", `${location.label} holds itself, or nests deeper than ${MAX_DEPTH} levels`);
  }
  if (typeof value === "string") return nodeOfText({ value, style: "bare" }, DEFAULT_DIALECT, () => location);
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => nodeOfValue(item, location, depth + 1));
    return { items: () => items, isList: true, location: () => location };
  }
  return isPlainObject(value) && !isInstance(value)
    ? nodeOfObject(value, location, depth + 1)
    : { value, location: () => location };
}

/** An instance of a class must reach the schema as it is. The constructor of `process.env` has no name. */
function isInstance(object: object): boolean {
  return (Object.getPrototypeOf(object)?.constructor?.name || "Object") !== "Object";
}
