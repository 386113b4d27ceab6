// Builds dist/: ES modules for Node and bundlers, a CommonJS copy for tools that need one, and the types of both.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, normalize, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type CodeSplittingGroup, type OutputOptions } from "rolldown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const ENTRY_POINTS = ["index", "dialects/index", "node/index", "grammar/index"];

/**
 * Start-up time goes on finding and linking files, so modules that load together share one. Each group also takes what
 * its modules import, unless an earlier group has it. Every dialect, and each of the other commands, gets its own file.
 */
const SHARED_CHUNKS: CodeSplittingGroup[] = [
  { name: "core", test: inSource("errors/", "options/", "syntax/", "model/", "edit/", "document/") },
  { name: "names", test: inSource("dialects/names.ts", "dialects/program-dialect.ts") },
  { name: "loading", test: inSource("node/load.ts", "node/document-from.ts") },
  { name: "saving", test: inSource("node/update.ts") },
  { name: "get-command", test: inSource("cli/get-command.ts") },
];

function inSource(...starts: string[]): (path: string) => boolean {
  const paths = starts.map((start) => join(process.cwd(), "src", start));
  return (path) => paths.some((start) => normalize(path).startsWith(start));
}

/** Shorter code is scanned sooner. Functions keep their names and statements their lines, for stack traces. */
const SHORTENED: OutputOptions["minify"] = {
  mangle: { keepNames: true },
  compress: { target: "es2022", keepNames: { function: true, class: true } },
  codegen: { removeWhitespace: false },
};

async function bundle(dir: string, entries: string[], output: OutputOptions): Promise<void> {
  await build({
    input: Object.fromEntries(entries.map((entry) => [entry, `src/${entry}.ts`])),
    platform: "node",
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    transform: { target: "es2022" },
    output: {
      dir,
      chunkFileNames: "chunks/[name].js",
      codeSplitting: { groups: SHARED_CHUNKS },
      comments: { jsdoc: false },
      // One other character would double the memory that the engine needs for the file's text.
      charset: "ascii",
      ...output,
    },
  });
}

/** The types are declared once, as CommonJS, so that a document is the same type however it was imported. */
function declareTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const { status } = spawnSync(process.execPath, [tsc], { stdio: "inherit" });
  if (status !== 0) process.exit(1);
  for (const entry of ENTRY_POINTS) {
    const path = posix.relative(posix.dirname(entry), `cjs/${entry}.js`);
    writeFileSync(`dist/${entry}.d.ts`, `export * from "${path.startsWith(".") ? "" : "./"}${path}";\n`);
  }
}

rmSync("dist", { recursive: true, force: true });
await bundle("dist", [...ENTRY_POINTS, "cli/bin"], { format: "esm", minify: SHORTENED, sourcemap: true });
// Jest's default mode refuses `import()`.
await bundle("dist/cjs", ENTRY_POINTS, {
  format: "cjs",
  strict: true,
  minifyInternalExports: false,
  dynamicImportInCjs: false,
});
writeFileSync("dist/cjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
declareTypes();
