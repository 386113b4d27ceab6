import type { Diagnostic } from "../errors/codes.js";
import type { IniObject } from "../options/dialect.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { type IniInput, readSource, type Source } from "../syntax/source.js";
import { directObject } from "./direct-object.js";
import { read } from "./read.js";
import { toObject } from "./to-object.js";

/**
 * Reads INI text or bytes into a plain object. Throws one `IniError` that lists every bad line.
 *
 * @example
 * parse("[db]\nport = 5432"); // { db: { port: "5432" } }
 */
export function parse(input: IniInput, options?: IniOptions): IniObject {
  const settings = settingsFor(options);
  return objectOf(readSource(input, settings), settings);
}

export function objectOf(source: Source, settings: Settings): IniObject {
  const direct = source.findingsIn ? undefined : directObject(source.text, settings);
  if (direct) return direct;
  const { model, reporter } = read(source, settings, false);
  const object = toObject(model, reporter.report);
  reporter.finish();
  return object;
}

/** Every error and warning that `parse` would find, in the file's order. */
export function diagnose(source: Source, settings: Settings): Diagnostic[] {
  const { model, reporter } = read(source, settings, false);
  toObject(model, reporter.report);
  return reporter.diagnostics.sort((a, b) => a.start - b.start);
}
