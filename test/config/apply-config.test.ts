import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { aws, git, npm, php, python, systemd } from "../../src/dialects/index.js";
import { applyConfig, parseConfig, parseDocument } from "../../src/index.js";
import { edited, errorOf, refusal } from "../helpers.js";

/** The text after `change` has altered the value that was read. Also checks that the text gives that value. */
function changed(schema, text, change, options?) {
  const value = parseConfig(schema, parseDocument(text, options));
  change(value);
  const result = applied(schema, text, value, options);
  expect(parseConfig(schema, parseDocument(result, options))).toEqual(value);
  return result;
}
const applied = (schema, text, value, options?) => edited(text, (file) => applyConfig(schema, file, value), options);
const refused = (schema, text, value, options?) => refusal(text, (file) => applyConfig(schema, file, value), options);
const keyOf = (schema) => z.object({ k: schema });

describe.each(
  Object.entries({
    zod: z.object({
      db: z.object({ poolSize: z.number().default(5), ssl: z.boolean(), hosts: z.array(z.string()).optional() }),
    }),
    valibot: toStandardJsonSchema(
      v.object({
        db: v.object({ poolSize: v.optional(v.number(), 5), ssl: v.boolean(), hosts: v.optional(v.array(v.string())) }),
      }),
    ),
    arktype: type({ db: { poolSize: "number = 5", ssl: "boolean", "hosts?": "string[]" } }),
  }),
)("with %s", (_, Db) => {
  const text = "; top\n[DB]\nssl=1 ; always\nhosts=a, b\nother=x\n\n[foreign]\nk=v\n";

  test("an unchanged value changes no byte", () => {
    expect(changed(Db, text, () => {})).toBe(text);
  });

  test("a value takes the old one's style, and what the schema does not have stays", () => {
    expect(applied(Db, text, { db: { poolSize: 5, ssl: false, hosts: ["a", "b", "c"] } })).toBe(
      text.replace("=1", "=0").replace("a, b", "a, b, c"),
    );
  });

  test("a key is deleted, and another added", () => {
    expect(applied(Db, text, { db: { poolSize: 6, ssl: true } })).toBe(
      text.replace("hosts=a, b\nother=x", "other=x\npoolSize=6"),
    );
  });

  test("a key keeps its spelling, even when it gets the default", () => {
    expect(applied(Db, "[db]\npool_size = 9\nssl = on\n", { db: { poolSize: 5, ssl: true } })).toBe(
      "[db]\npool_size = 5\nssl = on\n",
    );
  });

  test("an empty or an invalid document gets what it lacks, and no defaults", () => {
    expect(applied(Db, "", { db: { poolSize: 5, ssl: true } })).toBe("[db]\nssl = true\n");
    expect(applied(Db, "[db]\nssl = maybe ; why\n", { db: { poolSize: 5, ssl: true } })).toBe(
      "[db]\nssl = true ; why\n",
    );
  });

  test.each([
    { poolSize: "many", ssl: true },
    { poolSize: "6", ssl: true },
    { ssl: true },
    { poolSize: 5, ssl: true, x: 1 },
  ])("%j is refused, since no text gives it", (db) => {
    expect(refused(Db, text, { db })).toBe("unwritable");
  });
});

