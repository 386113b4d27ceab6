// Plain objects as sources. Their names are exact, and their strings are text in the default syntax's words.

import { IniError } from "../errors/ini-error.js";
import { MAX_DEPTH } from "../model/nesting.js";
import { isPlainObject } from "../objects/flatten.js";
import { DEFAULT_DIALECT } from "../options/settings.js";
import type { Given, Spot } from "./given.js";
import { givenText } from "./text.js";

export function givenObject(object: object, spot: Spot, depth = 0): Given {
  const entries = Object.entries(object);
  const children = new Map(
    entries.filter(([, value]) => value !== undefined).map(([name, value]) => [name, givenValue(value, spot, depth)]),
  );
  const isUnset = entries.length > 0 && [...children.values()].every(({ role }) => role === "unset");
  return {
    table: {
      names: [...children.keys()],
      spellingOf: (name) => (children.has(name) ? name : undefined),
      get: (name) => children.get(name) as Given,
    },
    role: isUnset ? "unset" : undefined,
    spot: () => spot,
  };
}

function givenValue(value: unknown, spot: Spot, depth: number): Given {
  if (depth > MAX_DEPTH) {
    throw new IniError("bad-argument", `${spot.label} holds itself, or nests deeper than ${MAX_DEPTH} levels`);
  }
  if (typeof value === "string") return givenText({ value, style: "bare" }, DEFAULT_DIALECT, () => spot);
  if (Array.isArray(value)) {
    const items = Array.from(value, (item) => givenValue(item, spot, depth + 1));
    return { items: () => items, isList: true, spot: () => spot };
  }
  return isPlainObject(value) && !isInstance(value) ? givenObject(value, spot, depth + 1) : { value, spot: () => spot };
}

/** An instance of a class must reach the schema as it is. The constructor of `process.env` has no name. */
function isInstance(object: object): boolean {
  return (Object.getPrototypeOf(object)?.constructor?.name || "Object") !== "Object";
}
