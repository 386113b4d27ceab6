// Speed once the engine has optimised the code, and peak memory. Only libraries that do the same job are compared.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parse } from "../../src/index.js";
import { DIALECTS } from "../support/invariants.js";
import { inputFile, middleKey } from "./inputs.js";
import { COMMON_WORKLOADS, type Workloads } from "./workloads.js";

const TASKS = {
  read: "text to an object",
  edit: "text to text, with one value changed",
  write: "an object to text",
};

interface Job {
  library: string;
  task: keyof typeof TASKS;
  path: string;
  /** For pegini. A dialect is given by its name. */
  options?: object;
  /** The key that an edit changes. */
  target?: { section: string; key: string };
}

interface Measurement {
  milliseconds: number;
  peakBytes: number;
  digest: string;
}

/** Each figure is the best of this many processes, as a shared machine only ever slows one down. */
const PROCESSES = 3;
const WORKER = fileURLToPath(new URL("warm-worker.js", import.meta.url));

/** Runs the jobs in turn, several times over, so that a slow spell of the machine does not fall on one alone. */
function measure(jobs: Job[]): (Measurement | undefined)[] {
  const best: (Measurement | undefined)[] = jobs.map(() => undefined);
  for (let round = 0; round < PROCESSES; round++) {
    for (const [index, job] of jobs.entries()) {
      const { status, stdout } = spawnSync(process.execPath, [WORKER, JSON.stringify(job)]);
      const result: Measurement | undefined = status === 0 ? JSON.parse(stdout.toString()) : undefined;
      if (result && result.milliseconds < (best[index]?.milliseconds ?? Infinity)) best[index] = result;
    }
  }
  return best;
}

function ratio(top: number | undefined, bottom: number | undefined): string {
  return top && bottom ? `${(top / bottom).toFixed(2)}x` : "fails";
}

export function comparePeers(task: Job["task"], peers: string[], workloads: Workloads): void {
  console.log(`\n${task}, ${TASKS[task]}: time, speed as a multiple of ini's, peak memory, and its multiple`);
  console.log("* marks data that differs from pegini's");
  const libraries = ["pegini", "ini", "pegini/ini", ...peers];
  for (const [name, make] of Object.entries(workloads)) {
    const text = make();
    const path = inputFile(name, task === "write" ? JSON.stringify(parse(text, { invalidLines: "skip" })) : text);
    const job = { task, path, ...(task === "edit" && { target: middleKey(text) }) };
    const results = measure(libraries.map((library) => ({ library, ...job })));
    const [ours, baseline] = results;
    console.log(`  ${name}`);
    for (const [index, library] of libraries.entries()) {
      const result = results[index];
      const figures = result && [
        `${Number(result.milliseconds.toPrecision(3))} ms`.padStart(11),
        ratio(baseline?.milliseconds, result.milliseconds).padStart(8),
        `${(result.peakBytes / 2 ** 20).toFixed(0)} MiB`.padStart(10),
        ratio(result.peakBytes, baseline?.peakBytes).padStart(8),
        result.digest === ours?.digest ? "" : " *",
      ];
      console.log(`    ${library.padEnd(20)}${figures?.join("") ?? "fails".padStart(11)}`);
    }
  }
}

export function compareDialects(): void {
  // An inventory's lines name hosts, so it cannot read these texts.
  const dialects = Object.keys(DIALECTS).filter((dialect) => dialect !== "inventory");
  const variants = [...dialects.map((dialect) => ({ dialect })), { commentMarks: ["//", ";"] }];
  for (const [name, make] of Object.entries(COMMON_WORKLOADS)) {
    const [usual, hashes] = [inputFile("usual", make(";")), inputFile("hashes", make("#"))];
    const jobs = variants.map((options): Job => {
      const path = "dialect" in options && ["desktop", "kde"].includes(options.dialect) ? hashes : usual;
      return { library: "pegini", task: "read", path, options };
    });
    const [baseline, ...results] = measure([{ library: "ini", task: "read", path: usual }, ...jobs]);
    console.log(`\n${name}: speed of parse as a multiple of ini's`);
    for (const [index, options] of variants.entries()) {
      console.log(
        `  ${JSON.stringify(options).padEnd(36)}${ratio(baseline?.milliseconds, results[index]?.milliseconds)}`,
      );
    }
  }
}
