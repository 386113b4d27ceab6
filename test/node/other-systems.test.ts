// Saves under Node's permission model, and against mocks of what Windows and macOS answer.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT } from "../helpers.js";
import { needsPosix, read, runScript, script } from "./system.js";

const savingIn = (at) => `saveSync(parseDocument("a=2"), ${JSON.stringify(at("a"))});`;

describe("against a mock", () => {
  /** Saves on a system whose tools are one function, as source text. Says how the file was written. */
  function saveOn(platform, tools) {
    const at = folderWith({ a: "a=1" });
    const { ino } = fs.statSync(at("a"));
    const prelude = `import processes from "node:child_process";
      processes.execFileSync = ${tools};
      (await import("node:module")).syncBuiltinESMExports();`;
    const code = `Object.defineProperty(process, "platform", { value: "${platform}" }); ${savingIn(at)}`;
    const { stdout, stderr } = runScript(code, { prelude });
    expect([stderr, read(at("a")), fs.readdirSync(at())]).toEqual(["", "a=2", ["a"]]);
    return stdout + (fs.statSync(at("a")).ino === ino ? "in place" : "renamed");
  }

  test.each([
    ["nothing", "", "renamed"],
    ["the mark of its origin", "\tcom.apple.provenance\t  11 \n", "renamed"],
    ["that and a tag", "\tcom.apple.provenance\t  11 \n\tcom.apple.metadata:_kMDItemUserTags\t  42 \n", "in place"],
    ["that and an ACL", "\tcom.apple.provenance\t  11 \n 0: group:everyone deny delete\n", "in place"],
  ])("on macOS, a file with %s", (_, extras, outcome) => {
    const line = "-rw-r--r--@ 1 501  20  3 Jan  1 00:00 name\n";
    const listing = `${line}\tcom.apple.provenance\t  11 \n${line}${extras}`;
    expect(saveOn("darwin", `() => ${JSON.stringify(listing)}`)).toBe(outcome);
  });

  test.each([
    ["no attribute", "A    ", true, "renamed"],
    ["Hidden", "A   H", true, "+H\nrenamed"],
    ["Hidden and System", "A  SH", true, "+H +S\nrenamed"],
    ["attributes that cannot be set", "A  SH", false, "+H +S\nin place"],
  ])("on Windows, a file with %s", (_, letters, canSet, outcome) => {
    const tools = `(tool, args) => {
      if (tool.endsWith("icacls.exe")) return args[0] + " BUILTIN\\\\Users:(F)";
      if (args.length > 1) {
        console.log(args.slice(0, -1).join(" "));
        globalThis.isSet = ${canSet};
        return "";
      }
      return (globalThis.isSet || !args[0].endsWith(".tmp") ? "${letters}" : "A    ") + "        C:\\\\HIS\\\\a";
    }`;
    expect(saveOn("win32", tools)).toBe(outcome);
  });

  test("on Linux, a file whose attributes GNU cp fails to copy is written in place", () => {
    const tools = `(tool, args) => { if (tool === "cp" && args[0] !== "--version") throw new Error(); return ""; }`;
    expect(saveOn("linux", tools)).toBe("in place");
  });

  test("a drive that answers readlink and realpath with EISDIR can be saved to", () => {
    const at = folderWith({ a: "a=1" });
    const prelude = `fs.readlinkSync = fs.realpathSync.native = () => {
      throw Object.assign(new Error(), { code: "EISDIR", errno: -4068 });
    };`;
    expect([runScript(savingIn(at), { prelude }).stderr, read(at("a"))]).toEqual(["", "a=2"]);
  });
});

describe("under Node's permission model", () => {
  const FLAG = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";

  function runAllowing(allowances, code) {
    const guarded = `try { ${code} } catch (error) { console.log(error.name, error.code, error.message); }`;
    const args = [FLAG, "--no-warnings", `--allow-fs-read=${ROOT}`, ...allowances, ...script(guarded)];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });
    return stdout + stderr;
  }

  test.for([
    ["644", [], true],
    ["600", [], true],
    ["640", [], false],
    ["644", ["--allow-child-process"], true],
  ])("a file of mode %s is saved, given its folder and %j", ([mode, more, isRenamed], context) => {
    needsPosix(context);
    const at = folderWith({ a: "a=1" });
    fs.chmodSync(at("a"), mode);
    const before = fs.statSync(at("a"));
    const allowances = [`--allow-fs-read=${at()}`, `--allow-fs-write=${at()}`, ...more];
    expect(runAllowing(allowances, savingIn(at))).toBe("");
    if (process.platform === "linux") expect(fs.statSync(at("a")).ino !== before.ino).toBe(isRenamed);
    const updates = ["a", "b"].map(
      (name) => `await update(${JSON.stringify(at(name))}, (file) => file.set("", "a", 3), { create: true });`,
    );
    expect(runAllowing(allowances, updates.join(""))).toBe("");
    expect([read(at("a")), fs.statSync(at("a")).mode, fs.readdirSync(at())]).toEqual(["a=3", before.mode, ["a", "b"]]);
  });

  test.each([
    ["nothing", () => [], "--allow-fs-read"],
    ["reading", (at) => [`--allow-fs-read=${at()}`], "--allow-fs-write"],
    ["writing only the file", (at) => [`--allow-fs-read=${at()}`, `--allow-fs-write=${at("a")}`], "--allow-fs-write"],
  ])("given %s, the error names the flag", (_, allowances, flag) => {
    const at = folderWith({ a: "a=1" });
    const updating = `await update(${JSON.stringify(at("a"))}, (file) => file.set("", "a", 2));`;
    for (const code of [savingIn(at), updating]) {
      expect(runAllowing(allowances(at), code)).toMatch(new RegExp(`^IniError permission-denied .*${flag} for `));
    }
    expect([read(at("a")), fs.readdirSync(at())]).toEqual(["a=1", ["a"]]);
  });
});
