// What a program pays that starts, reads one file, and is done.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { inputFile, middleKey } from "./inputs.js";
import type { Workloads } from "./workloads.js";

interface FirstParse {
  load: number;
  parse: number;
}

const PROCESSES = 41;
const WORKERS = { import: "cold-worker.js", require: "cold-worker.cjs" };
const BIN = fileURLToPath(new URL("../../dist/cli/bin.js", import.meta.url));

// A variable such as NODE_EXTRA_CA_CERTS slows every start alike, which flatters a ratio of whole processes.
const NODE_VARIABLES = Object.keys(process.env).filter((name) => name.startsWith("NODE_"));
const BARE = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NODE_VARIABLES.includes(name)));

const node = (args: string[], env = BARE): string =>
  execFileSync(process.execPath, args, { env, stdio: "pipe" }).toString();
const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? Number.NaN;
const total = (runs: FirstParse[]): number => median(runs.map(({ load, parse }) => load + parse));

/** Takes turns, so that a slow spell of the machine does not fall on one side alone. */
function inTurns<Result>(ours: () => Result, theirs: () => Result): { ours: Result[]; theirs: Result[] } {
  const pairs = Array.from({ length: PROCESSES }, () => ({ ours: ours(), theirs: theirs() }));
  return { ours: pairs.map((pair) => pair.ours), theirs: pairs.map((pair) => pair.theirs) };
}

function describe(runs: FirstParse[]): string {
  const part = (name: keyof FirstParse): string => median(runs.map((run) => run[name])).toFixed(1);
  return `${total(runs).toFixed(1)} ms (${part("load")} + ${part("parse")})`.padEnd(24);
}

export function compareFirstParse(workloads: Workloads): void {
  for (const [loader, file] of Object.entries(WORKERS)) {
    const worker = fileURLToPath(new URL(file, import.meta.url));
    console.log(`\n${loader} and one parse, in a new process: time as a multiple of ini's; lower is faster`);
    for (const [name, make] of Object.entries(workloads)) {
      const path = inputFile(name, make());
      const using = (library: string) => (): FirstParse => JSON.parse(node([worker, library, path]));
      for (const entry of ["pegini", "pegini/ini"]) {
        const { ours, theirs } = inTurns(using(entry), using("ini"));
        const ratio = (total(ours) / total(theirs)).toFixed(2);
        console.log(
          `  ${name.padEnd(24)}${ratio}x   ${entry.padEnd(11)}${describe(ours)}ini ${describe(theirs).trim()}`,
        );
      }
    }
  }
}

function wallTime(args: string[], env: NodeJS.ProcessEnv): number {
  const start = performance.now();
  node(args, env);
  return performance.now() - start;
}

export function compareCommand(workloads: Workloads): void {
  console.log("\npegini get: time as a multiple of a Node that runs an empty file; lower is faster");
  compareCommandIn(BARE, workloads);
  if (NODE_VARIABLES.length === 0) return;
  console.log(`with ${NODE_VARIABLES.join(", ")} set, as in this shell`);
  compareCommandIn(process.env, workloads);
}

function compareCommandIn(env: NodeJS.ProcessEnv, workloads: Workloads): void {
  const empty = inputFile("empty.cjs", "");
  for (const [name, make] of Object.entries(workloads)) {
    const text = make();
    const { section, key } = middleKey(text);
    // The file keeps its name, which may choose a dialect.
    const path = inputFile(name, text);
    const times = inTurns(
      () => wallTime([BIN, "get", path, section, key], env),
      () => wallTime([empty], env),
    );
    const [ours, idle] = [median(times.ours), median(times.theirs)];
    console.log(`  ${name.padEnd(24)}${(ours / idle).toFixed(2)}x   ${ours.toFixed(1)} ms against ${idle.toFixed(1)}`);
  }
}
