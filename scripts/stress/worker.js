// Reads one shape at one size in one dialect, and prints the time and the peak memory as JSON.
import { IniError, parse, parseAst, parseDocument } from "pegini";
import { SHAPES } from "./shapes.js";

const [shape, dialect, count] = process.argv.slice(2);
const options = { dialect: (await import("pegini/dialects"))[dialect] };
const text = SHAPES[shape](Number(count));
const tasks = [
  () => parse(text, options),
  () => parseAst(text, options),
  () =>
    parseDocument(text, { ...options, invalidLines: "skip" })
      .set("s", "new", "1")
      .toObject(),
];
const start = performance.now();
for (const task of tasks) {
  try {
    task();
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-grammar" || error.message.length > 5000) throw error;
  }
}
console.log(
  JSON.stringify({ milliseconds: performance.now() - start, peakBytes: process.resourceUsage().maxRSS * 1024 }),
);
