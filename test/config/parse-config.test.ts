import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { scope, type } from "arktype";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { aws, desktop, git, npm, python, systemd } from "../../src/dialects/index.js";
import { parse, parseConfig, parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

const file = (fileName, text, options = {}) => parseDocument(text, { fileName, ...options });

/** Each problem as "file:line:column path". */
function problemsOf(schema, ...sources) {
  const error = errorOf(() => parseConfig(schema, ...sources));
  expect(error.code).toBe("invalid-config");
  return error.problems.map(({ fileName, line, column, path }) =>
    `${line ? `${fileName}:${line}:${column}` : fileName} ${path.join(".")}`.trim(),
  );
}

const zodTree = z.object({ size: z.number(), inner: z.lazy(() => zodTree).optional() });
const valibotTree = v.object({ size: v.number(), inner: v.optional(v.lazy(() => valibotTree)) });
const valibotInteger = v.pipe(v.number(), v.integer());

/** The same schemas, in each library's words. */
const LIBRARIES = {
  zod: {
    db: z.object({ db: z.object({ port: z.number().default(5432), ssl: z.boolean(), hosts: z.array(z.string()) }) }),
    scalars: z.object({ id: z.string(), count: z.int(), limit: z.number().nullable(), note: z.string().optional() }),
    choices: z.object({ level: z.literal([1, 2, "max"]), port: z.union([z.number(), z.string()]) }),
    lists: z.object({ ports: z.array(z.number()), pair: z.tuple([z.string(), z.boolean()]) }),
    record: z.record(z.string(), z.object({ weight: z.number() })),
    peers: z.object({ peer: z.array(z.object({ port: z.number() })) }),
    tagged: z.object({
      store: z.discriminatedUnion("kind", [
        z.object({ kind: z.literal("disk"), size: z.number() }),
        z.object({ kind: z.literal("cloud"), size: z.string(), public: z.boolean() }),
      ]),
    }),
    strict: z.strictObject({ app: z.strictObject({ port: z.number() }) }),
    tree: zodTree,
    transformed: z.object({
      day: z.string().transform((text) => new Date(text)),
      big: z.coerce.bigint(),
      twice: z.number().transform((number) => number * 2),
      started: z.date(),
    }),
  },
  valibot: Object.fromEntries(
    Object.entries({
      db: v.object({
        db: v.object({ port: v.optional(v.number(), 5432), ssl: v.boolean(), hosts: v.array(v.string()) }),
      }),
      scalars: v.object({
        id: v.string(),
        count: valibotInteger,
        limit: v.nullable(v.number()),
        note: v.optional(v.string()),
      }),
      choices: v.object({ level: v.picklist([1, 2, "max"]), port: v.union([v.number(), v.string()]) }),
      lists: v.object({ ports: v.array(v.number()), pair: v.tuple([v.string(), v.boolean()]) }),
      record: v.record(v.string(), v.object({ weight: v.number() })),
      peers: v.object({ peer: v.array(v.object({ port: v.number() })) }),
      tagged: v.object({
        store: v.variant("kind", [
          v.object({ kind: v.literal("disk"), size: v.number() }),
          v.object({ kind: v.literal("cloud"), size: v.string(), public: v.boolean() }),
        ]),
      }),
      strict: v.strictObject({ app: v.strictObject({ port: v.number() }) }),
      tree: valibotTree,
      transformed: v.object({
        day: v.pipe(v.string(), v.toDate()),
        big: v.pipe(v.string(), v.toBigint()),
        twice: v.pipe(
          v.number(),
          v.transform((number) => number * 2),
          v.integer(),
        ),
        started: v.date(),
      }),
    }).map(([name, schema]) => [name, toStandardJsonSchema(schema)]),
  ),
  arktype: {
    db: type({ db: { port: "number = 5432", ssl: "boolean", hosts: "string[]" } }),
    scalars: type({ id: "string", count: "number.integer", limit: "number | null", "note?": "string" }),
    choices: type({ level: "1 | 2 | 'max'", port: "number | string" }),
    lists: type({ ports: "number[]", pair: ["string", "boolean"] }),
    record: type({ "[string]": { weight: "number" } }),
    peers: type({ peer: type({ port: "number" }).array() }),
    tagged: type({
      store: type({ kind: "'disk'", size: "number" }).or({ kind: "'cloud'", size: "string", public: "boolean" }),
    }),
    strict: type({ "+": "reject", app: { "+": "reject", port: "number" } }),
    tree: scope({ tree: { size: "number", "inner?": "tree" } }).export().tree,
    transformed: type({
      day: "string.date.parse",
      big: type("string").pipe((text) => BigInt(text)),
      twice: type("number").pipe((number) => number * 2),
      started: "Date",
    }),
  },
};

describe.each(Object.entries(LIBRARIES))("with %s", (_, schemas) => {
  test("later sources win key by key, and the result has the schema's spelling", () => {
    const defaults = file("defaults.ini", "[db]\nport = 1\nssl = no\nhosts = a, b");
    const local = new TextEncoder().encode("[DB]\nSSL = yes");
    expect(parseConfig(schemas.db, defaults, local, undefined, { db: { port: "2", ssl: undefined } })).toStrictEqual({
      db: { port: 2, ssl: true, hosts: ["a", "b"] },
    });
    expect(parseConfig(schemas.db, "[db]\nssl = off\nhosts =", { db: { port: undefined } })).toStrictEqual({
      db: { port: 5432, ssl: false, hosts: [] },
    });
  });

  test("each problem is at the value that won, and a missing key at its header", () => {
    const defaults = file("defaults.ini", "[db]\nport = overridden\nssl = maybe");
    const local = file("local.ini", "; mine\n[db]\n  port = 80x");
    expect(problemsOf(schemas.db, defaults, local)).toEqual([
      "defaults.ini:3:7 db.ssl",
      "local.ini:2:1 db.hosts",
      "local.ini:3:10 db.port",
    ]);
    expect(problemsOf(schemas.db, defaults, { db: { port: "x", hosts: "a" } })).toEqual([
      "defaults.ini:3:7 db.ssl",
      "db.port",
    ]);
    expect(problemsOf(schemas.db, file("empty.ini", ""), { other: 1 })).toEqual(["empty.ini db"]);
  });

  test("text changes type only where the schema asks", () => {
    const read = (text) => parseConfig(schemas.scalars, text);
    expect(read("id = 007\ncount = 007\nlimit =")).toStrictEqual({ id: "007", count: 7, limit: null });
    expect(read("id = null\ncount = -1\nlimit = null")).toStrictEqual({ id: "null", count: -1, limit: null });
    expect(read("id =\ncount = 0\nlimit = 1e3\nnote = true")).toStrictEqual({
      id: "",
      count: 0,
      limit: 1000,
      note: "true",
    });
  });

  test.each(["1.5", "9007199254740993", "", "0x10"])("%j is not an integer", (text) => {
    expect(problemsOf(schemas.scalars, `id = a\nlimit = 1\ncount =${text}`)).toEqual([":3:8 count"]);
  });

  test("literals and unions", () => {
    expect(parseConfig(schemas.choices, "level = 2\nport = 80")).toEqual({ level: 2, port: 80 });
    expect(parseConfig(schemas.choices, "level = max\nport = /run/a")).toEqual({ level: "max", port: "/run/a" });
    expect(problemsOf(schemas.choices, "level = 3\nport = 1")).toEqual([":1:9 level"]);
  });

  test("lists and tuples come whole from one source, and a bad item is at its own line", () => {
    expect(parseConfig(schemas.lists, "ports = 1, 2, 3\npair = 1, 1", { ports: ["4", 5] })).toEqual({
      ports: [4, 5],
      pair: ["1", true],
    });
    const repeated = file("a", "ports = 1, 2\nports = x\nports = 4\npair = a, no", { duplicateKeys: "list" });
    expect(problemsOf(schemas.lists, repeated)).toEqual(["a:2:9 ports.2"]);
  });

  test("a record takes its names from the sources", () => {
    expect(parseConfig(schemas.record, "[A]\nweight = 1\n[b]\nweight = 2", "[a]\nWeight = 3")).toEqual({
      A: { weight: 3 },
      b: { weight: 2 },
    });
  });

  test.each(["merge", "first", "last", "separate"])("an array of objects is a repeated section under %s", (policy) => {
    const read = (text) => file("wg.conf", text, { duplicateSections: policy });
    expect(parseConfig(schemas.peers, read("[Peer]\nPort = 1"))).toEqual({ peer: [{ port: 1 }] });
    expect(parseConfig(schemas.peers, read("[Peer]\nPort = 1\n[peer]\nport = 2")).peer).toEqual([
      { port: 1 },
      { port: 2 },
    ]);
    expect(problemsOf(schemas.peers, read("[Peer]\nPort = x\n[Peer]\n[Peer]\nPort = 3"))).toEqual([
      "wg.conf:2:8 peer.0.port",
      "wg.conf:3:1 peer.1.port",
    ]);
  });

  test("a union's tag decides how the other keys are read", () => {
    const read = (text) => parseConfig(schemas.tagged, `[store]\n${text}`).store;
    expect(read("kind = disk\nsize = 010")).toEqual({ kind: "disk", size: 10 });
    expect(read("kind = cloud\nsize = 010\npublic = no")).toEqual({ kind: "cloud", size: "010", public: false });
    expect(problemsOf(schemas.tagged, "[store]\nkind = cloud\nsize = 1")).toEqual([":1:1 store.public"]);
    expect(problemsOf(schemas.tagged, "[store]\nkind = tape\nsize = 1")).toEqual([":2:8 store.kind"]);
  });

  test("a key that a strict schema rejects is at the key", () => {
    expect(problemsOf(schemas.strict, "[app]\nport = 1\n  prot = 2\n[extra]")).toEqual([":3:3 app.prot", ":4:1 extra"]);
  });

  test("inherited keys count, and do not upset a strict schema or a record", () => {
    const read = (text) => file("a.cfg", text, { dialect: python });
    expect(parseConfig(schemas.strict, read("[DEFAULT]\nport = 1\nroot = /\n[app]"))).toEqual({ app: { port: 1 } });
    expect(parseConfig(schemas.record, read("[DEFAULT]\nweight = 1\n[a]\n[b]\nweight = 2"))).toEqual({
      a: { weight: 1 },
      b: { weight: 2 },
    });
    expect(problemsOf(schemas.strict, read("[DEFAULT]\nport = x\n[app]"))).toEqual(["a.cfg:2:8 app.port"]);
  });

  test("sources that inherit are layered as one file", () => {
    const read = (text) => file("jail", text, { dialect: python });
    const conf = read("[DEFAULT]\nweight = 1\n[own]\nweight = 5\n[old]");
    expect(parseConfig(schemas.record, conf, read("[DEFAULT]\nweight = 2\n[own]"))).toEqual({
      own: { weight: 5 },
      old: { weight: 2 },
    });
    expect(parseConfig(schemas.record, conf, read("[new]")).new).toEqual({ weight: 1 });
    expect(parseConfig(schemas.record, { old: { weight: 0 } }, conf).old).toEqual({ weight: 1 });
    expect(problemsOf(schemas.record, conf, read("\n[DEFAULT]\nweight = x"))).toEqual(["jail:3:10 old.weight"]);
  });

  test("a repeated key is a list, unless a policy says otherwise", () => {
    const text = "ports = 1, 2\nports = 3\npair = a, no";
    expect(parseConfig(schemas.lists, text).ports).toEqual([1, 2, 3]);
    expect(parseConfig(schemas.lists, file("a", text, { duplicateKeys: "last" })).ports).toEqual([3]);
  });

  test("a schema that refers to itself reads nested sections", () => {
    const read = (text) => file("a", text, { dialect: npm });
    expect(parseConfig(schemas.tree, read("size=1\n[inner.inner]\nsize=3\n[inner]\nsize=2"))).toEqual({
      size: 1,
      inner: { size: 2, inner: { size: 3 } },
    });
    expect(problemsOf(schemas.tree, read("size=1\n[inner.inner]\nsize=x"))).toEqual([
      "a:2:1 inner.size",
      "a:3:6 inner.inner.size",
    ]);
  });

  test("transforms get the type that they take, and dates do not stop conversion", () => {
    const started = new Date(0);
    const text = "day = 2020-01-02\nbig = 9007199254740993\ntwice = 1.5";
    expect(parseConfig(schemas.transformed, text, { started })).toEqual({
      day: new Date("2020-01-02"),
      big: 9007199254740993n,
      twice: 3,
      started,
    });
  });

  test("__proto__ changes no prototype", () => {
    for (const source of ["[__proto__]\nweight = 1", JSON.parse('{ "__proto__": { "weight": "1" } }')]) {
      const result = parseConfig(schemas.record, source, "[toString]\nweight = 2");
      expect([Object.getPrototypeOf(result), result.weight, {}.weight]).toEqual([
        Object.prototype,
        undefined,
        undefined,
      ]);
      expect(result.toString).toEqual({ weight: 2 });
    }
  });
});

/** The value of the one key `k`. */
const valueAs = (schema, text, options = {}) => parseConfig(z.object({ k: schema }), parseDocument(text, options)).k;

describe("conversion", () => {
  test("z.coerce gets a converted value, and never text that it would misread", () => {
    expect(valueAs(z.coerce.boolean(), "k = false")).toBe(false);
    expect(valueAs(z.coerce.boolean().nullable().default(true), "k = off")).toBe(false);
    const schema = z.object({ a: z.coerce.boolean().optional(), b: z.array(z.coerce.number()), c: z.coerce.number() });
    expect(problemsOf(schema, "a = flase\nb = 1, 0b1\nc =")).toEqual([":1:5 a", ":2:5 b.1", ":3:4 c"]);
  });

  test.each([
    z.preprocess((text) => text || undefined, z.coerce.boolean().optional()),
    z.string().pipe(z.coerce.boolean()).optional(),
  ])("a coercion that gets the text cannot turn false into true (%#)", (schema) => {
    expect(valueAs(schema, "k = on")).toBe(true);
    expect(problemsOf(z.object({ k: schema }), "k = off")).toEqual([":1:5 k"]);
  });

  test("z.preprocess gets the text, and catch gets its say", () => {
    const isYes = z.preprocess((text) => text === "true", z.boolean());
    expect(valueAs(isYes, "k = true")).toBe(true);
    expect(valueAs(z.number().catch(5), "k = many")).toBe(5);
    const section = z.preprocess((keys) => keys, z.object({ n: z.number() }));
    expect(valueAs(section, "[k]\nn = 1")).toEqual({ n: 1 });
  });

  test.each([
    [z.union([z.string(), z.number()]), "k = 007", "007"],
    [z.union([z.boolean(), z.number()]), "k = 1", true],
    [z.union([z.number().min(2), z.boolean()]), "k = 1", true],
    [z.union([z.int(), z.string()]), "k = 1.10", "1.10"],
    [z.union([z.string().regex(/^\d+s$/), z.number()]), "k = 5", 5],
    [z.union([z.date(), z.number()]), "k = 5", 5],
    [z.union([z.literal(false), z.string()]), "k = on", "on"],
    [z.string().nullable(), "k =", ""],
    [z.url().nullable(), "k =", null],
    [z.union([z.url(), z.literal(false)]), "k = false", false],
    [z.union([z.url(), z.array(z.string())]), "k = a:b", "a:b"],
    [z.union([z.string(), z.array(z.string())]), "k = a\nk = b", ["a", "b"]],
    [z.string().transform((text) => text === "off"), "k = off", true],
    [z.enum(["a"]).nullable(), "k =", null],
    [z.json(), "k = a, b", "a, b"],
    [z.tuple([z.string()], z.number()), "k = 1, 2, 3", ["1", 2, 3]],
    [z.record(z.enum(["Low", "High"]), z.number()), "[k]\nlow = 1\nHIGH = 2", { Low: 1, High: 2 }],
    [z.looseRecord(z.string().regex(/^n/), z.number()), "[k]\nn1 = 1\ns = 2", { n1: 1, s: "2" }],
    [z.object({ a: z.string() }).catchall(z.number()), "[k]\na = 1\nb = 2", { a: "1", b: 2 }],
    [z.object({ a: z.int() }).and(z.record(z.string(), z.number())), "[k]\na = 1\nb = 2.5", { a: 1, b: 2.5 }],
    [z.object({ n: z.number() }).meta({ id: "a/b~c 100%" }), "[k]\nn = 1", { n: 1 }],
    [z.union([z.object({ a: z.int() }), z.object({ b: z.boolean() })]), "[k]\nb = 1", { b: true }],
  ])("case %#", (schema, text, expected) => {
    expect(valueAs(schema, text)).toEqual(expected);
  });

  test("what is repeated is a list, where the schema allows one", () => {
    const texts = z.union([z.string(), z.array(z.string())]);
    expect(valueAs(texts, "k = a\nk = b", { duplicateKeys: "list" })).toEqual(["a", "b"]);
    expect(valueAs(z.string(), "k = a\nk = b", { duplicateKeys: "list" })).toBe("b");
    const one = z.object({ n: z.number() });
    expect(valueAs(z.union([one, z.array(one)]), "[k]\nn = 1")).toEqual({ n: 1 });
    expect(valueAs(z.union([one, z.array(one)]), "[k]\nn = 1\n[k]\nn = 2")).toEqual([{ n: 1 }, { n: 2 }]);
  });

  test("a deep tree of tagged unions is not read once for each way through it", () => {
    const node = z.discriminatedUnion(
      "kind",
      [1, 2, 3].map((kind) => z.object({ kind: z.literal(kind), next: z.lazy(() => node).optional() })),
    );
    const chain = (kind, length) => (length === 0 ? { kind } : { kind, next: chain(kind, length - 1) });
    expect(parseConfig(node, chain("3", 40))).toEqual(chain(3, 40));
  });

  test("a key that stands alone", () => {
    const schemas = [z.boolean(), z.string().nullable(), z.array(z.string())];
    expect(schemas.map((schema) => valueAs(schema, "k", { valuelessKeys: true }))).toEqual([true, null, []]);
  });

  test("each value is read in its own dialect's words", () => {
    const schema = z.object({ S: z.object({ on: z.boolean(), size: z.int(), list: z.array(z.string()) }).partial() });
    const read = (text, dialect) => parseConfig(schema, parseDocument(`[S]\n${text}`, { dialect })).S;
    expect(read("on = 2\nsize = 1k", git)).toEqual({ on: true, size: 1024 });
    expect(read("list=a,b;c\\;d;", desktop)).toEqual({ list: ["a,b", "c;d"] });
    expect(read("list=a\nlist=\nlist=b c\nlist=d", systemd)).toEqual({ list: ["b", "c", "d"] });
    expect(read("list[]=a\nlist[]=b", npm)).toEqual({ list: ["a", "b"] });
    expect(problemsOf(schema, file("a", "[S]\non=yes", { dialect: npm }))).toEqual(["a:2:4 S.on"]);
  });

  test("a block is an object that layers like a section, or else its text", () => {
    const document = file("config", "[default]\ns3 =\n  max = 10\n  fast = true\n", { dialect: aws });
    const schemaOf = (s3) => z.object({ default: z.object({ s3 }) });
    const block = schemaOf(z.object({ max: z.number(), fast: z.boolean() }));
    expect(parseConfig(block, document, { default: { s3: { max: "3" } } }).default.s3).toEqual({ max: 3, fast: true });
    expect(parseConfig(schemaOf(z.string()), document).default.s3).toBe(document.get("default", "s3"));
    expect(problemsOf(schemaOf(z.object({ fast: z.number() })), document)[0]).toMatch(/^config:2:\d default.s3.fast$/);
  });

  test("a nested section belongs to the repeated section above it", () => {
    const schema = z.array(z.object({ tls: z.object({ port: z.number() }).optional() }));
    expect(valueAs(schema, "[k]\n[k.tls]\nport=1\n[k]\n[k]\n[k.tls]\nport=3", { dialect: npm })).toEqual([
      { tls: { port: 1 } },
      {},
      { tls: { port: 3 } },
    ]);
  });
});

describe("sources", () => {
  const numbers = z.record(z.string(), z.number());

  test("each has its own case rule", () => {
    const exact = parseDocument("port = 2\nPORT = 3", { caseSensitive: true });
    expect(parseConfig(z.object({ Port: z.number() }), "PORT = 1", exact, { port: 4 })).toEqual({ Port: 1 });
    expect(parseConfig(numbers, "Port = 1", exact)).toEqual({ Port: 2, PORT: 3 });
    expect(parseConfig(numbers, { port: 1 }, "PORT = 2")).toEqual({ port: 2 });
  });

  test("an object with nothing set adds a section only where one is required", () => {
    const db = z.object({ port: z.number().default(1) });
    const unset = { db: { port: undefined } };
    expect(parseConfig(z.object({ db }), unset)).toEqual({ db: { port: 1 } });
    expect(parseConfig(z.object({ db: db.optional() }), unset)).toStrictEqual({});
    expect(parseConfig(z.object({ db: db.prefault({}) }))).toEqual({ db: { port: 1 } });
  });

  test("a value hides the sections before it", () => {
    const schema = z.object({ db: numbers.nullable() });
    expect(parseConfig(schema, "[db]\na = 1", { db: null })).toEqual({ db: null });
    expect(parseConfig(schema, "[db]\na = 1", { db: null }, "[db]\nb = 2")).toEqual({ db: { b: 2 } });
  });

  test("an object's other values pass as they are", () => {
    class Logger {
      level = 1;
    }
    const logger = new Logger();
    expect(parseConfig(z.object({ logger: z.instanceof(Logger) }), { logger }).logger).toBe(logger);
    expect(problemsOf(z.object({ name: z.string() }), { name: 1 })).toEqual(["name"]);
  });

  test("process.env is a plain object", () => {
    vi.stubEnv("PEGINI_PORT", "80");
    const env = z.object({ PEGINI_PORT: z.number() });
    expect(parseConfig(env, process.env)).toEqual({ PEGINI_PORT: 80 });
    expect(parseConfig(z.object({ env }), { env: process.env })).toEqual({ env: { PEGINI_PORT: 80 } });
    vi.unstubAllEnvs();
  });

  test.each([
    ["g = 1\n[a]\nk = 1\nK = 2\n[A]\nj = 3", {}],
    ["g = 1\n[a]\nk = 1\nk = 2\n[a]\nj = 3", { duplicateKeys: "list", duplicateSections: "separate" }],
    ["g = 1\n[main]\nh = 2\n[a]\nk = 1\n[a]\nk = 2", { globalSection: "main", duplicateSections: "first" }],
    ["[DEFAULT]\na = 1\n[s]\nb = 2", { dialect: python }],
    ["k[]=a\n[a.b\\.c]\nx=y\n[]\nz=1", { dialect: npm, typecast: false }],
    ["[default]\ns3 =\n  a = 1", { dialect: aws }],
  ])("a schema that asks for nothing gets what parse gives: %j", (text, options) => {
    expect(parseConfig(z.unknown(), parseDocument(text, options))).toEqual(parse(text, options));
  });

  test("a key and a section of one name are refused, as by parse", () => {
    expect(errorOf(() => parseConfig(z.unknown(), "a = 1\n[a]")).code).toBe("name-collision");
  });

  test("a document is read as it now is, and does not warn again", () => {
    const onWarning = vi.fn();
    const document = parseDocument("[peer]\nport = 1\n[Peer]\nport = 2", { onWarning });
    const warnings = onWarning.mock.calls.length;
    expect(parseConfig(LIBRARIES.zod.peers, document.set("peer", "port", 3)).peer).toEqual([{ port: 1 }, { port: 3 }]);
    expect(onWarning).toHaveBeenCalledTimes(warnings);
  });
});

describe("errors", () => {
  test("the message shows every problem, with its excerpt", () => {
    const local = file("local.ini", "[db]\nssl = maybe\n");
    const error = errorOf(() => parseConfig(LIBRARIES.zod.db, local, { db: { port: "http" } }));
    expect(error.message).toMatchInlineSnapshot(`
      "local.ini:1:1: error: db.hosts is missing: Invalid input: expected array, received undefined [invalid-config]
        1 | [db]
          | ^
      local.ini:2:7: error: db.ssl is not a boolean: Invalid input: expected boolean, received string [invalid-config]
        2 | ssl = maybe
          |       ^
      source 2: error: db.port is not a number: Invalid input: expected number, received string [invalid-config]"
    `);
    expect(error).toMatchObject({ fileName: "local.ini", line: 1, column: 1, excerpt: "  1 | [db]\n    | ^" });
    expect(error.diagnostics.map(({ fileName, line }) => [fileName, line])).toEqual([
      ["local.ini", 1],
      ["local.ini", 2],
    ]);
  });

  test("after a merge, a line is its own file's, or else is marked as edited", () => {
    const merged = file("a.ini", "[db]\nssl = x\n[peer]").merge(file("b.ini", "\n\n[peer]\nport = y\n[db]\nhosts = z"));
    const schema = LIBRARIES.zod.db.extend(LIBRARIES.zod.peers.shape);
    expect(errorOf(() => parseConfig(schema, merged)).message.match(/^.*(?=: error)|^ +\d.*/gm)).toEqual([
      "a.ini (as edited):2:7",
      "  2 | ssl = x",
      "b.ini:4:8",
      "  4 | port = y",
    ]);
  });

  test("after a merge, a rejected key and a new section are in their own file too", () => {
    const merged = file("a.ini", "[app]\nport = 1").merge(file("b.ini", "\n[extra]\n[app]\n  prot = 2"));
    expect(problemsOf(LIBRARIES.zod.strict, merged)).toEqual(["b.ini:2:1 extra", "b.ini:4:3 app.prot"]);
  });

  test("an error in a text's syntax names its source", () => {
    expect(errorOf(() => parseConfig(z.unknown(), "a = 1", "a 2")).message).toMatch(/^source 2:1:1: error/);
  });

  test("what a transform throws is passed on", () => {
    expect(() => parseConfig(z.object({ k: z.string().transform((text) => JSON.parse(text)) }), "k = {")).toThrow(
      SyntaxError,
    );
  });

  test("a union that is refused as a whole still shows the value at fault", () => {
    const schema = z.object({ s: z.union([z.object({ a: z.number() }), z.object({ b: z.int(), c: z.int() })]) });
    expect(problemsOf(schema, "[s]\na = x")).toEqual([":1:1 s", ":2:5 s.a"]);
  });

  test("a refinement's path, a record's key, and what a transform made have places", () => {
    const schema = z.object({
      range: z.object({ min: z.int(), max: z.int() }).refine(({ min, max }) => min < max, { path: ["max"] }),
      short: z.record(z.string().max(1), z.string()),
      split: z
        .string()
        .transform((text) => text.split("|"))
        .pipe(z.array(z.string().min(1))),
    });
    expect(problemsOf(schema, "split = a|\n[range]\nmin = 2\nmax = 1\n[short]\nab = 1")).toEqual([
      ":1:9 split.1",
      ":4:7 range.max",
      ":6:1 short.ab",
    ]);
  });

  test("a schema with no JSON Schema gets strings, and its error says so", () => {
    const typed = parseDocument("[s]\nn = 1", { typecast: true });
    expect(parseConfig(v.object({ s: v.object({ n: v.string() }) }), typed)).toEqual({ s: { n: "1" } });
    const schema = v.object({ s: v.strictObject({ n: v.number() }) });
    expect(problemsOf(schema, "[s]\nn = 1\nm = 2")).toEqual([":2:5 s.n", ":3:1 s.m"]);
    expect(errorOf(() => parseConfig(schema, "[s]\nn = 1")).message).toContain("toStandardJsonSchema");
    const unable = { validate: (value) => ({ value }), jsonSchema: { input: () => JSON.parse("") } };
    expect(parseConfig({ "~standard": unable }, "n = 1")).toEqual({ n: "1" });
  });

  test("with no JSON Schema, a coercion still cannot turn false into true", () => {
    const schema = mini.object({ s: mini.object({ on: mini.coerce.boolean() }) });
    expect(parseConfig(schema, "[s]\non = yes")).toEqual({ s: { on: true } });
    expect(problemsOf(schema, "[s]\non = false")).toEqual([":2:6 s.on"]);
  });

  const circular = {};
  circular.self = circular;

  test.each([
    ["must be a Standard Schema", undefined],
    ["must be a Standard Schema", "[db]"],
    ["must be a Standard Schema", { port: z.number() }],
    ["must be synchronous", z.unknown().refine(async () => true)],
    ["must be synchronous", z.unknown().transform(async () => 1)],
    ["looks like a path", z.unknown(), "conf/defaults.ini"],
    ["must be synchronous", v.objectAsync({})],
    ["source 2 must be a document, text, bytes or a plain object, not a Promise", z.unknown(), "", Promise.resolve()],
    ["source 1 must be", z.unknown(), null],
    ["source 1 must be", z.unknown(), ["a = 1"]],
    ["source 1 holds itself", z.unknown(), circular],
  ])("a bad argument says %j", (message, schema, ...sources) => {
    expect(errorOf(() => parseConfig(schema, ...sources))).toMatchObject({
      code: "bad-argument",
      message: expect.stringContaining(message),
    });
  });
});
