import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { dirname } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parseDocument } from "../../src/index.js";
import { load, loadSync, save, saveSync, update } from "../../src/node/index.js";
import { saveBytes } from "../../src/node/save-bytes.js";
import { run, runSync } from "../../src/node/steps.js";
import { BIN, cli, errorOf, folderWith, ROOT } from "../helpers.js";
import {
  BECOME_NOBODY,
  isWaiting,
  NOBODY,
  needsGnuCp,
  needsMounts,
  needsPosix,
  needsRoot,
  ownTemporaryFolder,
  read,
  runScript,
  script,
  works,
} from "./system.js";

const setA = (document) => document.set("", "a", 2);
const inodeOf = (path) => fs.statSync(path).ino;

describe("by a rename", () => {
  test("follows links, keeps the mode, and leaves nothing behind", async () => {
    const at = folderWith({ real: "a=1\n" });
    fs.chmodSync(at("real"), 0o640);
    fs.symlinkSync("real", at("link"));
    fs.symlinkSync("later", at("dangling"));
    await save(await update(at("link"), setA), at("dangling"));
    expect([read(at("real")), read(at("later"))]).toEqual(["a=2\n", "a=2\n"]);
    expect(fs.statSync(at("real")).mode & 0o777).toBe(0o640);
    expect([fs.readlinkSync(at("link")), fs.readlinkSync(at("dangling"))]).toEqual(["real", "later"]);
    expect(fs.readdirSync(at()).sort()).toEqual(["dangling", "later", "link", "real"]);
  });

  test("keeps the owner", (context) => {
    needsRoot(context);
    const path = folderWith({ a: "a=1" })("a");
    fs.chownSync(path, 1234, 4321);
    saveSync(setA(loadSync(path)));
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 4321 });
  });

  test("leaves an unchanged file alone", () => {
    const path = folderWith({ a: "a=1" })("a");
    const inode = inodeOf(path);
    saveSync(loadSync(path).set("", "a", 1));
    expect(inodeOf(path)).toBe(inode);
  });

  test("if stopped after any step, leaves a whole file, and none more readable than the old one", (context) => {
    needsGnuCp(context);
    const at = folderWith({ a: "old" });
    fs.chmodSync(at("a"), 0o600);
    const seen = new Set();
    runSync(
      watching(saveBytes(at("a"), Buffer.from("n")), () => {
        seen.add(read(at("a")));
        for (const name of fs.readdirSync(at())) expect(fs.statSync(at(name)).mode & 0o077).toBe(0);
      }),
    );
    expect([...seen]).toEqual(["old", "n"]);
  });

  test("a write that fails part way leaves the old file", (context) => {
    needsGnuCp(context);
    const at = folderWith({ a: `a=1\n${"; filler\n".repeat(500)}` });
    const { status, stderr } = withSmallFiles(at(), 'set a "" a 2');
    expect([status, stderr]).toEqual([3, "pegini: cannot write a: file too large\n"]);
    expect([read(at("a")).slice(0, 4), fs.readdirSync(at())]).toEqual(["a=1\n", ["a"]]);
  });

  test.for([
    ["win32", 2, "saved 3"],
    ["win32", 99, "permission-denied 8"],
    ["linux", 2, "permission-denied 1"],
  ])("on %s, a rename that fails %i times ends as: %s", ([platform, failures, outcome]) => {
    const path = folderWith()("a");
    const prelude = `const { renameSync } = fs; let tries = 0;
      fs.renameSync = (...paths) => {
        if (++tries <= ${failures}) throw Object.assign(new Error(), { code: "EPERM", errno: -1 });
        renameSync(...paths);
      };`;
    const code = `Object.defineProperty(process, "platform", { value: "${platform}" });
      try { saveSync(parseDocument("a=1"), ${JSON.stringify(path)}); console.log("saved", tries); }
      catch (error) { console.log(error.code, tries); }`;
    expect(runScript(code, { prelude }).stdout).toBe(`${outcome}\n`);
    expect(fs.readdirSync(dirname(path))).toEqual(outcome === "saved 3" ? ["a"] : []);
  });
});

