// Which locks an update takes, and how. Each attempt is synchronous, so that nothing in this process comes between its calls.

import fs, { type Stats } from "node:fs";
import { dirname } from "node:path";
import { visible } from "../errors/excerpt.js";
import { cannot, NOT_ALLOWED } from "./file-error.js";
import * as io from "./steps.js";
import { type Target, temporaryPathFor } from "./target.js";

const GIVE_UP_AFTER_MS = 60_000;

/** The locks of this process. While there are any, it frees them if it exits. Signals are the host's business. */
const held = new Set<Release>();

/** A lock that the file's own program takes too. */
export interface ProgramLock {
  /** What follows the file's name in the lock's. */
  suffix: string;
  /** For messages. */
  program: string;
}

export function releaseAll(): void {
  for (const release of held) release();
}

/** Waits for the locks on a file. `name` is for messages. */
export async function lock(target: Target, name: string, programLock: ProgramLock | undefined): Promise<Release> {
  const taken: Release[] = [];
  const release = (): void => {
    for (const free of taken.splice(0).reverse()) free();
    held.delete(release);
    if (held.size === 0) process.off("exit", releaseAll);
  };
  if (held.size === 0) process.on("exit", releaseAll);
  held.add(release);

  const deadline = Date.now() + GIVE_UP_AFTER_MS;
  const take = async (tryOnce: (path: string) => Attempt, path: string, problem: string): Promise<boolean> => {
    let result = tryOnce(path);
    while (result === "busy") {
      if (Date.now() > deadline) throw cannot("write", name, "locked", problem);
      await io.run(io.sleep(5 + Math.random() * 45));
      result = tryOnce(path);
    }
    if (result !== "barred") taken.push(result);
    return result !== "barred";
  };

  try {
    const folder = await io.run(io.stat(dirname(target.path)));
    const busy = "another process has held its lock for a minute";
    const isLockedBeside = await take(tryLockFolder, target.path, busy);
    if (!isLockedBeside || mayHaveOtherWriters(target.stats, folder)) {
      await take(tryLockFolder, temporaryPathFor(target.path), busy);
    }
    if (programLock) {
      const path = target.path + programLock.suffix;
      await take(
        tryLockFile,
        path,
        `${visible(path)} is still there; if no ${programLock.program} is running, delete it`,
      );
    }
    return release;
  } catch (error) {
    release();
    throw error;
  }
}

/** Whether someone might be able to write the file but not its folder, and so be using the lock in the temporary folder. */
function mayHaveOtherWriters(file: Stats | undefined, folder: Stats): boolean {
  if (!file) return false;
  const isForAnotherGroup = file.gid !== folder.gid && (file.mode & 0o020) !== 0;
  return file.uid !== folder.uid || isForAnotherGroup || (file.mode & ~folder.mode & 0o222) !== 0;
}

/** A folder that has not been refreshed for this long is a dead process's. */
const STALE_AFTER_MS = 10_000;
const REFRESH_EVERY_MS = 2000;
const NO_PLACE_FOR_A_LOCK = [...NOT_ALLOWED, "ENAMETOOLONG", "ENOENT", "ENOTDIR"];

type Release = () => void;

/** "busy": another process has the lock. "barred": none has, but this user cannot make it. */
type Attempt = Release | "busy" | "barred";

function attempt(take: () => Attempt): Attempt {
  try {
    return take();
  } catch (error) {
    if (io.codeOf(error) === "EEXIST") return "busy";
    if (NO_PLACE_FOR_A_LOCK.includes(io.codeOf(error))) return "barred";
    throw error;
  }
}

/** A lock that could not be refreshed or removed is no reason to fail a save, which checks the file itself. */
function quietly(action: () => void): void {
  try {
    action();
  } catch {}
}

/** A file that exists while the lock is held, as git makes. Its age says nothing. */
function tryLockFile(path: string): Attempt {
  return attempt(() => {
    fs.closeSync(fs.openSync(path, "wx"));
    return () => quietly(() => fs.unlinkSync(path));
  });
}

/** An empty folder that its holder keeps fresh. Other versions of pegini must agree on both names, and the age. */
function tryLockFolder(stem: string): Attempt {
  const path = `${stem}.pegini.lock`;
  return attempt(() => {
    removeIfStale(path, `${stem}.pegini-gate.lock`);
    fs.mkdirSync(path);
    let time = timeOf(path);
    // After a long stall, the folder may be another process's.
    const ifOurs = (action: () => void): void => quietly(() => timeOf(path) === time && action());
    const refresh = (): void => {
      fs.utimesSync(path, new Date(), new Date());
      time = timeOf(path);
    };
    const timer = setInterval(ifOurs, REFRESH_EVERY_MS, refresh).unref();
    return () => {
      clearInterval(timer);
      ifOurs(() => fs.rmdirSync(path));
    };
  });
}

function timeOf(path: string): number | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false })?.mtimeMs;
}

function isStale(path: string): boolean {
  return (timeOf(path) ?? Infinity) < Date.now() - STALE_AFTER_MS;
}

/**
 * Two waiters that both find a stale folder could each remove the other's new one. So only the one that makes the
 * gate may remove it, after a second look. A gate can go stale too, and then has a gate of its own.
 */
function removeIfStale(path: string, gate: string): void {
  if (!isStale(path)) return;
  removeIfStale(gate, `${gate}.gate`);
  fs.mkdirSync(gate);
  try {
    if (isStale(path)) fs.rmdirSync(path);
  } finally {
    quietly(() => fs.rmdirSync(gate));
  }
}
