import { constants } from "node:fs";
import { plainError } from "./file-error.js";
import { removeCopy, reserveCopy, whereOldBytesAre, writeCopy } from "./old-copy.js";
import * as io from "./steps.js";
import type { Target } from "./target.js";

/** Copies the old bytes away, runs `lastCheck`, and overwrites the file itself. `name` is for messages. */
export function* writeInPlace(
  target: Target,
  name: string,
  bytes: Uint8Array,
  lastCheck: io.Steps<void>,
): io.Steps<void> {
  const copy = yield* reserveCopy(target, name);
  let old: Buffer | undefined;
  try {
    // A file that may be written but not read has no bytes that this user could lose.
    old = yield* io.unless(["EACCES"], io.readFile(target.path));
    if (old) yield* writeCopy(copy, old);
    yield* lastCheck;
  } catch (error) {
    yield* io.unless([], removeCopy(copy));
    throw plainError("keep a copy of", name, error);
  }
  try {
    yield* overwrite(target.path, bytes);
  } catch (error) {
    if (!old) throw error;
    yield* io.unless([], overwrite(target.path, old));
    const isWhole = (yield* io.unless([], io.readFile(target.path)))?.equals(old);
    const state = isWhole ? "the file is as it was" : "the file may be damaged";
    throw plainError("write", name, error, `; ${state}, and ${whereOldBytesAre(copy)}`);
  }
  yield* removeCopy(copy);
}

/** Cuts the file short last, so that readers never find it empty and a full disk cannot take its blocks. */
function overwrite(path: string, bytes: Uint8Array): io.Steps<void> {
  return io.withFile(io.open(path, constants.O_WRONLY), function* (descriptor) {
    yield* io.writeAll(descriptor, bytes);
    yield* io.ftruncate(descriptor, bytes.length);
    yield* io.fsync(descriptor);
  });
}