describe("who can read and write a file", () => {
  const accessTo = (path) =>
    execFileSync("sh", ["-c", 'getfacl -cnp "$0"; getfattr -d --absolute-names "$0"', path], { encoding: "utf8" });
  const CASES = [
    ["an ACL and an extended attribute", "chmod 600 a && setfacl -m u:1234:rw a && setfattr -n user.x -v y a"],
    ["no ACL, in a folder with a default one", "chmod 640 a && setfacl -d -m u:1234:rw ."],
    ["an ACL that is not the folder's", "setfacl -m u:4321:r a && setfacl -d -m u:1234:rw ."],
  ];
  function prepared({ skip }, setUp) {
    const at = folderWith({ a: "a=1" });
    skip(!works("sh", "-c", `cd "$0" && ${setUp} && getfattr a`, at()), "needs acl, attr and a file system with ACLs");
    return { at, before: accessTo(at("a")) };
  }

  test.for(CASES)("stays, with %s", async ([, setUp], context) => {
    const { at, before } = prepared(context, setUp);
    await update(at("a"), setA);
    expect([read(at("a")), accessTo(at("a"))]).toEqual(["a=2", before]);
    saveSync(parseDocument("a=3"), at("a"));
    expect([read(at("a")), accessTo(at("a")), fs.readdirSync(at())]).toEqual(["a=3", before, ["a"]]);
  });

  test("costs no atomicity where cp can copy it", (context) => {
    needsGnuCp(context);
    const { at } = prepared(context, CASES[0][1]);
    const inode = inodeOf(at("a"));
    saveSync(parseDocument("a=2"), at("a"), { inPlace: false });
    expect(inodeOf(at("a"))).not.toBe(inode);
  });

  test.for([
    ["fails", "/bin/false", CASES[0][1]],
    ["is missing, and ls shows an ACL that denies", "/dev/null", "chmod 644 a && setfacl -m u:1234:- a"],
    ["leaves an inherited ACL", "/bin/true", CASES[1][1]],
  ])("stays if cp %s", ([, standIn, setUp], context) => {
    needsMounts(context);
    const { at, before } = prepared(context, setUp);
    expect(withMounts(at(), `mount --bind ${standIn} /bin/cp`, 'set a "" a 2').stderr).toBe("");
    expect([read(at("a")), accessTo(at("a")), fs.readdirSync(at())]).toEqual(["a=2", before, ["a"]]);
  });
});

describe.for([
  ["BusyBox", 'for tool in cp ls; do mount --bind "$(command -v busybox)" /bin/$tool; done'],
  ["no cp or ls", "mount --bind /dev/null /bin/cp && mount --bind /dev/null /bin/ls"],
])("with %s", ([name, mounts]) => {
  test.for([
    ["600", true],
    ["644", true],
    ["640", false],
    ["664", false],
  ])("a file of mode %s is renamed over: %s", ([mode, isRenamed], context) => {
    needsMounts(context);
    context.skip(name === "BusyBox" && !works("busybox", "true"), "needs busybox");
    const at = folderWith({ a: "a=1" });
    fs.chmodSync(at("a"), mode);
    const before = fs.statSync(at("a"));
    expect(withMounts(at(), mounts, 'set a "" a 2')).toMatchObject({ status: 0, stderr: "" });
    expect([read(at("a")), fs.statSync(at("a")).mode, fs.readdirSync(at())]).toEqual(["a=2", before.mode, ["a"]]);
    expect(inodeOf(at("a")) !== before.ino).toBe(isRenamed);
  });
});

