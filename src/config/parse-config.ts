import { IniDocument, parseDocument } from "../document/document.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { isPlainObject } from "../objects/flatten.js";
import type { IniInput } from "../syntax/source.js";
import { convert } from "./convert.js";
import { nodeOfDocument } from "./document-source.js";
import { alternativesOf } from "./json-schema.js";
import { nodeOfObject } from "./object-source.js";
import { configError, inversionsIn, problemsIn } from "./problems.js";
import type { SourceNode } from "./source.js";
import { type ConfigSchema, checkSchema, jsonSchemaOf, validate } from "./standard-schema.js";

/** A document, INI text or bytes in the default syntax, or a plain object. An undefined one is skipped. */
export type ConfigSource = IniDocument | IniInput | object | undefined;

const ALL_TEXT =
  "this schema gives no JSON Schema, so all text reached it as strings; with Valibot, use toStandardJsonSchema";
/** No such text is valid INI. */
const LOOKS_LIKE_PATH = /^[\w./~-][^=\r\n]*\.\w{1,10}$/;

/**
 * Reads sources into the value that a zod, Valibot or ArkType schema describes. The schema decides which text is a
 * number, a boolean or a list. Later sources win, key by key. Throws one `invalid-config` that lists every problem.
 *
 * @example
 * const Config = z.object({ db: z.object({ port: z.number() }) });
 * parseConfig(Config, "[db]\nport = 5432", { db: { port: process.env.PORT } });
 */
export function parseConfig<Output>(schema: ConfigSchema<Output>, ...sources: ConfigSource[]): Output {
  checkSchema(schema);
  const layers = sources.flatMap((source, index) =>
    source === undefined ? [] : nodeOfSource(source, index, sources.length === 1),
  );
  if (layers.length === 0) layers.push(nodeOfObject({}, { source: 0, isObject: true, fileName: "", label: "" }));
  const jsonSchema = jsonSchemaOf(schema);
  const converted = convert(layers, alternativesOf(jsonSchema));
  const result = validate(schema, converted.value);
  const problems = problemsIn(converted, "complaints" in result ? result.complaints : []);
  if ("output" in result) problems.push(...inversionsIn(converted, result.output, !jsonSchema));
  if ("output" in result && problems.length === 0) return result.output;
  throw configError(problems, jsonSchema ? undefined : ALL_TEXT);
}

function nodeOfSource(source: ConfigSource, index: number, isAlone: boolean): SourceNode {
  const name = `source ${index + 1}`;
  const location = { source: index, isObject: false, fileName: "", label: isAlone ? "" : name };
  if (source instanceof IniDocument) return nodeOfDocument(source, location);
  if (typeof source === "string" && LOOKS_LIKE_PATH.test(source)) {
    throw new IniError(
      "bad-argument",
      `${name} is read as INI text, but looks like a path; pass load(path) from pegini/node`,
    );
  }
  if (typeof source === "string" || ArrayBuffer.isView(source)) {
    return nodeOfDocument(parseDocument(source as IniInput, { fileName: location.label }), location);
  }
  if (isPlainObject(source)) return nodeOfObject(source, { ...location, isObject: true, label: name });
  throw badArgument(name, "a document, text, bytes or a plain object", source);
}
