// Checks what typed configuration costs: against `parse`, in memory, and as each kind of input grows.
// `npm run stress` runs it with a heap of 2 GiB.
import assert from "node:assert";
import { applyConfig, fromEnv, parse, parseConfig, parseDocument } from "pegini";
import { z } from "zod";

const MOST_TIMES_PARSE = 8;
/** Ten times the input may cost this many times the time. Caches and the collector account for some excess. */
const MOST_GROWTH = 30;
/** Shorter times are mostly noise. */
const SHORTEST_MS = 10;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const Server = z.object({ host: z.string(), port: z.number(), secure: z.boolean(), tags: z.array(z.string()) });
const Servers = z.record(z.string(), Server);
const server = (name, port) => `[${name}]\nhost = h${port}.example\nport = ${port}\nsecure = yes\ntags = a, b\n\n`;
const servers = (count, prefix = "s") => times(count, (at) => server(prefix + at, at)).join("");

/** zod tries a union's members in exponential time itself, so this schema only says how to convert. */
function withoutValidation({ "~standard": { vendor, jsonSchema } }) {
  return { "~standard": { vendor, jsonSchema, validate: (value) => ({ value }) } };
}

/** Each has its smaller size, and prepares an input of some size for the work that is timed. */
const GROWING = {
  "a recursive union": [
    9,
    (depth) => {
      const next = z.lazy(() => Node).optional();
      const Node = z.union(["a", "b", "c"].map((name) => z.object({ next, [name]: z.number() })));
      const chain = (length) => (length === 0 ? { c: "1" } : { c: "1", next: chain(length - 1) });
      const source = times(100, () => chain(depth));
      const schema = withoutValidation(z.object({ source: z.array(Node) }));
      return () => assert.equal(parseConfig(schema, { source }).source[0].next.c, 1);
    },
  ],
  "a large enum": [
    5000,
    (count) => {
      const names = times(count, (at) => `v${at}`);
      const text = names.map((name) => `${name} = ${name}\n`).join("");
      const schema = z.record(z.string(), z.enum(names));
      return () => parseConfig(schema, text);
    },
  ],
  "many sources": [
    2000,
    (count) => {
      const sources = times(count, (at) => server("shared", at) + server(`s${at}`, at));
      return () => assert.equal(parseConfig(Servers, ...sources).shared.port, count - 1);
    },
  ],
  "nested sections": [
    3000,
    (count) => {
      const text = servers(count, "all_servers.s");
      return () => parseConfig(z.object({ allServers: Servers }), text);
    },
  ],
  "many variables": [
    5000,
    (count) => {
      const env = Object.fromEntries(times(count, (at) => [`APP_S${at}_MAX_SIZE`, "1"]));
      const schema = z.record(z.string(), z.object({ maxSize: z.number() }));
      return () => assert.equal(parseConfig(schema, fromEnv(env, "APP_")).s0.maxSize, 1);
    },
  ],
  "many problems": [
    2000,
    (count) => {
      const text = times(count, (at) => `token${at} = secret${at}\n`).join("");
      return () => assert.throws(() => parseConfig(z.record(z.string(), z.number()), text), { code: "invalid-config" });
    },
  ],
  "applyConfig to each section": [
    500,
    (count) => {
      const text = servers(count);
      const value = parseConfig(Servers, text.replaceAll("yes", "no"));
      return () => applyConfig(Servers, parseDocument(text), value);
    },
  ],
  "applyConfig to a list of sections": [
    1000,
    (count) => {
      const schema = z.object({ peer: z.array(Server) });
      const text = times(count, (at) => server("peer", at)).join("");
      const peer = parseConfig(schema, text).peer.filter(({ port }) => port % 2 === 0);
      return () => applyConfig(schema, parseDocument(text), { peer });
    },
  ],
};

function millisecondsOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time of each piece of work. They take turns, so that a busy machine slows them alike. */
function mediansOf(rounds, ...works) {
  const results = times(rounds, () => works.map(millisecondsOf));
  return works.map((_, at) => results.map((round) => round[at]).sort((one, other) => one - other)[rounds >> 1]);
}

function report(name, milliseconds, figure, passed) {
  console.log(
    `${`config: ${name}`.padEnd(49)}${milliseconds.toFixed(0).padStart(7)} ms  ${figure}${passed ? "" : "  FAILED"}`,
  );
  if (!passed) process.exitCode = 1;
}

const text = servers(20_000);
const [plain, typed] = mediansOf(
  7,
  () => parse(text),
  () => parseConfig(Servers, text),
);
report("20,000 sections", typed, `x${(typed / plain).toFixed(1)} parse's time`, typed / plain <= MOST_TIMES_PARSE);

for (const [name, [count, prepare]] of Object.entries(GROWING)) {
  const [small, large] = mediansOf(3, prepare(count), prepare(count * 10));
  const growth = large / Math.max(small, SHORTEST_MS);
  report(name, large, `time x${growth.toFixed(1)}`, growth <= MOST_GROWTH);
}

// If one of these overflows the heap, the process fails.
const huge = servers(215_000);
for (const [name, input, problems] of [
  ["15 MB", huge, 0],
  ["15 MB, with a problem", `${huge}[last]\n`, 4],
]) {
  const read = () => parseConfig(Servers, input);
  const milliseconds = millisecondsOf(
    problems ? () => assert.throws(read, (error) => error.problems.length === problems) : read,
  );
  report(name, milliseconds, `${(process.resourceUsage().maxRSS / 1024).toFixed(0)} MiB`, input.length >= 15e6);
}
