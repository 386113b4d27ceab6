// Compares pegini with its peers. usage: npm run bench [-- [--only PART,PART...] [FILE...]]
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { parseDocument } from "../src/index.js";
import { compareCommand, compareFirstParse } from "./bench/cold.js";
import { compareDialects, comparePeers } from "./bench/warm.js";
import { COLD_WORKLOADS, WORKLOADS } from "./bench/workloads.js";
import { browserBundle } from "./support/bundle.js";

const { values, positionals } = parseArgs({ options: { only: { type: "string" } }, allowPositionals: true });
const files = Object.fromEntries(
  positionals.map((path) => [basename(path), () => readFileSync(resolve(process.env.INIT_CWD ?? ".", path), "utf8")]),
);

function timeManyEdits(): void {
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
  for (const [entry, names] of [
    ["pegini", "parse"],
    ["pegini", "parse, parseDocument, stringify"],
    ["pegini/ini", "parse, stringify"],
    ["pegini/dialects", "dialectFor"],
  ]) {
    const bundle = browserBundle(`import { ${names} } from "${entry}"; globalThis.used = [${names}];`);
    console.log(`  ${`${entry}: ${names}`.padEnd(44)}${(gzipSync(bundle).length / 1000).toFixed(1)} KB`);
  }
}

const PARTS: Record<string, () => void> = {
  start: () => compareFirstParse({ ...COLD_WORKLOADS, ...files }),
  command: () => compareCommand({ ...COLD_WORKLOADS, ...files }),
  size: weighBundles,
  read: () => comparePeers("read", ["js-ini", "ini-simple-parser"], { ...WORKLOADS, ...files }),
  edit: () => comparePeers("edit", ["ini-api"], { ...WORKLOADS, ...files }),
  write: () => comparePeers("write", ["js-ini"], { ...WORKLOADS, ...files }),
  dialects: compareDialects,
  "many-edits": timeManyEdits,
};

const chosen = values.only?.split(",") ?? Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(`there is no part "${unknown}"; --only takes ${Object.keys(PARTS).join(",")}`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of chosen) PARTS[name]?.();
