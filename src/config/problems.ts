// Puts a schema's issues at their locations in the sources, as one error.
import type { Diagnostic } from "../errors/codes.js";
import { listErrors } from "../errors/diagnostics.js";
import { headingOf, quote, visible } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { type Discretion, HiddenValues } from "../errors/secrets.js";
import { cached } from "../model/maps.js";
import { type Converted, isSeveralSections, winner } from "./convert.js";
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

export interface Problem {
  path: PropertyKey[];
  message: string;
  location: SourceLocation;
}

const TYPE_NAMES = new Map([
  ["boolean", "a boolean"],
  ["integer", "an integer"],
  ["number", "a number"],
]);

/** The issues, and the values that the schema's library would pass over or misread. */
export function problemsIn(root: Converted, issues: Issue[], discretion: Discretion): Problem[] {
  const problems: Problem[] = [];
  const blamed = new Set<Converted>();
  let mask: ReturnType<typeof maskerOf> | undefined;
  for (const issue of issues) {
    const { found, isMissing } = follow(root, issue.path);
    if (!isMissing) blamed.add(found);
    mask ??= maskerOf(root, discretion);
    const shown = { ...issue, message: mask(issue, isMissing ? undefined : found) };
    problems.push(isMissing ? missing(found, shown) : refused(found, shown));
  }
  function search(converted: Converted, path: PropertyKey[], isInsideBlamed: boolean): void {
    const node = winner(converted.layers);
    // A coercion would take "maybe" as true, and Valibot and ArkType take a list for an object.
    const isPassed =
      isTooManySections(converted) || (converted.unmet?.some(({ coerces }) => coerces) && (node.text || node.table));
    // A union of objects is refused as a whole, with no word of the cause.
    if (!blamed.has(converted) && (isPassed || (isInsideBlamed && unmetTypes(converted)))) {
      problems.push(problemAt(converted, path, `is not ${unmetTypes(converted) || "text"}`));
    }
    for (const [step, child] of converted.faults > 0 ? (converted.children ?? []) : []) {
      search(child, [...path, step], isInsideBlamed || blamed.has(converted));
    }
  }
  search(root, [], false);
  return problems;
}

/** A library's message may quote any value that the library saw. `subject` is the one at fault, unless it is missing. */
function maskerOf(root: Converted, discretion: Discretion): (issue: Issue, subject: Converted | undefined) => string {
  const hidden = new HiddenValues(discretion);
  /** What is hidden, with its text, and all that holds it. */
  const holders = new Map<Converted, unknown>();
  function search(converted: Converted): void {
    const node = winner(converted.layers);
    const { key, source } = node;
    const text = key === undefined ? undefined : source.leniently(() => node.value);
    for (const value of new Set([text, converted.value])) {
      const isScalar = ["string", "number", "bigint", "boolean"].includes(typeof value);
      if (isScalar && hidden.add(String(value), key ?? "")) holders.set(converted, text);
    }
    for (const child of converted.children?.values() ?? []) {
      search(child);
      if (holders.has(child)) holders.set(converted, text);
    }
  }
  search(root);
  for (const { source } of root.layers) source.filledSecrets?.forEach((name, text) => void hidden.add(text, name));
  const masked = new Map<string, string>();
  return ({ message, received }, subject) =>
    subject && holders.has(subject)
      ? hidden.maskAbout(message, holders.get(subject), received)
      : cached(masked, message, () => hidden.mask(message));
}

export function problemAt({ layers }: Converted, path: PropertyKey[], predicate: string): Problem {
  return { path, message: `${pathName(path)} ${predicate}`, location: winner(layers).location() };
}

/** The value at a path or, if there is none, the nearest above it. */
function follow(root: Converted, path: PropertyKey[]): { found: Converted; isMissing: boolean } {
  let found = root;
  for (const step of path) {
    const child = found.children?.get(Array.isArray(found.value) ? Number(String(step)) : String(step));
    // A path can also lead on into what a transform made of a text.
    if (!child) return { found, isMissing: found.children !== undefined };
    found = child;
  }
  return { found, isMissing: false };
}

function missing({ layers }: Converted, { path, message }: Issue): Problem {
  const inDocuments = layers.filter(({ source }) => source.isDocument);
  const node = inDocuments.findLast((each) => each.location().line) ?? inDocuments.at(-1) ?? winner(layers);
  return { path, message: `${pathName(path)} is missing: ${message}`, location: node.location() };
}

function refused(converted: Converted, { path, message, isAboutKey }: Issue): Problem {
  const node = winner(converted.layers);
  if (isAboutKey || converted.unmet?.length === 0) {
    return { path, message: `${pathName(path)}: ${message}`, location: node.keyLocation?.() ?? node.location() };
  }
  const types = unmetTypes(converted);
  return { path, message: `${pathName(path)}${types && ` is not ${types}`}: ${message}`, location: node.location() };
}

/** The types that the value could not be converted to, such as "a number or a boolean". */
function unmetTypes(converted: Converted): string {
  if (isTooManySections(converted)) return "a single section";
  const { unmet = [] } = converted;
  const names = unmet.flatMap(({ type = "", literals }) => (literals ? [] : (TYPE_NAMES.get(type) ?? [])));
  return [...new Set(names)].join(" or ");
}

function isTooManySections({ unmet = [], layers }: Converted): boolean {
  return unmet.some(({ type }) => type === "object") && isSeveralSections(winner(layers));
}

/** Such as `db.hosts[0]`. */
export function pathName(path: PropertyKey[]): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    return /^[\w-]+$/.test(String(step)) ? `.${String(step)}` : `[${quote(String(step))}]`;
  });
  return steps.join("").replace(/^\./, "") || "the configuration";
}

/** Lists the problems source by source, each in its text's order. `hint` ends the message. */
export function configError(problems: Problem[], { excerpts }: Discretion, hint?: string): ConfigError {
  const code = "invalid-config";
  const sorted = problems.toSorted((one, other) => compareLocations(one.location, other.location));
  const excerptAt = (location?: SourceLocation): string => (excerpts && location?.line?.excerpt) || "";
  const diagnostics: (Diagnostic & ConfigProblem)[] = [];
  const lineless: ConfigProblem[] = [];
  const descriptions = sorted.map(({ path, message, location }) => {
    const problem = { path, message: visible(message), fileName: location.fileName };
    if (!location.line) {
      lineless.push({ ...problem, line: undefined, column: undefined });
      return `${location.label && `${visible(location.label)}: `}error: ${problem.message} [${code}]`;
    }
    const { line, column, start, end } = location.line;
    const diagnostic = { code, severity: "error", ...problem, line, column, start, end } as const;
    diagnostics.push(diagnostic);
    return [headingOf(location.label, diagnostic), excerptAt(location)].filter(Boolean).join("\n");
  });
  const first = sorted[0]?.location;
  const message = listErrors(descriptions, (description) => description) + (hint ? `\nhint: ${hint}` : "");
  const error = new IniError(code, message, {
    diagnostics,
    excerpt: excerptAt(first),
    fileName: first?.fileName ?? "",
  });
  return Object.defineProperty(error, "problems", { value: [...diagnostics, ...lineless] }) as ConfigError;
}

function compareLocations(one: SourceLocation, other: SourceLocation): number {
  const bySource = one.source.index - other.source.index;
  if (!one.line || !other.line) return Number(!one.line) - Number(!other.line) || bySource;
  // A merged document has values from several files.
  return bySource || one.label.localeCompare(other.label) || one.line.start - other.line.start;
}
