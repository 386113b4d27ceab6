// Writes an object as npm `ini` does, to the byte, or over the text that it came from.
import { npm } from "../dialects/npm.js";
import { parseDocument } from "../document/document.js";
import { pathOf } from "../model/nesting.js";
import { isObject } from "../model/values.js";
import { isSameData } from "../objects/difference.js";
import { checkValue, STRING } from "../options/check.js";
import type { Dialect } from "../options/dialect.js";
import { settingsFor } from "../options/settings.js";
import { decode, NO_LIMITS, PROTO, UNESCAPED_DOT } from "./decode.js";
import { safe } from "./quoting.js";

/** The options of `stringify`. */
export interface EncodeOptions {
  /** The section that holds the object's keys. Its name also starts those of the other sections. */
  section?: string | undefined;
  /** Whether a blank stands on each side of "=". Default `false`. */
  whitespace?: boolean | undefined;
  /** Whether the "=" of a section's keys line up. It implies `whitespace`. Default `false`. */
  align?: boolean | undefined;
  /** Whether keys and sections are sorted. Default `false`. */
  sort?: boolean | undefined;
  /** Whether a blank line follows each header. Default `false`. */
  newline?: boolean | undefined;
  /** With "win32", lines end in CR LF. Default: `process.platform`. */
  platform?: string | undefined;
  /** Whether an array is `key[]` lines. With `false`, it is a repeated key. Default `true`. */
  bracketedArray?: boolean | undefined;
  /** The text that the object was read from. Only what differs is changed, so its comments and layout stay. */
  original?: string | undefined;
}

interface Layout {
  padding: string;
  lineBreak: string;
  listSuffix: string;
  aligns: boolean;
  sorts: boolean;
  spacesHeaders: boolean;
}

type Properties = Record<string, unknown>;

const isSection = (value: unknown): value is Properties => isObject(value) && !Array.isArray(value);

/**
 * Writes an object as INI text, as npm `ini` does. A string in place of the options is `section`.
 *
 * @example
 * stringify({ fund: false }, { original: "; ads\nfund = true\n" }); // "; ads\nfund = false\n"
 */
export function encode(object: unknown, options?: EncodeOptions | string): string {
  const given: EncodeOptions = typeof options === "string" ? { section: options } : (options ?? {});
  const { section = "", original } = given;
  checkValue("the option original", original, STRING);
  const layout = layoutOf(given);
  if (original) return writeOver(original, object as Properties, section, layout);
  return blocksOf(object as Properties, section, layout).join(layout.lineBreak);
}

function layoutOf({ whitespace, align, sort, newline, platform, bracketedArray }: EncodeOptions): Layout {
  return {
    padding: whitespace === true || align === true ? " " : "",
    lineBreak: (platform || globalThis.process?.platform) === "win32" ? "\r\n" : "\n",
    listSuffix: bracketedArray === false ? "" : "[]",
    aligns: align === true,
    sorts: sort === true,
    spacesHeaders: newline === true,
  };
}

// ---- A new text ----

/** The text of a section, and then of those that nest in it. One with no lines has no header either. */
function blocksOf(object: Properties, name: string, layout: Layout): string[] {
  const { lineBreak } = layout;
  const names = layout.sorts ? Object.keys(object).sort() : Object.keys(object);
  const keys = names.filter((key) => !isSection(object[key]));
  const lines = linesOf(object, keys, layout);
  const header = name ? `[${safe(name)}]${lineBreak}${layout.spacesHeaders ? lineBreak : ""}` : "";
  const nested = names.flatMap((key) => {
    const child = object[key];
    return isSection(child)
      ? blocksOf(child, (name ? `${name}.` : "") + key.replace(UNESCAPED_DOT, "\\."), layout)
      : [];
  });
  return lines ? [header + lines, ...nested] : nested;
}

function linesOf(object: Properties, keys: string[], { padding, lineBreak, listSuffix, aligns }: Layout): string {
  // `ini` leaves room for an array's brackets even where it writes none.
  const widthOf = (key: string): number => safe(Array.isArray(object[key]) ? `${key}[]` : key).length;
  const width = aligns ? keys.reduce((widest, key) => Math.max(widest, widthOf(key)), 0) : 0;
  const line = (key: string, value: unknown): string =>
    `${safe(key).padEnd(width)}${padding}=${padding}${safe(value)}${lineBreak}`;
  let lines = "";
  for (const key of keys) {
    const value = object[key];
    if (!Array.isArray(value)) lines += line(key, value);
    else for (const item of value) lines += line(key + listSuffix, item);
  }
  return lines;
}

// ---- Over an old one ----

/** `ini` has no typed getters, so to it `a, b` is no array, and `1.0` is not the number 1. */
const BRACKETED: Dialect = {
  ...npm,
  readList: () => [],
  readNumber: (text) => (String(Number(text)) === text ? Number(text) : undefined),
};
const REPEATED: Dialect = { ...BRACKETED, listSuffix: undefined, options: { ...npm.options, duplicateKeys: "list" } };

function writeOver(original: string, object: Properties, section: string, layout: Layout): string {
  const { padding, lineBreak, listSuffix } = layout;
  const dialect = listSuffix ? BRACKETED : REPEATED;
  const path = pathOf(section, settingsFor({ dialect }));
  const whole = path.reduceRight((inner, name) => ({ [name]: inner }), object);
  const data = dataOf(whole, decode(original, { bracketedArray: listSuffix !== "" }));
  const document = parseDocument(original, {
    dialect,
    habit: { padding, lineBreak },
    invalidLines: "skip",
    ...NO_LIMITS,
  });
  return document.assign(data).toString();
}

/**
 * `ini` writes objects of any class, and values of any type. This gives the same data in types that `assign` takes.
 * What is as `old` has it may have been read from JSON, and stays whole.
 */
function dataOf(object: Properties, old: unknown): Properties {
  const data: Properties = {};
  for (const [key, value] of Object.entries(object)) {
    if (key === PROTO || value === undefined) continue;
    const before = isSection(old) ? old[key] : undefined;
    // In a section's name, `ini` takes a dot that is escaped already for a plain one.
    if (isSection(value)) data[key.replaceAll("\\.", ".")] = dataOf(value, before);
    else if (isSameData(value, before)) data[key] = value;
    else if (!Array.isArray(value)) data[key] = scalarOf(value);
    else if (value.length > 0) data[key] = Array.from(value, scalarOf);
  }
  return data;
}

function scalarOf(value: unknown): unknown {
  const isScalar = value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  return isScalar ? value : String(safe(value));
}