describe("values", () => {
  test.each([
    [z.number().nullable(), "k = 1\n", null, "k =\n"],
    [z.string().min(1).nullable(), "k = a\n", null, "k =\n"],
    [z.string().nullable().default(null), "k = a\n", null, ""],
    [z.stringbool(), "k = Yes\n", false, "k = No\n"],
    [z.bigint(), "k = 1\n", 2n, "k = 2\n"],
    [z.coerce.bigint(), "k = 1\n", 9007199254740993n, "k = 9007199254740993\n"],
    [z.coerce.date(), "k = 2020-01-02\n", new Date("2021-03-04"), "k = 2021-03-04\n"],
    [z.coerce.date(), "k = 2020-01-02\n", new Date(1000), "k = 1970-01-01T00:00:01.000Z\n"],
    [z.url().transform((text) => new URL(text)), "k = a:b\n", new URL("a:c"), "k = a:c\n"],
    [z.array(z.string()).transform((items) => new Set(items)), "k = a, b\n", new Set(["b"]), "k = b\n"],
    [z.array(z.number()), "k = 1, 2\n", [], "k =\n"],
    [z.array(z.number()), "", [1, 2], "k = 1, 2\n"],
    [z.array(z.number()), "k = 1 ; one\nk = 2 ; two\n", [1, 2, 3], "k = 1 ; one\nk = 2 ; two\nk = 3\n"],
    [z.union([z.literal(1), z.boolean()]), "k = 0\n", true, "k = true\n"],
    [z.union([z.string(), z.object({ a: z.int() })]), "k = x\n", { a: 1 }, "[k]\na = 1\n"],
  ])("case %#", (schema, text, k, expected) => {
    expect(applied(keyOf(schema), text, { k }).trimStart()).toBe(expected);
  });

  test("a transform's value is left alone, and refused only if it must change", () => {
    const schema = z.object({ k: z.number().transform((number) => number * 2), n: z.int() });
    expect(applied(schema, "k = 1\nn = 1\n", { k: 2, n: 2 })).toBe("k = 1\nn = 2\n");
    expect(applied(schema, "k = 1\n", { k: 2, n: 2 })).toBe("k = 1\nn = 2\n");
    expect(refused(schema, "k = 1\nn = 1\n", { k: 4, n: 2 })).toBe("unwritable");
  });

  test("a property that a transform derives is not written", () => {
    const schema = z.object({ host: z.string() }).transform(({ host }) => ({ host, url: `//${host}` }));
    expect(applied(schema, "host = a\n", { host: "b", url: "//b" })).toBe("host = b\n");
  });

  test("a refinement that blames another key is satisfied", () => {
    const schema = z.object({ min: z.int(), max: z.int() }).refine(({ min, max }) => min < max, { path: ["max"] });
    expect(applied(schema, "min = 9\nmax = 5\n", { min: 1, max: 5 })).toBe("min = 1\nmax = 5\n");
  });

  test("another member of a union replaces the keys of the old one", () => {
    const members = [
      z.strictObject({ kind: z.literal("a"), x: z.int() }),
      z.strictObject({ kind: z.literal("b"), y: z.int(), z: z.int().default(0) }),
    ];
    for (const union of [z.discriminatedUnion("kind", members), z.union(members)]) {
      for (const text of ["[k]\nkind = a\nx = 1\n", ""]) {
        expect(applied(keyOf(union), text, { k: { kind: "b", y: 2, z: 0 } })).toBe("[k]\nkind = b\ny = 2\n");
      }
    }
  });

  test("a schema with no JSON Schema writes text", () => {
    expect(applied(v.object({ s: v.object({ k: v.string() }) }), "[s]\nk = a\nj = 1\n", { s: { k: "b" } })).toBe(
      "[s]\nk = b\nj = 1\n",
    );
  });
});

describe("nested names", () => {
  const pool = z.object({ min: z.int(), max: z.int().optional() }).optional();
  const schema = z.object({ myDb: z.object({ host: z.string().optional(), pool }) });

  test.each([
    ["[my_db]\npool.min = 1\n", { pool: { min: 2, max: 3 } }, "[my_db]\npool.min = 2\npool.max = 3\n"],
    ["[my_db.pool]\nmin = 1\n", { pool: { min: 2, max: 3 } }, "[my_db.pool]\nmin = 2\nmax = 3\n"],
    ["[my_db]\nhost = h\n", { host: "h", pool: { min: 2 } }, "[my_db]\nhost = h\n\n[my_db.pool]\nmin = 2\n"],
    ["[my_db.pool]\nmin = 1\n", { host: "h", pool: { min: 1 } }, "[my_db.pool]\nmin = 1\n\n[my_db]\nhost = h\n"],
    ["my_db.host = h\n", { host: "h", pool: { min: 1 } }, "my_db.host = h\nmy_db.pool.min = 1\n"],
    ["[myDb]\npool.min = 1\nx = 1\n", {}, "[myDb]\nx = 1\n"],
    ["", { pool: { min: 1 } }, "[myDb.pool]\nmin = 1\n"],
    ["", {}, "[myDb]\n"],
  ])("%j takes %j", (text, myDb, expected) => {
    expect(applied(schema, text, { myDb })).toBe(expected);
  });

  test("an object in a record's section is dotted keys", () => {
    expect(applied(z.record(z.string(), z.object({ pool })), "", { a: { pool: { min: 1 } } })).toBe(
      "[a]\npool.min = 1\n",
    );
  });

  test("deleting a key deletes its other spellings", () => {
    expect(applied(z.object({ aB: z.int().optional() }), "a_b = 1\na-b = 2\n", {})).toBe("");
  });
});

