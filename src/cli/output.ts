// Data goes to standard output, and messages to standard error.
import { fstatSync } from "node:fs";
import type { Diagnostic } from "../errors/codes.js";
import { visible } from "../errors/excerpt.js";
import { plainError } from "../node/file-error.js";
import { codeOf, runSync, writeAll } from "../node/steps.js";

const BATCH_SIZE = 64 * 1024;
const WARNINGS_SHOWN = 3;

export const EXIT = { done: 0, notFound: 1, badUsage: 2, badFile: 3 } as const;

/** A failure of the command itself, not of the library. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export function badUsage(message: string): CommandError {
  return new CommandError(message, EXIT.badUsage);
}

/** Writes to the descriptor itself, since making `process.stdout` takes longer than most commands' work. */
export function print(data: string | Uint8Array): void {
  try {
    // A Windows console reads bytes in its own code page.
    if (process.platform === "win32" && fstatSync(1).isCharacterDevice()) process.stdout.write(data);
    else runSync(writeAll(1, typeof data === "string" ? Buffer.from(data) : data));
  } catch (error) {
    // A reader such as `head` may close the pipe once it has seen enough. Between Node processes, that is a socket.
    if (codeOf(error) === "EPIPE" || codeOf(error) === "ECONNRESET") process.exit();
    throw plainError("write", "standard output", error);
  }
}

/** Prints piece by piece, so that the whole output need never be in memory. */
export function printAll(pieces: Iterable<string>): void {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_SIZE) continue;
    print(batch);
    batch = "";
  }
  print(batch);
}

/** An array as `JSON.stringify` would indent it at this depth, one item at a time. */
export function* jsonArray(items: Iterable<unknown>, depth = 0, compact = false): Generator<string> {
  const [outer, inner] = [`\n${"  ".repeat(depth)}`, `\n${"  ".repeat(depth + 1)}`];
  let opening = "[";
  for (const item of items) {
    yield opening + inner + JSON.stringify(item, null, compact ? 0 : 2).replaceAll("\n", inner);
    opening = ",";
  }
  yield opening === "[" ? "[]" : `${outer}]`;
}

/** Plain data as `JSON.stringify` would indent it, in pieces of a bounded size. */
export function* jsonPieces(value: unknown, margin = "\n"): Generator<string> {
  const members = typeof value === "object" ? Object.entries(value ?? {}).filter(([, each]) => each !== undefined) : [];
  if (typeof value === "string" && value.length > BATCH_SIZE) {
    yield '"';
    for (const [piece] of value.matchAll(/.{1,4096}/gsu)) yield JSON.stringify(piece).slice(1, -1);
    yield '"';
  } else if (members.length > 0) {
    const [opening, closing] = Array.isArray(value) ? "[]" : "{}";
    for (const [at, [key, member]] of members.entries()) {
      yield `${at === 0 ? opening : ","}${margin}  ${Array.isArray(value) ? "" : `${JSON.stringify(key)}: `}`;
      yield* jsonPieces(member, `${margin}  `);
    }
    yield margin + closing;
  } else yield JSON.stringify(value);
}

export function showsColour(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

export function coloured(code: number, text: string): string {
  return `\x1b[${code}m${text}\x1b[0m`;
}

/** Colours a rendered diagnostic if the stream is a terminal. */
export function paint(text: string, stream: NodeJS.WriteStream): string {
  if (!showsColour(stream)) return text;
  return text
    .replace(/^(?! )(.*?(?<!\d)\d+:\d+:) (error|warning):/gm, (_, place, severity) => {
      return `${coloured(1, place)} ${coloured(severity === "error" ? 31 : 33, `${severity}:`)}`;
    })
    .replace(/^( +\| +)\^$/gm, (_, margin) => margin + coloured(31, "^"))
    .replace(/^ {2}hint:/gm, (label) => coloured(36, label));
}

export function complain(message: string): void {
  // With standard error gone there is nobody left to tell, and an edit must still finish.
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(`${paint(message, process.stderr)}\n`);
}

const warningsByCode = new Map<string, number>();

/** Shows the first few warnings of each code. */
export function warn(fileName: string, { line, column, message, code, hint }: Diagnostic): void {
  const count = (warningsByCode.get(code) ?? 0) + 1;
  warningsByCode.set(code, count);
  if (count > WARNINGS_SHOWN) return;
  complain(`${visible(fileName)}:${line}:${column}: warning: ${message} [${code}]${hint ? `\n  hint: ${hint}` : ""}`);
}

/** Says how many warnings were not shown, and starts counting afresh. */
export function countUnshownWarnings(): void {
  for (const [code, count] of warningsByCode) {
    const rest = count - WARNINGS_SHOWN;
    if (rest > 0) complain(`pegini: ${rest} more warning${rest > 1 ? "s" : ""} [${code}]; pegini check shows them all`);
  }
  warningsByCode.clear();
}
