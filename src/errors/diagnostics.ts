import { type Diagnostic, type Finding, type IniCode, messageFor } from "./codes.js";
import { describe, excerptOf, type Subject, visible } from "./excerpt.js";
import { IniError } from "./ini-error.js";
import { Lines } from "./lines.js";

const ERRORS_IN_MESSAGE = 10;

export function toDiagnostic({ code, severity, message, start, related }: Finding, lines: Lines): Diagnostic {
  const { line, column } = lines.positionOf(start);
  const end = Math.max(start, lines.endOf(line));
  const diagnostic: Diagnostic = { code, severity, message: message ?? messageFor(code), line, column, start, end };
  if (related !== undefined) {
    diagnostic.related = lines.positionOf(related);
    diagnostic.message += ` on line ${diagnostic.related.line}`;
  }
  return diagnostic;
}

/** Describes the first few errors, and counts the rest. */
export function listErrors<Item>(errors: Item[], describeOne: (error: Item) => string): string {
  const parts = errors.slice(0, ERRORS_IN_MESSAGE).map(describeOne);
  if (errors.length > ERRORS_IN_MESSAGE) parts.push(`… and ${errors.length - ERRORS_IN_MESSAGE} more`);
  return parts.join("\n");
}

/** One error for a text's diagnostics, of which at least one must be an error. */
export function errorFor(text: string, subject: Subject, diagnostics: Diagnostic[], cause?: unknown): IniError {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const first = errors[0] as Diagnostic;
  const message = listErrors(errors, (error) => describe(text, subject, error));
  const details = { diagnostics, excerpt: excerptOf(text, first, subject), fileName: subject.fileName };
  return new IniError(first.code, message, cause ? { ...details, cause } : details);
}

/** An error at one place in a text. */
export function errorAt(
  text: string,
  subject: Subject,
  code: IniCode,
  message: string,
  start: number,
  cause?: unknown,
): IniError {
  return errorFor(text, subject, [toDiagnostic({ code, message, start, severity: "error" }, new Lines(text))], cause);
}

/** An error about a whole input. */
export function errorIn(fileName: string, code: IniCode, message: string): IniError {
  return new IniError(code, fileName ? `${visible(fileName)}: ${message}` : message, { fileName });
}

/** Names the type of a value that should not have been passed. */
export function typeOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const name = typeof value === "object" ? (value.constructor?.name ?? "Object") : typeof value;
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

export function badArgument(name: string, expected: string, value: unknown): IniError {
  return new IniError("bad-argument", `${name} must be ${expected}, not ${typeOf(value)}`);
}