describe("a save in place that is under way", () => {
  /** Starts a save of "a=new" that stops, with the file half written. Returns a function that lets it go on. */
  async function pausedSave(path) {
    const prelude = `const { ftruncateSync } = fs;
      fs.ftruncateSync = (...args) => { fs.writeSync(1, "paused"); fs.readFileSync(0); ftruncateSync(...args); };`;
    const code = `saveSync(parseDocument("a=new"), ${JSON.stringify(path)}, { inPlace: true });`;
    const child = spawn(process.execPath, script(code, prelude), { cwd: ROOT });
    onTestFinished(() => void child.kill());
    await once(child.stdout, "data");
    expect(read(path)).toBe("a=new and long");
    return () => child.stdin.end();
  }

  test("shows a reader the old text with no warning, and holds up an update, even if it is slow", async () => {
    const at = folderWith({ a: "a=old and long" });
    const resume = await pausedSave(at("a"));
    const aWhileAgo = new Date(Date.now() - 10_000);
    fs.utimesSync(at(".a.pegini-old"), aWhileAgo, aWhileAgo);
    const updating = update(at("a"), (document) => document.set("", "b", 1));
    expect(cli(["get", at("a"), "", "a"])).toEqual({ status: 0, stdout: "old and long\n", stderr: "" });
    expect(await isWaiting(updating)).toBe(true);
    resume();
    expect((await updating).toObject()).toEqual({ a: "new", b: "1" });
  });

  test("holds up a reader who cannot tell that its process is alive", async () => {
    const at = folderWith({ a: "a=old and long" });
    const resume = await pausedSave(at("a"));
    fs.rmSync(at(".a.pegini-old/.pegini-pid"));
    const loading = load(at("a"));
    expect(await isWaiting(loading)).toBe(true);
    resume();
    const document = await loading;
    expect([document.toString(), document.diagnostics]).toEqual(["a=new", []]);
  });

  test("is never seen half done by its own process", async () => {
    const path = folderWith({ a: "a=old and long" })("a");
    const seen = new Set();
    const look = () => {
      const document = loadSync(path);
      seen.add(`${document}${document.diagnostics.map(({ code }) => code)}`);
    };
    await run(watching(saveBytes(path, Buffer.from("a=new"), { inPlace: true }), look));
    look();
    expect([...seen]).toEqual(["a=old and long", "a=new"]);
  });

  test("is not believed of a stranger, whose copy is never read as the file", (context) => {
    needsRoot(context);
    const at = folderWith({ a: "a=1" });
    fs.chmodSync(at("a"), 0o664);
    fs.mkdirSync(at(".a.pegini-old"));
    fs.writeFileSync(at(".a.pegini-old/a"), "a=planted");
    fs.writeFileSync(at(".a.pegini-old/.pegini-pid"), String(process.ppid));
    fs.chownSync(at(".a.pegini-old"), NOBODY, NOBODY);
    expect(loadSync(at("a")).toString()).toBe("a=1");
  });
});

