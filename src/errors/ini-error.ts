import type { Diagnostic, IniCode } from "./codes.js";

interface Details {
  cause?: unknown;
  diagnostics?: readonly Diagnostic[];
  excerpt?: string;
  fileName?: string;
}

/** The one error that pegini throws. `code`, `line`, `column` and `excerpt` describe the first error found. */
export class IniError extends Error {
  readonly code: IniCode;
  /** From 1. Undefined when the error has no place in a text. */
  readonly line: number | undefined;
  /** From 1. Undefined when the error has no place in a text. */
  readonly column: number | undefined;
  /** The `fileName` option, or the path that was loaded. */
  readonly fileName: string;
  /** The bad line with a caret under the place, or "". */
  readonly excerpt: string;
  /** Every error and warning in the text, in order. */
  readonly diagnostics!: readonly Diagnostic[];

  constructor(code: IniCode, message: string, details: Details = {}) {
    super(message, details);
    const { diagnostics = [], excerpt = "", fileName = "" } = details;
    const first = diagnostics.find(({ severity }) => severity === "error");
    this.name = "IniError";
    this.code = code;
    this.line = first?.line;
    this.column = first?.column;
    this.fileName = fileName;
    this.excerpt = excerpt;
    // Not enumerable, so that logging the error stays short however many lines are bad.
    Object.defineProperty(this, "diagnostics", { value: diagnostics });
  }
}

/** Starts the stack of an `IniError` here. The engine keeps ten frames, which deep code fills before it reaches the user's. */
export function withStackFromHere(error: unknown): unknown {
  if (error instanceof IniError) Error.captureStackTrace?.(error, withStackFromHere);
  return error;
}

export function unwritable(reason: string): IniError {
  return new IniError("unwritable", reason);
}
