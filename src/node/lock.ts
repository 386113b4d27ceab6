// Which locks an update takes, and the wait for them.
import type { Stats } from "node:fs";
import { dirname } from "node:path";
import { visible } from "../errors/excerpt.js";
import { cannot } from "./file-error.js";
import { type Attempt, type Release, tryLockFile, tryLockFolder } from "./lock-files.js";
import * as io from "./steps.js";
import { standInFor, type Target } from "./target.js";

const GIVE_UP_AFTER_MS = 60_000;

/** The locks of this process. While there are any, it frees them if it exits. Signals are the host's business. */
const held = new Set<Release>();

export function releaseAll(): void {
  for (const release of held) release();
}

/** Waits for the locks on a file. `name` is for messages. */
export async function lock(target: Target, name: string, isGits: boolean): Promise<Release> {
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
      await take(tryLockFolder, standInFor(target.path), busy);
    }
    const gitsLock = `${target.path}.lock`;
    if (isGits)
      await take(tryLockFile, gitsLock, `${visible(gitsLock)} is still there; if no git is running, delete it`);
    return release;
  } catch (error) {
    release();
    throw error;
  }
}

/** Whether someone might be able to write the file but not its folder, and so be using the stand-in. */
function mayHaveOtherWriters(file: Stats | undefined, folder: Stats): boolean {
  if (!file) return false;
  const isForAnotherGroup = file.gid !== folder.gid && (file.mode & 0o020) !== 0;
  return file.uid !== folder.uid || isForAnotherGroup || (file.mode & ~folder.mode & 0o222) !== 0;
}
