// `npm run ast`, in a copy of the project whose grammars a test may change.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../helpers.js";

function workingCopy() {
  const at = folderWith();
  for (const part of ["package.json", "tsconfig.json", "grammar", "generated", "scripts", "src", "dist"]) {
    fs.cpSync(join(ROOT, part), at(part), { recursive: true });
  }
  fs.symlinkSync(join(ROOT, "node_modules"), at("node_modules"), "junction");
  const generated = fs.readdirSync(at("generated"), { recursive: true }).filter((name) => name.endsWith(".js"));
  for (const name of generated) fs.utimesSync(at(`generated/${name}`), 0, 0);
  return {
    at,
    npm: (args, input = "", cwd = at()) =>
      spawnSync(`npm run -s ${args}`, { cwd, shell: true, input, encoding: "utf8" }),
    change: (file, from, to) => fs.writeFileSync(at(file), fs.readFileSync(at(file), "utf8").replace(from, to)),
    rewritten: () => generated.filter((name) => fs.statSync(at(`generated/${name}`)).mtimeMs > 0).sort(),
  };
}

test("with nothing changed, it prints JSON and nothing else, and finds a file from where it was run", () => {
  const { at, npm, rewritten } = workingCopy();
  const { stdout, stderr } = npm("ast -- slashes.ini --grammar slashes.peggy", "", at("grammar/examples"));
  expect([JSON.parse(stdout).children[0].type, stderr, rewritten()]).toEqual(["comment-line", "", []]);
});

test("a broken file has its tree on standard output, and its diagnostics on standard error", () => {
  const { status, stdout, stderr } = workingCopy().npm("ast -- -", "[s");
  expect([status, JSON.parse(stdout).children]).toMatchObject([0, [{ type: "invalid", code: "bad-header" }]]);
  expect(stderr).toMatch(/^<stdin>:1:1: error: /);
});

test("a changed grammar shows at once, only its parser is made again, and the built command is said to be behind", () => {
  const { npm, change, rewritten } = workingCopy();
  change("grammar/ini.peggy", '= ";" / "#"', '= ";" / "%"');
  const { stdout, stderr } = npm("ast -- --tree -", "% c");
  expect([stdout, stderr]).toEqual([expect.stringMatching(/^comment-line/), expect.stringContaining("npm run build")]);
  expect(rewritten()).toEqual(["base-source.js", "ini.js"]);
  expect(npm("ast -- --trace 1 -", "% c").stdout).toContain('✓ CommentMark 1:1 "%"');
});

test("so does a built-in dialect's, and the note goes when the change is undone", () => {
  const { npm, change, rewritten } = workingCopy();
  const run = () => npm("ast -- --tree - --dialect git", "a_b = 1");
  change("grammar/dialects/git.peggy", "[A-Za-z] [A-Za-z0-9-]*", "[a-z_]+");
  expect(run()).toMatchObject({ stdout: expect.stringMatching(/^entry/), stderr: expect.stringContaining("behind") });
  expect(rewritten()).toEqual([join("dialects", "git.js")]);
  change("grammar/dialects/git.peggy", "[a-z_]+", "[A-Za-z] [A-Za-z0-9-]*");
  expect(run()).toMatchObject({
    stdout: expect.stringMatching(/^invalid/),
    stderr: expect.not.stringContaining("behind"),
  });
});

test("so does a grammar that only a file's name chooses", () => {
  const { npm, change, rewritten } = workingCopy();
  change("grammar/dialects/wireguard.peggy", /$/, '\nLineBreak = "|"\n');
  const { stdout } = npm("ast -- --tree - --file-name wg0.conf", "a=1|b=2");
  expect(stdout.match(/^entry/gm)).toHaveLength(2);
  expect(rewritten()).toEqual([join("dialects", "wireguard.js")]);
});

test.each(["ast -- -", "generate"])(
  "npm run %s reports a mistake in the grammar by line, and nothing else",
  (script) => {
    const { npm, change } = workingCopy();
    change("grammar/ini.peggy", "/ BlankLine", "/ BlankLin");
    const { status, stdout, stderr } = npm(script);
    expect([status > 0, stdout]).toEqual([true, ""]);
    expect(stderr).toMatch(/^grammar\/ini.peggy:\d+:\d+: error: in rule Line: .*did you mean BlankLine.*\n.*\n.*\n$/);
  },
);
