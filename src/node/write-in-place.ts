// Writing into the file itself, under the cover of a backup.
import { constants } from "node:fs";
import { abandonBackup, removeBackup, reserveBackup, whereOldBytesAre, writeBackup } from "./backup.js";
import { plainError } from "./file-error.js";
import * as io from "./steps.js";
import type { Target } from "./target.js";

/** Backs up the old bytes, runs `lastCheck`, and overwrites the file itself. `name` is for messages. */
export function* writeInPlace(
  target: Target,
  name: string,
  bytes: Uint8Array,
  lastCheck: io.Steps<void>,
): io.Steps<void> {
  const backup = yield* reserveBackup(target, name);
  let old: Buffer | undefined;
  try {
    // A file that may be written but not read has no bytes that this user could lose.
    old = yield* io.unless(["EACCES"], io.readFile(target.path));
    if (old) yield* writeBackup(backup, old);
    yield* lastCheck;
  } catch (error) {
    yield* io.unless([], removeBackup(backup));
    throw plainError("keep a copy of", name, error);
  }

  function* overwriteOrRestore(): io.Steps<void> {
    try {
      yield* overwrite(target.path, bytes);
    } catch (error) {
      if (old && !(yield* restore(target.path, old))) {
        yield* io.unless([], abandonBackup(backup));
        throw plainError("write", name, error, `; the file may be damaged, and ${whereOldBytesAre(backup)}`);
      }
      yield* io.unless([], removeBackup(backup));
      throw plainError("write", name, error, old ? "; the file is as it was" : "");
    }
    yield* removeBackup(backup);
  }
  // A synchronous read in this process could not wait for the rest.
  yield* io.uninterrupted(overwriteOrRestore());
}

/** Returns whether the file holds its old bytes again. */
function* restore(path: string, old: Buffer): io.Steps<boolean> {
  yield* io.unless([], overwrite(path, old));
  return (yield* io.unless([], io.readFile(path)))?.equals(old) ?? false;
}

/** Cuts the file short last, so that readers never find it empty and a full disk cannot take its blocks. */
function overwrite(path: string, bytes: Uint8Array): io.Steps<void> {
  return io.withFile(io.open(path, constants.O_WRONLY), function* (descriptor) {
    yield* io.writeAll(descriptor, bytes);
    yield* io.ftruncate(descriptor, bytes.length);
    yield* io.syncFile(descriptor);
  });
}
