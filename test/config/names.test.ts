import { inspect } from "node:util";
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { git, python } from "../../src/dialects/index.js";
import { fromEnv, parseConfig, parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

describe.each(
  Object.entries({
    zod: z.object({
      db: z.object({ poolSize: z.number().default(5), replica: z.object({ port: z.number() }).optional() }),
    }),
    valibot: toStandardJsonSchema(
      v.object({
        db: v.object({ poolSize: v.optional(v.number(), 5), replica: v.optional(v.object({ port: v.number() })) }),
      }),
    ),
    arktype: type({ db: { poolSize: "number = 5", "replica?": { port: "number" } } }),
  }),
)("with %s", (_, schema) => {
  test.each(["[db.replica]\nport = 2", "[db]\nreplica.port = 2", "DB.Replica.Port = 2"])("%j nests", (text) => {
    expect(parseConfig(schema, text)).toEqual({ db: { poolSize: 5, replica: { port: 2 } } });
  });

  test.each(["pool_size", "POOL-SIZE", "poolsize"])("%s fills poolSize", (key) => {
    expect(parseConfig(schema, `[db]\n${key} = 9`)).toEqual({ db: { poolSize: 9 } });
  });

  test("variables fill properties, and an error names the variable", () => {
    const env = { APP_DB_POOL_SIZE: "7", APP_DB_REPLICA_PORT: "2", APP_OTHER: "x", DB_POOL_SIZE: "1" };
    expect(parseConfig(schema, "[db]\npool_size = 1", fromEnv(env, "APP_"))).toEqual({
      db: { poolSize: 7, replica: { port: 2 } },
    });
    expect(errorOf(() => parseConfig(schema, fromEnv({ APP_DB_POOL_SIZE: "x" }, "APP_"))).message).toMatch(
      /^APP_DB_POOL_SIZE: error: db.poolSize is not a number/,
    );
  });

  test("a problem is at the name as it is written", () => {
    const { problems } = errorOf(() => parseConfig(schema, "[db]\npool_size = x\n[db.replica]"));
    expect(problems.map(({ line, column, path }) => `${line}:${column} ${path.join(".")}`)).toEqual([
      "2:13 db.poolSize",
      "3:1 db.replica.port",
    ]);
  });
});

describe("nested names", () => {
  test("a record gets the rest of a name whole", () => {
    const schema = z.object({ remote: z.record(z.string(), z.object({ url: z.string() })) });
    const document = parseDocument('[Remote "a.b"]\nurl = 1\n[remote "A.b"]\nurl = 2', { dialect: git });
    expect(parseConfig(schema, document)).toEqual({ remote: { "a.b": { url: "1" }, "A.b": { url: "2" } } });
  });

  test("a name is split only where its first part is declared, and it is not declared itself", () => {
    const numbers = z.record(z.string(), z.number());
    expect(parseConfig(numbers, "a.b = 1")).toEqual({ "a.b": 1 });
    const schema = z.object({ "a.b": z.number(), a: numbers });
    expect(parseConfig(schema, "a.b = 1\na.c = 2")).toEqual({ "a.b": 1, a: { c: 2 } });
  });

  test("a nested section and dotted keys fill one object, across sources", () => {
    const schema = z.object({ db: z.object({ pool: z.record(z.string(), z.number()) }) });
    expect(parseConfig(schema, "[db]\npool.a = 1\n[db.pool]\nb = 2", "db.pool.a = 3").db.pool).toEqual({ a: 3, b: 2 });
  });
});

test.each([
  ["[db.pool]\nmin = 1\n[db]\npool.min = 2", {}],
  ["[db.pool]\nMIN = 1\n[db]\npool.min = 2", {}],
  ["[db]\npool.min = 1\n[db.pool]\nmin = 2", {}],
  ["[db]\npool.min = 2\n[db.pool]\n[DEFAULT]\nmin = 1", { dialect: python }],
])("of a dotted key and a section's key, the last that is not inherited wins (%#)", (text, options) => {
  const schema = z.object({ db: z.object({ pool: z.strictObject({ min: z.number() }) }) });
  expect(parseConfig(schema, parseDocument(text, options)).db.pool).toEqual({ min: 2 });
});

describe("other spellings", () => {
  const schema = z.object({ poolSize: z.number().default(5) });

  test("a property's own name comes first, and else the last", () => {
    expect(parseConfig(schema, "poolSize = 1\npool_size = 2").poolSize).toBe(1);
    expect(parseConfig(schema, "pool_size = 1\npool-size = 2").poolSize).toBe(2);
    expect(parseConfig(schema, "pool_size = 1", "pool-size = 2").poolSize).toBe(2);
  });

  test("a name that another property has is not taken", () => {
    expect(parseConfig(schema.extend({ pool_size: z.number() }), "pool_size = 1")).toEqual({
      poolSize: 5,
      pool_size: 1,
    });
  });

  test("a plain object matches exactly", () => {
    expect(parseConfig(schema, { pool_size: 1 }).poolSize).toBe(5);
  });

  test("a section's own key comes before an inherited one", () => {
    const document = parseDocument("[s]\npool_size = 1\n[DEFAULT]\npool-size = 2", { dialect: python });
    expect(parseConfig(z.object({ s: schema }), document).s.poolSize).toBe(1);
  });

  test.each(["poolSize = 2", { poolSize: 2 }])("another spelling gives way to a later %j", (later) => {
    expect(parseConfig(schema.strict(), "pool_size = 1", later).poolSize).toBe(2);
  });

  test("a name that an earlier source matched exactly takes no other spelling, and warns", () => {
    const onWarning = vi.fn();
    const later = parseDocument("\npool_size = 2", { onWarning });
    expect(parseConfig(schema, "poolSize = 1", later).poolSize).toBe(1);
    expect(onWarning.mock.calls).toMatchObject([[{ code: "hidden-value", line: 2 }]]);
    expect(parseConfig(schema, fromEnv({ POOL_SIZE: "1" }), later).poolSize).toBe(2);
  });

  test("an object that overrides one key leaves the rest of a section", () => {
    const outer = z.object({ myDb: schema.extend({ host: z.string() }) });
    expect(parseConfig(outer, "[my_db]\npool_size = 1", { myDb: { host: "h" } })).toEqual({
      myDb: { poolSize: 1, host: "h" },
    });
  });
});

describe("fromEnv", () => {
  test("the longest declared name wins, and a record takes the rest in lower case", () => {
    const schema = z.object({
      db: z.object({ pool: z.number().optional() }).optional(),
      dbPool: z.number(),
      labels: z.record(z.string(), z.string()),
      servers: z.record(z.string(), z.object({ ports: z.array(z.number()) })),
    });
    const env = { DB_POOL: "1", LABELS_TEAM_NAME: "a", SERVERS_EU_WEST_PORTS: "1, 2" };
    expect(parseConfig(schema, "[servers.eu-west]\nports = 0", fromEnv(env))).toEqual({
      dbPool: 1,
      labels: { team_name: "a" },
      servers: { "eu-west": { ports: [1, 2] } },
    });
  });

  test("a variable that fills nothing does not upset a strict schema", () => {
    expect(parseConfig(z.strictObject({ a: z.int() }), fromEnv({ A: "1", A_B: "2", PATH: "/" }))).toEqual({ a: 1 });
  });

  test("logging it shows no value", () => {
    expect(inspect(fromEnv({ A: "S3CRET" }), { depth: 9 })).not.toContain("S3CRET");
  });

  test.each([
    () => fromEnv("APP_"),
    () => fromEnv({}, 1),
    () => parseConfig(v.object({ a: v.optional(v.string()) }), fromEnv({ A: "1" })),
  ])("bad argument %#", (attempt) => {
    expect(errorOf(attempt).code).toBe("bad-argument");
  });
});
