// What pegini asks of a schema library. The interfaces are those of https://standardschema.dev.
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";

/** A step of an issue's path. `origin` is Valibot's. */
type Step = PropertyKey | { readonly key: PropertyKey; readonly origin?: unknown };

/** Something that a schema refuses. `code` and `keys` are zod's, `received` is Valibot's, and `actual` ArkType's. */
interface StandardIssue {
  readonly message: string;
  readonly path?: readonly Step[] | undefined;
  readonly code?: unknown;
  readonly keys?: unknown;
  readonly received?: unknown;
  readonly actual?: unknown;
}

type Result<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** A Standard Schema: one from zod, Valibot or ArkType, among others. */
export interface ConfigSchema<Output = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly validate: (value: unknown) => Result<Output> | Promise<Result<Output>>;
    readonly types?: { readonly output: Output } | undefined;
    readonly jsonSchema?: {
      readonly input: (options: { target: string; libraryOptions?: Record<string, unknown> }) => object;
    };
  };
}

/** An issue, in one form for every library. */
export interface Issue {
  path: PropertyKey[];
  message: string;
  /** Whether the key is at fault, and not its value. */
  isAboutKey: boolean;
  /** How the message shows the value, which a transform may have changed, if the library says. */
  received?: unknown;
}

interface ZodSchema {
  _zod: { def: { type: string; coerce?: boolean; in?: ZodSchema; out?: ZodSchema; innerType?: ZodSchema } };
}

function endsInCoercedBoolean({ _zod: { def } }: ZodSchema): boolean {
  const next = def.out ?? def.innerType;
  return next ? endsInCoercedBoolean(next) : def.type === "boolean" && def.coerce === true;
}

/** zod's JSON Schema is the same for `z.boolean()`, `z.coerce.boolean()` and a `z.preprocess` of either. */
function markZod({ zodSchema, jsonSchema }: { zodSchema: ZodSchema; jsonSchema: object }): void {
  const { def } = zodSchema._zod;
  if (def.type === "bigint") Object.assign(jsonSchema, { isBigint: true });
  if (def.coerce) Object.assign(jsonSchema, { coerces: true });
  else if (["bigint", "custom", "date", "map", "set"].includes(def.type)) Object.assign(jsonSchema, { isOpaque: true });
  if (def.in?._zod.def.type === "transform") Object.assign(jsonSchema, { preprocesses: true });
  if (def.out && endsInCoercedBoolean(def.out)) Object.assign(jsonSchema, { coercesText: true });
}

/** `errors` says why a part has no JSON Schema. */
function markValibot(part: { valibotSchema: { type: string }; jsonSchema: object; errors?: unknown }): void {
  if (part.valibotSchema.type === "bigint") Object.assign(part.jsonSchema, { isBigint: true });
  if (part.errors) Object.assign(part.jsonSchema, { isOpaque: true });
}

/** Without these, one date or custom check leaves a whole schema with no JSON Schema. */
const LIBRARY_OPTIONS: Record<string, Record<string, unknown>> = {
  zod: { unrepresentable: "any", override: markZod },
  valibot: { errorMode: "ignore", overrideSchema: markValibot },
  arktype: {
    fallback: ({ base, domain }: { base: object; domain?: string }) => ({ ...base, isBigint: domain === "bigint" }),
  },
};

export function checkSchema(schema: ConfigSchema): void {
  if (typeof schema?.["~standard"]?.validate !== "function") {
    throw badArgument("schema", "a Standard Schema, such as one from zod, Valibot or ArkType", schema);
  }
}

/** The JSON Schema of what the schema accepts, if it can give one. */
export function jsonSchemaOf({ "~standard": { jsonSchema, vendor } }: ConfigSchema): object | undefined {
  try {
    return jsonSchema?.input({ target: "draft-2020-12", libraryOptions: { ...LIBRARY_OPTIONS[vendor] } });
  } catch {
    // Throwing is the standard's way to say that there is none.
    return undefined;
  }
}

export function validate<Output>(
  schema: ConfigSchema<Output>,
  input: unknown,
): { output: Output } | { issues: Issue[] } {
  const result = schema["~standard"].validate(input);
  if ("then" in result) {
    // Nobody waits for it, so a rejection would end the process.
    result.then(undefined, () => {});
    rethrowOwnError(schema, input);
    throw new IniError("bad-argument", "schema must be synchronous, but it gave a promise");
  }
  return result.issues ? { issues: Array.from(result.issues, issuesOf).flat() } : { output: result.value };
}

/** zod also gives a promise when one of the user's functions throws. Its own method shows which it was. */
function rethrowOwnError(schema: ConfigSchema & { safeParse?(input: unknown): unknown }, input: unknown): void {
  try {
    schema.safeParse?.(input);
  } catch (error) {
    if (!String(error).includes("during synchronous parse")) throw error;
  }
}

function issuesOf({ message, path: steps = [], code, keys, received, actual }: StandardIssue): Issue[] {
  const path = Array.from(steps, (step) => (typeof step === "object" ? step.key : step));
  if (code === "unrecognized_keys" && Array.isArray(keys)) {
    // zod names them all in one message.
    const each = keys.length > 1 ? "Unrecognized key" : message;
    return keys.map((key) => ({ path: [...path, key], message: each, isAboutKey: true }));
  }
  const last = steps.at(-1);
  const isAboutKey = code === "invalid_key" || (typeof last === "object" && last.origin === "key");
  return [{ path, message, isAboutKey, received: received ?? actual }];
}
