// Reads one shape in one dialect, runs one loop or loads one tree, at one size. Prints the time and the peak memory as JSON.
import { IniError, parse, parseAst, parseDocument } from "pegini";
import { LOOPS } from "./loops.js";
import { SHAPES } from "./shapes.js";
import { TREES } from "./trees.js";

const [name, dialect, count] = process.argv.slice(2);

function readings(text, options) {
  const edit = () =>
    parseDocument(text, { ...options, invalidLines: "skip" })
      .set("s", "new", "1")
      .toObject();
  return [() => parse(text, options), () => parseAst(text, options), edit].map((task) => () => {
    try {
      task();
    } catch (error) {
      if (!(error instanceof IniError) || error.code === "bad-grammar" || error.message.length > 5000) throw error;
    }
  });
}

async function tasksOf(size) {
  if (name in LOOPS) return [() => LOOPS[name](size)];
  if (name in TREES) return [TREES[name](size)];
  return readings(SHAPES[name](size), { dialect: (await import("pegini/dialects"))[dialect] });
}

const tasks = await tasksOf(Number(count));
const start = performance.now();
for (const task of tasks) task();
console.log(
  JSON.stringify({ milliseconds: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 }),
);
