import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { basename, join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { browserBundle } from "../../scripts/support/bundle.js";
import * as dialects from "../../src/dialects/index.js";
import { cli, folderWith, ROOT } from "../helpers.js";

const node = (script, cwd = ROOT) => spawnSync(process.execPath, ["-e", script], { cwd, encoding: "utf8" }).stdout;

test.each([
  ["pegini", "IniDocument IniError applyConfig fromEnv parse parseAst parseConfig parseDocument stringify tokenize"],
  [
    "pegini/dialects",
    "aws desktop dialectFor editorconfig git go inventory kde mysql npm php plain python qt ruby samba systemd windows",
  ],
  ["pegini/node", "load loadSync save saveSync update"],
  ["pegini/effective", "loadEffective loadEffectiveSync"],
  ["pegini/grammar", "compileDialect"],
  ["pegini/ini", "decode default encode parse safe stringify unsafe"],
])("%s exports just these, to require and to import", (entry, names) => {
  const script = `const show = (module) => console.log(...Object.keys(module).filter((name) => name !== "__esModule")); show(require("${entry}")); import("${entry}").then(show);`;
  expect(node(script)).toBe(`${names}\n${names}\n`);
});

test("a browser bundle runs with no Node globals and no eval", () => {
  const bundle = browserBundle(`import { parse, parseDocument } from "pegini"; import { git } from "pegini/dialects";
    result = JSON.stringify([parse("é = 1"), parseDocument("", { dialect: git }).set("a.b", "k", 1).toString()]);`);
  const context = { result: "" };
  runInNewContext(bundle, context, { contextCodeGeneration: { strings: false } });
  expect(JSON.parse(context.result)).toEqual([{ é: "1" }, '[a "b"]\n\tk = 1\n']);
});

const bundleOf = (name, entry) => browserBundle(`import { ${name} } from "${entry}"; used = ${name};`);
const grammarsIn = (text) => [...new Set(text.match(/grammar\/dialects\/[\w-]+\.peggy/g))].sort();

test.each(Object.entries(dialects).filter(([, value]) => "grammar" in value))(
  "a bundle of %s has no other dialect's grammar",
  (name, { grammar }) => {
    const own = grammarsIn(JSON.stringify(grammar.sources));
    expect(own.length).toBe(grammar.sources.length);
    expect(grammarsIn(bundleOf(name, "pegini/dialects"))).toEqual(own);
  },
);

test("a bundle of parse has nothing of the editor or of parseConfig", () => {
  const marks = ["unwritable", "frozen", "setComment", "~standard", "invalid-config"];
  const marksIn = (bundle) => marks.filter((mark) => bundle.includes(mark));
  expect(marksIn(browserBundle('import * as all from "pegini"; used = all;'))).toEqual(marks);
  expect(marksIn(bundleOf("parse", "pegini"))).toEqual([]);
});

// A bundler can drop an unused file whole. Within a shared file, it must keep each statement that may have an effect.
test("a bundle of parse and a dialect is about as small as one made from the source files", () => {
  const sizeFrom = (main, more) =>
    browserBundle(`import { parse } from "${main}"; import { git } from "${more}"; used = [parse, git];`).length;
  expect(sizeFrom("pegini", "pegini/dialects")).toBeLessThan(
    sizeFrom("./src/index.ts", "./src/dialects/index.ts") * 1.03,
  );
});

test("pegini get loads no other command, no grammar compiler, and only the dialect that it needs", () => {
  const at = folderWith({ ".gitconfig": "[a]\nk = 1" });
  const env = { ...process.env, NODE_V8_COVERAGE: at("coverage") };
  expect(cli(["get", at(".gitconfig"), "a", "k"], { env }).stdout).toBe("1\n");
  const { result } = JSON.parse(fs.readFileSync(join(at("coverage"), fs.readdirSync(at("coverage"))[0]), "utf8"));
  const files = result.filter(({ url }) => url.startsWith("file:")).map(({ url }) => basename(url, ".js"));
  expect(files.sort()).toEqual(["bin", "core", "get-command", "git", "loading", "names", "rolldown-runtime"]);
});

test("the main entry point has no regular expression literal with a Unicode property, which is slow to load", () => {
  const code = fs.readFileSync(join(ROOT, "dist/chunks/core.mjs"), "utf8");
  expect(new Set(code.replaceAll("\\\n", "").match(/\\+p\{/g))).toEqual(new Set(["\\\\p{"]));
});

test("without peggy, compileDialect says how to get it", () => {
  const at = folderWith();
  for (const part of ["dist", "package.json"]) fs.cpSync(join(ROOT, part), at(part), { recursive: true });
  const script =
    'try { require("pegini/grammar").compileDialect(""); } catch (error) { console.log(error.code, error.message); }';
  expect(node(script, at())).toMatch(/^missing-peggy .*npm install peggy/);
});
