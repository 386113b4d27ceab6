// The conversions behind the typed getters. Each returns undefined for a value that is not of its type.
import { booleanWord } from "../model/boolean-word.js";
import type { Statement } from "../model/statement.js";
import type { Dialect } from "../options/dialect.js";

/** A key that stands alone is a flag that is set. */
export function toBoolean({ value }: Statement, { readBoolean }: Dialect): boolean | undefined {
  if (value === null) return true;
  return readBoolean ? readBoolean(value) : booleanWord(value, /^(true|yes|on|1)$/i, /^(false|no|off|0)$/i);
}

export function toInteger({ value }: Statement): number | undefined {
  return /^[+-]?\d+$/.test(value ?? "") && Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}

export function toNumber({ value }: Statement): number | undefined {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value ?? "") && Number.isFinite(Number(value))
    ? Number(value)
    : undefined;
}

export function toList({ value, style }: Statement, { readList }: Dialect): string[] {
  if (value === null) return [];
  if (readList) return readList(value, style);
  return value
    .split(/[,\r\n]/)
    .map((item) => item.trim())
    .filter((item) => item !== "");
}
