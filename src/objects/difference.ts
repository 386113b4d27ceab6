// Compares the data that was given with the data that reads back.
import { quote } from "../errors/excerpt.js";
import { isObject } from "../model/values.js";
import type { IniObject, IniValue } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import { isPlainObject } from "./flatten.js";

/** Says which part of `given` does not read back, if one does not, and what would help. */
export function differenceBetween(given: object, actual: IniObject, settings: Settings): string | undefined {
  const path = pathToDifference(given, actual, settings);
  if (!path) return undefined;
  const parent = path
    .slice(0, -1)
    .reduce((inner, name) => inner[name] as typeof inner, given as Record<string, unknown>);
  const name = path.at(-1) ?? "";
  const value = parent[name];
  let advice = "";
  if (Array.isArray(value) && value.length > 1 && settings.duplicateKeys !== "list") {
    advice = `; an array needs ${settings.terms.option("duplicateKeys", "list")}, or its items joined into one value`;
  } else if (Object.keys(parent).some((other) => other !== name && other.toLowerCase() === name.toLowerCase())) {
    advice = `; names that differ in case need ${settings.terms.option("caseSensitive", true)}`;
  }
  return `${path.map(quote).join(" > ")} would not read back as it is given${advice}`;
}

function pathToDifference(given: unknown, actual: IniValue | undefined, settings: Settings): string[] | undefined {
  if (Array.isArray(given)) {
    // A list that is written item by item, each with a suffix, has no text when it is empty.
    if (given.length === 0 && actual === undefined && settings.dialect.listSuffix) return undefined;
    // A key or a section that occurs once is no list.
    const items = Array.isArray(actual) ? actual : [actual];
    const isSame =
      items.length === given.length && given.every((item, at) => !pathToDifference(item, items[at], settings));
    return isSame ? undefined : [];
  }
  if (!isPlainObject(given)) return isSameScalar(given, actual) ? undefined : [];
  if (!isPlainObject(actual)) return [];
  for (const name of Object.keys(given)) {
    if (given[name] === undefined) continue;
    const path = pathToDifference(given[name], Object.hasOwn(actual, name) ? actual[name] : undefined, settings);
    if (path) return [name, ...path];
  }
  return undefined;
}

function isSameScalar(given: unknown, actual: IniValue | undefined): boolean {
  if (actual === given || (typeof given === "bigint" && actual === Number(given))) return true;
  // Some dialects cast these words however they are written.
  if (typeof actual === "boolean" || actual === null) return given === String(actual);
  return given !== null && actual === String(given);
}

/** Whether two values are the same, whatever the order of their properties. */
export function isSameData(one: unknown, other: unknown): boolean {
  const pairs = [[one, other]];
  // JSON in a file may nest deeper than the stack.
  for (const [left, right] of pairs) {
    if (left === right) continue;
    if (!isObject(left) || !isObject(right) || Array.isArray(left) !== Array.isArray(right)) return false;
    const names = Object.keys(left);
    if (names.length !== Object.keys(right).length || !names.every((name) => Object.hasOwn(right, name))) return false;
    for (const name of names) pairs.push([Reflect.get(left, name), Reflect.get(right, name)]);
  }
  return true;
}
