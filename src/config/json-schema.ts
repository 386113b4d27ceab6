// What a JSON Schema asks for at one place. It only guides conversion: the schema's own library is the judge.
import { addTo, cached } from "../model/maps.js";
import { looseName } from "./source.js";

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
  /** Not standard: JSON has no such type. */
  isBigint?: boolean;
  /** Not standard: the library checks something here that a JSON Schema cannot say. */
  isOpaque?: boolean;
}

type JsonSchema = Keywords | boolean;

/** One JSON Schema. Each part of it is read once, so a schema that refers to itself has only so many alternatives. */
export class SchemaReader {
  /** What the whole schema allows. */
  readonly root: Alternative[];
  /** One alternative, which asks for nothing. */
  readonly anything: Alternative[];
  /** Whether any alternative that has been read coerces text or is opaque, so that the output needs a check. */
  mayMisread = false;
  private readonly ids = new Map<JsonSchema, number>();
  private readonly read = new Map<string, Alternative[]>();
  private readonly patterns = new Map<string, RegExp[]>();

  constructor(private readonly schema: Keywords = {}) {
    this.root = this.alternativesOf([schema]);
    this.anything = this.alternativesOf([]);
  }

  /** The ways to satisfy all of these. */
  alternativesOf(schemas: (JsonSchema | undefined)[]): Alternative[] {
    const allOf = schemas.filter((schema) => schema !== undefined);
    const id = allOf.map((schema) => cached(this.ids, schema, () => this.ids.size)).join();
    return cached(this.read, id, () => {
      const alternatives: Alternative[] = [];
      for (const parts of waysToSatisfy({ allOf }, this.schema, [])) {
        const alternative = new Alternative(parts, this);
        this.mayMisread ||= alternative.coercesText || alternative.isOpaque;
        if (!alternatives.at(-1)?.absorb(alternative)) alternatives.push(alternative);
      }
      return alternatives;
    });
  }

  /** A pattern has lost its flags on the way into a JSON Schema, and may be valid with or without "u". */
  matches(text: string, pattern: string): boolean {
    const compile = (flags: string): RegExp[] => {
      try {
        return [new RegExp(pattern, flags)];
      } catch {
        return [];
      }
    };
    return cached(this.patterns, pattern, () => ["u", ""].flatMap(compile)).some((each) => each.test(text));
  }
}

/** One alternative of a schema: keywords that must all hold, with no union or reference left among them. */
export class Alternative {
  /** A JSON Schema type, or undefined if any value will do. */
  readonly type: string | undefined;
  /** The only values that it allows, if it lists them. */
  readonly literals: Set<unknown> | undefined;
  readonly coerces: boolean;
  readonly coercesText: boolean;
  readonly isBigint: boolean;
  readonly isOpaque: boolean;
  private readonly hasPatterns: boolean;
  private readonly properties = new Map<string | undefined, Alternative[]>();
  private readonly items = new Map<number, Alternative[]>();
  private madeKeys: Keys | undefined;

  constructor(
    private readonly parts: Keywords[],
    private readonly reader: SchemaReader,
  ) {
    const literal = parts.find((part) => "const" in part);
    const types = parts.map(({ type }) => type).filter((type) => typeof type === "string");
    const type = literal ? jsonTypeOf(literal.const) : types.includes("integer") ? "integer" : types[0];
    // Such a function is written for text, and `(text) => text === "true"` would misread a boolean.
    const wantsText = type !== "object" && parts.some(({ preprocesses }) => preprocesses);
    this.type = wantsText ? undefined : type;
    if (literal && !wantsText) this.literals = new Set(this.admits(literal.const) ? [literal.const] : []);
    this.coerces = parts.some(({ coerces }) => coerces);
    this.coercesText = parts.some(({ coercesText }) => coercesText);
    this.isBigint = !wantsText && parts.some(({ isBigint }) => isBigint);
    this.isOpaque = type === undefined && !wantsText && parts.some(({ isOpaque }) => isOpaque);
    this.hasPatterns = parts.some(({ patternProperties }) => patternProperties);
  }

