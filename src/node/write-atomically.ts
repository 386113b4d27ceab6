// Atomic replacement. write-file-atomic does not do the job: it writes the data before it sets the owner,
// ignores a failure to set it, drops ACLs, takes a short write for a whole one, and replaces a dangling link.
import type { Stats } from "node:fs";
import { dirname, join } from "node:path";
import { matchAttributes } from "./attributes.js";
import { DENIED_BY_NODE, NOT_ALLOWED } from "./file-error.js";
import * as io from "./steps.js";
import type { Target } from "./target.js";

/** How a rename says that it will not work on this file. A mount point is "busy". */
const CANNOT_RENAME = [...NOT_ALLOWED, "EBUSY", "EXDEV"];
/** On Windows a virus scanner or an indexer holds a new file for a moment. */
const WINDOWS_RETRIES_MS = [10, 20, 40, 80, 160, 320, 640];

/** Says why a file that exists cannot be replaced by another. Nothing has been changed. */
export class CannotReplace extends Error {}

/** Writes a temporary file, runs `lastCheck`, and renames it. The file always holds its old bytes or the new ones. */
export function* writeAtomically(
  { path, stats }: Target,
  bytes: Uint8Array,
  lastCheck: io.Steps<void>,
): io.Steps<void> {
  const temporary = join(dirname(path), `.pegini-${Math.random().toString(36).slice(2)}.tmp`);
  // Until it has the old file's owner and permissions, nobody can read it.
  const descriptor = stats
    ? yield* orCannotReplace("its folder cannot be written", NOT_ALLOWED, io.open(temporary, "wx", 0o200))
    : yield* io.open(temporary, "wx", 0o666);
  try {
    try {
      if (stats) yield* giveOwner(descriptor, stats);
      if (stats && !(yield* matchAttributes(path, temporary, stats.mode))) {
        throw new CannotReplace("its ACL and extended attributes cannot be copied");
      }
      yield* io.writeAll(descriptor, bytes);
      if (stats) yield* giveMode(descriptor, temporary, stats);
      yield* io.syncFile(descriptor);
    } finally {
      yield* io.close(descriptor);
    }
    yield* lastCheck;
    const renaming = renamePatiently(temporary, path);
    yield* stats ? orCannotReplace("it is mounted, or held by another program", CANNOT_RENAME, renaming) : renaming;
  } catch (error) {
    yield* io.unless([], io.unlink(temporary));
    throw error;
  }
  yield* io.syncFolder(dirname(path));
}

function* orCannotReplace<Result>(reason: string, codes: string[], steps: io.Steps<Result>): io.Steps<Result> {
  try {
    return yield* steps;
  } catch (cause) {
    throw codes.includes(io.codeOf(cause)) ? new CannotReplace(reason, { cause }) : cause;
  }
}

function* giveOwner(descriptor: number, old: Stats): io.Steps<void> {
  const { uid, gid } = yield* io.fstat(descriptor);
  if (uid === old.uid && gid === old.gid) return;
  // An owner that a user namespace does not map is "invalid".
  const codes = [...NOT_ALLOWED, "EINVAL", "ENOTSUP"];
  yield* orCannotReplace("its owner and group cannot be kept", codes, io.fchown(descriptor, old.uid, old.gid));
}

/** Only if need be: on some file systems, setting a mode discards the ACL. */
function* giveMode(descriptor: number, path: string, old: Stats): io.Steps<void> {
  if ((yield* io.fstat(descriptor)).mode === old.mode) return;
  const mode = old.mode & 0o7777;
  try {
    yield* io.fchmod(descriptor, mode);
  } catch (error) {
    // Node's permission model grants access by path, and so allows this only by path.
    if (io.codeOf(error) !== DENIED_BY_NODE) throw error;
    yield* io.chmod(path, mode);
  }
}

function* renamePatiently(from: string, to: string): io.Steps<void> {
  for (const pause of process.platform === "win32" ? WINDOWS_RETRIES_MS : []) {
    try {
      return yield* io.rename(from, to);
    } catch (error) {
      if (!CANNOT_RENAME.includes(io.codeOf(error))) throw error;
      yield* io.sleep(pause);
    }
  }
  yield* io.rename(from, to);
}
