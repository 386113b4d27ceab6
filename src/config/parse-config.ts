import { type IniDocument, parseDocument } from "../document/document.js";
import { DocumentReader } from "../document/document-reader.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { isPlainObject } from "../objects/flatten.js";
import { DIALECT } from "../options/settings.js";
import type { IniInput } from "../syntax/source.js";
import { documentNode } from "./document-source.js";
import { EnvSource } from "./env-source.js";
import { Evaluator } from "./evaluator.js";
import { objectNode } from "./object-source.js";
import { configError } from "./problems.js";
import { plainSource, type Source, type SourceNode } from "./source.js";
import type { ConfigSchema } from "./standard-schema.js";

/**
 * A document, INI text or bytes in the default syntax, a plain object, or what `fromEnv` or `loadEffective` returns.
 * An undefined one is skipped.
 */
export type ConfigSource = IniDocument | IniInput | object | undefined;

const HOW_TO_CONVERT = "use zod 4.2 or ArkType 2.1.28 or later, or with Valibot, toStandardJsonSchema";
const ALL_TEXT = `this schema gives no JSON Schema, so all text reached it as strings; ${HOW_TO_CONVERT}`;
/** No such text is valid INI. */
const LOOKS_LIKE_PATH = /^[\w./~-][^=\r\n]*\.\w{1,10}$/;

/**
 * Reads sources into the value that a zod, Valibot or ArkType schema describes. The schema decides which text is a
 * number, a boolean or a list. Later sources win, key by key. Throws one `invalid-config` that has every problem.
 *
 * @example
 * const Config = z.object({ db: z.object({ port: z.number() }) });
 * parseConfig(Config, "[db]\nport = 5432", fromEnv(process.env, "APP_"));
 */
export function parseConfig<Output>(schema: ConfigSchema<Output>, ...sources: ConfigSource[]): Output {
  const evaluator = new Evaluator(schema);
  // A message about one source may quote another.
  const excerpts = sources.every(
    (source) => !(source instanceof DocumentReader) || DocumentReader.readingStateOf(source).settings.excerpts,
  );
  const roots = sources.flatMap((source, index) =>
    source === undefined ? [] : rootOf(source, index, sources.length === 1, excerpts),
  );
  if (roots.length === 0) roots.push(objectRoot({}, plainSource(0, "")));
  if (!evaluator.converts && sources.some((source) => source instanceof EnvSource)) {
    throw new IniError("bad-argument", `fromEnv needs a schema that gives a JSON Schema; ${HOW_TO_CONVERT}`);
  }
  const { output, problems } = evaluator.evaluate(roots, { excerpts });
  if (problems.length > 0) throw configError(problems, { excerpts }, evaluator.converts ? undefined : ALL_TEXT);
  return output as Output;
}

function rootOf(source: ConfigSource, index: number, isAlone: boolean, excerpts: boolean): SourceNode {
  const name = `source ${index + 1}`;
  const label = isAlone ? "" : name;
  const misplaced = (what: string): IniError => new IniError("bad-argument", `${name} ${what}`);
  if (typeof source === "string" && LOOKS_LIKE_PATH.test(source)) {
    throw misplaced("is read as INI text, but looks like a path; pass load(path) from pegini/node");
  }
  const isText = typeof source === "string" || ArrayBuffer.isView(source);
  const document = isText ? parseDocument(source as IniInput, { fileName: label, excerpts }) : source;
  if (document instanceof DocumentReader) {
    return documentNode(DocumentReader.readingStateOf(document), index, label);
  }
  if (source instanceof EnvSource) return source.nodeIn(plainSource(index, "the environment"));
  if (!isPlainObject(source)) throw badArgument(name, "a document, text, bytes or a plain object", source);
  const [, isDialect] = DIALECT;
  if (isDialect(source.dialect) || typeof source.onWarning === "function") {
    throw misplaced("is read as data, but looks like options; pass parseDocument(text, options) as one source");
  }
  return objectRoot(source, plainSource(index, name));
}

function objectRoot(object: object, source: Source): SourceNode {
  return objectNode(object, { source, fileName: "", label: source.label });
}
