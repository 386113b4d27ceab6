// A value's text as another type: for the typed getters, which get undefined for text of another type, and for objects.
import type { Dialect, IniObject, IniValue } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";

/** A value as the grammar gives it. The text is null for a key that stands alone. */
export interface Value {
  value: string | null;
  style: string;
}

/** Reads a boolean from two lists of words. Gives undefined for any other text. */
export function booleanWord(text: string, yes: RegExp, no: RegExp): boolean | undefined {
  return yes.test(text) ? true : no.test(text) ? false : undefined;
}

/** A key that stands alone is a flag that is set. */
export function toBoolean({ value }: Value, { readBoolean }: Dialect): boolean | undefined {
  if (value === null) return true;
  return readBoolean ? readBoolean(value) : booleanWord(value, /^(true|yes|on|1)$/i, /^(false|no|off|0)$/i);
}

export function toInteger({ value }: Value, { readInteger = decimalInteger }: Dialect): number | undefined {
  const number = value === null ? undefined : readInteger(value);
  return Number.isSafeInteger(number) ? number : undefined;
}

export function toNumber({ value }: Value, { readInteger, readNumber }: Dialect): number | undefined {
  if (value === null) return undefined;
  const number = readNumber ? readNumber(value) : (readInteger?.(value) ?? decimalNumber(value));
  return Number.isFinite(number) ? number : undefined;
}

function decimalInteger(text: string): number | undefined {
  return /^[+-]?\d+$/.test(text) ? Number(text) : undefined;
}

function decimalNumber(text: string): number | undefined {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** A value as objects hold it. */
export function objectValue(text: string | null, style: string, settings: Settings): IniValue {
  const { dialect } = settings;
  const block = dialect.readBlock && text !== null ? dialect.readBlock(text) : undefined;
  return block ?? castValue(text, style, settings);
}

/** The same, but a block stays text. */
export function castValue(text: string | null, style: string, { typecast, dialect }: Settings): IniValue {
  if (!typecast) return text;
  if (dialect.cast) return dialect.cast(text, style);
  if (text === null || style !== "bare") return text;
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  if (!DECIMAL.test(text)) return text === "" ? null : text;
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text;
}

export function isObject(value: unknown): value is IniObject {
  return typeof value === "object" && value !== null;
}
