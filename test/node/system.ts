// What tests of files need from the system. A test skips, with the reason, where that is missing.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith, ROOT } from "../helpers.js";

export const NOBODY = 65534;
export const read = (path) => fs.readFileSync(path, "utf8");
export const works = (tool, ...args) => spawnSync(tool, args).status === 0;

export function needsPosix({ skip }) {
  skip(process.platform === "win32", "needs a POSIX system");
}

export function needsRoot({ skip }) {
  skip(process.getuid?.() !== 0, "needs root, to act as a second user");
}

export function needsMounts({ skip }) {
  skip(!works("unshare", "--mount", "true"), "needs unshare, and the right to mount");
}

export function needsGnuCp({ skip }) {
  skip(process.platform !== "linux" || !works("cp", "--version"), "needs Linux and GNU cp");
}

/** The arguments for a Node that runs a script with `fs` and all of pegini/node in scope, after a prelude. */
export function script(code, prelude = "") {
  const imports = `const { load, loadSync, save, saveSync, update } = await import("pegini/node");
    const { parseDocument } = await import("pegini");`;
  return ["--input-type=module", "-e", `import fs from "node:fs";\n${prelude}\n${imports}\n${code}`];
}

export function runScript(code, { prelude = "", ...options } = {}) {
  return spawnSync(process.execPath, script(code, prelude), { cwd: ROOT, encoding: "utf8", ...options });
}

export const BECOME_NOBODY = `process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY});`;

/** A temporary folder of the test's own, open to all, and an environment that names it. */
export function ownTemporaryFolder() {
  const folder = folderWith()();
  fs.chmodSync(folder, 0o1777);
  return { folder, env: { ...process.env, TMPDIR: folder } };
}

/** Whether a call is still waiting after a while, which is long enough for one that would not wait. */
export function isWaiting(promise) {
  return Promise.race([promise.then(() => false), sleep(400, true)]);
}
