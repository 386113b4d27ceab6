// The copy of a file's old bytes that is kept while it is written in place. It has a private folder, which only one
// save can make at a time, at a place where the next run looks.
import type { Stats } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Finding } from "../errors/codes.js";
import { visible } from "../errors/excerpt.js";
import { cannot, plainError } from "./file-error.js";
import * as io from "./steps.js";
import { type Target, temporaryPathFor } from "./target.js";

/** A folder younger than this may belong to a save that is still running. */
const RECENT_MS = 3000;
/** Past this, a process with the saver's id is more likely to be another. */
const LONGEST_SAVE_MS = 60_000;
const POLL_EVERY_MS = 10;

/** The folder's other files: the copy until it is whole, and the id of the process that is saving. */
const DRAFT = ".pegini-draft";
const PID = ".pegini-pid";

interface Backup {
  path: string;
  /** "recent": the save may be running, as another user, in another container, or in another thread of this process. */
  save: "running" | "recent" | "abandoned";
}

/** Best first: the temporary folder may not outlast a restart. */
function placesFor(target: string): string[] {
  const folders = [join(dirname(target), `.${basename(target)}.pegini-old`), `${temporaryPathFor(target)}.old`];
  return folders.map((folder) => join(folder, basename(target)));
}

function beside(backup: string, name: string): string {
  return join(dirname(backup), name);
}

function isTrusted(folder: Stats, file: Stats | undefined): boolean {
  return [0, file?.uid, process.geteuid?.()].includes(folder.uid);
}

/** Whether one who might write the file made the folder. A stranger could plant a "copy" in a shared one. */
function isGenuine(folder: Stats, file: Stats | undefined): boolean {
  if (!file || !folder.isDirectory()) return false;
  return isTrusted(folder, file) || (file.mode & 0o022) !== 0;
}

function* findBackup(target: Target): io.Steps<Backup | undefined> {
  for (const path of placesFor(target.path)) {
    const folder = yield* io.unless([], io.lstat(dirname(path)));
    if (!folder || !isGenuine(folder, target.stats)) continue;
    const age = Math.abs(Date.now() - folder.mtimeMs);
    // Readers take a running save's backup for the file, so it must be no stranger's.
    const mayBeRunning = age < LONGEST_SAVE_MS && isTrusted(folder, target.stats);
    if (mayBeRunning && (yield* isSaverAlive(path))) return { path, save: "running" };
    return { path, save: age < RECENT_MS ? "recent" : "abandoned" };
  }
  return undefined;
}

/** A save makes only plain files. A link may have come with a clone, and lead to any file or device. */
function* readSaved(path: string): io.Steps<Buffer | undefined> {
  return (yield* io.lstat(path)).isFile() ? yield* io.readFile(path) : undefined;
}

function* isSaverAlive(backup: string): io.Steps<boolean> {
  const pid = Number(yield* io.unless([], readSaved(beside(backup, PID))));
  try {
    // A restarted container gives its process the id of the one that was killed. Signal 0 only asks.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Whether the backup may hold something that these bytes do not. Another user's cannot be read, so it may. */
function* differs(backup: Backup, bytes: Uint8Array | undefined): io.Steps<boolean> {
  try {
    const old = yield* readSaved(backup.path);
    return old !== undefined && (!bytes || !old.equals(bytes));
  } catch (error) {
    // Until the copy is whole and has its name, the file is not touched.
    return io.codeOf(error) !== "ENOENT";
  }
}

export function whereOldBytesAre(backup: string): string {
  return `its old bytes are in ${visible(backup)}`;
}

function unfinished(backup: Backup): Finding {
  return {
    code: "unfinished-save",
    severity: "warning",
    start: 0,
    message: `a save in place has not finished, so the file may be damaged; ${whereOldBytesAre(backup.path)}`,
    hint: "copy them back, or check the file and delete the copy",
  };
}

/**
 * Reads a file that a save in place may have left half written. While the save runs, the file's bytes are its
 * backup's. If it was abandoned, there is a warning.
 */
export function* readPastSave(
  target: Target | undefined,
  read: () => io.Steps<Buffer>,
): io.Steps<{ bytes: Buffer; damage?: Finding }> {
  const deadline = Date.now() + RECENT_MS;
  for (;;) {
    const bytes = yield* read();
    const backup = target && (yield* findBackup(target));
    if (!backup || !(yield* differs(backup, bytes))) return { bytes };
    const old = backup.save === "running" && (yield* io.unless([], readSaved(backup.path)));
    if (old) return { bytes: old };
    if (backup.save === "abandoned" || Date.now() > deadline) return { bytes, damage: unfinished(backup) };
    yield* io.sleep(POLL_EVERY_MS);
  }
}

/** Waits for a save that is running, and clears away after one that did no harm. Throws after any other. */
export function* settleEarlierSave(target: Target, name: string): io.Steps<void> {
  let backup = yield* findBackup(target);
  while (backup && backup.save !== "abandoned") {
    yield* io.sleep(POLL_EVERY_MS);
    backup = yield* findBackup(target);
  }
  if (!backup) return;
  if (yield* differs(backup, yield* io.unless([], io.readFile(target.path)))) {
    const { code, message, hint } = unfinished(backup);
    throw cannot("write", name, code, `${message}\n  hint: ${hint}`);
  }
  yield* removeBackup(backup.path);
}

/** Makes the folder, and returns the path that the backup is to have. */
export function* reserveBackup(target: Target, name: string): io.Steps<string> {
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
    return yield* reserveBackup(target, name);
  }
  throw plainError("keep a copy of", name, failure, "; set TMPDIR to a folder that you can write");
}

export function* writeBackup(backup: string, bytes: Uint8Array): io.Steps<void> {
  yield* io.writeFile(beside(backup, PID), String(process.pid));
  yield* io.withFile(io.open(beside(backup, DRAFT), "wx", 0o600), function* (descriptor) {
    yield* io.writeAll(descriptor, bytes);
    yield* io.syncFile(descriptor);
  });
  yield* io.rename(beside(backup, DRAFT), backup);
  yield* io.syncFolder(dirname(backup));
  yield* io.syncFolder(dirname(dirname(backup)));
}

/** Leaves the backup for the user: its save has ended, though this process goes on. */
export function* abandonBackup(backup: string): io.Steps<void> {
  yield* io.unlink(beside(backup, PID));
}

export function* removeBackup(backup: string): io.Steps<void> {
  for (const path of [beside(backup, DRAFT), backup, beside(backup, PID)])
    yield* io.unless(["ENOENT"], io.unlink(path));
  yield* io.unless(["ENOENT"], io.rmdir(dirname(backup)));
}
