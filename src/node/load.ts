// From a path to bytes, to text and to a document, with the warnings that come from the file and not from its lines.
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { DocumentState, sourceFileOf } from "../document/state.js";
import type { Finding } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import type { Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";
import { tooLarge } from "../syntax/source.js";
import { readPastSave } from "./backup.js";
import { sourceOf, survivesEncoding } from "./code-pages.js";
import { plainError } from "./file-error.js";
import * as io from "./steps.js";
import { targetOf } from "./target.js";

const CHUNK_SIZE = 64 * 1024;

export interface Input {
  bytes: Uint8Array;
  source: Source;
  settings: Settings;
  /** Absolute. */
  path?: string;
}

export function pathText(path: string | URL): string {
  const text = path instanceof URL && path.protocol === "file:" ? pathOfUrl(path) : path;
  if (typeof text !== "string" || text.includes("\0")) throw badArgument("path", "a path or a file URL", path);
  return text;
}

function pathOfUrl(url: URL): string {
  try {
    return fileURLToPath(url);
  } catch (cause) {
    const message = `the URL ${quote(url.href)} is not a path on this system: ${(cause as Error).message}`;
    throw new IniError("bad-argument", message, { cause });
  }
}

/** Bytes as text, with warnings about the whole of it. */
export function inputOf(bytes: Uint8Array, settings: Settings, warnings: Finding[] = []): Input {
  const source = sourceOf(bytes, settings);
  if (warnings.length === 0) return { bytes, source, settings };
  const findingsIn = (text: string): Finding[] => [
    ...warnings.map((warning) => ({ ...warning })),
    ...(source.findingsIn?.(text) ?? []),
  ];
  return { bytes, source: { ...source, findingsIn }, settings };
}

export function* readInput(name: string, settings: Settings, warnings: Finding[] = []): io.Steps<Input> {
  const path = resolve(name);
  const target = yield* io.unless([], targetOf(path));
  const { bytes, damage } = yield* readPastSave(target, () => readBytes(name, settings));
  const all = damage ? [damage, ...warnings] : warnings;
  try {
    return { ...inputOf(bytes, settings, all), path };
  } catch (error) {
    // Bytes that are no longer text have no line for a warning.
    if (damage && error instanceof Error) error.message += `; ${damage.message}`;
    throw error;
  }
}

/** Reads a file, but never more of it than `maxSize` allows. A pipe or a device does not say its size. */
export function* readBytes(path: string, settings: Settings): io.Steps<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = yield* io.open(path, "r");
    const { size } = yield* io.fstat(descriptor);
    const chunks: Buffer[] = [];
    let total = 0;
    let buffer = Buffer.alloc(0);
    while (Math.max(size, total) <= settings.maxSize) {
      if (buffer.length === 0) buffer = Buffer.allocUnsafe(Math.max(size - total, CHUNK_SIZE));
      const count = yield* io.readInto(descriptor, buffer);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(buffer.subarray(0, count));
      buffer = buffer.subarray(count);
      total += count;
    }
    throw tooLarge(settings);
  } catch (error) {
    throw plainError("read", path, error);
  } finally {
    if (descriptor !== undefined) yield* io.close(descriptor);
  }
}

/** The state of a document that remembers how to give its bytes back. */
export function stateFrom({ bytes, source, settings, path }: Input): DocumentState {
  const file = sourceFileOf(source);
  if (path !== undefined) file.path = path;
  if (!survivesEncoding(bytes, source.text, source.encoding)) file.bytes = bytes;
  return new DocumentState(source, settings, file);
}
