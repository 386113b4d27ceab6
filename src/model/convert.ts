// The conversions behind the typed getters. Each returns undefined for a value that is not of its type.
import type { Dialect } from "../options/dialect.js";
import { booleanWord } from "./boolean-word.js";
import type { Syntax } from "./statement.js";

type Value = Pick<Syntax, "value" | "style">;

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

export function toList({ value, style }: Value, { readList }: Dialect): string[] {
  if (value === null) return [];
  return readList ? readList(value, style) : itemsBetween(value, /[,\r\n]/);
}

/** The parts of a text between delimiters, trimmed, without the empty ones. */
export function itemsBetween(text: string, delimiter: string | RegExp): string[] {
  return text
    .split(delimiter)
    .map((item) => item.trim())
    .filter((item) => item !== "");
}
