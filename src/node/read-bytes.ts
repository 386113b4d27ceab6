import type { Settings } from "../options/settings.js";
import { tooLarge } from "../syntax/source.js";
import { plainError } from "./file-error.js";
import { close, fstat, open, readInto, type Steps } from "./steps.js";

const CHUNK_SIZE = 64 * 1024;

/** Reads a file, but never more of it than `maxSize` allows. A pipe or a device does not say its size. */
export function* readBytes(path: string, settings: Settings): Steps<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = yield* open(path, "r");
    const { size } = yield* fstat(descriptor);
    const chunks: Buffer[] = [];
    let total = 0;
    let buffer = Buffer.alloc(0);
    while (Math.max(size, total) <= settings.maxSize) {
      if (buffer.length === 0) buffer = Buffer.allocUnsafe(Math.max(size - total, CHUNK_SIZE));
      const count = yield* readInto(descriptor, buffer);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(buffer.subarray(0, count));
      buffer = buffer.subarray(count);
      total += count;
    }
    throw tooLarge(settings);
  } catch (error) {
    throw plainError("read", path, error);
  } finally {
    if (descriptor !== undefined) yield* close(descriptor);
  }
}
