import { setTimeout as sleep } from "node:timers/promises";
import { cannot, plainError } from "./file-error.js";

/** A lock that has not been refreshed for this long is a dead process's. */
const STALE_AFTER_MS = 10_000;
const GIVE_UP_AFTER_MS = 60_000;

type Release = () => Promise<void>;

/** Waits for the lock on a file. `path` is its name in messages. */
export async function lock(target: string, path: string): Promise<Release> {
  // Loaded on demand, because it installs signal handlers.
  const { default: lockfile } = await import("proper-lockfile");
  // Not the usual `FILE.lock`: that is git's own lock on its config, and must not be taken for a stale one.
  const take = (suffix: string): Promise<Release> =>
    // A lost lock is not fatal here: the save checks that the file is as it was read.
    lockfile.lock(`${target}.${suffix}`, { realpath: false, stale: STALE_AFTER_MS, onCompromised: () => {} });
  const deadline = Date.now() + GIVE_UP_AFTER_MS;
  for (;;) {
    try {
      // Two waiters that both find a stale lock could each remove the other's new one, so they try in turn.
      const leaveGate = await take("pegini-gate");
      try {
        const release = await take("pegini");
        return () => release().catch(() => {});
      } finally {
        await leaveGate().catch(() => {});
      }
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ELOCKED") throw plainError("write", path, error);
      if (Date.now() > deadline)
        throw cannot("write", path, "locked", "another process has held its lock for a minute");
      await sleep(5 + Math.random() * 45);
    }
  }
}
