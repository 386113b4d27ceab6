// Atomic replacement. write-file-atomic does not do the job: it writes the data before it sets the
// owner, ignores a failure to set it, takes a short write for a whole one, and replaces a dangling link.
import { randomBytes } from "node:crypto";
import { constants, type Stats } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { cannot, plainError } from "./file-error.js";
import * as io from "./steps.js";

/** The file that a path leads to, through any links. It need not exist. */
function* targetOf(path: string): io.Steps<string> {
  const real = yield* io.unless(["ENOENT"], io.realpath(path));
  if (real !== undefined) return real;
  const folder = yield* io.realpath(dirname(path));
  const link = yield* io.unless(["ENOENT", "EINVAL"], io.readlink(path));
  if (link === undefined) return join(folder, basename(path));
  return yield* targetOf(isAbsolute(link) ? link : `${folder}/${link}`);
}

/**
 * Makes the file hold these bytes. Whatever happens, it holds either them or its old ones.
 * With `expected`, refuses a file that no longer holds those.
 */
export function* replaceFile(path: string, bytes: Uint8Array, expected?: Uint8Array): io.Steps<void> {
  try {
    const target = yield* targetOf(path);
    const old = yield* io.unless(["ENOENT"], io.stat(target));
    if (old && !old.isFile()) {
      throw cannot("write", path, "not-a-file", old.isDirectory() ? "it is a directory" : "it is not a regular file");
    }
    if (old?.size === bytes.length && (yield* io.unless(["EACCES"], io.readFile(target)))?.equals(bytes)) return;
    // Renaming needs only the folder's permission, and would get round a read-only file's.
    if (old) yield* io.access(target, constants.W_OK);
    const temporary = join(dirname(target), `.pegini-${randomBytes(6).toString("hex")}.tmp`);
    try {
      yield* writeLike(old, temporary, bytes, path);
      if (expected && !(yield* io.readFile(target)).equals(expected)) {
        throw cannot("write", path, "locked", "another program changed it during the update");
      }
      yield* io.rename(temporary, target);
    } catch (error) {
      yield* io.unless([], io.unlink(temporary));
      throw error;
    }
    // Not every system can sync a folder, and the file is whole either way.
    yield* io.unless([], syncFolder(dirname(target)));
  } catch (error) {
    throw plainError("write", path, error);
  }
}

/** Writes a new file with the old one's owner and mode. Until it has both, nobody can read it. */
function* writeLike(old: Stats | undefined, temporary: string, bytes: Uint8Array, path: string): io.Steps<void> {
  const descriptor = yield* io.open(temporary, "wx", old ? old.mode & 0o200 : 0o666);
  try {
    yield* io.writeAll(descriptor, bytes);
    if (old) {
      const { uid, gid } = yield* io.fstat(descriptor);
      try {
        if (uid !== old.uid || gid !== old.gid) yield* io.fchown(descriptor, old.uid, old.gid);
      } catch (cause) {
        throw cannot("write", path, "permission-denied", "its owner and group could not be kept", cause);
      }
      yield* io.fchmod(descriptor, old.mode & 0o7777);
    }
    yield* io.fsync(descriptor);
  } finally {
    yield* io.close(descriptor);
  }
}

function* syncFolder(folder: string): io.Steps<void> {
  const descriptor = yield* io.open(folder, "r");
  try {
    yield* io.fsync(descriptor);
  } finally {
    yield* io.close(descriptor);
  }
}
