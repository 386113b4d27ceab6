import { execFile, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { git, php } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { loadSync, update } from "../../src/node/index.js";
import { BIN, folderWith, ROOT } from "../helpers.js";
import {
  BECOME_NOBODY,
  isWaiting,
  NOBODY,
  needsPosix,
  needsRoot,
  ownTemporaryFolder,
  read,
  runScript,
  script,
  works,
} from "./system.js";

const setA = (document) => document.set("", "a", 2);

function staleFolder(path) {
  fs.mkdirSync(path);
  fs.utimesSync(path, 0, 0);
}

test("an edit that throws changes nothing, and frees the lock", async () => {
  const at = folderWith({ a: "a=1" });
  const edit = async (document) => {
    setA(document);
    throw new RangeError("mine");
  };
  await expect(update(at("a"), edit)).rejects.toThrow(RangeError);
  expect([read(at("a")), fs.readdirSync(at())]).toEqual(["a=1", ["a"]]);
});

test.each([undefined, true])("a writer that ignored the lock is not overwritten, with inPlace %s", async (inPlace) => {
  const at = folderWith({ a: "a=1" });
  const edit = (document) => {
    fs.writeFileSync(at("a"), "b=2");
    setA(document);
  };
  await expect(update(at("a"), edit, { inPlace })).rejects.toMatchObject({ code: "locked" });
  expect([read(at("a")), fs.readdirSync(at())]).toEqual(["b=2", ["a"]]);
});

test("commands at once lose nothing, even after dead processes' locks", async () => {
  const at = folderWith({ a: "" });
  for (const name of ["a.pegini.lock", "a.pegini-gate.lock", "a.pegini-gate.lock.gate"]) staleFolder(at(name));
  const keys = Array.from({ length: 20 }, (_, index) => `k${index}`);
  await Promise.all(keys.map((key) => promisify(execFile)(process.execPath, [BIN, "set", at("a"), "s", key, "1"])));
  expect([loadSync(at("a")).keys("s").sort(), fs.readdirSync(at())]).toEqual([keys.sort(), ["a"]]);
});

test("a fresh lock folder is waited for, and a stale one too while another process has its gate", async () => {
  const at = folderWith({ a: "a=1" });
  fs.mkdirSync(at("a.pegini.lock"));
  fs.mkdirSync(at("a.pegini-gate.lock"));
  const updating = update(at("a"), setA);
  expect(await isWaiting(updating)).toBe(true);
  fs.utimesSync(at("a.pegini.lock"), 0, 0);
  expect(await isWaiting(updating)).toBe(true);
  fs.rmdirSync(at("a.pegini-gate.lock"));
  await updating;
  expect([read(at("a")), fs.readdirSync(at())]).toEqual(["a=2", ["a"]]);
});

test("a long edit keeps its lock fresh, and does not remove one that is no longer its own", async () => {
  const at = folderWith({ a: "a=1" });
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "Date"] });
  onTestFinished(() => vi.useRealTimers());
  await update(at("a"), () => {
    vi.advanceTimersByTime(30_000);
    expect(Date.now() - fs.statSync(at("a.pegini.lock")).mtimeMs).toBeLessThan(5000);
    fs.rmdirSync(at("a.pegini.lock"));
    fs.mkdirSync(at("a.pegini.lock"));
  });
  expect(fs.existsSync(at("a.pegini.lock"))).toBe(true);
});

test("root and a user who cannot write the folder exclude each other", async (context) => {
  needsRoot(context);
  const at = folderWith({ a: "n=0" });
  const { folder, env } = ownTemporaryFolder();
  fs.chmodSync(at(), 0o755);
  fs.chownSync(at("a"), NOBODY, NOBODY);
  const counting = `for (let i = 0; i < 10; i++) await update(${JSON.stringify(at("a"))}, async (document) => {
      await new Promise((resolve) => setTimeout(resolve, 20));
      document.set("", "n", document.getInteger("", "n") + 1);
    });`;
  const run = (become) => promisify(execFile)(process.execPath, script(become + counting), { cwd: ROOT, env });
  await Promise.all(["", BECOME_NOBODY, BECOME_NOBODY].map(run));
  expect([read(at("a")), fs.readdirSync(at()), fs.readdirSync(folder)]).toEqual(["n=30", ["a"], []]);
});

