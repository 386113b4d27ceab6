// Reads one shape in one dialect, or runs one loop, at one size. Prints the time and the peak memory as JSON.
import { IniError, parse, parseAst, parseDocument } from "pegini";
import { LOOPS } from "./loops.js";
import { SHAPES } from "./shapes.js";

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

const tasks =
  name in LOOPS
    ? [() => LOOPS[name](Number(count))]
    : readings(SHAPES[name](Number(count)), { dialect: (await import("pegini/dialects"))[dialect] });
const start = performance.now();
for (const task of tasks) task();
console.log(
  JSON.stringify({ milliseconds: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 }),
);
