import { expect, test } from "vitest";
import { dialectFor, go } from "../../src/dialects/index.js";
import { parse, parseDocument } from "../../src/index.js";
import { edited, errorOf, refusal } from "../helpers.js";

const options = { dialect: go };
const open = (text) => parseDocument(text, options);

test.each([
  ["k = 1", "C:\\new", "k = C:\\new"],
  ["k = 1", "a#b", "k = `a#b`"],
  ["k = 1 ; c", "a ; b", "k = `a ; b` ; c"],
  ["k = 1", "one\ntwo", "k = `one\ntwo`"],
  ["k = 1", " a", "k = ` a`"],
  ["k = 1", '"a"', 'k = `"a"`'],
  ["k = 1", "C:\\", "k = `C:\\`"],
  ["k = 1", "`a` #1", 'k = """`a` #1"""'],
  ['k = "a"', "b c", 'k = "b c"'],
  ['k = "a"', "b#c", "k = `b#c`"],
  ['k = """a"""', "b", 'k = """b"""'],
  ["k: 1", "2", "k: 2"],
])("%j set to %j is %j", (line, value, output) => {
  expect(edited(`${line}\n`, (document) => document.set("", "k", value), options)).toBe(`${output}\n`);
});

test("lines that hold both kinds of raw quotes cannot be written", () => {
  expect(refusal("", (document) => document.set("", "k", '`a"""\nb'), options)).toBe("unwritable");
});

test.each([
  ["a=b", '"a=b" = 1\n'],
  ["#a", '"#a" = 1\n'],
  ['"a"', '`"a"` = 1\n'],
])("the new key %j is quoted", (key, output) => {
  expect(edited("", (document) => document.set("", key, "1"), options)).toBe(output);
});

test("a quoted key is found with its quotes and without them", () => {
  const document = open('"a b" = 1\n');
  expect([document.get("", "a b"), document.get("", '"a b"')]).toEqual(["1", "1"]);
});

test("[DEFAULT] holds the global keys, which objects keep where they are written", () => {
  const document = open("a = 1\n[s]\n[DEFAULT]\nb = 2\n");
  expect([document.get("DEFAULT", "a"), document.get("", "b"), document.get("s", "a")]).toEqual(["1", "2", undefined]);
  expect(document.toObject()).toEqual({ a: "1", s: {}, DEFAULT: { b: "2" } });
});

test("the key - keeps every value", () => {
  expect(parse("- = a\n- = b\n", options)).toEqual({ "-": ["a", "b"] });
});

test("a list has trimmed items, and a backslash protects a comma", () => {
  expect(open("k = a , b\\,c,C:\\d\n").getList("", "k")).toEqual(["a", "b,c", "C:\\d"]);
  expect(edited("k = a, b\n", (document) => document.addItem("", "k", "c#,"), options)).toBe("k = `a, b, c#\\,`\n");
});

test("booleans and integers are Go's", () => {
  const document = open("a = y\nb = OFF\nc = oN\nd = 0x1F\ne = 010\n");
  expect([document.getBoolean("", "a"), document.getBoolean("", "b")]).toEqual([true, false]);
  expect(errorOf(() => document.getBoolean("", "c")).code).toBe("bad-value");
  expect([document.getInteger("", "d"), document.getInteger("", "e")]).toEqual([31, 8]);
});

test.each([
  ["grafana.ini", { a: "C:b = x" }],
  ["gitea/app.ini", { a: "C:\\", b: "x" }],
  ["gogs/conf/app.ini", { a: "C:b = x" }],
])("%s has its own rule for a final backslash", (path, object) => {
  expect(parse("a = C:\\\nb = x\n", { dialect: dialectFor(path) })).toEqual(object);
});

test("Gogs has no inline comments", () => {
  expect(parse("k = a#b ; c\n# n = 1\n", { dialect: dialectFor("gogs/conf/app.ini") })).toEqual({ k: "a#b ; c" });
});
