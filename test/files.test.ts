import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { parseDocument } from "../src/index.js";
import { load, loadSync, save, saveSync, update } from "../src/node/index.js";
import { replaceFile } from "../src/node/replace-file.js";
import { BIN, errorOf, folderWith, ROOT } from "./helpers.js";

const isRoot = process.getuid?.() === 0;
const latin1 = (text) => Buffer.from(text, "latin1");
const read = (path) => fs.readFileSync(path, "utf8");

describe("encodings", () => {
  test.each([
    ["UTF-8 with a BOM", (value) => Buffer.from(`\uFEFF[s]\r\nk=${value}\r\né=1`), {}],
    ["UTF-16LE", (value) => Buffer.from(`[s]\r\nk=${value}\r\né=1`, "utf16le"), {}],
    ["UTF-16BE with a BOM", (value) => Buffer.from(`\uFEFF[s]\nk=${value}\n😀=1`, "utf16le").swap16(), {}],
    [
      "every byte of Windows-1252",
      (value) => latin1(`[s]\nk=${value}\n;${String.fromCharCode(...Array(256).keys()).slice(32)}`),
      {},
    ],
    ["Shift-JIS taken for Windows-1252", (value) => latin1(`[s]\nk=${value}\nj=\x81\x40\x93\xFA\x8D\x90\n`), {}],
    [
      "Shift-JIS with two spellings of a character",
      (value) => latin1(`[s]\n;\x87\x90\nk=${value}\n;\x81\xE0\n`),
      { encoding: "shift_jis" },
    ],
    ["code page 437", (value) => latin1(`[s]\nk=${value}\n;\x82\xDB\n`), { encoding: "cp437" }],
  ])("%s keeps every byte outside an edit", async (_, bytesWith, options) => {
    const path = folderWith({ "a.ini": bytesWith("old") })("a.ini");
    await save((await load(path, options)).set("s", "k", "new"));
    expect(fs.readFileSync(path)).toEqual(bytesWith("new"));
    saveSync(loadSync(pathToFileURL(path), options).clone().set("s", "k", "old"));
    expect(fs.readFileSync(path)).toEqual(bytesWith("old"));
  });

  test("a character that the encoding cannot hold is refused, with its place", () => {
    const path = folderWith({ "a.ini": latin1("a=\xE9\n") })("a.ini");
    const document = loadSync(path).set("", "b", "€漢");
    expect(errorOf(() => saveSync(document))).toMatchObject({ code: "unwritable", line: 2, column: 4 });
    expect(errorOf(() => saveSync(parseDocument("a=\uD800"), path)).code).toBe("unwritable");
    expect(fs.readFileSync(path)).toEqual(latin1("a=\xE9\n"));
    saveSync(document, undefined, { encoding: "UTF-16LE" });
    expect(fs.readFileSync(path, "utf16le")).toBe("\uFEFFa=é\nb=€漢\n");
  });
});

describe("saving", () => {
  test("follows links, keeps the mode, and leaves nothing behind", async () => {
    const at = folderWith({ real: "a=1\n" });
    fs.chmodSync(at("real"), 0o640);
    fs.symlinkSync("real", at("link"));
    fs.symlinkSync("later", at("dangling"));
    await save(await update(at("link"), (document) => document.set("", "a", 2)), at("dangling"));
    expect([read(at("real")), read(at("later")), fs.statSync(at("real")).mode & 0o777]).toEqual([
      "a=2\n",
      "a=2\n",
      0o640,
    ]);
    expect([fs.readlinkSync(at("link")), fs.readlinkSync(at("dangling"))]).toEqual(["real", "later"]);
    expect(fs.readdirSync(at()).sort()).toEqual(["dangling", "later", "link", "real"]);
  });

  test.runIf(isRoot)("keeps the owner", () => {
    const path = folderWith({ a: "a=1" })("a");
    fs.chownSync(path, 1234, 4321);
    saveSync(loadSync(path).set("", "a", 2));
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 4321 });
  });

  test("leaves an unchanged file alone", () => {
    const path = folderWith({ a: "a=1" })("a");
    const { ino } = fs.statSync(path);
    saveSync(loadSync(path).set("", "a", 1));
    expect(fs.statSync(path).ino).toBe(ino);
  });

  test("if stopped after any step, leaves a whole file, and none more readable than the old one", () => {
    const at = folderWith({ a: "old" });
    fs.chmodSync(at("a"), 0o600);
    const seen = new Set();
    const steps = replaceFile(at("a"), Buffer.from("the new text"));
    for (let next = steps.next(); !next.done; next = steps.next(next.value.now())) {
      seen.add(read(at("a")));
      for (const name of fs.readdirSync(at())) expect(fs.statSync(at(name)).mode & 0o077).toBe(0);
    }
    expect([...seen]).toEqual(["old", "the new text"]);
  });

  test.skipIf(process.platform === "win32")("a write that fails part way leaves the old file", () => {
    const at = folderWith({ a: `a=1\n${"; filler\n".repeat(500)}` });
    const command = 'ulimit -f 1; exec "$0" "$1" set a "" a 2';
    const { status, stderr } = spawnSync("sh", ["-c", command, process.execPath, BIN], { cwd: at(), encoding: "utf8" });
    expect([status, stderr]).toEqual([3, "pegini: cannot write a: file too large\n"]);
    expect([read(at("a")).slice(0, 4), fs.readdirSync(at())]).toEqual(["a=1\n", ["a"]]);
  });
});

