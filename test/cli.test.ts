import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { paint } from "../src/cli/output.js";
import { parseAst } from "../src/index.js";
import { BIN, cli, folderWith, ROOT } from "./helpers.js";

const TEXT = "g = 0\n[s]\na = 1 ; c\na = 2\n";
const ok = (stdout) => ({ status: 0, stdout, stderr: "" });

describe("on standard input", () => {
  test.each([
    [["get", "-"], "\ns\n"],
    [["get", "-", "s"], "a\n"],
    [["get", "-", "", "g"], "0\n"],
    [["get", "-", "s", "a", "--all"], "1\n2\n"],
    [["set", "-", "s", "a", "-Xmx1g"], TEXT.replace("2", "-Xmx1g")],
    [["set", "-", "s", "a", "--fast", "--duplicate-keys", "first"], TEXT.replace("1", "--fast")],
    [["set", "-", "s", "a", "-h"], TEXT.replace("2", "-h")],
    [["set", "--add", "-", "s", "a", "--", "--all"], `${TEXT}a = --all\n`],
    [["set", "--all", "-", "s", "a", "-1"], "g = 0\n[s]\na = -1 ; c\n"],
    [["del", "-", "s", "a"], "g = 0\n[s]\n"],
    [["del", "-", "s"], "g = 0\n"],
    [["del", "-", "none"], TEXT],
    [["check", "-"], ""],
  ])("%j", (args, stdout) => {
    expect(cli(args, { input: TEXT })).toEqual(ok(stdout));
  });

  test.each([
    [["json", "--typecast", "--duplicate-keys", "list"], TEXT, { g: 0, s: { a: [1, 2] } }],
    [
      ["json", "--no-inline-comments", "--case-sensitive", "keys", "--continuation", "false"],
      "a=1 ; \\\nA=2",
      { a: "1 ; \\", A: "2" },
    ],
    [
      ["json", "--comment-marks", "//", "--separators", ":", "--separators", "="],
      "// c\n;a: 1\nb=2",
      { ";a": "1", b: "2" },
    ],
    [
      ["json", "--model", "--file-name", "tox.ini"],
      "[s]\nk: v",
      { fileName: "tox.ini", sections: [{ name: "s", keyValuePairs: [{ key: "k", value: "v" }] }] },
    ],
    [["json", "--file-name", ".npmrc", "--dialect", "default"], "k=a;b", { k: "a;b" }],
    [["json", "--grammar", join(ROOT, "grammar/examples/slashes.peggy")], "k := v // c", { k: "v" }],
    [["ast"], `${TEXT}?`, parseAst(`${TEXT}?`)],
    [["ast"], "", parseAst("")],
    [["tokens"], "?", [{ type: "invalid", text: "?", start: 0 }]],
  ])("%j prints JSON", ([command, ...flags], input, data) => {
    const { stdout, ...rest } = cli([command, "-", ...flags], { input });
    expect([JSON.parse(stdout), rest]).toEqual([data, { status: 0, stderr: "" }]);
  });

  test("from-json writes INI", () => {
    expect(cli(["from-json", "-"], { input: '{"s":{"a":1}}' })).toEqual(ok("[s]\na = 1\n"));
  });

  test("warnings go to standard error, and name flags", () => {
    const { stdout, stderr } = cli(["get", "-", "", "a"], { input: "a = 1 #x" });
    expect([stdout, stderr]).toEqual([
      "1 #x\n",
      expect.stringMatching(/^<stdin>:1:7: warning: .*\n {2}hint: try --no-inline-comments\n$/),
    ]);
  });

  test.each([
    [["get", "-", "s", "z"], TEXT, 1, 'there is no key "z" in section "s"'],
    [["get", "-", "z"], TEXT, 1, 'there is no section "z"'],
    [[], "", 2, "Usage: pegini"],
    [["set", "-", "s", "a"], "", 2, "missing required argument"],
    [["set", "-", "s", "a", "1", "--dry-rn"], "", 2, "too many arguments"],
    [["json", "-", "--escapes", "some"], "", 2, "Allowed choices"],
    [["json", "-", "--dialect", "git", "--no-quotes"], "", 2, "does not take"],
    [["json", "-"], "?", 3, "<stdin>:1:1: error:"],
    [["json", "no-such.ini"], "", 3, "cannot read no-such.ini: no such file or directory"],
    [["json", "-", "--max-size", "3"], TEXT, 3, "--max-size"],
    [["set", "-", "s", "a", "3", "--duplicate-keys", "list"], TEXT, 3, "use --all"],
    [["from-json", "-"], "{", 3, "this JSON cannot be read"],
    [["from-json", "-"], '{"id":12345678901234567890}', 3, "too large to be exact"],
    [["from-json", "-"], '{"a":[1,2]}', 3, "--duplicate-keys list"],
  ])("%j fails plainly", (args, input, status, message) => {
    const result = cli(args, { input });
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  });
});