describe("in place", () => {
  test("keeps hard links when asked", async () => {
    const at = folderWith({ a: "a=100" });
    fs.linkSync(at("a"), at("b"));
    await update(at("a"), setA, { inPlace: true });
    expect(read(at("b"))).toBe("a=2");
    await save(parseDocument("a=33"), at("a"), { inPlace: true });
    expect(read(at("b"))).toBe("a=33");
    expect(cli(["set", at("a"), "", "a", "4", "--in-place"]).status).toBe(0);
    expect([read(at("b")), fs.readdirSync(at())]).toEqual(["a=4", ["a", "b"]]);
    expect(errorOf(() => saveSync(parseDocument(""), at("a"), { inPlace: "yes" })).code).toBe("bad-option");
  });

  test.for([
    ["a folder that can be written", "true"],
    ["a read-only folder", "mount --bind etc etc && mount -o remount,bind,ro etc"],
  ])("saves a file that is mounted in %s", ([, setUp], context) => {
    needsMounts(context);
    const at = folderWith({ host: "a=1" });
    fs.mkdirSync(at("etc"));
    fs.writeFileSync(at("etc/a"), "");
    const mounts = `${setUp} && mount --bind host etc/a`;
    expect(withMounts(at(), mounts, 'set etc/a "" a 2 --no-in-place')).toMatchObject({
      status: 3,
      stderr: expect.stringContaining("--no-in-place forbids"),
    });
    expect(read(at("host"))).toBe("a=1");
    expect(withMounts(at(), mounts, 'set etc/a "" a 2')).toMatchObject({ status: 0, stderr: "" });
    expect([read(at("host")), fs.readdirSync(at("etc"))]).toEqual(["a=2", ["a"]]);
  });

  test.for([
    ["one's own file in a closed folder", 0o755, NOBODY, 0o600],
    ["another user's file", 0o777, 0, 0o666],
    ["another user's file in a sticky folder", 0o1777, 0, 0o666],
    ["a file that cannot be read", 0o777, NOBODY, 0o200],
  ])("saves %s", ([, folderMode, owner, mode], context) => {
    needsRoot(context);
    const at = folderWith({ a: "a=1" });
    const { folder, env } = ownTemporaryFolder();
    fs.chmodSync(at(), folderMode);
    fs.chownSync(at("a"), owner, owner);
    fs.chmodSync(at("a"), mode);
    const path = JSON.stringify(at("a"));
    const saving = mode === 0o200 ? `save(parseDocument("a=2"), ${path})` : `update(${path}, (d) => d.set("", "a", 2))`;
    expect(runScript(`${BECOME_NOBODY} await ${saving};`, { env }).stderr).toBe("");
    expect(fs.statSync(at("a"))).toMatchObject({ uid: owner, gid: owner, mode: 0o100000 | mode });
    expect([read(at("a")), fs.readdirSync(at()), fs.readdirSync(folder)]).toEqual(["a=2", ["a"], []]);
  });

  test("saves at once do not mix their bytes", async () => {
    const at = folderWith({ a: "" });
    const texts = Array.from({ length: 8 }, (_, index) => `a=${String(index).repeat(900 - 100 * index)}`);
    await Promise.all(texts.map((text) => save(parseDocument(text), at("a"), { inPlace: true })));
    expect(texts).toContain(read(at("a")));
    expect(fs.readdirSync(at())).toEqual(["a"]);
  });

  test("after every step the file is whole, or a read says where a private copy is", (context) => {
    needsPosix(context);
    const at = folderWith({ a: "a=old and long" });
    const seen = new Set();
    runSync(
      watching(saveBytes(at("a"), Buffer.from("a=new"), { inPlace: true }), () => {
        const copy = copyNamedIn(loadSync(at("a")).diagnostics[0]?.message ?? "");
        if (copy) expect([read(copy), fs.statSync(copy).mode & 0o077]).toEqual(["a=old and long", 0]);
        seen.add(`${read(at("a"))}${copy ? ", warned" : ""}`);
      }),
    );
    expect([...seen]).toEqual(["a=old and long", "a=new and long, warned", "a=new, warned", "a=new"]);
  });

  test.for([
    ["beside the file", ""],
    ["in the temporary folder", BECOME_NOBODY],
  ])("after a kill, the next run finds the old bytes %s", async ([, become], context) => {
    (become ? needsRoot : needsPosix)(context);
    const at = folderWith({ a: "a=old and long" });
    const { folder, env } = ownTemporaryFolder();
    vi.stubEnv("TMPDIR", folder);
    onTestFinished(() => vi.unstubAllEnvs());
    fs.chmodSync(at(), 0o755);
    fs.chmodSync(at("a"), 0o666);
    const prelude = 'fs.ftruncateSync = () => process.kill(process.pid, "SIGKILL");';
    const code = `${become} saveSync(parseDocument("a=new"), ${JSON.stringify(at("a"))}, { inPlace: true });`;
    expect([runScript(code, { prelude, env }).signal, read(at("a"))]).toEqual(["SIGKILL", "a=new and long"]);

    const copy = copyNamedIn(cli(["get", at("a"), "", "a"], { env }).stderr);
    expect([read(copy), dirname(dirname(copy))]).toEqual(["a=old and long", become ? folder : fs.realpathSync(at())]);
    fs.utimesSync(dirname(copy), 0, 0);
    const refusal = { code: "unfinished-save", message: expect.stringContaining(copy) };
    await expect(update(at("a"), setA)).rejects.toMatchObject(refusal);
    await expect(save(parseDocument(""), at("a"))).rejects.toMatchObject(refusal);

    fs.writeFileSync(at("a"), read(copy));
    expect((await load(at("a"))).diagnostics).toEqual([]);
    await update(at("a"), setA);
    expect([read(at("a")), fs.readdirSync(at()), fs.readdirSync(folder)]).toEqual(["a=2", ["a"], []]);
  });

  test("a write that fails puts the old bytes back, and leaves no copy", (context) => {
    needsPosix(context);
    const at = folderWith({ a: "a=1\n" });
    const { status, stderr } = withSmallFiles(at(), `set a "" a ${"x".repeat(2000)} --in-place`);
    expect([status, stderr]).toEqual([3, expect.stringContaining("file too large; the file is as it was")]);
    expect([read(at("a")), fs.readdirSync(at()), copyNamedIn(stderr)]).toEqual(["a=1\n", ["a"], undefined]);
  });

  test("if they cannot be put back, the next run says where they are too", () => {
    const at = folderWith({ a: "a=old and long" });
    const prelude = `const { writeSync } = fs; let writes = 0;
      fs.writeSync = (descriptor, bytes) => {
        if (++writes > 2) throw Object.assign(new Error(), { code: "EIO", errno: -5 });
        return writeSync(descriptor, writes === 1 ? bytes : bytes.subarray(0, 3));
      };`;
    const code = `try { saveSync(parseDocument("a=new"), ${JSON.stringify(at("a"))}, { inPlace: true }); }
      catch (error) { fs.writeSync = writeSync; console.log(error.message); }`;
    const { stdout } = runScript(code, { prelude });
    expect([stdout, read(at("a"))]).toEqual([expect.stringContaining("may be damaged"), "a=nld and long"]);
    expect(read(copyNamedIn(stdout))).toBe("a=old and long");
    expect(copyNamedIn(cli(["check", at("a")]).stdout)).toBe(copyNamedIn(stdout));
  });

  test("with no room for the copy, the file is not touched", (context) => {
    needsPosix(context);
    const text = `a=1\n${"; filler\n".repeat(500)}`;
    const at = folderWith({ a: text });
    expect(withSmallFiles(at(), 'set a "" a 2 --in-place').stderr).toBe(
      "pegini: cannot keep a copy of a: file too large\n",
    );
    expect([read(at("a")), fs.readdirSync(at())]).toEqual([text, ["a"]]);
  });

  test("a copy that a stranger planted is ignored", (context) => {
    needsRoot(context);
    const at = folderWith({ a: "a=1" });
    fs.chmodSync(at("a"), 0o644);
    fs.mkdirSync(at(".a.pegini-old"));
    fs.writeFileSync(at(".a.pegini-old/a"), "a=planted");
    fs.chownSync(at(".a.pegini-old"), NOBODY, NOBODY);
    expect(loadSync(at("a")).diagnostics).toEqual([]);
    saveSync(parseDocument("a=2"), at("a"), { inPlace: true });
    expect([read(at("a")), read(at(".a.pegini-old/a"))]).toEqual(["a=2", "a=planted"]);
  });
});

