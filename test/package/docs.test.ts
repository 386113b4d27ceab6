import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BUILDING_BLOCKS, REPLACEABLE_RULES } from "../../src/grammar/public-rules.js";
import { DEFAULT_OPTIONS } from "../../src/options/options.js";
import { folderWith, ROOT } from "../helpers.js";

const read = (path) => fs.readFileSync(join(ROOT, path), "utf8");
const pages = [
  "README.md",
  ...fs
    .readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocksIn = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), (match) => match[1]);

/** A project that has installed pegini, with the files that the examples name. */
function project(files = {}) {
  const at = folderWith(files);
  fs.mkdirSync(at("node_modules"));
  fs.symlinkSync(ROOT, at("node_modules/pegini"), "junction");
  for (const name of ["ini", "zod"]) {
    fs.symlinkSync(join(ROOT, "node_modules", name), at(`node_modules/${name}`), "junction");
  }
  for (const folder of ["docs", "grammar"]) fs.cpSync(join(ROOT, folder), at(folder), { recursive: true });
  return at;
}

test.each(pages.flatMap((page) => blocksIn(page, "js").map((code) => [page, code])))(
  "example %# in %s gives what it says",
  (_, code) => {
    const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, "assert.deepStrictEqual($1, $2);");
    expect(checked).not.toBe(code);
    const cwd = project({ "example.mjs": `import assert from "node:assert";\n${checked}` })();
    expect(spawnSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" })).toMatchObject({
      status: 0,
      stderr: "",
    });
  },
);

/** Runs the `pegini` commands of a page in a project. */
function runCommandsOf(page, at) {
  const commands = blocksIn(page, "sh").flatMap((block) => block.match(/^pegini .*/gm) ?? []);
  const script = `set -e; pegini() { "$0" node_modules/pegini/dist/cli/bin.js "$@"; }\n${commands.join("\n")}`;
  return spawnSync("sh", ["-c", script, process.execPath], { cwd: at(), encoding: "utf8" });
}

test.skipIf(process.platform === "win32")("the README's commands work", () => {
  const [first] = blocksIn("README.md", "sh")[0].replace("npm ci && ", "").split("\n");
  expect(JSON.parse(spawnSync("sh", ["-c", first], { cwd: ROOT }).stdout).server.motd).toBe("Welcome.\nBe kind.");
  const at = project({
    "php.ini": "[PHP]\nmemory_limit = 128M\n",
    ".gitconfig": "[include]\npath = work.inc\n",
    "work.inc": "[user]\nemail = a@example.org\n",
  });
  const stdout = expect.stringContaining("work.inc:2\ta@example.org\n");
  expect(runCommandsOf("README.md", at)).toMatchObject({ status: 0, stdout, stderr: "" });
  expect(fs.readFileSync(at("php.ini"), "utf8")).toBe("[PHP]\nmemory_limit = 256M\n");
});

test.skipIf(process.platform === "win32")("the guide shows the example file, and its commands work", () => {
  expect(blocksIn("docs/guide.md", "ini")).toEqual([read("docs/example.ini")]);
  const { status, stdout, stderr } = runCommandsOf("docs/guide.md", project());
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^8080\n.*"port": "9090".*gamma/s);
});

test.each([
  ["docs/options.md", Object.keys(DEFAULT_OPTIONS)],
  ["docs/errors.md", Array.from(read("src/errors/codes.ts").matchAll(/^ {2}\| "(.*)"/gm), (match) => match[1])],
  ["docs/custom-dialects.md", [...REPLACEABLE_RULES.keys(), ...BUILDING_BLOCKS]],
])("%s covers every name", (page, names) => {
  expect(names.length).toBeGreaterThan(15);
  expect(names.filter((name) => !read(page).includes(`\`${name}\``))).toEqual([]);
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https:)([^)#\s]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    if (!fs.existsSync(join(ROOT, target))) return true;
    return (
      anchor &&
      !read(target)
        .toLowerCase()
        .includes(`# ${anchor.replaceAll("-", " ")}\n`)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
