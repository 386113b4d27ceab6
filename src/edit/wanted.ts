// What an edit is asked to write, and whether a statement holds it.
import type { Finding } from "../errors/codes.js";
import { typeOf } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { castValue } from "../model/shape/cast.js";
import type { Statement } from "../model/statement.js";
import type { Settings } from "../options/settings.js";
import type { Editor } from "./editor.js";
import type { Splice } from "./splice.js";
import { unwritable } from "./unwritable.js";

/** One value to write. Numbers and booleans are written as their text. */
export type IniScalar = string | number | bigint | boolean | null;

export interface Wanted {
  value: IniScalar;
  /** For a value copied from another document: its style there. Its text is then all that matters. */
  style?: string;
}

/** Spellings are first tried for a perfect fit, and then for one that will do. */
export const FITS = ["perfect", "tolerable"] as const;
export type Fit = (typeof FITS)[number];

export function wanted(value: unknown, key: string): Wanted {
  const isScalar = value === null || ["string", "bigint", "boolean"].includes(typeof value) || Number.isFinite(value);
  if (isScalar) return { value: value as IniScalar };
  throw unwritable(
    `the value of ${quote(key)} is ${typeof value === "number" ? value : typeOf(value)}, which INI text cannot hold`,
  );
}

/** Whether an entry has the wanted value, as far as `get` can tell. */
export function hasText(entry: Statement | undefined, want: Wanted | undefined): boolean {
  return entry !== undefined && want !== undefined && entry.value === (want.value === null ? null : String(want.value));
}

/** The texts that may stand for a value, best first. Null is a key with no value. */
export function textsFor({ value, style }: Wanted, { typecast }: Settings): (string | null)[] {
  if (value !== null) return [String(value)];
  return typecast && style === undefined ? [null, "", "null"] : [null];
}

/** Whether an entry reads as the wanted value, through `get` and in objects. */
export function holds(entry: Pick<Statement, "value" | "style">, want: Wanted, fit: Fit, settings: Settings): boolean {
  const { value, style } = want;
  if (!textsFor(want, settings).includes(entry.value)) return false;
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

/** The dialect's reason to warn about an entry that an edit writes, if it has one. */
export function writeWarningFor({ name, value }: Statement, { dialect }: Settings): string | undefined {
  return value === null ? undefined : dialect.writeWarning?.(value, name);
}

function tolerates(entry: Statement, fit: Fit, warnings: Finding[], settings: Settings): boolean {
  const isForeseen = ({ code }: Finding): boolean => code === "reader-differs" && !!writeWarningFor(entry, settings);
  return warnings.every((warning) => fit === "tolerable" && (isDoubt(warning) || isForeseen(warning)));
}

/** Accepts `comments` comment lines and then the wanted entry. */
export function expecting({ settings }: Editor, key: string, want: Wanted, fit: Fit, comments = 0): Splice["accept"] {
  return (fresh, warnings) => {
    const entry = fresh[comments];
    const isWanted = entry?.type === "entry" && entry.name === key && holds(entry, want, fit, settings);
    const onlyComments = fresh.every(({ type }, index) => index === comments || type === "comment-line");
    return isWanted && fresh.length === comments + 1 && onlyComments && tolerates(entry, fit, warnings, settings);
  };
}