describe("paths that are not files", () => {
  test.for(["/dev/stdout", "/dev/fd/1", "a link"])(
    "%s is written through, and the log behind it stays",
    (name, context) => {
      needsPosix(context);
      const at = folderWith({ log: "earlier\n" });
      fs.symlinkSync("/dev/stdout", at("link"));
      const log = fs.openSync(at("log"), "a");
      onTestFinished(() => fs.closeSync(log));
      const path = JSON.stringify(name === "a link" ? at("link") : name);
      const code = `saveSync(parseDocument("a=1\\n"), ${path}); await save(parseDocument("b=2\\n"), ${path});`;
      expect(runScript(code, { stdio: ["ignore", log, "pipe"] }).stderr).toBe("");
      expect(read(at("log"))).toBe("earlier\na=1\nb=2\n");
    },
  );

  test("standard output takes more than a pipe holds", async (context) => {
    needsPosix(context);
    const code = 'console.log("[s]"); saveSync(parseDocument("a=1\\n".repeat(200_000)), "/dev/stdout");';
    const child = spawn(process.execPath, script(code), { cwd: ROOT });
    await once(child.stdout, "readable");
    expect(Buffer.concat(await child.stdout.toArray()).length).toBe(800_004);
  });

  test("a pipe and an open descriptor cannot be edited", async (context) => {
    needsPosix(context);
    const at = folderWith({ a: "a=1" });
    execFileSync("mkfifo", [at("fifo")]);
    await expect(update(at("fifo"), setA)).rejects.toMatchObject({ code: "not-a-file" });
    const edit = 'set /dev/stdin "" a 2';
    expect(inShell(at(), `echo a=1 | pegini ${edit}`).stderr).toContain("it is a pipe");
    expect(inShell(at(), `echo a=1 | pegini ${edit} --dry-run`).stdout).toBe("a=2\n");
    expect(inShell(at(), `pegini ${edit} < a`).stderr).toContain("it is an open descriptor");
    expect(read(at("a"))).toBe("a=1");
  });
});

/** The same steps, with a look after each. */
function* watching(steps, look) {
  for (let next = steps.next(); !next.done; ) {
    let value: unknown;
    try {
      value = yield next.value;
    } catch (error) {
      next = steps.throw(error);
      continue;
    }
    look();
    next = steps.next(value);
  }
}

function copyNamedIn(message) {
  return /old bytes are in (\S+)/.exec(message)?.[1];
}

function inShell(cwd, commands, before = []) {
  const [tool, ...args] = [...before, "sh", "-c", `pegini() { "$0" "${BIN}" "$@"; }; ${commands}`, process.execPath];
  return spawnSync(tool, args, { cwd, encoding: "utf8" });
}

function withSmallFiles(cwd, command) {
  return inShell(cwd, `ulimit -f 1; pegini ${command}`);
}

function withMounts(cwd, mounts, command) {
  return inShell(cwd, `${mounts} && pegini ${command}`, ["unshare", "--mount"]);
}
