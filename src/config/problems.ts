// Puts a schema's complaints at their places in the sources, as one error.
import type { Diagnostic } from "../errors/codes.js";
import { headingOf, quote, visible } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { type Fitted, winner } from "./fit.js";
import type { Spot } from "./given.js";
import type { Complaint } from "./schema.js";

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
  spot: Spot;
}

const TYPE_NAMES = new Map([
  ["boolean", "a boolean"],
  ["integer", "an integer"],
  ["number", "a number"],
]);

/** The complaints, and the values that the schema's library would pass over or misread. */
export function problemsIn(root: Fitted, complaints: Complaint[]): Problem[] {
  const problems: Problem[] = [];
  const blamed = new Set<Fitted>();
  for (const complaint of complaints) {
    const { found, isMissing } = follow(root, complaint.path);
    if (!isMissing) blamed.add(found);
    problems.push(isMissing ? missing(found, complaint) : refused(found, complaint));
  }
  function search(fitted: Fitted, path: PropertyKey[], isInsideBlamed: boolean): void {
    const { conversions, table } = winner(fitted.layers);
    // A coercion would take "maybe" as true. A union of objects is refused as a whole, with no word of the cause.
    const isCoerced = (conversions || table) && fitted.unmet?.some(({ coerces }) => coerces);
    if (!blamed.has(fitted) && (isCoerced || (isInsideBlamed && unmetTypes(fitted)))) {
      const message = `${nameOf(path)} is not ${unmetTypes(fitted) || "text"}`;
      problems.push({ path, message, spot: winner(fitted.layers).spot() });
    }
    for (const [name, child] of fitted.faults > 0 ? (fitted.children ?? []) : []) {
      search(child, [...path, stepOf(fitted, name)], isInsideBlamed || blamed.has(fitted));
    }
  }
  search(root, [], false);
  return problems;
}

/** A coercion of text shows in the output, as a true that the text says is false. With no JSON Schema, any may be one. */
export function inversionsIn(
  fitted: Fitted,
  output: unknown,
  suspectsAll: boolean,
  path: PropertyKey[] = [],
): Problem[] {
  const { conversions, spot } = winner(fitted.layers);
  if ((suspectsAll || fitted.mayInvert) && output === true && conversions?.boolean() === false) {
    return [{ path, message: `${nameOf(path)} is false, but the schema reads it as true`, spot: spot() }];
  }
  return [...(fitted.children ?? [])].flatMap(([name, child]) =>
    inversionsIn(child, Object(output)[name], suspectsAll, [...path, stepOf(fitted, name)]),
  );
}

function stepOf(parent: Fitted, name: string): PropertyKey {
  return Array.isArray(parent.value) ? Number(name) : name;
}

/** The value at a path or, if there is none, the nearest above it. */
function follow(root: Fitted, path: PropertyKey[]): { found: Fitted; isMissing: boolean } {
  let found = root;
  for (const step of path) {
    const child = found.children?.get(String(step));
    // A path can also lead on into what a transform made of a text.
    if (!child) return { found, isMissing: found.children !== undefined };
    found = child;
  }
  return { found, isMissing: false };
}

function missing({ layers }: Fitted, { path, message }: Complaint): Problem {
  const spots = layers.map((given) => given.spot());
  const spot =
    spots.findLast(({ line }) => line) ?? spots.findLast(({ isObject }) => !isObject) ?? winner(layers).spot();
  return { path, message: `${nameOf(path)} is missing: ${message}`, spot };
}

function refused(fitted: Fitted, { path, message, isAboutKey }: Complaint): Problem {
  const { spot, keySpot = spot } = winner(fitted.layers);
  if (isAboutKey || fitted.isUnknown) return { path, message: `${nameOf(path)}: ${message}`, spot: keySpot() };
  const wanted = unmetTypes(fitted);
  return { path, message: `${nameOf(path)}${wanted && ` is not ${wanted}`}: ${message}`, spot: spot() };
}

/** The types that the value could not be converted to, such as "a number or a boolean". */
function unmetTypes({ unmet = [] }: Fitted): string {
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
  const sorted = problems.toSorted(({ spot: one }, { spot: other }) => compareSpots(one, other));
  const diagnostics: (Diagnostic & ConfigProblem)[] = [];
  const lineless: ConfigProblem[] = [];
  const lines: string[] = [];
  for (const { path, message: raw, spot } of sorted) {
    // A library's message may quote the value.
    const problem = { path, message: visible(raw), fileName: spot.fileName };
    if (spot.line) {
      const { excerpt, ...position } = spot.line;
      const diagnostic = { code, severity: "error", ...problem, ...position } as const;
      diagnostics.push(diagnostic);
      lines.push(headingOf(spot.label, diagnostic), excerpt);
    } else {
      lineless.push({ ...problem, line: undefined, column: undefined });
      lines.push(`${spot.label && `${visible(spot.label)}: `}error: ${problem.message} [${code}]`);
    }
  }
  if (hint) lines.push(`hint: ${hint}`);
  const first = sorted[0]?.spot;
  const details = { diagnostics, excerpt: first?.line?.excerpt ?? "", fileName: first?.fileName ?? "" };
  const error = new IniError(code, lines.join("\n"), details);
  return Object.defineProperty(error, "problems", { value: [...diagnostics, ...lineless] }) as ConfigError;
}

function compareSpots(one: Spot, other: Spot): number {
  if (!one.line || !other.line) return Number(!one.line) - Number(!other.line) || one.source - other.source;
  // A merged document has values from several files.
  return one.source - other.source || one.label.localeCompare(other.label) || one.line.start - other.line.start;
}
