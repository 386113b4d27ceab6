import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { desktop, python, windows } from "../../src/dialects/index.js";
import { parseDocument } from "../../src/index.js";
import { bytesOf } from "../../src/node/document-bytes.js";
import { load, loadSync, save, saveSync, update } from "../../src/node/index.js";
import { errorOf, folderWith, ROOT } from "../helpers.js";
import { read } from "./system.js";

const latin1 = (text) => Buffer.from(text, "latin1");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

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
    ["UTF-32LE with a BOM", (value) => utf32(`\uFEFF[s]\nk=${value}\n😀=1`), { encoding: "utf-32" }],
    ["UTF-32BE with a BOM", (value) => utf32(`\uFEFF[s]\nk=${value}\n😀=1`).swap32(), { encoding: "UTF32" }],
    ["UTF-32BE", (value) => utf32(`[s]\nk=${value}\n`).swap32(), { encoding: "utf-32" }],
    ["UTF-32LE", (value) => utf32(`[s]\nk=${value}\n`), { encoding: "utf-32le" }],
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
    saveSync(document, undefined, { encoding: "utf-32" });
    expect(fs.readFileSync(path)).toEqual(utf32("\uFEFFa=é\nb=€漢\n"));
  });
});

describe("stray bytes in UTF-8", () => {
  const ZOE = "name = Zo\xC3\xAB M\xC3\xBCller\n";
  test.each([
    ["on another line", "; \x96\nk = 1\n", (d) => d.set("", "k", "é"), "; \x96\nk = \xC3\xA9\n"],
    ["in the edited line's comment", "k = 1 ; caf\xE9\n", (d) => d.set("", "k", "é"), "k = \xC3\xA9 ; caf\xE9\n"],
    ["in a renamed key's value", "k = caf\xE9\n", (d) => d.renameKey("", "k", "j"), "j = caf\xE9\n"],
    ["and not in a copy", "k = 1\nj = \xE9\n", (d) => d.set("", "k", "é"), "k = \xC3\xA9\nj = \xE9\n"],
    ["and not in a new value", "k = caf\xE9 1\n", (d) => d.set("", "k", "café 2"), "k = caf\xC3\xA9 2\n"],
    [
      "beside a line that reads the same",
      ";\xC3\xA9\n;\xE9\nk=1\n",
      (d) => d.set("", "k", 2),
      ";\xC3\xA9\n;\xE9\nk=2\n",
    ],
  ])("survive %s", async (_, before, edit, after) => {
    for (const bom of ["", "\xEF\xBB\xBF"]) {
      const path = folderWith({ a: latin1(bom + ZOE + before) })("a");
      expect((await update(path, edit)).get("", "name")).toBe("Zoë Müller");
      expect(fs.readFileSync(path, "latin1")).toBe(bom + ZOE + after);
    }
  });

  test("whatever they are, survive an edit of the value beside them", () => {
    const piece = fc.oneof(
      fc.integer({ min: 0x80, max: 0xff }).map((byte) => Buffer.of(byte)),
      fc.constantFrom("é", "漢", "😀", "\uFFFD", "a", " a").map((text) => Buffer.from(text)),
    );
    const junk = fc.array(piece).map((pieces) => Buffer.concat(pieces).toString("latin1"));
    const property = fc.property(junk, junk, junk, (first, second, third) => {
      const bytesWith = (value) => latin1(`; ${first}\nj = x${second}\nk = ${value} ; ${third}\n`);
      expect(bytesOf(parseDocument(bytesWith("old")).set("", "k", "newer"))).toEqual(bytesWith("newer"));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("survive in a clone and in a document made from bytes, unless UTF-8 is named", () => {
    const bytes = latin1(`${ZOE}; \x96\n`);
    const path = folderWith()("a");
    saveSync(parseDocument(bytes).clone(), path);
    expect(fs.readFileSync(path)).toEqual(bytes);
    saveSync(loadSync(path), path, { encoding: "utf8" });
    expect(read(path)).toBe("name = Zoë Müller\n; –\n");
  });
});

describe("programEncoding", () => {
  test("utf-8: new text is UTF-8, and old lines read and stay as they were", async () => {
    const path = folderWith({ a: latin1("# \xE9\xE9\xE9\xE9\n[s]\nold=caf\xE9\n") })("a");
    const options = { dialect: { ...desktop, programEncoding: "utf-8" } };
    await update(path, (document) => document.set("s", "new", "é"), options);
    expect(fs.readFileSync(path, "latin1")).toBe("# \xE9\xE9\xE9\xE9\n[s]\nold=caf\xE9\nnew=\xC3\xA9\n");
    expect(loadSync(path, options).toObject()).toEqual({ s: { old: "café", new: "é" } });
  });

  test.each([
    ["an ASCII file", "[s]\n", {}, [{ code: "reader-differs", line: 2, column: 3 }]],
    ["a file with a BOM", "\uFEFF[s]\n", {}, []],
    ["a file that has accents", "[s]\nj=ü\n", {}, []],
    ["a named encoding", "[s]\n", { encoding: "utf-8" }, []],
  ])("system: the first accent in %s", async (_, text, named, expected) => {
    const at = folderWith({ a: text, b: text });
    const warnings = [];
    const options = { dialect: { ...windows, programEncoding: "system" }, onWarning: (one) => warnings.push(one) };
    await update(at("a"), (document) => document.set("s", "k", "é"), { ...options, ...named });
    expect(warnings.splice(0)).toMatchObject(expected);
    const document = loadSync(at("b"), options);
    saveSync(document.set("s", "k", "é"), undefined, named);
    saveSync(document.set("s", "k", "è"), undefined, named);
    expect(warnings).toMatchObject(expected);
  });
});

describe("usual-dialect", () => {
  test.each([
    ["tox.ini", undefined, ["usual-dialect"]],
    ["tox.ini", { typecast: true }, ["usual-dialect"]],
    ["tox.ini", { dialect: undefined }, []],
    ["tox.ini", { dialect: python }, []],
    ["app.ini", undefined, []],
  ])("for %s, case %#", async (name, options, codes) => {
    const path = folderWith({ [name]: "[s]\n" })(name);
    const heard = [];
    const updated = await update(path, (document) => document.set("s", "k", 1), {
      ...options,
      onWarning: ({ code }) => heard.push(code),
    });
    expect(heard).toEqual(codes);
    for (const document of [updated, await load(path, options), loadSync(path, options)]) {
      expect(document.diagnostics.map(({ code }) => code)).toEqual(codes);
    }
  });

  test("names the dialect, and comes with the error of a file that needs it", () => {
    const { diagnostics } = errorOf(() => loadSync(folderWith({ "tox.ini": "[s]\nk: v" })("tox.ini")));
    expect(diagnostics[0]).toMatchObject({ code: "usual-dialect", message: expect.stringContaining("python") });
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

  test.each(["file:///c:/a%2Fb", "file:///c:/a%ff", "file:///c:/a%00", "data:,a=1"])(
    "%s is a bad argument",
    async (url) => {
      await expect(load(new URL(url))).rejects.toMatchObject({ name: "IniError", code: "bad-argument" });
      await expect(update(new URL(url), () => {})).rejects.toMatchObject({ code: "bad-argument" });
      expect(errorOf(() => saveSync(parseDocument(""), new URL(url))).code).toBe("bad-argument");
    },
  );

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
