import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { plain } from "../../src/dialects/index.js";
import { loadEffective } from "../../src/effective/index.js";
import { pathTest } from "../../src/effective/wildcards.js";
import { errorOf } from "../helpers.js";
import { gitFolder, treeWith } from "./tree.js";

const onWindows = process.platform === "win32";
const including = (path) => `# first\n[include]\npath = ${path}\n`;

describe.skipIf(onWindows)("the view", () => {
  const files = {
    ".gitconfig": "[a]\nx = 1\n[include]\npath = b\npath = b\n[a]\ny = 3\n",
    b: "[a]\n# why\nx = 2\ny = 2\n",
  };

  test("lists each file once, and knows each line's own file and comment", async () => {
    const { at, load } = treeWith(files);
    for (const config of [load(".gitconfig"), await loadEffective(at(".gitconfig"))]) {
      expect(config.files).toEqual([at(".gitconfig"), at("b")]);
      expect(config.getAll("a", "x")).toEqual(["1", "2", "2"]);
      expect(config.locate("a", "x")).toEqual({ fileName: at("b"), line: 3, column: 1 });
      expect(config.locate("a", "y")).toEqual({ fileName: at(".gitconfig"), line: 7, column: 1 });
      expect(config.getComment("a", "x")).toBe("why");
    }
  });

  test("has no edits and no text", () => {
    const config = treeWith(files).load(".gitconfig");
    expect(["set", "delete", "merge", "toBytes"].filter((name) => name in config)).toEqual([]);
    expect("set" in config.section("a")).toBe(false);
  });

  test.each([{ env: { A: 1 } }, { within: "" }, { variables: "shell" }, { withn: "." }])("refuses %j", (options) => {
    expect(errorOf(() => treeWith(files).load(".gitconfig", options)).code).toBe("bad-option");
  });
});

describe.skipIf(onWindows)("git's conditions", () => {
  const holds = (condition, more, options = {}) => {
    const { at, load } = treeWith({
      "home/.gitconfig": `[includeIf "${condition}"]\npath = inc\n`,
      "home/inc": "[a]\nx = 1\n",
      ...more,
    });
    return load("home/.gitconfig", { cwd: at("work/deep"), ...options }).has("a", "x");
  };
  const repository = { ...gitFolder("work/.git"), "work/deep/keep": "" };
  const worktree = {
    ...gitFolder("main/.git"),
    "main/.git/worktrees/w/HEAD": "ref: refs/heads/topic\n",
    "main/.git/worktrees/w/commondir": "../..\n",
    "work/.git": "gitdir: @ROOT@/main/.git/worktrees/w\n",
    "work/deep/keep": "",
  };

  test.each([
    ["gitdir:work/", repository, true],
    ["gitdir:WORK/", repository, false],
    ["gitdir/i:WORK/", repository, true],
    ["gitdir:work/", worktree, false],
    ["gitdir:main/", worktree, true],
    ["onbranch:topic", worktree, true],
    ["onbranch:main", worktree, false],
    [
      "hasconfig:remote.*.url:https://a/**",
      { ...repository, "work/.git/config": '[remote "o"]\nurl = https://a/b/c' },
      true,
    ],
    [
      "hasconfig:remote.*.url:https://a/*",
      { ...repository, "work/.git/config": '[remote "o"]\nurl = https://a/b/c' },
      false,
    ],
    ["nonsense:work/", repository, false],
  ])("%s, case %#", (condition, files, expected) => {
    expect(holds(condition, files)).toBe(expected);
  });
});

describe.skipIf(onWindows)("an include that cannot be followed points at its line", () => {
  const failure = (files, links?, options?) => {
    const { at, load } = treeWith(files, links);
    const error = errorOf(() => load("r/.gitconfig", options?.(at)));
    expect([error.fileName, error.line]).toEqual([at("r/.gitconfig"), 3]);
    return error;
  };
  const within = (at) => ({ within: at("r") });

  test("a device", () => {
    expect(failure({ "r/.gitconfig": including("/dev/zero") })).toMatchObject({ code: "bad-include" });
  });

  test("a pipe", ({ skip }) => {
    const makesPipe = (at) => void (spawnSync("mkfifo", [at("r/pipe")]).status === 0 || skip("needs mkfifo"));
    expect(failure({ "r/.gitconfig": including("pipe") }, {}, makesPipe).message).toContain("a pipe");
  });

  test.each(["../private", "link", "folder/private", "../missing", "folder/missing"])("%s, outside within", (path) => {
    const files = { "r/.gitconfig": including(path), private: "[a]\nx = hunter2\n" };
    const { code, message } = failure(files, { "r/link": "../private", "r/folder": ".." }, within);
    expect(code).toBe("bad-include");
    expect(message).not.toContain("hunter2");
  });

  test("files that pass maxSize together", () => {
    const files = { "r/.gitconfig": including("b"), "r/b": `[a]\nx = ${"y".repeat(80)}\n` };
    expect(failure(files, {}, () => ({ maxSize: 100 })).code).toBe("too-large");
  });
});

test.skipIf(onWindows)("a file that does not parse is named, and none of its text is shown", () => {
  const { at, load } = treeWith({ ".gitconfig": including("key.pem"), "key.pem": "-----BEGIN hunter2\nhunter2==\n" });
  const error = errorOf(() => load(".gitconfig"));
  expect([error.fileName, error.line]).toEqual([at("key.pem"), 1]);
  expect(error.message + JSON.stringify(error)).not.toContain("hunter2");
});

test.skipIf(onWindows)("a link to /dev/null masks a drop-in, inside within too", () => {
  const files = { "a.service": "[Service]\nUser=a\n", "service.d/10.conf": "[Service]\nUser=b\n" };
  const { at, load } = treeWith(files, { "a.service.d/10.conf": "/dev/null" });
  expect(load("a.service", { within: at() }).get("Service", "User")).toBe("a");
});

test("a hook that returns the wrong shape is named", () => {
  const dialect = { ...plain, includes: { filesIn: () => ["b"] } };
  expect(errorOf(() => treeWith({ a: "k = v\n" }).load("a", { dialect }))).toMatchObject({
    code: "bad-grammar",
    message: expect.stringContaining("filesIn"),
  });
});

test.each([
  ["a/*/c", "a/b/c", true],
  ["a/*", "a/b/c", false],
  ["a/**/c", "a/c", true],
  ["a/**", "a", false],
  ["[!a-c]?", "dé", true],
  ["[[:digit:]]x", "ax", false],
  ["\\*", "a", false],
  [`${"*a".repeat(40)}b`, "a".repeat(200), false],
])("the pattern %s against %s", (pattern, path, matches) => {
  expect(pathTest(pattern, () => {})(path)).toBe(matches);
});
