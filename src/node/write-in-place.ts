// Writing into the file itself. Meanwhile a copy of its old bytes is kept in a private folder, which only one save
// can make at a time, at a place where the next run looks.

import type { Stats } from "node:fs";
import { constants } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Finding } from "../errors/codes.js";
import { visible } from "../errors/excerpt.js";
import { cannot, plainError } from "./file-error.js";
import * as io from "./steps.js";
import { standInFor, type Target } from "./target.js";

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

/** A folder younger than this may belong to a save that is still running. */
const RUNNING_FOR_MS = 3000;

interface OldCopy {
  path: string;
  /** When its folder last changed. */
  time: number;
}

/** Best first: the temporary folder may not outlast a restart. */
function placesFor(target: string): string[] {
  const folders = [join(dirname(target), `.${basename(target)}.pegini-old`), `${standInFor(target)}.old`];
  return folders.map((folder) => join(folder, basename(target)));
}

/** Whether one who can write the file made the folder. A stranger could plant a "copy" in a shared one. */
function isGenuine(folder: Stats, file: Stats | undefined): boolean {
  if (!file || !folder.isDirectory()) return false;
  return [0, file.uid, process.geteuid?.()].includes(folder.uid) || (file.mode & 0o022) !== 0;
}

function* findCopy(target: Target): io.Steps<OldCopy | undefined> {
  for (const path of placesFor(target.path)) {
    const folder = yield* io.unless([], io.lstat(dirname(path)));
    if (folder && isGenuine(folder, target.stats)) return { path, time: folder.mtimeMs };
  }
  return undefined;
}

/** Whether the copy may hold something that these bytes do not. Another user's cannot be read, so it may. */
function* differs(copy: OldCopy, bytes: Uint8Array | undefined): io.Steps<boolean> {
  try {
    const old = yield* io.readFile(copy.path);
    return !bytes || !old.equals(bytes);
  } catch (error) {
    // Until the copy is whole and has its name, the file is not touched.
    return io.codeOf(error) !== "ENOENT";
  }
}

export function whereOldBytesAre(copy: string): string {
  return `its old bytes are in ${visible(copy)}`;
}

function unfinished(copy: OldCopy): Finding {
  return {
    code: "unfinished-save",
    severity: "warning",
    start: 0,
    message: `a save in place has not finished, so the file may be damaged; ${whereOldBytesAre(copy.path)}`,
    hint: "copy them back, or check the file and delete the copy",
  };
}

/** The warning for a file that was just read as these bytes, if a save in place may have damaged it. */
export function* damageTo(target: Target, bytes: Uint8Array): io.Steps<Finding | undefined> {
  const copy = yield* findCopy(target);
  return copy && (yield* differs(copy, bytes)) ? unfinished(copy) : undefined;
}

/** Waits for a save that is running, and clears away after one that did no harm. Throws after any other. */
export function* settleEarlierSave(target: Target, name: string): io.Steps<void> {
  let copy = yield* findCopy(target);
  while (copy && Math.abs(Date.now() - copy.time) < RUNNING_FOR_MS) {
    yield* io.sleep(10);
    copy = yield* findCopy(target);
  }
  if (!copy) return;
  if (yield* differs(copy, yield* io.unless([], io.readFile(target.path)))) {
    const { code, message, hint } = unfinished(copy);
    throw cannot("write", name, code, `${message}\n  hint: ${hint}`);
  }
  yield* removeCopy(copy.path);
}

/** Makes the folder, and returns the path that the copy is to have. */
export function* reserveCopy(target: Target, name: string): io.Steps<string> {
  let failure: unknown;
  for (const path of placesFor(target.path)) {
    try {
      yield* io.mkdir(dirname(path), 0o700);
      return path;
    } catch (error) {
      failure = error;
    }
    if (io.codeOf(failure) !== "EEXIST") continue;
    const folder = yield* io.unless(["ENOENT"], io.lstat(dirname(path)));
    if (folder && !isGenuine(folder, target.stats)) continue;
    // Another save came first.
    yield* settleEarlierSave(target, name);
    return yield* reserveCopy(target, name);
  }
  throw plainError("keep a copy of", name, failure, "; set TMPDIR to a folder that you can write");
}

function draftOf(copy: string): string {
  return join(dirname(copy), ".pegini-draft");
}

export function* writeCopy(copy: string, bytes: Uint8Array): io.Steps<void> {
  yield* io.withFile(io.open(draftOf(copy), "wx", 0o600), function* (descriptor) {
    yield* io.writeAll(descriptor, bytes);
    yield* io.fsync(descriptor);
  });
  yield* io.rename(draftOf(copy), copy);
  yield* io.syncFolder(dirname(copy));
  yield* io.syncFolder(dirname(dirname(copy)));
}

export function* removeCopy(copy: string): io.Steps<void> {
  for (const path of [draftOf(copy), copy]) yield* io.unless(["ENOENT"], io.unlink(path));
  yield* io.unless(["ENOENT"], io.rmdir(dirname(copy)));
}
