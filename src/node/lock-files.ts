// One attempt at each kind of lock. The calls are synchronous, so that nothing in this process comes between them.
import fs from "node:fs";
import { NOT_ALLOWED } from "./file-error.js";
import { codeOf } from "./steps.js";

/** A folder that has not been refreshed for this long is a dead process's. */
const STALE_AFTER_MS = 10_000;
const REFRESH_EVERY_MS = 2000;
const NO_PLACE_FOR_A_LOCK = [...NOT_ALLOWED, "ENAMETOOLONG", "ENOENT", "ENOTDIR"];

export type Release = () => void;

/** "busy": another process has the lock. "barred": none has, but this user cannot make it. */
export type Attempt = Release | "busy" | "barred";

function attempt(take: () => Attempt): Attempt {
  try {
    return take();
  } catch (error) {
    if (codeOf(error) === "EEXIST") return "busy";
    if (NO_PLACE_FOR_A_LOCK.includes(codeOf(error))) return "barred";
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
export function tryLockFile(path: string): Attempt {
  return attempt(() => {
    fs.closeSync(fs.openSync(path, "wx"));
    return () => quietly(() => fs.unlinkSync(path));
  });
}

/** An empty folder that its holder keeps fresh. Earlier releases know both these names, and this age. */
export function tryLockFolder(stem: string): Attempt {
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
