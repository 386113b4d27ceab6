// Builds dist/: ES modules for Node and bundlers, a CommonJS copy for tools that need one, and the types of both.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, normalize, parse, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type CodeSplittingGroup, type OutputOptions } from "rolldown";
import { minify_sync } from "terser";
import { generateStale, reportingMistakes, stampBuild } from "./parsers.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const ENTRY_POINTS = ["index", "dialects/index", "node/index", "effective/index", "grammar/index", "ini/index"];

const READING = [
  "errors/",
  "options/",
  "syntax/",
  "model/",
  "document/state.ts",
  "document/document-reader.ts",
  "document/section-reader.ts",
  // Among the names, this would bring every program's rules into a bundle of one dialect.
  "dialects/in-style.ts",
];
const EDITING = ["edit/", "objects/", "document/"];

/** The main entry point needs all of its code at once, and the loader of ES modules is slow to open a further file. */
const WHOLE_CORE: CodeSplittingGroup[] = [{ name: "core", test: inSource(...READING, ...EDITING, "config/") }];

/** A command scans only the part that it uses. */
const SPLIT_CORE: CodeSplittingGroup[] = [
  { name: "core", test: inSource(...READING) },
  { name: "editing", test: inSource(...EDITING) },
];

/**
 * Start-up time goes on finding and linking files, so modules that load together share one. Each group also takes what
 * its modules import, unless an earlier group has it.
 */
const SHARED_CHUNKS: CodeSplittingGroup[] = [
  { name: "names", test: inSource("dialects/names.ts") },
  { name: "loading", test: inSource("node/load.ts", "effective/includes.ts") },
  { name: "saving", test: inSource("node/update.ts") },
  { name: "effective", test: inSource("effective/config.ts") },
  { name: "get-command", test: inSource("cli/get-command.ts") },
  // A dialect, its includes and its parser get a file of their own, which a bundler can drop whole.
  {
    debugName: "dialects",
    name: (path) => parse(path).name.replace(/-includes$/, ""),
    test: /[\\/]dialects[\\/](?!index\.)[\w-]+\.[jt]s$/,
    includeDependenciesRecursively: false,
  },
];

function inSource(...starts: string[]): (path: string) => boolean {
  const paths = starts.map((start) => join(process.cwd(), "src", start));
  return (path) => paths.some((start) => normalize(path).startsWith(start));
}

/** Shorter code is scanned sooner. Functions keep their names, for stack traces. */
const SHORTENED: OutputOptions["minify"] = {
  mangle: { keepNames: true },
  compress: { target: "es2022", keepNames: { function: true, class: true } },
  codegen: { removeWhitespace: false },
};

/** Where each entry point goes in dist/, and its source. */
function entryPointsIn(folder: string): Record<string, string> {
  return Object.fromEntries(ENTRY_POINTS.map((entry) => [posix.join(folder, entry), `src/${entry}.ts`]));
}

async function bundle(input: Record<string, string>, output: OutputOptions): Promise<void> {
  await build({
    input,
    platform: "node",
    preserveEntrySignatures: "allow-extension",
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    transform: { target: "es2022" },
    output: {
      dir: "dist",
      comments: { jsdoc: false },
      // One other character would double the memory that the engine needs for the file's text.
      charset: "ascii",
      ...output,
    },
  });
}

/**
 * Takes the blanks out of a file that every start scans. Rolldown would leave one line, which Node prints whole
 * above an uncaught error.
 */
function compact(path: string): void {
  const mapPath = `${path}.map`;
  const content = existsSync(mapPath) && readFileSync(mapPath, "utf8");
  const { code, map } = minify_sync(readFileSync(path, "utf8"), {
    compress: false,
    mangle: false,
    format: { ascii_only: true, max_line_len: 120 },
    sourceMap: content ? { content, includeSources: true, url: basename(mapPath) } : false,
  });
  writeFileSync(path, code as string);
  if (content) writeFileSync(mapPath, map as string);
}

/** The types are declared once, as CommonJS, so that a document is the same type however it was imported. */
function declareTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const { status } = spawnSync(process.execPath, [tsc], { stdio: "inherit" });
  if (status !== 0) process.exit(1);
  for (const entry of ENTRY_POINTS) {
    const path = posix.relative(posix.dirname(entry), `cjs/${entry}.js`);
    const hasDefault = /^export default /m.test(readFileSync(`dist/cjs/${entry}.d.ts`, "utf8"));
    const exports = hasDefault ? ["*", "{ default }"] : ["*"];
    const lines = exports.map((names) => `export ${names} from "${path.startsWith(".") ? "" : "./"}${path}";\n`);
    writeFileSync(`dist/${entry}.d.ts`, lines.join(""));
  }
}

await reportingMistakes(generateStale);
rmSync("dist", { recursive: true, force: true });
await bundle(entryPointsIn(""), {
  format: "esm",
  codeSplitting: { groups: [...WHOLE_CORE, ...SHARED_CHUNKS] },
  // With ".js", Node would search the folders above for the module's type.
  chunkFileNames: "chunks/[name].mjs",
  minify: SHORTENED,
  sourcemap: true,
});
// The command is CommonJS too. As an ES module it would wait for Node's loader, and for all that node:fs exports.
await bundle(
  { ...entryPointsIn("cjs"), "cli/bin": "src/cli/bin.ts" },
  {
    format: "cjs",
    codeSplitting: { groups: [...SPLIT_CORE, ...SHARED_CHUNKS] },
    // What only the command loads stays out of the copy, since it may use `import()`.
    chunkFileNames: ({ moduleIds }) => (moduleIds.every(inSource("cli/")) ? "cli/[name].js" : "cjs/chunks/[name].js"),
    strict: true,
    exports: "named",
    minify: SHORTENED,
    // Jest's default mode refuses `import()`.
    dynamicImportInCjs: false,
  },
);
for (const folder of ["cjs", "cli"]) writeFileSync(`dist/${folder}/package.json`, '{ "type": "commonjs" }\n');
compact("dist/chunks/core.mjs");
for (const name of ["core", "names", "loading", "get-command"]) compact(`dist/cjs/chunks/${name}.js`);
declareTypes();
stampBuild();