describe("a new key", () => {
  const schema = z.object({
    a: z.object({ poolSize: z.int().optional(), minIdle: z.int().optional() }),
    b: z.object({ maxIdle: z.int().optional(), byName: z.record(z.string(), z.int()).optional() }),
  });
  const added = (keys, b) =>
    changed(schema, `[a]\n${keys}\n[b]\n`, (value) => Object.assign(value, { b })).split("[b]\n")[1];

  test.each([
    ["pool_size = 1", "max_idle"],
    ["pool-size = 1", "max-idle"],
    ["POOL_SIZE = 1", "MAX_IDLE"],
    ["PoolSize = 1", "MaxIdle"],
    ["poolSize = 1", "maxIdle"],
    ["pool_size = 1\nmin-idle = 1", "maxIdle"],
    ["other_key = 1", "maxIdle"],
  ])("beside %j is spelled %s", (keys, key) => {
    expect(added(keys, { maxIdle: 2 })).toBe(`${key} = 2\n`);
  });

  test("of a record is spelled as it is given", () => {
    expect(added("pool_size = 1", { byName: { aB: 2 } })).toContain("\naB = 2\n");
  });
});

describe("lists of sections", () => {
  const schema = z.object({
    peer: z.array(
      z.object({ id: z.int(), ips: z.array(z.string()).default([]), tls: z.object({ on: z.boolean() }).optional() }),
    ),
  });
  const [a, b, c] = [1, 2, 3].map((id) => `; peer ${id}\n[Peer]\nid = ${id}\nips = x, y\nown = ${id}\n`);
  const file = (...sections) => ["; top\n", ...sections, "[end]\n"].join("\n");

  describe.each([{}, { duplicateSections: "separate" }, { duplicateSections: "first" }])("under %j", (options) => {
    const textAfter = (change) => changed(schema, file(a, b, c), ({ peer }) => change(peer), options);

    test("an edit reaches its own section", () => {
      expect(textAfter((peers) => peers[1].ips.push("z"))).toBe(file(a, b.replace("y", "y, z"), c));
      expect(textAfter((peers) => Object.assign(peers[0], { tls: { on: true } }))).toBe(
        file(`${a}tls.on = true\n`, b, c),
      );
    });

    test("a section goes, comes and moves with its own comments and keys", () => {
      const added = "[Peer]\nid = 9\n";
      expect(textAfter((peers) => peers.splice(1, 1))).toBe(file(a, c));
      expect(textAfter((peers) => peers.splice(1, 0, { id: 9, ips: [] }))).toBe(file(a, added, b, c));
      expect(textAfter((peers) => peers.push({ id: 9, ips: [] }))).toBe(file(a, b, c, added));
      expect(textAfter((peers) => peers.reverse())).toBe(file(c, b, a));
    });
  });

  test("a view of a section outlasts the edit", () => {
    const document = parseDocument(file(a, b));
    const view = document.section("end");
    applyConfig(schema, document, { peer: [{ id: 2, ips: ["x"] }] });
    view.set("k", 1);
    expect(String(document)).toBe(`${file(b.replace(", y", ""))}k = 1\n`);
  });

  test("a required list that is empty is an empty key", () => {
    expect(applied(schema, "[peer]\nid = 1\n", { peer: [] })).toBe("peer =\n");
    expect(applied(schema, "peer =\n", { peer: [{ id: 1, ips: [] }] }).trimStart()).toBe("[peer]\nid = 1\n");
  });

  test("a second section is refused where repeats are errors", () => {
    const peer = [1, 2].map((id) => ({ id, ips: [] }));
    expect(refused(schema, "", { peer }, { dialect: python })).toBe("unwritable");
  });
});

