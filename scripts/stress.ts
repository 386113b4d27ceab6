// Checks that extreme input, loops of edits and trees of files cost time and memory in proportion to their size,
// within a 2 GiB heap.
// usage: npm run stress -- [--limits] [--loops] [--dialect NAME]... [SHAPE, LOOP, TREE or config...]
// Each input goes through parse, parseAst, and parseDocument with an edit and toObject.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { DEFAULT_OPTIONS } from "../src/options/options.js";
import { DIALECTS } from "./support/invariants.js";

/** Ten times the input may cost this many times the time. Caches and the collector account for some excess. */
const MOST_GROWTH = 30;
/** Shorter times are mostly noise. */
const SHORTEST_MS = 20;

const { values, positionals } = parseArgs({
  options: { limits: { type: "boolean" }, loops: { type: "boolean" }, dialect: { type: "string", multiple: true } },
  allowPositionals: true,
});
const HEAP = "--max-old-space-size=2048";
const scriptPath = (name: string): string => fileURLToPath(new URL(`stress/${name}.js`, import.meta.url));
const { SHAPES } = await import(new URL("stress/shapes.js", import.meta.url).href);
const { LOOPS } = await import(new URL("stress/loops.js", import.meta.url).href);
const { TREES } = await import(new URL("stress/trees.js", import.meta.url).href);

function measure(
  shape: string,
  dialect: string,
  count: number,
): { milliseconds: number; peakBytes: number } | undefined {
  const args = [HEAP, scriptPath("worker"), shape, dialect, String(count)];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 180_000 });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

/** Prints one row, and returns whether it passed. With no smaller size, it is enough that the larger one ends. */
function check(name: string, dialect: string, smaller: number | undefined, larger: number): boolean {
  const small = smaller === undefined ? undefined : measure(name, dialect, smaller);
  const large = measure(name, dialect, larger);
  const growth = small && large ? large.milliseconds / Math.max(small.milliseconds, SHORTEST_MS) : 0;
  const failed = !large || (smaller !== undefined && !small) || growth > MOST_GROWTH;
  const figures =
    large && `${large.milliseconds.toFixed(0).padStart(7)} ms${(large.peakBytes / 2 ** 20).toFixed(0).padStart(6)} MiB`;
  const ratios =
    small && large ? `  time x${growth.toFixed(1)}  memory x${(large.peakBytes / small.peakBytes).toFixed(1)}` : "";
  console.log(`${name.padEnd(36)}${dialect.padEnd(13)}${figures ?? ""}${ratios}${failed ? "  FAILED" : ""}`);
  return !failed;
}

function checkShape(shape: string, dialect: string): boolean {
  if (!values.limits) return check(shape, dialect, 100_000, 1_000_000);
  const isOneLine = SHAPES[shape](1000).split("\n").length < 5;
  return check(
    shape,
    dialect,
    undefined,
    isOneLine ? Math.floor(DEFAULT_OPTIONS.maxSize / 10) - 10 : DEFAULT_OPTIONS.maxLines,
  );
}

/** It prints its own rows. */
function checkConfig(): boolean {
  return spawnSync(process.execPath, [HEAP, scriptPath("config")], { stdio: "inherit" }).status === 0;
}

const others = values.loops ? [] : [...Object.keys(SHAPES), ...Object.keys(TREES), "config"];
const all = [...others, ...Object.keys(LOOPS)];
const dialects = values.dialect ?? ["default", ...Object.keys(DIALECTS)];
const passes = (positionals.length > 0 ? positionals : all).flatMap((name) => {
  if (name === "config") return checkConfig();
  if (name in LOOPS || name in TREES) return check(name, "", 10_000, 100_000);
  return dialects.map((dialect) => checkShape(name, dialect));
});
process.exitCode = passes.every(Boolean) ? 0 : 1;
