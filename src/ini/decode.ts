// Reads text into the object that npm `ini` gives. The grammar reads the lines. Where their names collide, the
// walker would report an error, so this file has the rules by which `ini` settles that.
import { npm } from "../dialects/npm.js";
import { castValue, isObject } from "../model/values.js";
import { hasListSuffix } from "../model/walker.js";
import { checkString } from "../options/check.js";
import type { IniObject, IniValue } from "../options/dialect.js";
import { settingsFor } from "../options/settings.js";
import { runParser } from "../syntax/run-parser.js";

/** The options of `parse`. */
export interface DecodeOptions {
  /** Whether `key[]` makes an array. With `false`, a repeated key does. Default `true`. */
  bracketedArray?: boolean | undefined;
}

/** `ini` has no limits. */
export const NO_LIMITS = { maxSize: Infinity, maxLines: Infinity };
/** It parts the names of nested sections. */
export const UNESCAPED_DOT = /(?<!\\)\./g;
/** It is dropped wherever it is a name, so that the result is safe to merge into another object. */
export const PROTO = "__proto__";

const newSection = (): IniObject => Object.create(null);

/** Reads INI text into an object with no prototype, as npm `ini` does. A line that cannot be read is skipped. */
// biome-ignore lint/suspicious/noExplicitAny: programs that were written against ini's types must still compile
export function decode(text: string, options?: DecodeOptions): { [key: string]: any } {
  const settings = settingsFor({ dialect: npm, ...NO_LIMITS });
  const result = newSection();
  const seenKeys = options?.bracketedArray === false ? new Set<string>() : undefined;
  let section = result;
  runParser(checkString("text", text), settings, "data only", (node) => {
    if (node.type === "header") section = openSection(result, node.name.text);
    if (node.type !== "entry") return;
    const key = node.key.text;
    const isItem = seenKeys ? seenKeys.has(key) : hasListSuffix(key, settings);
    seenKeys?.add(key);
    const value = castValue(node.value ? node.value.text : null, node.value?.style ?? "", settings);
    addValue(section, isItem ? key.replace(/\[]$/, "") : key, value, isItem);
  });
  nestSections(result);
  return result;
}

/** A global key keeps its value, unless that is empty, false or null. The section's keys then go nowhere. */
function openSection(result: IniObject, header: string): IniObject {
  const name = header === npm.unnamedSection ? "" : header;
  if (name === PROTO) return newSection();
  result[name] ||= newSection();
  const holder = result[name];
  return isObject(holder) ? holder : newSection();
}

/** Once a key is an array, each later value joins it. */
function addValue(section: IniObject, key: string, value: IniValue, isItem: boolean): void {
  if (!canHold(section, key)) return;
  const old = section[key];
  if (Array.isArray(old)) old.push(value);
  else if (!isItem) section[key] = value;
  else section[key] = Object.hasOwn(section, key) ? [old as IniValue, value] : [value];
}

/** An array that has a section's name takes the section's keys as its properties. */
function canHold(holder: IniObject, name: string): boolean {
  return name !== PROTO && !(name === "length" && Array.isArray(holder));
}

/** Moves each section with a dotted name into its parent, where it replaces whatever has its name. */
function nestSections(result: IniObject): void {
  const moved: string[] = [];
  for (const name of Object.keys(result)) {
    const section = result[name] as IniValue;
    if (!name.includes(".") || typeof section !== "object" || Array.isArray(section)) continue;
    const path = name.split(UNESCAPED_DOT);
    const ownName = (path.pop() as string).replaceAll("\\.", ".");
    let parent = result;
    for (const part of path) {
      if (!canHold(parent, part)) continue;
      if (!Object.hasOwn(parent, part) || !isObject(parent[part])) parent[part] = newSection();
      parent = parent[part] as IniObject;
    }
    if (canHold(parent, ownName)) parent[ownName] = section;
    moved.push(name);
  }
  // A name with an escaped dot is a parent until the end.
  for (const name of moved) delete result[name];
}
