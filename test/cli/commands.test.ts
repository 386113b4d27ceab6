import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readArguments } from "../../src/cli/arguments.js";
import { COMMANDS } from "../../src/cli/commands.js";
import { commandHelp } from "../../src/cli/help.js";
import { paint } from "../../src/cli/output.js";
import { parseAst } from "../../src/index.js";
import { BIN, cli, folderWith, ROOT } from "../helpers.js";
import { needsPosix } from "../node/system.js";

const TEXT = "g = 0\n[s]\na = 1 ; c\na = 2\n";
const ok = (stdout) => ({ status: 0, stdout, stderr: "" });

describe("on standard input", () => {
  test.each([
    [["get", "-"], "\ns\n"],
    [["get", "-", "s"], "a\n"],
    [["get", "-", "", "g"], "0\n"],
    [["get", "-", "s", "a", "--all"], "1\n2\n"],
    [["get", "-", "", "g", "--default", "d"], "0\n"],
    [["get", "-", "z", "g", "--default", ""], "\n"],
    [["set", "-", "s", "a", "-Xmx1g"], TEXT.replace("2", "-Xmx1g")],
    [["set", "-", "s", "a", "-fast", "--duplicate-keys", "first"], TEXT.replace("1", "-fast")],
    [["set", "-", "s", "a", "-h"], TEXT.replace("2", "-h")],
    [["set", "--add", "--duplicate-keys=list", "-", "s", "a", "--", "--all"], `${TEXT}a = --all\n`],
    [["set", "--all", "-", "s", "a", "-1"], "g = 0\n[s]\na = -1 ; c\n"],
    [["del", "-", "s", "a"], "g = 0\n[s]\n"],
    [["del", "-", "s"], "g = 0\n"],
    [["del", "-", "none"], TEXT],
    [["check", "-"], ""],
  ])("%j", ([command, ...args], stdout) => {
    // With no policy, the repeated key would warn.
    expect(cli([command, "--duplicate-keys", "last", ...args], { input: TEXT })).toEqual(ok(stdout));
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
    [["ast"], "[s]\nk = v ; c\n", parseAst("[s]\nk = v ; c\n")],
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

describe("words that begin with a dash", () => {
  const DASHES = "[-s]\n-k = 1\n";
  test.each([
    ["get - -s -k", "1\n"],
    ["del - -s -k 1", "[-s]\n"],
    ["rename - -s -k -- --j", "[-s]\n--j = 1\n"],
    ["uncomment - -s -k", DASHES],
    ["set - -s -k -- --create", "[-s]\n-k = --create\n"],
    ["set - -s -k --create 2", "[-s]\n-k = 2\n"],
    ["set - -s j --before -k --valueless-keys", "[-s]\nj\n-k = 1\n"],
    ["set --create - -s j --valueless-keys", `${DASHES}j\n`],
    ["get --dialect=default --case-sensitive --max-size=99 -- - -s", "-k\n"],
  ])("%s", (words, stdout) => {
    expect(cli(words.split(" "), { input: DASHES })).toEqual(ok(stdout));
  });

  test.each([
    ["-k --create", "-k = --create", "put it before the file"],
    ["-k --comment=why", "-k = --comment=why", "put it before the file"],
    ["-k --item --create", "-k = --item", "put it before the file"],
    ["--ensure 2", "--ensure = 2", "put it before the file"],
    ["-k --verbose", "-k = --verbose", "this command has no such flag"],
    ["-k --no-excerpts", "-k = --no-excerpts", "put it before the file"],
    ["-k --dry-rn", "-k = --dry-rn", "did you mean --dry-run?"],
    ["-k --craete", "-k = --craete", "did you mean --create?"],
    ["-k -ensure", "-k = -ensure", "did you mean --ensure?"],
  ])("set %s is text, and warns", (words, line, remedy) => {
    expect(cli(["set", "-", "-s", ...words.split(" ")], { input: DASHES })).toEqual({
      status: 0,
      stdout: expect.stringContaining(`${line}\n`),
      stderr: expect.stringContaining(remedy),
    });
  });
});

test.each([
  ["get", "missing required argument FILE"],
  ["rename - s", "missing required argument NEW_NAME"],
  ["merge -", "missing required argument OTHER"],
  ["get - s k more", "too many arguments"],
  ["check --jsno -", "did you mean --json?"],
  ["get --bogus - s", 'unknown option "--bogus"'],
  ["get - s --default d", "--default needs a KEY"],
  ["get - --shell", "--shell needs a SECTION"],
  ["get - s --where k", "--where takes KEY=VALUE"],
  ["get - s --where k=v --duplicate-sections merge", "cannot be used with"],
  ["set - s k v --add --ensure", "--add cannot be used with --ensure"],
  ["set - s k v --before a --after b", "--before cannot be used with --after"],
  ["set - s k v --after", "--after needs its KEY"],
  ["set - s k --typecast", "missing required argument VALUE"],
  ["del --item - s k", "--item needs a KEY and a VALUE"],
  ["del - s k --item", "--item needs a KEY and a VALUE"],
  ["json - --max-size 1k", "a whole number"],
  ["generate mine.peggy", "-o MODULE"],
])("%s is bad usage, and the right form is shown", (words, message) => {
  const { status, stdout, stderr } = cli(words.split(" "), { input: "" });
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(message)]);
  expect(stderr).toMatch(new RegExp(`^Usage: pegini ${words.split(" ")[0]} (FILE|GRAMMAR)`, "m"));
});

describe("warnings", () => {
  test("a few of each code are shown and the rest counted, but check shows all", () => {
    const input = Array.from({ length: 10 }, (_, index) => `k${index} = 1 #x\n`).join("");
    const { stderr } = cli(["json", "-"], { input });
    expect([stderr.match(/: warning: /g).length, stderr]).toEqual([3, expect.stringContaining("7 more warnings")]);
    expect(cli(["check", "-"], { input }).stdout.match(/: warning: /g)).toHaveLength(10);
  });

  test.each([
    ["k = 1\n", [], true],
    ["k = 1\nj = it's\n", [], true],
    ['k = say "x"\n', [], true],
    ["k = 1\nj = 'quoted'\n", [], false],
    ["k = 1\n", ["--quotes"], false],
    ["k = 1\n", ["--dialect", "git"], false],
  ])("the first quotes in %j with %j warn: %s", (entries, flags, warns) => {
    const { stdout, stderr } = cli(["set", "-", "s", "k", "a ; b", ...flags], { input: `[s]\n${entries}` });
    expect(stdout).toContain('k = "a ; b"');
    expect(stderr).toMatch(warns ? /^<stdin>:2:5: warning: .*\n.*--dialect plain\n$/ : /^$/);
  });

  test("uncommenting a quoted value is not writing quotes", () => {
    expect(cli(["uncomment", "-", "s", "k"], { input: '[s]\n;k = "a"\n' })).toEqual(ok('[s]\nk = "a"\n'));
  });

  test("--dialect default is not told of the usual dialect", () => {
    const path = folderWith({ "tox.ini": "[s]\n" })("tox.ini");
    expect(cli(["set", path, "s", "k", "v", "--dialect", "default"])).toEqual(ok(""));
  });
});

test.each([
  ["app.ini", /^default\n$/],
  ["php.ini", /^php\n$/],
  ["wg0.conf", /^plain .*--duplicate-sections separate/],
])("dialect %s", (name, line) => {
  expect(cli(["dialect", name])).toEqual(ok(expect.stringMatching(line)));
});

describe("get --shell", () => {
  test("gives a shell the values, and runs none of them", (context) => {
    needsPosix(context);
    const input = "[s]\na = it's $(exit 9) `exit 9` \\n\nb = x\n  y\n";
    const { stdout } = cli(["get", "-", "s", "--shell", "--dialect", "python"], { input });
    const shell = spawnSync("sh", ["-ec", 'eval "$0"; printf "%s|" "$a" "$b"', stdout], { encoding: "utf8" });
    expect(shell.stdout).toBe("it's $(exit 9) `exit 9` \\n|x\ny|");
  });

  test.each(["a-b = 1", "1a = 1", "OPTIND = a[$(exit)]", 'b = "\\0"'])("prints nothing if a section has %s", (line) => {
    expect(cli(["get", "-", "s", "--shell"], { input: `[s]\na = 1\n${line}\n` })).toMatchObject({
      status: 3,
      stdout: "",
    });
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

  test.each(["mine.mjs", "mine.d.mts"])("generate replaces its own files, and no other %s", (name) => {
    const at = folderWith({ "mine.peggy": 'Separator = ":"', [name]: "export default {};\n" });
    const generate = () => cli(["generate", "mine.peggy", "-o", "mine.mjs"], { cwd: at() });
    expect(generate()).toMatchObject({ status: 3, stderr: expect.stringContaining(`${name} was not generated`) });
    expect(fs.readdirSync(at()).sort()).toEqual([name, "mine.peggy"]);
    expect(fs.readFileSync(at(name), "utf8")).toBe("export default {};\n");
    fs.rmSync(at(name));
    expect([generate(), generate()]).toEqual([ok(""), ok("")]);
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

test("every command has examples, and they are good usage", () => {
  const overview = cli(["--help"]).stdout;
  for (const command of COMMANDS) {
    expect(overview).toContain(`\n  pegini ${command.name} `);
    expect(commandHelp(command)).toContain(`Examples:\n  pegini ${command.name} `);
    for (const example of command.examples)
      expect(readArguments(command, example.split(" "))).toHaveProperty("operands");
  }
  for (const words of ["help set", "set --help", "set -h"]) {
    expect(cli(words.split(" "))).toEqual(ok(expect.stringContaining("--ensure")));
  }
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
