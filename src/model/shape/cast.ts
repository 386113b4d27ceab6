import type { IniValue } from "../../options/dialect.js";
import type { Settings } from "../../options/settings.js";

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
