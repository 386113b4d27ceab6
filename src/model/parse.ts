import type { Diagnostic } from "../errors/codes.js";
import type { IniObject } from "../options/dialect.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { type IniInput, readSource, type Source } from "../syntax/source.js";
import { assemble } from "./assemble.js";
import { ObjectReader } from "./object-reader.js";
import { mayFailOnRepeatedKey } from "./repeats.js";
import { Reporter } from "./reporter.js";
import { walk } from "./walker.js";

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
  const reader = readSections(source, settings, false);
  const object = assemble(reader);
  // A log of the keys' places would double the time of a large parse, so it is made only for diagnostics that need it.
  const hearsRepeats = settings.onWarning !== undefined || mayFailOnRepeatedKey(settings);
  const needsPlaces = reader.reporter.failed || (reader.hasRepeatedKey && hearsRepeats);
  (needsPlaces ? reportWithPlaces(source, settings) : reader.reporter).finish();
  return object;
}

/** Every error and warning that `parse` would find, in the file's order. */
export function diagnose(source: Source, settings: Settings): Diagnostic[] {
  return reportWithPlaces(source, settings).diagnostics();
}

function reportWithPlaces(source: Source, settings: Settings): Reporter {
  const reader = readSections(source, settings, true);
  assemble(reader);
  return reader.reporter;
}

function readSections(source: Source, settings: Settings, logsKeys: boolean): ObjectReader {
  const reader = new ObjectReader(settings, new Reporter(source, settings), logsKeys);
  walk(source.text, settings, reader.reporter, "data only", (node) => {
    if (node.type === "header") reader.header(node.name.text, node.name.start);
    else if (node.type === "entry") {
      const { key, value, repeat } = node;
      reader.entry(key.text, value ? value.text : null, value ? value.style : "", key.start, repeat);
    }
  });
  return reader;
}