test.each([
  [".gitconfig", {}, true],
  ["other", { dialect: git }, true],
  [".gitconfig", { dialect: php }, true],
  ["other", { dialect: { ...git, name: "mine" } }, true],
  ["other", { dialect: { ...php, name: "git" } }, false],
  ["other", {}, false],
])("for %s with %#, git's lock is taken: %s", async (name, options, isTaken) => {
  const at = folderWith({ [name]: "" });
  await update(at(name), () => expect(fs.existsSync(at(`${name}.lock`))).toBe(isTaken), options);
  expect(fs.readdirSync(at())).toEqual([name]);
});

test("a dialect that extends git takes its lock, and any dialect can name its own", async () => {
  const at = folderWith({ a: "" });
  const locksWith = async (dialect) => {
    const names: string[] = [];
    await update(at("a"), () => names.push(...fs.readdirSync(at())), { dialect });
    return names.filter((name) => !name.includes("pegini"));
  };
  expect(await locksWith(compileDialect("", { extends: git, name: "mine" }))).toEqual(["a", "a.lock"]);
  expect(await locksWith({ ...php, lockFile: ".lck" })).toEqual(["a", "a.lck"]);
});

test("git's lock is never stale, and the error says what to do", async () => {
  const at = folderWith({ ".gitconfig": "", ".gitconfig.lock": "git's" });
  fs.utimesSync(at(".gitconfig.lock"), 0, 0);
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const updating = update(at(".gitconfig"), setA);
  expect(await isWaiting(updating)).toBe(true);
  vi.setSystemTime(Date.now() + 61_000);
  await expect(updating).rejects.toMatchObject({
    code: "locked",
    message: expect.stringContaining("no git is running"),
  });
  expect([read(at(".gitconfig.lock")), fs.readdirSync(at())]).toEqual(["git's", [".gitconfig", ".gitconfig.lock"]]);
});

test("beside a loop of git config, neither side loses a change", async (context) => {
  context.skip(!works("sh", "-c", "git --version"), "needs git and a shell");
  const path = folderWith({ ".gitconfig": "" })(".gitconfig");
  const loop = 'for i in $(seq 150); do until git config -f "$0" git.k$i 1; do :; done; done';
  const child = spawn("sh", ["-c", loop, path], { stdio: "ignore" });
  const exit = once(child, "exit");
  for (let index = 0; index < 30; index++) {
    await update(path, (document) => document.set("ours", `k${index}`, 1), { dialect: git });
    await sleep(5);
  }
  await exit;
  expect(execFileSync("git", ["config", "-f", path, "-l"], { encoding: "utf8" }).match(/=1/g)).toHaveLength(180);
});

test("an update listens for no signal, and for nothing afterwards", () => {
  const path = JSON.stringify(folderWith({ a: "" })("a"));
  const code = `const counts = () => process.eventNames().map((name) => String(name) + process.listenerCount(name));
    const before = counts();
    const added = () => counts().filter((count) => !before.includes(count)).join().replace(/\\d/g, "");
    let during;
    await update(${path}, () => { during = added(); });
    fs.writeSync(1, JSON.stringify([during, added()]));`;
  expect(runScript(code).stdout).toBe('["exit",""]');
});

test("the host's own clean-up runs to its end, and its exit frees the locks", (context) => {
  needsPosix(context);
  const at = folderWith({ ".gitconfig": "" });
  const code = `process.once("SIGTERM", () => setTimeout(() => { console.log("clean"); process.exit(); }, 50));
    await update(${JSON.stringify(at(".gitconfig"))}, () => {
      process.kill(process.pid, "SIGTERM");
      return new Promise((resolve) => setTimeout(resolve, 60_000));
    });`;
  expect([runScript(code).stdout, fs.readdirSync(at())]).toEqual(["clean\n", [".gitconfig"]]);
});

test("an interrupted command frees its lock", async (context) => {
  needsPosix(context);
  const at = folderWith({ ".gitconfig": "", ".gitconfig.lock": "" });
  const child = spawn(process.execPath, [BIN, "set", at(".gitconfig"), "s", "k", "v"]);
  await vi.waitUntil(() => fs.existsSync(at(".gitconfig.pegini.lock")), { timeout: 30_000 });
  child.kill("SIGINT");
  expect([await once(child, "exit"), fs.readdirSync(at())]).toEqual([
    [null, "SIGINT"],
    [".gitconfig", ".gitconfig.lock"],
  ]);
});
