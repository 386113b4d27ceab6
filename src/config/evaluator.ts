// Shows sources to a schema, and gathers all that is wrong with them.
import type { Discretion } from "../errors/secrets.js";
import { type Converted, convert } from "./convert.js";
import { ignoredValues } from "./fallbacks.js";
import { SchemaReader } from "./json-schema.js";
import { ignoredValue, inversionsIn, type Problem, problemsIn } from "./problems.js";
import type { SourceNode } from "./source.js";
import { type ConfigSchema, checkSchema, jsonSchemaOf, validate } from "./standard-schema.js";

/** What a schema makes of some sources. */
export interface Evaluation {
  converted: Converted;
  /** Undefined if the schema refused the sources. */
  output: unknown;
  problems: Problem[];
}

export class Evaluator {
  readonly reader: SchemaReader;
  /** Whether the schema gives a JSON Schema. If not, it gets only strings. */
  readonly converts: boolean;

  constructor(private readonly schema: ConfigSchema) {
    checkSchema(schema);
    const jsonSchema = jsonSchemaOf(schema);
    this.reader = new SchemaReader(jsonSchema);
    this.converts = jsonSchema !== undefined;
  }

  evaluate(roots: SourceNode[], discretion: Discretion): Evaluation {
    const { schema, converts } = this;
    const converted = convert(roots, this.reader);
    const result = validate(schema, converted.value);
    if ("issues" in result) {
      return { converted, output: undefined, problems: problemsIn(converted, result.issues, discretion) };
    }
    const { output } = result;
    const misread = [...problemsIn(converted, [], discretion), ...inversionsIn(converted, output, !converts)];
    const problems =
      converts || misread.length > 0 ? misread : ignoredValues(schema, converted, output).map(ignoredValue);
    return { converted, output, problems };
  }
}
