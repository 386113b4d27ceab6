// Compares pegini with its peers. usage: npm run bench [-- [--only peers|dialects|edits|size] [FILE...]]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { parse, parseDocument } from "../src/index.js";
import { COMMON_WORKLOADS, WORKLOADS } from "./bench/workloads.js";
import { browserBundle } from "./support/bundle.js";
import { DIALECTS } from "./support/invariants.js";

interface Measurement {
  milliseconds: number;
  peakBytes: number;
  digest: string;
}

/** Each figure is the best of this many processes, as a shared machine only ever slows one down. */
const PROCESSES = 3;
const CONTENDERS = [
  ["pegini", "parse"],
  ["ini", "parse"],
  ["js-ini", "parse"],
  ["ini-simple-parser", "parse"],
  ["pegini", "parseDocument"],
  ["pegini", "parseDocument+set"],
  ["ini-api", "parseDocument"],
  ["pegini", "stringify"],
  ["ini", "stringify"],
  ["js-ini", "stringify"],
] as const;

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
const folder = mkdtempSync(join(tmpdir(), "pegini-bench-"));
const worker = fileURLToPath(new URL("bench/worker.js", import.meta.url));
const files = Object.fromEntries(
  positionals.map((path) => [basename(path), () => readFileSync(resolve(process.env.INIT_CWD ?? ".", path), "utf8")]),
);

type Job = [library: string, task: string, input: string, options?: object];

/** Runs the jobs in turn, several times over, so that a slow spell of the machine does not fall on one alone. */
function measure(jobs: Job[]): (Measurement | undefined)[] {
  const path = join(folder, "input");
  const best: (Measurement | undefined)[] = jobs.map(() => undefined);
  for (let round = 0; round < PROCESSES; round++) {
    for (const [index, [library, task, input, options = null]] of jobs.entries()) {
      writeFileSync(path, input);
      const { status, stdout } = spawnSync(process.execPath, [worker, library, task, path, JSON.stringify(options)]);
      const result: Measurement | undefined = status === 0 ? JSON.parse(stdout.toString()) : undefined;
      if (result && result.milliseconds < (best[index]?.milliseconds ?? Infinity)) best[index] = result;
    }
  }
  return best;
}

function ratio(ours: Measurement | undefined, baseline: Measurement | undefined): string {
  return ours && baseline ? `${(baseline.milliseconds / ours.milliseconds).toFixed(1)}x` : "fails";
}

function comparePeers(): void {
  for (const [name, make] of Object.entries({ ...WORKLOADS, ...files })) {
    const text = make();
    const json = JSON.stringify(parse(text, { invalidLines: "skip" }));
    const results = measure(CONTENDERS.map(([library, task]) => [library, task, task === "stringify" ? json : text]));
    console.log(
      `\n${name}: time, speed as a multiple of ini's, peak memory; * marks a result that differs from pegini's`,
    );
    for (const [index, [library, task]] of CONTENDERS.entries()) {
      const result = results[index];
      const baseline = results[CONTENDERS.findIndex((other) => other[0] === "ini" && task.startsWith(other[1]))];
      const figures = result && [
        `${Number(result.milliseconds.toPrecision(3))} ms`.padStart(11),
        ratio(result, baseline).padStart(7),
        `${(result.peakBytes / 2 ** 20).toFixed(0)} MiB`.padStart(9),
        result.digest === results[0]?.digest ? "" : " *",
      ];
      console.log(`  ${`${library} ${task}`.padEnd(26)}${figures?.join("") ?? "fails".padStart(11)}`);
    }
  }
}

function compareDialects(): void {
  const names = Object.keys(DIALECTS);
  const variants = [...names.map((dialect) => ({ dialect })), { commentMarks: ["//", ";"] }];
  for (const [name, make] of Object.entries(COMMON_WORKLOADS)) {
    const markFor = (options: object): string => ("dialect" in options && options.dialect === "desktop" ? "#" : ";");
    const jobs = variants.map((options): Job => ["pegini", "parse", make(markFor(options)), options]);
    const [baseline, ...results] = measure([["ini", "parse", make(";")], ...jobs]);
    console.log(`\n${name}: speed of parse as a multiple of ini's`);
    for (const [index, options] of variants.entries()) {
      console.log(`  ${JSON.stringify(options).padEnd(36)}${ratio(results[index], baseline)}`);
    }
  }
}

function timeEdits(): void {
  console.log("\nset calls on one document: new keys, then new values for them");
  for (const [round, count] of [3_000, 3_000, 30_000, 300_000].entries()) {
    const document = parseDocument("");
    const times = ["first", "second"].map((value) => {
      const start = performance.now();
      for (let index = 0; index < count; index++) document.set(`section${index % 100}`, `key${index}`, value);
      return `${(performance.now() - start).toFixed(0)} ms`.padStart(10);
    });
    // The first round only warms up the engine.
    if (round > 0) console.log(`  ${String(count).padEnd(8)}${times.join("")}`);
  }
}

function weighBundles(): void {
  console.log("\nbrowser bundle, minified and gzipped");
  for (const names of ["parse", "parse, parseDocument, stringify"]) {
    const bundle = browserBundle(`import { ${names} } from "pegini"; globalThis.used = [${names}];`);
    console.log(`  ${names.padEnd(36)}${(gzipSync(bundle).length / 1000).toFixed(1)} KB`);
  }
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
try {
  const parts = { peers: comparePeers, dialects: compareDialects, edits: timeEdits, size: weighBundles };
  for (const [name, run] of Object.entries(parts)) if ((values.only ?? name) === name) run();
} finally {
  rmSync(folder, { recursive: true });
}