describe("on files", () => {
  test("set and merge change the file, and --dry-run does not", () => {
    const at = folderWith({ ".gitconfig": "[user]\n\tname = A\n", local: '[remote "o"]\nurl = x\n' });
    const run = (...args) => cli(args, { cwd: at() });
    expect(run("set", "--dry-run", ".gitconfig", "user", "name", "Z")).toEqual(ok("[user]\n\tname = Z\n"));
    expect([run("set", ".gitconfig", "user", "x", "a;b"), run("merge", ".gitconfig", "local")]).toEqual([
      ok(""),
      ok(""),
    ]);
    expect(fs.readFileSync(at(".gitconfig"), "utf8")).toBe(
      '[user]\n\tname = A\n\tx = "a;b"\n\n[remote "o"]\n\turl = x\n',
    );
  });

  test("check goes through every file", () => {
    const at = folderWith({ bad: "db=1\n[db]\n\x1b[2J", doubtful: "a = 1 #x" });
    expect(cli(["check", "bad", "gone", "doubtful"], { cwd: at() })).toMatchSnapshot();
    const { status, stdout } = cli(["check", "--json", "gone", "doubtful"], { cwd: at() });
    expect([status, JSON.parse(stdout)]).toMatchObject([
      3,
      [
        { file: "gone", code: "file-not-found" },
        { file: "doubtful", line: 1, column: 7 },
      ],
    ]);
    expect(cli(["check", "doubtful"], { cwd: at() }).status).toBe(0);
  });

  test("a closed pipe is not an error", async () => {
    const child = spawn(process.execPath, [BIN, "ast", folderWith({ big: "k = v\n".repeat(50_000) })("big")]);
    let stderr = "";
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
    });
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
  });

  test("generate writes a module that needs no Peggy, and its types", () => {
    const at = folderWith({ "mine.peggy": "Value = '~' { return `a\n  b`; } / BaseValue" });
    fs.mkdirSync(at("node_modules"));
    fs.symlinkSync(ROOT, at("node_modules/pegini"), "junction");
    expect(cli(["generate", "mine.peggy", "-o", "mine.mjs", "--dialect", "python"], { cwd: at() })).toEqual(ok(""));
    const script = `import dialect from "./mine.mjs"; import { parse } from "pegini";
      console.log(JSON.stringify(parse("[DEFAULT]\\nk: ~\\n[s]", { dialect }).s));`;
    const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
      cwd: at(),
      encoding: "utf8",
    });
    expect(JSON.parse(stdout)).toEqual({ k: "a\n  b" });
    expect(fs.readFileSync(at("mine.mjs"), "utf8").match(/^import .*/gm)).toEqual([
      'import { python as parent } from "pegini/dialects";',
    ]);
    expect(fs.readFileSync(at("mine.d.mts"), "utf8")).toContain("export default dialect");
  });
});

test("--help shows examples, and --version the version", () => {
  expect(cli(["--help"])).toEqual(ok(expect.stringContaining("Examples:\n  pegini json")));
  expect(cli(["--version"])).toEqual(
    ok(`${JSON.parse(fs.readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`),
  );
});

test.each([
  [true, "", true],
  [true, "1", false],
  [false, "", false],
])("with isTTY %s and NO_COLOR %j, colour is %s", (isTTY, noColor, coloured) => {
  vi.stubEnv("NO_COLOR", noColor).stubEnv("TERM", "xterm");
  onTestFinished(() => vi.unstubAllEnvs());
  expect(paint("a.ini:1:1: error: x", { isTTY }).includes("\x1b[31merror:")).toBe(coloured);
});
