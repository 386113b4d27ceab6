// Builds dist/: ES modules for Node and bundlers, a CommonJS copy for tools that need one, and the types of both.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type CodeSplittingGroup } from "rolldown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const ENTRY_POINTS = ["index", "dialects/index", "node/index", "grammar/index"];

/**
 * Start-up time goes on finding and linking files, so the main entry point's layers make just two. They are not
 * one, because a bundler can drop an unused file whole, but must keep any statement that might have an effect.
 */
const SHARED_CHUNKS: CodeSplittingGroup[] = [
  { name: "reading", test: inFolders("errors", "options", "syntax", "model") },
  { name: "editing", test: inFolders("edit", "document") },
];

function inFolders(...folders: string[]): RegExp {
  return new RegExp(String.raw`[\\/]src[\\/](${folders.join("|")})[\\/][^\\/]+$`);
}

async function bundle(format: "esm" | "cjs", dir: string, entries: string[]): Promise<void> {
  await build({
    input: Object.fromEntries(entries.map((entry) => [entry, `src/${entry}.ts`])),
    platform: "node",
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    transform: { target: "es2022" },
    // The code is not minified, so that a stack trace has the source's names.
    output: {
      format,
      dir,
      chunkFileNames: "chunks/[name].js",
      codeSplitting: { groups: SHARED_CHUNKS },
      minifyInternalExports: false,
      comments: { jsdoc: false },
      charset: "ascii",
      strict: true,
      // Jest's default mode refuses `import()`.
      dynamicImportInCjs: false,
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
await bundle("esm", "dist", [...ENTRY_POINTS, "cli/bin"]);
await bundle("cjs", "dist/cjs", ENTRY_POINTS);
writeFileSync("dist/cjs/package.json", `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
declareTypes();
