// What an edit is asked to write, and whether a statement holds it.
import type { Finding } from "../errors/codes.js";
import { typeOf } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { unwritable } from "../errors/ini-error.js";
import { commentsIn, rawValueOf, type Statement, type Syntax, syntaxOf } from "../model/statement.js";
import { castValue, toBoolean, toNumber, type Value } from "../model/values.js";
import { SYNTAX_OPTIONS } from "../options/options.js";
import { DEFAULT_DIALECT, type Settings } from "../options/settings.js";
import type { Editor } from "./editor.js";
import type { Splice } from "./splice.js";

/** One value to write. Numbers and booleans are written as their text. */
export type IniScalar = string | number | bigint | boolean | null;

export interface NewValue {
  value: IniScalar;
  /** For a value copied from another document: its style there. Its text is then all that matters. */
  style?: string;
  /** The entry that it is copied from, where its spelling is part of what it means, as with PHP's `off` and `"off"`. */
  original?: Syntax;
  /** A further test of the entry that is to hold it. */
  suits?(entry: Statement): boolean;
}

/** Spellings are first tried for a perfect fit, and then for one that will do. */
export const FITS = ["perfect", "tolerable"] as const;
export type Fit = (typeof FITS)[number];

export function newValue(value: unknown, key: string): NewValue {
  const isScalar = value === null || ["string", "bigint", "boolean"].includes(typeof value) || Number.isFinite(value);
  if (isScalar) return { value: value as IniScalar };
  throw unwritable(
    `the value of ${quote(key)} is ${typeof value === "number" ? value : typeOf(value)}, which INI text cannot hold`,
  );
}

/** A value that was read under some settings, to be written under others. */
export function copyOf(read: Value | Statement, from: Settings, to: Settings): NewValue {
  const copy = { value: read.value, style: read.style || "bare" };
  // The entry itself may change while it is copied, if a document is merged into itself.
  const isSpelled = "text" in read && read.value !== null && sharesSpelling(read.value, from, to);
  return isSpelled ? { ...copy, original: syntaxOf(read) } : copy;
}

/** `Vector2(1, 2)`, `Array[int]([1])`, `[1, 2]` and `{}`. */
const STRUCTURE = /^(null|[\w.]*(\[[\w, ]+])?\(.*\)|\[.*]|\{.*})$/s;
/** The values that dconf writes with their type: `uint32 300`, `@as []`. */
const TYPED = /^((byte|u?int(16|32|64)|double) -?\d[\da-fx.]*|@[am][\w(){}]+ (\[]|\{}|nothing))$/;

/** A program that quotes its strings leaves numbers, boolean words and those other forms bare. */
export function isString(value: string): boolean {
  if (STRUCTURE.test(value) || TYPED.test(value)) return false;
  const bare = { value, style: "bare" };
  return toBoolean(bare, DEFAULT_DIALECT) === undefined && toNumber(bare, DEFAULT_DIALECT) === undefined;
}

/** Whether both are the syntax of one program. In the default syntax, only quotes that may change a type matter. */
function sharesSpelling(value: string, one: Settings, other: Settings): boolean {
  const { grammar, writeValue } = one.dialect;
  const mayMatter = one.dialect === DEFAULT_DIALECT ? !isString(value) : writeValue !== undefined;
  if (!mayMatter || writeValue !== other.dialect.writeValue || grammar !== other.dialect.grammar) return false;
  return SYNTAX_OPTIONS.every((name) => String(one[name]) === String(other[name]));
}

/** A value's spelling without its layout, which may differ where the meaning does not. */
function essenceOf(entry: Syntax): string {
  const bare = commentsIn(entry).reduce((text, comment) => text.replace(comment, ""), rawValueOf(entry));
  return bare.replace(/\s/g, "");
}

/** Whether an entry has the wanted value, as far as `get` can tell. */
export function hasText(entry: Statement | undefined, want: NewValue | undefined): boolean {
  return entry !== undefined && want !== undefined && entry.value === (want.value === null ? null : String(want.value));
}

/** The texts that may stand for a value, best first. Null is a key with no value. */
export function textsFor({ value, style }: NewValue, { typecast }: Settings): (string | null)[] {
  if (value !== null) return [String(value)];
  return typecast && style === undefined ? [null, "", "null"] : [null];
}

/** Whether an entry reads as the wanted value, through `get` and in objects. */
export function holds(entry: Statement, want: NewValue, fit: Fit, settings: Settings): boolean {
  const { value, style, original, suits } = want;
  if (!textsFor(want, settings).includes(entry.value) || suits?.(entry) === false) return false;
  if (original) return entry.style === original.style && essenceOf(entry) === essenceOf(original);
  if (!settings.typecast) return true;
  const cast = castValue(entry.value, entry.style, settings);
  if (style !== undefined) {
    return fit === "tolerable" || typeof cast === typeof castValue(entry.value, style, settings);
  }
  if (cast === value || value === null || fit === "perfect") return cast === value;
  // Where nothing stops the cast, "42" may come back as 42. But "010" must not come back as 8.
  const text = String(value);
  return String(cast).toLowerCase() === text.toLowerCase() || cast === Number(text) || (cast === null && text === "");
}

/** A doubtful form reads as intended, so it will do. Any other warning says that some reader disagrees. */
export function isDoubt({ code, severity }: Finding): boolean {
  return severity === "warning" && code.startsWith("ambiguous-");
}

/** Whether an entry will do in spite of these warnings. An edit itself warns of what the dialect foresees. */
export function tolerates({ name, value }: Statement, warnings: Finding[], { dialect }: Settings): boolean {
  const isForeseen = ({ code }: Finding): boolean =>
    code === "reader-differs" && value !== null && dialect.writeWarning?.(value, name) !== undefined;
  return warnings.every((warning) => isDoubt(warning) || isForeseen(warning));
}

/** A caller may give a key as a file spells it, with escapes or flags that the grammar takes off. */
export function readsAsKey(name: string, key: string, { dialect }: Settings): boolean {
  return name === key || name === dialect.foldKey?.(key);
}

/** Accepts `comments` comment lines and then the wanted entry. */
export function expecting({ settings }: Editor, key: string, want: NewValue, fit: Fit, comments = 0): Splice["accept"] {
  return (fresh, warnings) => {
    const entry = fresh[comments];
    const isWanted =
      entry?.type === "entry" && readsAsKey(entry.name, key, settings) && holds(entry, want, fit, settings);
    const onlyComments = fresh.every(({ type }, index) => index === comments || type === "comment-line");
    if (!isWanted || fresh.length !== comments + 1 || !onlyComments) return false;
    // What is said against a copied spelling was true of the original too.
    return warnings.length === 0 || (fit === "tolerable" && (!!want.original || tolerates(entry, warnings, settings)));
  };
}
