import { describe, expect, test } from "vitest";
import { python, ruby } from "../../src/dialects/index.js";
import { IniDocument, parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

const TEXT =
  "top = 1\n\n; about\n;  db\n[Db]\nport = 5432\nhosts = a, b,\\\n  c\nport = 5433\n[empty]\n[db]\non = Yes\n";

describe("look-ups", () => {
  test("find names whatever their case, in the file's order", () => {
    const document = parseDocument(TEXT);
    expect(document.sections()).toEqual(["", "Db", "empty"]);
    expect(document.keys("DB")).toEqual(["port", "hosts", "on"]);
    expect([document.get("db", "PORT"), document.getAll("db", "port")]).toEqual(["5433", ["5432", "5433"]]);
    expect([document.get("db", "no"), document.getAll("no", "no"), document.keys("no")]).toEqual([undefined, [], []]);
    expect([document.has("empty"), document.has("empty", "k"), document.has("no")]).toEqual([true, false, false]);
    expect(parseDocument("; c\n[s]").sections()).toEqual(["s"]);
  });

  test("convert values, or fall back", () => {
    const db = parseDocument(TEXT).section("db");
    expect([db.getInteger("port"), db.getNumber("port"), db.getBoolean("on")]).toEqual([5433, 5433, true]);
    expect(db.getList("hosts")).toEqual(["a", "b", "c"]);
    expect([db.getInteger("no", 7), db.getBoolean("no"), db.getList("no", [])]).toEqual([7, undefined, []]);
    expect(parseDocument("n = -1.5e2").getNumber("", "n")).toBe(-150);
    expect(parseDocument("flag", { valuelessKeys: true }).getBoolean("", "flag")).toBe(true);
    expect(parseDocument("a=1,2\na=3", { duplicateKeys: "list" }).getList("", "a")).toEqual(["1", "2", "3"]);
  });

  test.each([
    ["getInteger", "1.5"],
    ["getInteger", "9007199254740993"],
    ["getInteger", ""],
    ["getNumber", "0x10"],
    ["getNumber", "1e999"],
    ["getBoolean", "maybe"],
  ])("%s refuses %j, with its current line", (method, value) => {
    const document = parseDocument(`[s]\nk = ${value}`).setComment("s", "k", "moved down");
    expect(errorOf(() => document[method]("s", "k", 0))).toMatchObject({ code: "bad-value", line: 3, column: 5 });
  });

  test("locate follows edits", () => {
    const document = parseDocument(TEXT);
    expect([document.locate("empty"), document.locate("db", "port")]).toEqual([
      { line: 10, column: 1 },
      { line: 9, column: 1 },
    ]);
    document.delete("db", "hosts");
    expect([document.locate("db", "port"), document.locate("db", "hosts")]).toEqual([
      { line: 7, column: 1 },
      undefined,
    ]);
  });

  test("getComment gives the lines directly above", () => {
    const document = parseDocument(TEXT);
    expect([document.getComment("db"), document.getComment("db", "on")]).toEqual(["about\n db", undefined]);
  });

  test("iteration and toJSON keep each item of a list in its place", () => {
    const document = parseDocument("[s]\na=1\nb=2\na=3", { duplicateKeys: "list" });
    expect([...document].map(({ section, key, value }) => section + key + value)).toEqual(["sa1", "sb2", "sa3"]);
    expect(document.toJSON().sections[0].keyValuePairs.map(({ value }) => value)).toEqual(["1", "2", "3"]);
  });

  test('"" reaches a global section that has a name', () => {
    expect(parseDocument("a=1", { globalSection: "top" }).get("", "a")).toBe("1");
  });

  test("a collision stops only the object", () => {
    const document = parseDocument("db=1\n[db]\na=2").setComment("", "db", "x");
    expect(errorOf(() => document.toObject())).toMatchObject({ code: "name-collision", line: 3 });
    expect(document.renameKey("", "db", "id").toObject()).toEqual({ id: "1", db: { a: "2" } });
  });

  test("a wrong argument is named", () => {
    const document = parseDocument("");
    expect(errorOf(() => document.get("s")).message).toBe("key must be a string, not undefined");
    expect(errorOf(() => document.match("s")).message).toBe("pattern must be a RegExp, not a string");
    expect(errorOf(() => document.equals({})).message).toBe("other must be an IniDocument, not an Object");
    expect(errorOf(() => new IniDocument("a=1")).code).toBe("bad-argument");
  });
});

describe("section views", () => {
  test("are live, through edits, renames and a failed merge", () => {
    const document = parseDocument("[s]\na=1\n");
    const [view, later] = [document.section("S"), document.section("new")];
    document.set("s", "a", 2).renameSection("s", "t");
    errorOf(() => document.merge({ t: { a: 3, "x=y": 1 } }));
    expect([view.name, view.toObject(), later.has()]).toEqual(["t", { a: "2" }, false]);
    later.set("b", 1);
    expect(document.toString()).toBe("[t]\na=2\n\n[new]\nb=1\n");
  });

  test("match ignores a regex's state", () => {
    expect(
      parseDocument("[a1]\n[a2]\n[b]")
        .match(/^a/g)
        .map(({ name }) => name),
    ).toEqual(["a1", "a2"]);
  });

  test("reach each of several separate sections", () => {
    const document = parseDocument("[p]\nk=1\n[p]\nk=2\n[p]\nk=3\n", { duplicateSections: "separate" });
    const [first, second] = document.match(/p/);
    first.set("k", 9);
    expect([second.deleteSection(), second.deleteSection(), second.get("k")]).toEqual([true, false, undefined]);
    expect([document.get("p", "k"), document.toString()]).toEqual(["3", "[p]\nk=9\n[p]\nk=3\n"]);
  });
});

describe("whole documents", () => {
  test("a clone is independent, and not frozen", () => {
    const original = parseDocument("a = 1\n").freeze();
    expect(original.clone().set("", "a", 2).toString()).toBe("a = 2\n");
    expect(original.toString()).toBe("a = 1\n");
    expect(errorOf(() => original.section("").delete("a")).code).toBe("frozen");
  });

  test.each([
    ["[s]\na=1\nb=2", "; c\n[S]\nb = '2'\na=0\nA = 1", true],
    ["[s]\na=1", "[s]\na=2", false],
    ["[s]\na=1", "[s]\na=1\nb=", false],
    ["[s]", "", false],
  ])("%j equals %j: %s", (one, other, expected) => {
    const [a, b] = [parseDocument(one), parseDocument(other)];
    expect([a.equals(b), b.equals(a)]).toEqual([expected, expected]);
  });

  test("diagnostics describe the current text", () => {
    const document = parseDocument("a = 1 #x\n");
    expect(document.diagnostics).toHaveLength(1);
    expect(document.set("", "a", 2).diagnostics).toEqual([]);
  });
});

test("a view's object has the sections that nest in it, and what each inherits", () => {
  const document = parseDocument("[DEFAULT]\nd=0\n[a.b]\ny=2\n[a]\nx=1\n[c]\n", { dialect: python, nesting: "." });
  expect(document.section("a").toObject()).toEqual({ x: "1", d: "0", b: { y: "2", d: "0" } });
  expect(document.section("a").toObject()).toEqual(document.toObject().a);
});

test("ruby's getters and its objects agree", () => {
  const document = parseDocument("[s]\na=010\nb=1_0.5\n", { dialect: ruby });
  expect({ a: document.getInteger("s", "a"), b: document.getNumber("s", "b") }).toEqual(document.toObject().s);
});
