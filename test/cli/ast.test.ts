// `pegini ast`, `parseAst`'s locations, and dialects that the command line loads from a module.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parseAst } from "../../src/index.js";
import { cli, errorOf, folderWith, ROOT } from "../helpers.js";

const example = (file) => join(ROOT, "grammar/examples", file);
const at = (line, column) => ({ line, column });

describe("locations", () => {
  test("are on every node, and say what its offsets do", () => {
    const tree = parseAst("\uFEFF[s]\r\nk = a \\ ; c\r b", { locations: true });
    const [header, entry] = tree.children;
    expect([tree, header, header.name, entry.key, entry.value, ...entry.value.comments].map(({ loc }) => loc)).toEqual([
      { start: at(1, 1), end: at(3, 3) },
      { start: at(1, 1), end: at(2, 1) },
      { start: at(1, 1), end: at(1, 4) },
      { start: at(2, 1), end: at(2, 2) },
      { start: at(2, 5), end: at(3, 3) },
      { start: at(2, 9), end: at(2, 12) },
    ]);
  });

  test("come only when asked for", () => {
    expect(JSON.stringify(parseAst("k = v", { locations: false }))).not.toContain("loc");
    expect(errorOf(() => parseAst("", { location: true })).message).toContain("did you mean locations?");
    expect(errorOf(() => parseAst("", { locations: 1 })).code).toBe("bad-option");
  });

  test("are the same on the command line", () => {
    const input = "[s] ; c\nk = v\n";
    expect(JSON.parse(cli(["ast", "-", "--locations"], { input }).stdout)).toEqual(
      parseAst(input, { locations: true }),
    );
  });
});

describe("--tree", () => {
  test("prints a node on each line", () => {
    expect(cli(["ast", "--tree", "-"], { input: '[db]\r\n\nport = "a\nb\x9b" ; main\n' })).toEqual({
      status: 0,
      stderr: "",
      stdout: `header 1:1-1:5
  name 1:1-1:5 "db"
blank 2:1-2:1
entry 3:1-4:11
  key 3:1-3:5 "port"
  value 3:8-4:4 "a\\nb\\u{9b}" double
  comment 4:5-4:11 " main"
`,
    });
  });

  test("has colour on a terminal, unless NO_COLOR is set", () => {
    const preload = folderWith({ "tty.cjs": "process.stdout.isTTY = true;" })("tty.cjs");
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
    const shown = (more) => cli(["ast", "--tree", "-"], { input: "\n", env: { ...env, ...more } }).stdout;
    expect(shown({})).toBe("\x1b[36mblank\x1b[0m \x1b[2m1:1-1:1\x1b[0m\n");
    expect(shown({ NO_COLOR: "1" })).toBe("blank 1:1-1:1\n");
  });
});

test.each([[[]], [["--tree"]]])("with %j, a broken file has a tree, diagnostics and the status 0", (flags) => {
  const { status, stdout, stderr } = cli(["ast", "-", ...flags], { input: "k = 1 #x\n[s\n" });
  expect([status, stdout]).toEqual([0, expect.stringContaining("bad-header")]);
  expect(stderr).toMatch(/1:7: warning: .*\[ambiguous-comment].*2:1: error: .*\[bad-header]/s);
});

describe("--trace", () => {
  test("is named by a bad line's hint, only under a grammar of the user's", () => {
    const grammar = folderWith({ "g.peggy": "Value = $[0-9]+" })("g.peggy");
    const input = "a = 1\nb = x\n";
    expect(cli(["json", "-", "--grammar", grammar], { input }).stderr).toContain("--trace 2");
    expect(cli(["ast", "-", "--grammar", grammar, "--trace", "2"], { input }).stdout).toContain("Value wanted [0-9]");
    expect(cli(["json", "-"], { input: "[s" }).stderr).not.toContain("--trace");
  });

  test("of a line that does not exist is bad usage", () => {
    expect(cli(["ast", "-", "--trace", "2"], { input: "a = 1\n" })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("there is no line 2"),
    });
  });

  test("needs Peggy, and the tree does not", () => {
    const copy = folderWith();
    fs.cpSync(join(ROOT, "dist"), copy("dist"), { recursive: true });
    const run = (...flags) =>
      spawnSync(process.execPath, [copy("dist/cli/bin.js"), "ast", "-", ...flags], { input: "a=1", encoding: "utf8" });
    expect(run("--trace", "1")).toMatchObject({ status: 3, stderr: expect.stringContaining("npm install peggy") });
    expect(run("--tree")).toMatchObject({ status: 0, stderr: "" });
  });
});

describe("--dialect with a path", () => {
  test("loads a generated dialect with its definition, which --grammar may extend", () => {
    const cwd = folderWith({
      "g.peggy": 'Separator = ":="',
      "more.peggy": 'CommentMark = "%"',
      "first #1.mjs":
        'const g = await import("./g.mjs"); export default { ...g.default, options: { duplicateKeys: "first" } };',
    })();
    cli(["generate", "g.peggy", "-o", "g.mjs"], { cwd });
    const get = (...flags) =>
      cli(["get", "-", "", "a", "--dialect", "./first #1.mjs", ...flags], { cwd, input: "a := 1 % c\na := 2" });
    expect([get().stdout, get("--grammar", "more.peggy").stdout]).toEqual(["1 % c\n", "1\n"]);
  });

  test("gives a definition the grammar beside it", () => {
    const { stdout } = cli(["set", "-", "", "k", "é", "--dialect", example("properties.js")], { input: "k 1\n" });
    expect(stdout).toBe("k \\u00e9\n");
  });

  test("gives a definition the rules of --grammar", () => {
    const flags = ["--dialect", example("dotenv.js"), "--grammar", example("slashes.peggy")];
    expect(JSON.parse(cli(["json", "-", ...flags], { input: "a := 1\nA := 2" }).stdout)).toEqual({ a: "1", A: "2" });
  });

  test.each([
    ["./missing.mjs", "", 3, "cannot read ./missing.mjs: no such file"],
    ["./", "", 3, "it is a directory"],
    ["./m.mjs", "export default {", 3, "cannot load ./m.mjs: "],
    ["./m.mjs", 'throw new Error("no")', 3, "cannot load ./m.mjs: no"],
    ["./m.mjs", "export const dialect = {}", 2, "./m.mjs: its default export must be a dialect"],
    ["./m.mjs", "export default { grammar: 'Key = .' }", 2, "./m.mjs: its default export must be a value from"],
    ["./m.mjs", "export default {}", 2, "give --grammar, or put the rules in ./m.peggy"],
    [
      "./m.mjs",
      "export default { nestng: '.' }",
      2,
      "./m.mjs: a definition has no field nestng; did you mean nesting?",
    ],
    ["./g.peggy", "", 2, "give it with --grammar"],
    ["m.mjs", "", 2, "A path needs a slash"],
  ])("%s, with %j, is refused", (path, module, status, message) => {
    const cwd = folderWith({ "m.mjs": module, "g.peggy": "" })();
    expect(cli(["json", "-", "--dialect", path], { cwd, input: "" })).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
  });
});
