// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the variables of INI files
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { treeWith } from "../effective/tree.js";
import { cli } from "../helpers.js";

const GIT = {
  ".gitconfig": "[user]\n\temail = own\n\tname = Ann\n[include]\n\tpath = b.inc\n",
  "b.inc": "[user]\n\temail = included\n[core]\n\tpager = less\n",
};
const UNIT = {
  "a.service": "[Service]\nEnvironment=OLD=1\nEnvironment=\nEnvironment=A=1 B=2\n",
  "a.service.d/1.conf": "[Service]\nEnvironment=C=3\n",
};

/** Runs commands, with their words parted by blanks, in a tree. Its folder is left out of what they print. */
function inTree(files, options = {}) {
  const { at } = treeWith(files);
  const run = (words) => {
    const { status, stdout, stderr } = cli(words.split(" "), { cwd: at(), ...options });
    return { status, stdout: stdout.replaceAll(`${at()}/`, ""), stderr: stderr.replaceAll(`${at()}/`, "") };
  };
  return { at, run };
}

describe.skipIf(process.platform === "win32")("with the flag", () => {
  test.each([
    [GIT, "get .gitconfig user email --effective", "included\n"],
    [GIT, "get .gitconfig core --effective --shell", "pager='less'\n"],
    [GIT, "get .gitconfig user email --show-origin", "b.inc:2\tincluded\n"],
    [GIT, "get .gitconfig user email --show-origin --all", ".gitconfig:2\town\nb.inc:2\tincluded\n"],
    [GIT, "get .gitconfig user --show-origin", "b.inc:2\temail\n.gitconfig:3\tname\n"],
    [GIT, "get .gitconfig --show-origin", ".gitconfig:1\tuser\n.gitconfig:4\tinclude\nb.inc:3\tcore\n"],
    [GIT, "get .gitconfig user none --show-origin --default x", "\tx\n"],
    [
      UNIT,
      "get a.service Service Environment --list --show-origin",
      "a.service:4\tA=1\na.service:4\tB=2\na.service.d/1.conf:2\tC=3\n",
    ],
    [{ a: "[s]\nj=1\nk=%(j)s\n" }, "get a s k --effective --variables basic", "1\n"],
    [{ a: "[s]\nk=${NONE}\n" }, "get a s k --effective --no-variables", "${NONE}\n"],
  ])("%#: $1", (files, words, stdout) => {
    expect(inTree(files).run(words)).toEqual({ status: 0, stdout, stderr: "" });
  });

  test("the environment fills in variables, in standard input too", () => {
    const { run } = inTree({}, { env: { WHO: "Ann" }, input: "[s]\nk=${WHO}\n" });
    expect(run("get - s k --show-origin").stdout).toBe("<stdin>:2\tAnn\n");
  });

  test("a bad variable fails get and check, and json warns of it", () => {
    const { run } = inTree({ a: "[s]\nok=1\nbad=${PEGINI_NONE}\n" });
    const failure = /^a:3:5: error: .*\[bad-variable\]/;
    expect(run("get a s bad --effective")).toMatchObject({ status: 3, stderr: expect.stringMatching(failure) });
    expect(run("check a --effective")).toMatchObject({ status: 3, stdout: expect.stringMatching(failure) });
    expect(run("check a").status).toBe(0);
    const { status, stdout, stderr } = run("json a --effective");
    expect([status, JSON.parse(stdout)]).toEqual([0, { s: { ok: "1", bad: "${PEGINI_NONE}" } }]);
    expect(stderr).toMatch(/^a:3:5: warning: .*\[bad-variable\]/);
  });

  test("check names the file that each diagnostic is in", () => {
    const warned = inTree({ ...UNIT, "a.service.d/2.conf": "[Service]\nno separator\n" });
    expect(warned.run("check a.service --effective").stdout).toMatch(/^a.service.d\/2.conf:2:\d+: warning/);
    const { status, stdout } = inTree({ ...GIT, "b.inc": "\n[S3CRET\n" }).run("check .gitconfig --effective --json");
    expect([status, JSON.parse(stdout)]).toMatchObject([3, [{ file: "b.inc", line: 2, severity: "error" }]]);
    expect(stdout).not.toContain("S3CRET");
  });

  test("--within refuses a file outside", () => {
    const { run } = inTree({ "r/.gitconfig": "[include]\n\tpath = ../b.inc\n", "b.inc": GIT["b.inc"] });
    expect(run("json r/.gitconfig --effective --within r")).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^r\/.gitconfig:2:9: error: .*--within.*\[bad-include\]/),
    });
  });

  test.each(["get a s k --within .", "json a --variables env", "get a s --shell --show-origin"])(
    "%s is bad usage",
    (words) => {
      expect(inTree({ a: "[s]\nk=1\n" }).run(words).status).toBe(2);
    },
  );
});

describe.skipIf(process.platform === "win32")("without the flag", () => {
  test.each([
    "get .gitconfig user email",
    "set .gitconfig user email new",
    "set .gitconfig user email new --dry-run",
    "del .gitconfig user email",
    "comment-out .gitconfig user email",
    "rename .gitconfig user name email2",
    "merge .gitconfig new.gitconfig",
  ])("%s warns that another file wins", (words) => {
    const files = { ...GIT, "b.inc": "[user]\n\temail = b\n\temail2 = b\n", "new.gitconfig": "[user]\n\temail = c\n" };
    const { status, stderr } = inTree(files).run(words);
    expect(status).toBe(0);
    expect(stderr).toMatch(/^\.gitconfig:\d+:\d+: warning: b\.inc:[23] has the last word on "email2?" \[overridden\]/);
  });

  test("get names the file that has a key which this one lacks", () => {
    expect(inTree(GIT).run("get .gitconfig core pager")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("b.inc:4"),
    });
  });

  test.each([
    ["the key is no other file's", GIT, "set .gitconfig user name Bo"],
    [
      "this file wins",
      { ...GIT, ".gitconfig": "[include]\n\tpath = b.inc\n[user]\n\temail = a\n" },
      "set .gitconfig user email b",
    ],
    ["the other file is broken", { ...GIT, "b.inc": "[S3CRET\n" }, "set .gitconfig user email b"],
    ["the files form a cycle", { ...GIT, "b.inc": "[include]\n\tpath = .gitconfig\n" }, "set .gitconfig user email b"],
  ])("an edit is made quietly if %s", (_, files, words) => {
    const { at, run } = inTree(files);
    expect(run(words)).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(fs.readFileSync(at(".gitconfig"), "utf8")).not.toBe(files[".gitconfig"]);
  });
});
