// Shows sources to a schema, and gathers all that is wrong with them.
import type { Discretion } from "../errors/secrets.js";
import { convert } from "./convert.js";
import { SchemaReader } from "./json-schema.js";
import { misreadValues } from "./misreads.js";
import { type Problem, problemsIn } from "./problems.js";
import type { SourceNode } from "./source.js";
import { type ConfigSchema, checkSchema, jsonSchemaOf, validate } from "./standard-schema.js";

/** What a schema makes of some sources. */
export interface Evaluation {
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
    const { schema, reader, converts } = this;
    // It is costly to remember where each value came from, so that is done only once something is in doubt.
    const { value, faults } = convert(roots, reader, { keepsChildren: false });
    const result = validate(schema, value);
    if ("issues" in result) {
      return { output: undefined, problems: problemsIn(convert(roots, reader), result.issues, discretion) };
    }
    const { output } = result;
    const mayMisread = !converts || reader.mayMisread;
    if (faults === 0 && !mayMisread) return { output, problems: [] };
    const converted = convert(roots, reader);
    const misread = mayMisread ? misreadValues(schema, converted, output, !converts) : [];
    return { output, problems: [...problemsIn(converted, [], discretion), ...misread] };
  }
}
