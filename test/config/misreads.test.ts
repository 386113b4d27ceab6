import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { npm, php, python } from "../../src/dialects/index.js";
import { parseConfig, parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

test.each([{ dialect: python }, { onWarning() {} }])("options are refused as a source (%#)", (options) => {
  expect(errorOf(() => parseConfig(z.unknown(), "", options)).code).toBe("bad-argument");
});

test("data may have a key called dialect", () => {
  expect(parseConfig(z.object({ dialect: z.string() }), { dialect: "mysql" })).toEqual({ dialect: "mysql" });
});

describe("with no JSON Schema, or none for one part", () => {
  test.each([
    [v.object({ port: v.fallback(v.number(), 80) }), "port = 5432"],
    [v.object({ on: v.fallback(v.boolean(), false) }), "on = yes"],
    [v.object({ s: v.fallback(v.object({ port: v.number() }), { port: 80 }) }), "[s]\nport = 5432"],
    [v.object({ s: v.fallback(v.object({ port: v.optional(v.number()) }), {}) }), "[s]\nport = 5432"],
    [v.object({ port: v.fallback(v.optional(v.number()), undefined) }), "port = 5432"],
    [v.object({ hosts: v.fallback(v.array(v.string()), []) }), "hosts = a, b"],
    [v.fallback(v.object({ port: v.number() }), { port: 80 }), "port = 5432"],
    [v.object({ host: v.optional(v.string(), "a") }), "HOST = b"],
    [v.object({ db: v.optional(v.object({ hostName: v.string() }), { hostName: "a" }) }), "db.host_name = b"],
    [z.object({ day: z.date().catch(new Date(0)) }), "day = 2020-01-02"],
    [z.object({ s: z.object({ n: z.custom(Number.isInteger) }).catch({ n: 1 }) }), "[s]\nn = 2"],
    [toStandardJsonSchema(v.object({ day: v.fallback(v.optional(v.date()), new Date(0)) })), "day = 2020-01-02"],
    [mini.object({ port: mini.catch(mini.number(), 80) }), "port = 5432"],
    [z.object({ port: z.number().catch(80), key: z.string().default(() => JSON.parse("")) }), "port = 1\nkey = k"],
  ])("no default or fallback stands in for a value (%#)", (schema, text) => {
    expect(errorOf(() => parseConfig(schema, text))).toMatchObject({
      code: "invalid-config",
      message: expect.stringContaining("default or fallback"),
    });
  });

  test("transforms, absent keys and unknown keys still pass", () => {
    const text = (transform) => v.pipe(v.string(), v.transform(transform));
    const schema = v.object({
      seconds: text((each) => Number.parseInt(each, 10) * 60),
      isProd: text((each) => each === "prod"),
      port: v.fallback(v.number(), 80),
    });
    expect(parseConfig(schema, "seconds = 2m\nisProd = dev\nother = 1")).toEqual({
      seconds: 120,
      isProd: false,
      port: 80,
    });
  });
});

test.each([php, npm])("the items of key[] are not split again (%#)", (dialect) => {
  const document = parseDocument('dn[] = "a,b"\ndn[] = c', { dialect });
  expect(parseConfig(z.object({ dn: z.array(z.string()) }), document).dn).toEqual(["a,b", "c"]);
});

test.each([
  [z.union([z.number(), z.string()]), "9007199254740993", "9007199254740993"],
  [z.union([z.number(), z.string()]), "9007199254740991", 9007199254740991],
  [z.union([z.number(), z.bigint()]), "-9007199254740993", -9007199254740993n],
  [z.union([z.number(), z.string()]), "1e30", 1e30],
])("a union keeps an integer's digits (%#)", (id, text, expected) => {
  expect(parseConfig(z.object({ id }), `id = ${text}`).id).toBe(expected);
});

test.each([
  z.object({ id: z.bigint(), big: z.union([z.number(), z.bigint()]) }),
  toStandardJsonSchema(v.object({ id: v.optional(v.bigint()), big: v.union([v.number(), v.bigint()]) })),
  type({ id: "bigint", big: "number | bigint" }),
])("digits are a bigint where one is asked for (%#)", (schema) => {
  expect(parseConfig(schema, "id = 1\nbig = 9007199254740993")).toEqual({ id: 1n, big: 9007199254740993n });
});

test.each([
  z.object({ s: z.object({ n: z.string() }) }),
  v.object({ s: v.object({ n: v.optional(v.string()) }) }),
  toStandardJsonSchema(v.object({ s: v.object({ n: v.optional(v.string(), "0") }) })),
  type({ s: { "n?": "string" } }),
])("a schema for one object does not fit several separate sections (%#)", (schema) => {
  const text = "[s]\nn = 1\n[s]\nn = 2";
  const { problems } = errorOf(() => parseConfig(schema, parseDocument(text, { duplicateSections: "separate" })));
  expect(problems).toMatchObject([{ path: ["s"], line: 3 }]);
  expect(parseConfig(schema, text)).toEqual({ s: { n: "2" } });
});

test("the message lists ten problems, and problems has them all", () => {
  const text = Array.from({ length: 12 }, (_, at) => `k${at} = x`).join("\n");
  const { message, problems } = errorOf(() => parseConfig(z.record(z.string(), z.number()), text));
  expect([message.match(/: error: /g).length, problems.length]).toEqual([10, 12]);
  expect(message).toMatch(/and 2 more$/);
});
