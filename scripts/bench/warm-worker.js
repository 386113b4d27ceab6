// Measures one job of one library on one file, in a process of its own, and prints JSON.
// This is plain JavaScript so that no TypeScript loader shares the process, or its peak memory.
import assert from "node:assert";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";

const { library, task, path, options, target: { section, key } = {} } = JSON.parse(process.argv[2]);
const WARM_UP_MS = 400;
const ROUND_MS = 60;
const ROUNDS = 9;
const RUN_ONCE_ABOVE = 10_000_000;
const NEW_VALUE = "changed";

const keysIn = (object) => (section === "" ? object : object[section]);

const LIBRARIES = {
  async pegini() {
    const { parse, parseDocument, stringify } = await import("pegini");
    if (options?.dialect) options.dialect = (await import("pegini/dialects"))[options.dialect];
    return {
      read: (text) => parse(text, options),
      edit: (text) => parseDocument(text, options).set(section, key, NEW_VALUE).toString(),
      write: (object) => stringify(object, options),
    };
  },
  async "pegini/ini"() {
    const { parse, stringify } = await import("pegini/ini");
    function edit(original) {
      const object = parse(original);
      keysIn(object)[key] = NEW_VALUE;
      return stringify(object, { original });
    }
    return { read: parse, edit, write: stringify };
  },
  async ini() {
    const { parse, stringify } = await import("ini");
    function edit(text) {
      const object = parse(text);
      keysIn(object)[key] = NEW_VALUE;
      return stringify(object);
    }
    return { read: parse, edit, write: stringify };
  },
  async "js-ini"() {
    const { parse, stringify } = await import("js-ini");
    return { read: (text) => parse(text, { autoTyping: false }), write: stringify };
  },
  async "ini-simple-parser"() {
    return { read: (await import("ini-simple-parser")).default };
  },
  async "ini-api"() {
    const { Ini } = await import("ini-api");
    const pairsOf = ({ lines }) =>
      Object.fromEntries(lines.filter((line) => line.key).map((line) => [line.key, line.value]));
    return {
      read(text) {
        const { globals, sections } = new Ini(text);
        return { ...pairsOf(globals), ...Object.fromEntries(sections.map((each) => [each.name, pairsOf(each)])) };
      },
      edit(text) {
        const document = new Ini(text);
        (section === "" ? document.globals : document.getSection(section)).setValue(key, NEW_VALUE);
        return document.stringify();
      },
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

/** In bytes. On Linux, `maxRSS` is never less than the parent process's size, so its own figure is preferred. */
function peakMemory() {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

const api = await LIBRARIES[library]();
const text = readFileSync(path, "utf8");
const input = task === "write" ? JSON.parse(text) : text;
let result;
const run = () => {
  result = api[task](input);
  // The engine puts off joining a text's pieces until it is used, as saving it would.
  if (task !== "read") Buffer.byteLength(result);
};
let milliseconds = time(run, 0);
const peakBytes = peakMemory();
if (text.length < RUN_ONCE_ABOVE) {
  time(run, WARM_UP_MS);
  milliseconds = Array.from({ length: ROUNDS }, () => time(run, ROUND_MS)).sort((a, b) => a - b)[ROUNDS >> 1];
}
// What a library writes is judged by its own reader.
const data = task === "read" ? result : api.read(result);
if (task === "edit") assert.equal(keysIn(data)[key], NEW_VALUE);
console.log(
  JSON.stringify({ milliseconds, peakBytes, digest: createHash("sha1").update(JSON.stringify(data)).digest("hex") }),
);