  /** Takes over the next alternative if both are literals of one type, so that an enum is one look-up. */
  absorb(next: Alternative): boolean {
    const isAlike = next.type === this.type && next.coerces === this.coerces && next.coercesText === this.coercesText;
    if (!this.literals || !next.literals || !isAlike) return false;
    for (const value of next.literals) this.literals.add(value);
    return true;
  }

  /** The keys that the schema spells out. */
  get names(): string[] {
    return this.keys.names;
  }

  /** Those that differ from a name only in case, `_` and `-`. */
  namesLike(name: string): string[] {
    return this.keys.byLooseName.get(looseName(name)) ?? [];
  }

  declares(name: string): boolean {
    return this.keys.declared.has(name);
  }

  requires(name: string): boolean {
    return this.keys.required.has(name);
  }

  /** Whether the schema says what a key's value is, as a record does, or takes a whole value without looking at it. */
  describes(name: string): boolean {
    return this.type === undefined || this.schemasOf(name).some((schema) => schema);
  }

  /** Whether a key's value may be an object, or a list of them. */
  nests(name: string): boolean {
    const isObject = ({ type }: Alternative): boolean => type === "object";
    return this.property(name).some((each) => isObject(each) || (each.type === "array" && each.item(0).some(isObject)));
  }

  /** What a key's value may be: nothing, if the key is not allowed. */
  property(name: string): Alternative[] {
    const id = this.hasPatterns || this.declares(name) ? name : undefined;
    return (
      this.properties.get(id) ?? cached(this.properties, id, () => this.reader.alternativesOf(this.schemasOf(name)))
    );
  }

  item(index: number): Alternative[] {
    const id = this.parts.some(({ prefixItems = [] }) => index < prefixItems.length) ? index : -1;
    return cached(this.items, id, () =>
      this.reader.alternativesOf(this.parts.map(({ prefixItems, items }) => prefixItems?.[index] ?? items)),
    );
  }

  /** Whether a value of the right type is also the right literal, and in range. */
  admits(value: unknown): boolean {
    if (this.literals) return this.literals.has(value);
    return this.parts.every((part) => {
      if ("const" in part) return part.const === value;
      if (typeof value === "number") return isInRange(value, part);
      return typeof value !== "string" || isOfForm(value, part, this.reader);
    });
  }

  private schemasOf(name: string): (JsonSchema | undefined)[] {
    return this.parts.flatMap(({ properties = {}, patternProperties = {}, additionalProperties }) => {
      const found = Object.keys(patternProperties)
        .filter((pattern) => this.reader.matches(name, pattern))
        .map((pattern) => patternProperties[pattern]);
      if (Object.hasOwn(properties, name)) found.push(properties[name]);
      return found.length > 0 ? found : [additionalProperties];
    });
  }

  /** Made on demand, as most alternatives have none. */
  private get keys(): Keys {
    if (this.madeKeys) return this.madeKeys;
    const { parts, reader } = this;
    const listed = reader.alternativesOf(parts.map(({ propertyNames }) => propertyNames));
    const declared = new Set([
      ...parts.flatMap(({ properties = {} }) => Object.keys(properties)),
      ...listed.flatMap(({ literals = [] }) => [...literals]).filter((name) => typeof name === "string"),
    ]);
    const byLooseName = new Map<string, string[]>();
    for (const name of declared) addTo(byLooseName, looseName(name), name);
    const required = new Set(parts.flatMap(({ required = [] }) => required));
    this.madeKeys = { names: [...declared], declared, byLooseName, required };
    return this.madeKeys;
  }
}

interface Keys {
  names: string[];
  declared: Set<string>;
  byLooseName: Map<string, string[]>;
  required: Set<string>;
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

function isOfForm(
  text: string,
  { minLength = 0, maxLength = Infinity, pattern, format }: Keywords,
  reader: SchemaReader,
): boolean {
  // No format is empty. The libraries give a pattern for all but a URL, which starts with its scheme.
  if ((format !== undefined && text === "") || (format === "uri" && !/^[a-z][a-z\d+.-]*:/i.test(text))) return false;
  return (
    text.length >= minLength && text.length <= maxLength && (pattern === undefined || reader.matches(text, pattern))
  );
}