describe("failures", () => {
  test("get a plain message", async () => {
    const at = folderWith({ bad: "?" });
    await expect(load(at("no"))).rejects.toMatchObject({
      code: "file-not-found",
      message: `cannot read ${at("no")}: no such file or directory`,
    });
    await expect(update(at("no"), () => {})).rejects.toMatchObject({ code: "file-not-found" });
    await expect(load(at("bad"))).rejects.toMatchObject({ code: "missing-separator", fileName: at("bad") });
    await expect(load(7)).rejects.toMatchObject({ code: "bad-argument" });
    expect(errorOf(() => loadSync(at())).code).toBe("not-a-file");
    expect(errorOf(() => saveSync(parseDocument(""), at())).code).toBe("not-a-file");
    expect(errorOf(() => saveSync(parseDocument(""))).message).toContain("save needs a path");
    expect(errorOf(() => saveSync(parseDocument(""), at("x"), { encoding: "klingon" })).code).toBe("bad-option");
  });

  test("a read-only file is not replaced", () => {
    const at = folderWith({ a: "a=1" });
    fs.chmodSync(at(), 0o777);
    fs.chmodSync(at("a"), 0o444);
    const script = `const { loadSync, saveSync } = require("pegini/node");
      if (process.getuid?.() === 0) process.setuid(65534);
      try { saveSync(loadSync(process.argv[1]).set("", "a", 2)); } catch (error) { console.log(error.code); }`;
    expect(spawnSync(process.execPath, ["-e", script, at("a")], { cwd: ROOT, encoding: "utf8" }).stdout).toBe(
      "permission-denied\n",
    );
    expect(read(at("a"))).toBe("a=1");
  });

  test.skipIf(process.platform === "win32")("an endless file is refused at maxSize", () => {
    expect(errorOf(() => loadSync("/dev/zero", { maxSize: 100_000 })).code).toBe("too-large");
  });
});

describe("update", () => {
  test("changes nothing if the edit throws, and frees the lock", async () => {
    const at = folderWith({ a: "a=1" });
    const edit = async (document) => {
      document.set("", "a", 2);
      throw new RangeError("mine");
    };
    await expect(update(at("a"), edit)).rejects.toThrow(RangeError);
    expect([read(at("a")), fs.readdirSync(at())]).toEqual(["a=1", ["a"]]);
  });

  test("does not overwrite a writer that ignored the lock", async () => {
    const path = folderWith({ a: "a=1" })("a");
    const edit = (document) => {
      fs.writeFileSync(path, "b=2");
      document.set("", "a", 2);
    };
    await expect(update(path, edit)).rejects.toMatchObject({ code: "locked" });
    expect(read(path)).toBe("b=2");
  });

  test("twenty commands at once lose nothing, even after a dead process's lock", async () => {
    const at = folderWith({ a: "" });
    fs.mkdirSync(at("a.pegini.lock"));
    fs.utimesSync(at("a.pegini.lock"), 0, 0);
    const keys = Array.from({ length: 20 }, (_, index) => `k${index}`);
    const exits = await Promise.all(
      keys.map((key) => once(spawn(process.execPath, [BIN, "set", at("a"), "s", key, "1"]), "exit")),
    );
    expect(exits.map(([status]) => status)).toEqual(keys.map(() => 0));
    expect([loadSync(at("a")).keys("s").sort(), fs.readdirSync(at())]).toEqual([keys.sort(), ["a"]]);
  });
});
