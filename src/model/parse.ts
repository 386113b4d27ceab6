import type { Diagnostic } from "../errors/codes.js";
import type { IniObject } from "../options/dialect.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { type IniInput, readSource, type Source } from "../syntax/source.js";
import { assemble } from "./shape/assemble.js";
import { SectionReader } from "./shape/sections.js";

/**
 * Reads INI text or bytes into a plain object. Throws one `IniError` that lists every bad line.
 *
 * @example
 * parse("[db]\nport = 5432"); // { db: { port: "5432" } }
 */
export function parse(input: IniInput, options?: IniOptions): IniObject;
/** The same, with the result asserted to be a `Config`. Nothing is checked; `parseConfig` does check. */
export function parse<Config>(input: IniInput, options?: IniOptions): Config;
// A call takes the first signature that fits, but `ReturnType<typeof parse>` takes the last.
export function parse(input: IniInput, options?: IniOptions): IniObject;
export function parse(input: IniInput, options?: IniOptions): IniObject {
  const settings = settingsFor(options);
  return objectOf(readSource(input, settings), settings);
}

export function objectOf(source: Source, settings: Settings): IniObject {
  const reader = new SectionReader(source, settings);
  const object = assemble(reader);
  reader.reporter.finish();
  return object;
}

/** Every error and warning that `parse` would find, in the file's order. */
export function diagnose(source: Source, settings: Settings): Diagnostic[] {
  const reader = new SectionReader(source, settings);
  assemble(reader);
  return reader.reporter.diagnostics();
}
