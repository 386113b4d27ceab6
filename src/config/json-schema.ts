// What a JSON Schema asks for at one place. It only guides conversion: the schema's own library is the judge.

interface Keywords {
  $ref?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  allOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  patternProperties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema;
  propertyNames?: JsonSchema;
  required?: string[];
  prefixItems?: JsonSchema[];
  items?: JsonSchema;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  /** Not standard: the library turns whatever it gets into the type. */
  coerces?: boolean;
  /** Not standard: a function of the user's sees the value first. */
  preprocesses?: boolean;
  /** Not standard: at the end of a pipe, where no converted value can reach, the library coerces a boolean. */
  coercesText?: boolean;
}

type JsonSchema = Keywords | boolean;

/** The alternatives that a whole schema allows. With no JSON Schema, it is one that asks for nothing. */
export function alternativesOf(schema: object | undefined): Alternative[] {
  const root = schema ?? {};
  return waysToSatisfy(root, root, []).map((parts) => new Alternative(parts, root));
}

/** One alternative of a schema: keywords that must all hold, with no union or reference left among them. */
export class Alternative {
  /** A JSON Schema type, or undefined if any value will do. */
  readonly type: string | undefined;
  readonly isLiteral: boolean;
  readonly coerces: boolean;
  readonly coercesText: boolean;

  constructor(
    private readonly parts: Keywords[],
    private readonly root: Keywords,
  ) {
    const literal = parts.find((part) => "const" in part);
    const types = parts.map(({ type }) => type).filter((type) => typeof type === "string");
    const type = literal ? jsonTypeOf(literal.const) : types.includes("integer") ? "integer" : types[0];
    // Such a function is written for text, and `(text) => text === "true"` would misread a boolean.
    const wantsText = type !== "object" && parts.some(({ preprocesses }) => preprocesses);
    this.type = wantsText ? undefined : type;
    this.isLiteral = !wantsText && literal !== undefined;
    this.coerces = parts.some(({ coerces }) => coerces);
    this.coercesText = parts.some(({ coercesText }) => coercesText);
  }

  /** The keys that the schema spells out. */
  names(): string[] {
    const listed = this.#alternatives(this.parts.map(({ propertyNames }) => propertyNames)).flatMap(
      ({ parts }) => parts,
    );
    const names = [
      ...this.parts.flatMap(({ properties = {} }) => Object.keys(properties)),
      ...listed.map((part) => part.const).filter((name) => typeof name === "string"),
    ];
    return [...new Set(names)];
  }

  requires(name: string): boolean {
    return this.parts.some(({ required }) => required?.includes(name));
  }

  /** The alternatives that a key's value may have: none, if the key is not allowed. */
  property(name: string): Alternative[] {
    return this.#alternatives(
      this.parts.flatMap(({ properties = {}, patternProperties = {}, additionalProperties }) => {
        const found = Object.keys(patternProperties)
          .filter((pattern) => matches(name, pattern))
          .map((pattern) => patternProperties[pattern]);
        if (Object.hasOwn(properties, name)) found.push(properties[name]);
        return found.length > 0 ? found : [additionalProperties];
      }),
    );
  }

  item(index: number): Alternative[] {
    return this.#alternatives(this.parts.map(({ prefixItems, items }) => prefixItems?.[index] ?? items));
  }

  /** Whether a value of the right type is also the right literal, and in range. */
  admits(value: unknown): boolean {
    return this.parts.every((part) => {
      if ("const" in part) return part.const === value;
      if (typeof value === "number") return isInRange(value, part);
      return typeof value !== "string" || isOfForm(value, part);
    });
  }

  #alternatives(schemas: (JsonSchema | undefined)[]): Alternative[] {
    const allOf = schemas.filter((schema) => schema !== undefined);
    return waysToSatisfy({ allOf }, this.root, []).map((parts) => new Alternative(parts, this.root));
  }
}

/** Multiplies out unions and intersections. `followed` holds the references that led here, to stop a circle. */
function waysToSatisfy(schema: JsonSchema, root: Keywords, followed: string[]): Keywords[][] {
  if (typeof schema === "boolean") return schema ? [[]] : [];
  const { $ref, type, allOf = [], anyOf, oneOf } = schema;
  if ($ref !== undefined && followed.includes($ref)) return [];
  const choices = [
    ...allOf.map((part) => [part]),
    $ref === undefined ? undefined : [target($ref, root)],
    anyOf,
    oneOf,
    schema.enum?.map((value) => ({ const: value })),
    Array.isArray(type) && !schema.enum ? type.map((name) => ({ type: name })) : undefined,
  ];
  const trail = $ref === undefined ? followed : [...followed, $ref];
  let ways = [[schema]];
  for (const choice of choices) {
    const options = choice?.flatMap((option) => waysToSatisfy(option, root, trail));
    if (options) ways = ways.flatMap((way) => options.map((option) => [...way, ...option]));
  }
  return ways;
}

/** What a reference such as "#/$defs/node" stands for. One that leads nowhere asks for nothing. */
function target(reference: string, root: Keywords): JsonSchema {
  const [start, ...steps] = reference.split("/");
  let found: unknown = start === "#" ? root : undefined;
  for (const step of steps) {
    const name = step
      .replace(/(%[\da-f]{2})+/gi, decodeURIComponent)
      .replaceAll("~1", "/")
      .replaceAll("~0", "~");
    found = (found as Record<string, unknown> | undefined)?.[name];
  }
  return (found as JsonSchema | undefined) ?? true;
}

export function jsonTypeOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

function isInRange(value: number, keywords: Keywords): boolean {
  const { minimum = value, maximum = value, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = keywords;
  return value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
}

function isOfForm(text: string, { minLength = 0, maxLength = Infinity, pattern, format }: Keywords): boolean {
  // No format is empty. The libraries give a pattern for all but a URL, which starts with its scheme.
  if ((format !== undefined && text === "") || (format === "uri" && !/^[a-z][a-z\d+.-]*:/i.test(text))) return false;
  return text.length >= minLength && text.length <= maxLength && (pattern === undefined || matches(text, pattern));
}

/** A pattern has lost its flags on the way into a JSON Schema, and may be valid with or without "u". */
function matches(text: string, pattern: string): boolean {
  return ["u", ""].some((flags) => {
    try {
      return new RegExp(pattern, flags).test(text);
    } catch {
      return false;
    }
  });
}
