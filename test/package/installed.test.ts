// The package as users get it: packed, and installed in a project of its own.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { folderWith, ROOT } from "../helpers.js";

const readJson = (name) => JSON.parse(fs.readFileSync(join(ROOT, name), "utf8"));
const manifest = readJson("package.json");
const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "pegini-test-")));
const project = join(folder, "project");

function succeeded({ status, stdout, stderr }) {
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}

const shell = (command, cwd) => succeeded(spawnSync(command, { cwd, shell: true, encoding: "utf8" }));
const npm = (args, cwd) => shell(`npm --offline --no-audit --cache "${join(folder, "cache")}" ${args}`, cwd);
const node = (...args) => succeeded(spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" }));
const tsc = (...args) => node(join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--target", "es2022", ...args);

function write(files) {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(project, name), text);
}

beforeAll(() => {
  // A copy is packed, without its scripts, since `prepare` would rebuild dist/ under the other tests.
  const source = join(folder, "source");
  for (const part of manifest.files) fs.cpSync(join(ROOT, part), join(source, part), { recursive: true });
  fs.writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = join(source, npm("pack --silent", source));

  // With the dependencies in place, npm has nothing to download.
  for (const [path, { dev }] of Object.entries(readJson("package-lock.json").packages)) {
    if (path && !dev) fs.cpSync(join(ROOT, path), join(project, path), { recursive: true });
  }
  write({ "package.json": "{}" });
  npm(`install "${tarball}"`, project);
  for (const name of ["peggy", "zod", "valibot", "@valibot", "arktype", "@types"]) {
    fs.symlinkSync(join(ROOT, "node_modules", name), join(project, "node_modules", name), "junction");
  }
}, 120_000);

afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));

const USE_EVERY_ENTRY_POINT = `
  const { IniDocument, IniError, parse } = await get("pegini");
  const { git, dialectFor } = await get("pegini/dialects");
  const { loadSync, saveSync, update } = await get("pegini/node");
  const { compileDialect } = await get("pegini/grammar");
  const { deepStrictEqual, ok, throws } = require("node:assert");
  require("node:fs").writeFileSync("app.ini", Buffer.from("[a]\\nk = \\xc6\\n", "latin1"));
  ok(loadSync("app.ini", { encoding: "koi8-r" }) instanceof IniDocument);
  await update("app.ini", (document) => document.set("a", "k", "Ж"), { dialect: git, encoding: "koi8-r" });
  deepStrictEqual(loadSync("app.ini", { encoding: "koi8-r" }).toObject(), { a: { k: "Ж" } });
  deepStrictEqual(parse("a := 1", { dialect: compileDialect('Separator = ":="') }), { a: "1" });
  for (const misuse of [parse, dialectFor, saveSync, compileDialect]) throws(() => misuse(1), IniError);
  console.log(IniDocument.name, IniError.name, Object.keys(require.cache).some((path) => /dist.cjs/.test(path)));`;

test.each([
  ["import", "(name) => import(name)", [], false],
  ["require", "require", [], false],
  // This is how Jest, and other loaders that cannot require an ES module, see the package.
  ["CommonJS alone", "require", ["--no-experimental-require-module"], true],
])("the entry points work together, and share their classes, under %s", (_, get, flags, isCopy) => {
  write({ "use.cjs": `const get = ${get};\n(async () => {${USE_EVERY_ENTRY_POINT}})();` });
  expect(node(...flags, "use.cjs")).toBe(`IniDocument IniError ${isCopy}`);
});

test.each(["pegini", "pegini/dialects", "pegini/node", "pegini/effective", "pegini/grammar", "pegini/ini"])(
  "import and require give the same %s, and the CommonJS copy has the same names",
  (entry) => {
    const compare = `import("${entry}").then((module) => console.log(...Object.keys(module).filter((name) => module[name] === require("${entry}")[name])))`;
    const copied = node("--no-experimental-require-module", "-p", `Object.keys(require("${entry}")).sort().join(" ")`);
    expect(copied).not.toBe("");
    expect(node("-e", compare)).toBe(copied);
  },
);

