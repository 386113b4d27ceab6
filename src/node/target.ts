// Where a path leads, and where else things about that file can be kept.
import type { Stats } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join } from "node:path";
import { cannot } from "./file-error.js";
import * as io from "./steps.js";

/** The folders whose entries are a process's open files. */
const DESCRIPTORS = /^\/(dev|proc\/\d+(\/task\/\d+)?)\/fd$/;

export interface Target {
  /** Absolute, with no links in it. */
  path: string;
  /** Undefined if there is no such file yet. */
  stats: Stats | undefined;
  /** Whether it is one of a process's open files, as /dev/stdout is. `path` then stops short of the file behind. */
  isDescriptor: boolean;
}

/** Follows links one at a time, since `realpath` fails at a dangling one and does not stop at a descriptor. */
export function* targetOf(path: string): io.Steps<Target> {
  // This also throws for a loop of links.
  const stats = yield* io.unless(["ENOENT"], io.stat(path));
  const folder = yield* realFolderOf(path);
  const place = join(folder, basename(path));
  if (DESCRIPTORS.test(folder)) return { path: place, stats, isDescriptor: true };
  // Systems differ in how `readlink` fails for what is no link: Windows says EISDIR on exFAT.
  if ((yield* io.unless(["ENOENT"], io.lstat(place)))?.isSymbolicLink()) {
    const link = yield* io.readlink(place);
    return yield* targetOf(isAbsolute(link) ? link : `${folder}/${link}`);
  }
  return { path: (yield* io.unless(["ENOENT"], io.realpath(place))) ?? place, stats, isDescriptor: false };
}

function* realFolderOf(path: string): io.Steps<string> {
  const folder = yield* io.realpath(dirname(path));
  const [given, real] = [yield* io.stat(dirname(path)), yield* io.stat(folder)];
  if (given.dev === real.dev && given.ino === real.ino) return folder;
  // Under /proc/PID/root, a container's /etc would resolve to the host's.
  throw cannot("write", path, "not-a-file", "its folder has no real path in this process");
}

/** Refuses all but a regular file, or a place for a new one. `path` is its name in messages. */
export function checkRegular({ stats, isDescriptor }: Target, path: string): void {
  const refuse = (kind: string): never => {
    throw cannot("write", path, "not-a-file", `it is ${kind}`);
  };
  if (stats?.isDirectory()) refuse("a directory");
  if (stats?.isFIFO()) refuse("a pipe, not a regular file");
  if (stats && !stats.isFile()) refuse("not a regular file");
  if (isDescriptor) refuse("an open descriptor; name the file itself");
}

/** The descriptor, if the target is this process's standard output or standard error. */
export function* standardStreamOf({ path, isDescriptor }: Target): io.Steps<number | undefined> {
  if (!isDescriptor || dirname(path) !== (yield* io.realpath("/dev/fd"))) return undefined;
  return [1, 2].find((descriptor) => basename(path) === String(descriptor));
}

/** A name in the temporary folder that every process derives from this file, for when its own folder is closed. */
export function temporaryPathFor(target: string): string {
  // FNV-1a, since loading node:crypto would slow every read.
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(target)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return join(tmpdir(), `pegini-${hash.toString(16)}`);
}
