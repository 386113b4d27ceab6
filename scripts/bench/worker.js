// Measures one function of one library on one file, in a process of its own, and prints JSON.
// This is plain JavaScript so that no TypeScript loader shares the process, or its peak memory.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const [library, task, path, optionsJson] = process.argv.slice(2);
const WARM_UP_MS = 400;
const ROUND_MS = 60;
const ROUNDS = 9;
const RUN_ONCE_ABOVE = 10_000_000;

const LIBRARIES = {
  async pegini() {
    const { parse, parseDocument, stringify } = await import("pegini");
    const options = JSON.parse(optionsJson) ?? undefined;
    if (options?.dialect) options.dialect = (await import("pegini/dialects"))[options.dialect];
    return {
      parse: (text) => parse(text, options),
      parseDocument: (text) => parseDocument(text, options),
      // An edit makes the document read every section. This one sets a value that is there, to keep the result.
      "parseDocument+set"(text) {
        const document = parseDocument(text, options);
        const section = document.sections().find((name) => document.keys(name).length > 0);
        const [key] = document.keys(section);
        return document.set(section, key, document.get(section, key));
      },
      toObject: (document) => document.toObject(),
      stringify: (object) => stringify(object, options),
    };
  },
  ini: async () => (await import("ini")).default,
  async "js-ini"() {
    const { parse, stringify } = await import("js-ini");
    return { parse: (text) => parse(text, { autoTyping: false }), stringify };
  },
  async "ini-simple-parser"() {
    return { parse: (await import("ini-simple-parser")).default };
  },
  async "ini-api"() {
    const { Ini } = await import("ini-api");
    const pairsOf = ({ lines }) =>
      Object.fromEntries(lines.filter(({ key }) => key).map(({ key, value }) => [key, value]));
    return {
      parseDocument: (text) => new Ini(text),
      toObject: ({ globals, sections }) => ({
        ...pairsOf(globals),
        ...Object.fromEntries(sections.map((section) => [section.name, pairsOf(section)])),
      }),
    };
  },
};

/** Runs for at least `duration` ms, and returns the mean ms of a call. */
function time(run, duration) {
  const start = performance.now();
  let calls = 0;
  do {
    run();
    calls++;
  } while (performance.now() - start < duration);
  return (performance.now() - start) / calls;
}

const api = await LIBRARIES[library]();
const text = readFileSync(path, "utf8");
const input = task === "stringify" ? JSON.parse(text) : text;
let result;
const run = () => {
  result = api[task](input);
};
let milliseconds = time(run, 0);
const peakBytes = process.resourceUsage().maxRSS * 1024;
if (text.length < RUN_ONCE_ABOVE) {
  time(run, WARM_UP_MS);
  milliseconds = Array.from({ length: ROUNDS }, () => time(run, ROUND_MS)).sort((a, b) => a - b)[ROUNDS >> 1];
}
// What a library writes is judged by its own reader.
const data = task === "parse" ? result : task === "stringify" ? api.parse(result) : api.toObject(result);
console.log(
  JSON.stringify({ milliseconds, peakBytes, digest: createHash("sha1").update(JSON.stringify(data)).digest("hex") }),
);
