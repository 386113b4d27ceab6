// Puts a schema's complaints at their places in the sources, as one error.
import type { Diagnostic } from "../errors/codes.js";
import { headingOf, quote, visible } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { type Converted, winner } from "./convert.js";
import type { SourceLocation } from "./source.js";
import type { Issue } from "./standard-schema.js";

/** One thing that is wrong with a configuration. */
export interface ConfigProblem {
  /** The keys and indexes that lead to it, in the schema's spelling. */
  path: PropertyKey[];
  message: string;
  /** "" for a source with no name. */
  fileName: string;
  /** From 1. Undefined for a value from a plain object, and for a missing key that has no header to point at. */
  line: number | undefined;
  /** From 1. Undefined when `line` is. */
  column: number | undefined;
}

/** The `IniError` whose code is `invalid-config`. */
export interface ConfigError extends IniError {
  /** Every problem. Those that have a line come first. */
  readonly problems: readonly ConfigProblem[];
  /** The problems that have a line. */
  readonly diagnostics: readonly (Diagnostic & ConfigProblem)[];
}

interface Problem {
  path: PropertyKey[];
  message: string;
  location: SourceLocation;
}

const TYPE_NAMES = new Map([
  ["boolean", "a boolean"],
  ["integer", "an integer"],
  ["number", "a number"],
]);

/** The complaints, and the values that the schema's library would pass over or misread. */
export function problemsIn(root: Converted, complaints: Issue[]): Problem[] {
  const problems: Problem[] = [];
  const blamed = new Set<Converted>();
  for (const complaint of complaints) {
    const { found, isMissing } = follow(root, complaint.path);
    if (!isMissing) blamed.add(found);
    problems.push(isMissing ? missing(found, complaint) : refused(found, complaint));
  }
  function search(converted: Converted, path: PropertyKey[], isInsideBlamed: boolean): void {
    const { conversions, table } = winner(converted.layers);
    // A coercion would take "maybe" as true. A union of objects is refused as a whole, with no word of the cause.
    const isCoerced = (conversions || table) && converted.unmet?.some(({ coerces }) => coerces);
    if (!blamed.has(converted) && (isCoerced || (isInsideBlamed && unmetTypes(converted)))) {
      const message = `${nameOf(path)} is not ${unmetTypes(converted) || "text"}`;
      problems.push({ path, message, location: winner(converted.layers).location() });
    }
    for (const [name, child] of converted.faults > 0 ? (converted.children ?? []) : []) {
      search(child, [...path, stepOf(converted, name)], isInsideBlamed || blamed.has(converted));
    }
  }
  search(root, [], false);
  return problems;
}

/** A coercion of text shows in the output, as a true that the text says is false. With no JSON Schema, any may be one. */
export function inversionsIn(
  converted: Converted,
  output: unknown,
  suspectsAll: boolean,
  path: PropertyKey[] = [],
): Problem[] {
  const { conversions, location } = winner(converted.layers);
  if ((suspectsAll || converted.mayInvert) && output === true && conversions?.boolean() === false) {
    return [{ path, message: `${nameOf(path)} is false, but the schema reads it as true`, location: location() }];
  }
  return [...(converted.children ?? [])].flatMap(([name, child]) =>
    inversionsIn(child, Object(output)[name], suspectsAll, [...path, stepOf(converted, name)]),
  );
}

function stepOf(parent: Converted, name: string): PropertyKey {
  return Array.isArray(parent.value) ? Number(name) : name;
}

/** The value at a path or, if there is none, the nearest above it. */
function follow(root: Converted, path: PropertyKey[]): { found: Converted; isMissing: boolean } {
  let found = root;
  for (const step of path) {
    const child = found.children?.get(String(step));
    // A path can also lead on into what a transform made of a text.
    if (!child) return { found, isMissing: found.children !== undefined };
    found = child;
  }
  return { found, isMissing: false };
}

function missing({ layers }: Converted, { path, message }: Issue): Problem {
  const locations = layers.map((given) => given.location());
  const location =
    locations.findLast(({ line }) => line) ??
    locations.findLast(({ isObject }) => !isObject) ??
    winner(layers).location();
  return { path, message: `${nameOf(path)} is missing: ${message}`, location };
}

function refused(converted: Converted, { path, message, isAboutKey }: Issue): Problem {
  const { location, keyLocation = location } = winner(converted.layers);
  if (isAboutKey || converted.isUnknown)
    return { path, message: `${nameOf(path)}: ${message}`, location: keyLocation() };
  const wanted = unmetTypes(converted);
  return { path, message: `${nameOf(path)}${wanted && ` is not ${wanted}`}: ${message}`, location: location() };
}

/** The types that the value could not be converted to, such as "a number or a boolean". */
function unmetTypes({ unmet = [] }: Converted): string {
  const names = unmet.flatMap(({ type = "", isLiteral }) => (isLiteral ? [] : (TYPE_NAMES.get(type) ?? [])));
  return [...new Set(names)].join(" or ");
}

/** Such as `db.hosts[0]`. */
function nameOf(path: PropertyKey[]): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^[\w-]+$/.test(String(step)) ? `.${String(step)}` : `[${quote(String(step))}]`;
  });
  return steps.join("").replace(/^\./, "") || "the configuration";
}

/** Lists the problems source by source, each in its text's order. `hint` ends the message. */
export function configError(problems: Problem[], hint?: string): ConfigError {
  const code = "invalid-config";
  const sorted = problems.toSorted(({ location: one }, { location: other }) => compareLocations(one, other));
  const diagnostics: (Diagnostic & ConfigProblem)[] = [];
  const lineless: ConfigProblem[] = [];
  const lines: string[] = [];
  for (const { path, message: raw, location } of sorted) {
    // A library's message may quote the value.
    const problem = { path, message: visible(raw), fileName: location.fileName };
    if (location.line) {
      const { excerpt, ...position } = location.line;
      const diagnostic = { code, severity: "error", ...problem, ...position } as const;
      diagnostics.push(diagnostic);
      lines.push(headingOf(location.label, diagnostic), excerpt);
    } else {
      lineless.push({ ...problem, line: undefined, column: undefined });
      lines.push(`${location.label && `${visible(location.label)}: `}error: ${problem.message} [${code}]`);
    }
  }
  if (hint) lines.push(`hint: ${hint}`);
  const first = sorted[0]?.location;
  const details = { diagnostics, excerpt: first?.line?.excerpt ?? "", fileName: first?.fileName ?? "" };
  const error = new IniError(code, lines.join("\n"), details);
  return Object.defineProperty(error, "problems", { value: [...diagnostics, ...lineless] }) as ConfigError;
}

function compareLocations(one: SourceLocation, other: SourceLocation): number {
  if (!one.line || !other.line) return Number(!one.line) - Number(!other.line) || one.source - other.source;
  // A merged document has values from several files.
  return one.source - other.source || one.label.localeCompare(other.label) || one.line.start - other.line.start;
}
