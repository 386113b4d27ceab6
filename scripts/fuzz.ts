// Throws random text, bytes, options and edits at the parsers and the editor.
// usage: npm run fuzz -- [--minutes N] [--seed N]. A find prints its seed, which repeats it.
import { inspect, parseArgs } from "node:util";
import { parse } from "../src/index.js";
import { awkwardText } from "./support/awkward.js";
import { EditRun } from "./support/edit-run.js";
import { checkReading, outcome, randomOptions } from "./support/invariants.js";
import { livedInFile } from "./support/lived-in.js";
import { Random } from "./support/random.js";

const MOST_FINDS = 5;
const { values } = parseArgs({
  options: { minutes: { type: "string", default: "10" }, seed: { type: "string", default: "1" } },
});
const deadline = Date.now() + Number(values.minutes) * 60_000;

/** Inserts, cuts and repeats stretches of the text, without regard for lines. */
function mutated(text: string, random: Random): string {
  let result = text;
  for (let count = random.below(4); count > 0; count--) {
    const [at, length] = [random.below(result.length + 1), random.below(12)];
    const insert = random.pick([
      awkwardText(random),
      "\n",
      "\\\n",
      result.slice(at, at + length),
      String.fromCharCode(random.below(0x10000)),
    ]);
    result = result.slice(0, at) + insert + result.slice(at + (random.oneIn(2) ? length : 0));
  }
  return result;
}

let [inputs, edits, finds] = [0, 0, 0];
do {
  const seed = Number(values.seed) + inputs++;
  const random = new Random(Math.imul(seed, 0x2c1b3c6d));
  const options = randomOptions(random);
  const text = mutated(livedInFile(random), random);
  let run: EditRun | undefined;
  let last = text;
  try {
    const bytes = Buffer.from(text, random.pick(["utf8", "latin1", "utf16le"]));
    outcome(() => parse(bytes.subarray(random.below(2)), options));
    const document = checkReading(text, options);
    if (!document) continue;
    run = new EditRun(document, options);
    for (let count = 0; count < 8; count++) {
      last = document.toString();
      run.step(random);
    }
    run.finish();
    edits += run.made.length;
  } catch (error) {
    finds++;
    console.log(
      `seed ${seed}:`,
      inspect(
        { text: last, edit: run?.edits.at(-1), options: { ...options, dialect: options.dialect?.name } },
        { depth: 5, breakLength: Infinity },
      ),
    );
    console.log(String((error as Error).stack).slice(0, 900), "\n");
  }
} while (Date.now() < deadline && finds < MOST_FINDS);
console.log(`${inputs} inputs, ${edits} edits, ${finds} finds`);
process.exitCode = finds > 0 ? 1 : 0;
