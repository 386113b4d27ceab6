// Checks that extreme input costs time and memory in proportion to its size, within a 2 GiB heap.
// usage: npm run stress -- [--limits] [--dialect NAME]... [SHAPE...]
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
  options: { limits: { type: "boolean" }, dialect: { type: "string", multiple: true } },
  allowPositionals: true,
});
const worker = fileURLToPath(new URL("stress/worker.js", import.meta.url));
const { SHAPES } = await import(new URL("stress/shapes.js", import.meta.url).href);

function measure(
  shape: string,
  dialect: string,
  count: number,
): { milliseconds: number; peakBytes: number } | undefined {
  const args = ["--max-old-space-size=2048", worker, shape, dialect, String(count)];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 180_000 });
  return status === 0 ? JSON.parse(stdout) : undefined;
}

let failures = 0;
for (const shape of positionals.length > 0 ? positionals : Object.keys(SHAPES)) {
  const isOneLine = SHAPES[shape](1000).split("\n").length < 5;
  const most = isOneLine ? Math.floor(DEFAULT_OPTIONS.maxSize / 10) - 10 : DEFAULT_OPTIONS.maxLines;
  for (const dialect of values.dialect ?? ["default", ...Object.keys(DIALECTS)]) {
    const small = values.limits ? undefined : measure(shape, dialect, 100_000);
    const large = measure(shape, dialect, values.limits ? most : 1_000_000);
    const growth = small && large ? large.milliseconds / Math.max(small.milliseconds, SHORTEST_MS) : 0;
    const failed = !large || (!values.limits && !small) || growth > MOST_GROWTH;
    if (failed) failures++;
    const figures =
      large &&
      `${large.milliseconds.toFixed(0).padStart(7)} ms${(large.peakBytes / 2 ** 20).toFixed(0).padStart(6)} MiB`;
    const ratios =
      small && large ? `  time x${growth.toFixed(1)}  memory x${(large.peakBytes / small.peakBytes).toFixed(1)}` : "";
    console.log(`${shape.padEnd(32)}${dialect.padEnd(8)}${figures ?? ""}${ratios}${failed ? "  FAILED" : ""}`);
  }
}
process.exitCode = failures > 0 ? 1 : 0;