describe("dialects", () => {
  test("git's subsections", () => {
    const schema = z.object({ remote: z.record(z.string(), z.object({ fetch: z.array(z.string()) })) });
    const value = { remote: { a: { fetch: ["x", "y"] }, "B.c": { fetch: ["z"] } } };
    expect(applied(schema, '[remote "a"]\n\tfetch = x\n', value, { dialect: git })).toBe(
      '[remote "a"]\n\tfetch = x\n\tfetch = y\n\n[remote "B.c"]\n\tfetch = z\n',
    );
  });

  test("an inherited value is overridden in its section, and kept when the default changes", () => {
    const section = z.object({ n: z.int() });
    const schema = z.object({ DEFAULT: section, a: section, b: section });
    const text = "[DEFAULT]\nn = 1\n[a]\n[b]\n";
    const textAfter = (name) =>
      changed(schema, text, (value) => Object.assign(value[name], { n: 2 }), { dialect: python });
    expect(textAfter("a")).toBe("[DEFAULT]\nn = 1\n[a]\nn = 2\n[b]\n");
    expect(textAfter("DEFAULT")).toBe("[DEFAULT]\nn = 2\n[a]\nn = 1\n[b]\nn = 1\n");
  });

  test("an AWS block", () => {
    const schema = z.object({ default: z.object({ s3: z.object({ maxSize: z.int() }) }) });
    const text = "[default]\ns3 =\n  max_size = 1\n  other = x\n";
    expect(applied(schema, text, { default: { s3: { maxSize: 2 } } }, { dialect: aws })).toBe(text.replace("1", "2"));
  });

  test.each([
    [php, '[S]\nk[] = "a,b"\n', ["a,b", "c"]],
    [npm, "[S]\nk[]=a\n", ["a", "b,c"]],
    [systemd, "[S]\nk=old\nk=\nk=a b\n", ["a", "b", "c"]],
  ])("a list keeps its lines (%#)", (dialect, text, k) => {
    const result = changed(z.object({ S: keyOf(z.array(z.string())) }), text, ({ S }) => Object.assign(S, { k }), {
      dialect,
    });
    expect(result.slice(0, text.length - 1)).toBe(text.trimEnd());
  });
});

describe("refusals and warnings", () => {
  test("the error names the property, and no secret", () => {
    const schema = toStandardJsonSchema(v.object({ token: v.picklist(["a"]) }));
    const { message } = errorOf(() => applyConfig(schema, parseDocument("token = a"), { token: "S3CRET" }));
    expect(message).toMatch(/token.*\*{6}/);
  });

  test("a key that a strict schema rejects is not deleted", () => {
    expect(refused(z.strictObject({ n: z.int() }), "n = 1\nx = 1\n", { n: 2 })).toBe("unwritable");
  });

  test("an item that the list would split is refused, after the other changes are undone", () => {
    const schema = z.object({ n: z.int(), k: z.array(z.string()) });
    expect(refused(schema, "n = 1\nk = a, b\n", { n: 2, k: ["a,b"] })).toBe("unwritable");
  });

  test.each(["k = a\n", "[k]\ns = a\n[k]\ns = b\n"])("an edit of %j warns once", (text) => {
    const onWarning = vi.fn();
    const document = parseDocument(text, { onWarning });
    onWarning.mockClear();
    const schema = keyOf(z.union([z.string(), z.array(z.object({ s: z.string() }))]));
    applyConfig(schema, document, { k: text.startsWith("[") ? [{ s: "a#" }, { s: "b" }] : "a#" });
    expect(onWarning.mock.calls.map(([{ code }]) => code)).toEqual(["reader-differs"]);
  });

  test("bad arguments", () => {
    const circular = {};
    circular.k = circular;
    for (const [document, value] of [
      ["k = 1", {}],
      [parseDocument(""), undefined],
      [parseDocument(""), circular],
    ]) {
      expect(errorOf(() => applyConfig(z.unknown(), document, value)).code).toBe("bad-argument");
    }
    expect(errorOf(() => applyConfig(z.unknown(), parseDocument("").freeze(), {})).code).toBe("frozen");
  });
});