test("the CommonJS copy has no import(), which Jest refuses", () => {
  const copy = join(project, "node_modules/pegini/dist/cjs");
  const scripts = fs.readdirSync(copy, { recursive: true }).filter((name) => name.endsWith(".js"));
  expect(scripts).toContain("index.js");
  expect(scripts.filter((name) => /\bimport\(/.test(fs.readFileSync(join(copy, name), "utf8")))).toEqual([]);
});

test("the manual's override puts pegini under a package that depends on ini", () => {
  const page = fs.readFileSync(join(ROOT, "docs/from-ini.md"), "utf8");
  const [shim, index, additions] = Array.from(page.matchAll(/^```(?:json|cjs)\n(.*?)^```/gms), (match) => match[1]);
  const at = folderWith({ "package.json": additions });
  for (const name of ["ini-shim", "source"]) fs.mkdirSync(at(name));
  const files = {
    "ini-shim/package.json": shim,
    "ini-shim/index.js": index,
    "source/package.json": '{ "name": "dependent", "version": "1.0.0", "dependencies": { "ini": "^1.3.0" } }',
    "source/index.js": 'module.exports = require("ini").parse;',
    "source/named.mjs": 'export { parse } from "ini";',
  };
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(at(name), text);
  npm(`install "${join(at("source"), npm("pack --silent", at("source")))}"`, at());
  fs.symlinkSync(join(project, "node_modules/pegini"), at("node_modules/pegini"), "junction");
  const script = `import("dependent/named.mjs").then(({ parse }) =>
    console.log([parse, require("dependent")].map((each) => each === require("pegini/ini").parse).join()))`;
  expect(succeeded(spawnSync(process.execPath, ["-e", script], { cwd: at(), encoding: "utf8" }))).toBe("true,true");
});

test("the command is installed, and a module that it generates loads", () => {
  write({ "mine.peggy": 'Separator = ":="' });
  expect(npm("exec -- pegini --version", project)).toBe(manifest.version);
  node(join("node_modules/pegini", manifest.bin.pegini), ..."generate mine.peggy --dialect git -o mine.mjs".split(" "));
  const script = `require("pegini").parse('[a "b"]\\nk := 1', { dialect: require("./mine.mjs").default })["a.b"].k`;
  expect(node("-p", script)).toBe("1");
});

test("a stack trace names the library's functions and, with source maps, its files", () => {
  const script = 'try { require("pegini").parse("", { nope: 1 }) } catch (error) { error.stack }';
  expect(node("--enable-source-maps", "-p", script)).toMatch(/src.options.settings\.ts:\d+/);
  expect(node("-p", script)).toMatch(/at settingsFor \(.*\n\s+at (\w+\.)?parse \(/);
});

test.each([
  'require("pegini").parseDocument("a = 1").set("", "a=b", "x")',
  'require("pegini/node").loadSync("missing.ini")',
  'await require("pegini/node").load("missing.ini")',
])("the stack trace of %s reaches the caller", (call) => {
  const script = `(async function mine() { ${call} })().catch((error) => console.log(error.stack))`;
  expect(node("-e", script)).toMatch(/^IniError.*at (async )?mine /s);
});

test("files need no global TextDecoder, which Jest's jsdom environment lacks, and bytes say that they do", () => {
  const script = `delete globalThis.TextDecoder; delete globalThis.TextEncoder;
    const { loadSync, saveSync } = require("pegini/node");
    require("node:fs").writeFileSync("stray.ini", Buffer.concat([Buffer.from("[s]\\na = éé\\nb = "), Buffer.of(0xe9)]));
    saveSync(loadSync("stray.ini").set("s", "c", "à"));
    console.log(...Object.values(loadSync("stray.ini").toObject().s));
    try { require("pegini").parse(Buffer.from("a = 1")) } catch (error) { console.log(error.message) }`;
  expect(node("-e", script)).toMatch(/^éé é à\n.*no TextDecoder/);
});

const TYPED_USE = `
  import { type IniDocument, parseDocument } from "pegini";
  import { git } from "pegini/dialects";
  import { compileDialect } from "pegini/grammar";
  import ini, { type EncodeOptions, stringify } from "pegini/ini";
  import { loadSync } from "pegini/node";
  export const text: string = stringify(ini.parse("[a]").a, { original: "" } satisfies EncodeOptions);
  export const document: IniDocument = loadSync("a", { dialect: compileDialect("", { extends: git }) });
  // @ts-expect-error
  parseDocument(1);`;

test.each([
  ["node10", "commonjs", ["typed.ts"]],
  ["bundler", "esnext", ["typed.ts"]],
  ["node16", "node16", ["typed.cts", "mixed.mts"]],
])("the types resolve under %s", (resolution, module, files) => {
  const mixed = `import { document as required } from "./typed.cjs";${TYPED_USE}\ndocument.equals(required);`;
  write({ "typed.ts": TYPED_USE, "typed.cts": TYPED_USE, "mixed.mts": mixed });
  expect(
    tsc(
      "--noEmit",
      "--skipDefaultLibCheck",
      "--typeRoots",
      "none",
      "--moduleResolution",
      resolution,
      "--module",
      module,
      ...files,
    ),
  ).toBe("");
});

test("a program with a typed configuration compiles and runs", () => {
  fs.copyFileSync(join(ROOT, "test/fixtures/typed-config.mts"), join(project, "config.mts"));
  write({ "defaults.ini": "[db]\nssl = off\nhosts = a, b\n", "local.ini": "[db]\nssl = on\n" });
  tsc("--module", "nodenext", "--skipLibCheck", "--exactOptionalPropertyTypes", "--types", "node", "config.mts");
  for (const [variable, port] of [
    [undefined, 5432],
    ["6543", 6543],
  ]) {
    vi.stubEnv("PORT", variable);
    expect(JSON.parse(node("config.mjs"))).toEqual({ db: { port, ssl: true, hosts: ["a", "b"] } });
  }
  vi.unstubAllEnvs();
});
