import { expect, test } from "vitest";
import { qt } from "../../src/dialects/index.js";
import { parse, parseDocument } from "../../src/index.js";
import { edited, editWarnings, errorOf, refusal, warningsOf } from "../helpers.js";

const options = { dialect: qt };
const open = (text) => parseDocument(text, options);

test.each([
  ["1", "a#b", "a#b"],
  ["1", "x, y", '"x, y"'],
  ["1", "a;b", '"a;b"'],
  ["1", "a=b", '"a=b"'],
  ["1", " a", '" a"'],
  ["1", 'C:\\new "x"\n', 'C:\\\\new \\"x\\"\\n'],
  ["1", "@x", "@@x"],
  ["1", "café", "caf\\xe9"],
  ["1", "é1g", "\\xe9\\x31g"],
  ["1", "@Size(9 6)", "@@Size(9 6)"],
  ["@Size(1 2)", "@Size(9 6)", "@Size(9 6)"],
  ["@ByteArray(a)", "b,\0", '"@ByteArray(b,\\x0)"'],
  ["a, b", "x, y", "x, y"],
  ["@Invalid()", "x, y", "x, y"],
  ["a, b", "C:\\x", "C:\\\\x"],
])("%j set to %j is %j", (old, value, written) => {
  expect(edited(`k=${old}\n`, (document) => document.set("", "k", value), options)).toBe(`k=${written}\n`);
});

test.each([
  ["@ByteArray(b)", ["reader-differs"]],
  ['"@ByteArray(b==)"', ["reader-differs"]],
  ["b", []],
])("a byte array set to %j warns: %j", (value, codes) => {
  expect(editWarnings("k=@ByteArray(a)\n", (document) => document.set("", "k", value), options)).toEqual(codes);
});

test("the text of a list is refused where Qt 5 would garble it", () => {
  expect(refusal("k=a, b\n", (document) => document.set("", "k", "é, b"), options)).toBe("unwritable");
});

test.each([
  ["Alt+F2", "Alt%2BF2"],
  ["Alt%2BF2", "Alt%2BF2"],
  ["a b=漢", "a%20b%3D%U6F22"],
  ["Session\\Path", "Session\\Path"],
  ["50%", "50%25"],
  ["file:a%20b", "file%3Aa%2520b"],
])("the name %j is written %j, and found by both", (name, written) => {
  const text = edited("", (document) => document.set(name, name, "1"), options);
  expect(text).toBe(`[${written}]\n${written}=1\n`);
  expect([open(text).get(name, name), open(text).get(written, written)]).toEqual(["1", "1"]);
});

test("a name with an empty part is refused, since Qt would not find it", () => {
  expect(refusal("", (document) => document.set("s", "a//b", "1"), options)).toBe("unwritable");
});

test("a header is trimmed of form feeds too", () => {
  expect(open("[\f a\vb\v]\n").sections()).toEqual(["a\vb"]);
});

test("both kinds of slash are one", () => {
  expect(edited("a\\b=1\n", (document) => document.set("", "a/b", "2"), options)).toBe("a\\b=2\n");
});

test("two keys with one path warn", () => {
  expect(warningsOf("[a]\nb\\c=1\n[a/b]\nc=2\n", options)).toEqual(["reader-differs"]);
  expect(editWarnings("[a]\nb=1\n", (document) => document.set("", "a/b", "2"), options)).toEqual(["reader-differs"]);
  expect(warningsOf("a=1\n[General]\na=1\n[b]\na=2\n", options)).toEqual([]);
});

test("[General] holds the global keys, which objects keep where they are written", () => {
  const document = open("a=1\n[General]\nb=2\n[%General]\nb=3\n");
  expect([document.get("General", "a"), document.get("", "b")]).toEqual(["1", "2"]);
  expect(document.toObject()).toEqual({ a: "1", General: { b: "2" }, "%General": { b: "3" } });
});

test("lists and types are given as written", () => {
  expect(parse('a=x, "y;\\t" ; c\nb=@Variant(\\0\\x1)\n', options)).toEqual({
    a: 'x, "y;\\t"',
    b: "@Variant(\\0\\x1)",
  });
});

test.each([
  ['a, "x, y",\\xe9 , @@z', ["a", "x, y", "é", "@z"]],
  ['"x, y"', ["x, y"]],
  ["@Invalid()", []],
])("the list %j has the items %j", (value, items) => {
  expect(open(`k=${value}\n`).getList("", "k")).toEqual(items);
});

test.each([
  ["@Invalid()", "a", "a"],
  ['"x, y"', "é", '"x, y", \\xe9'],
  ["a, b", "x, y", 'a, b, "x, y"'],
])("the list %j takes the item %j", (value, item, written) => {
  expect(edited(`k=${value}\n`, (document) => document.addItem("", "k", item), options)).toBe(`k=${written}\n`);
});

test("a word that Qt takes for true only because it is not false is no boolean", () => {
  const document = open("a=true\nb=0\nc=off\n");
  expect([document.getBoolean("", "a"), document.getBoolean("", "b")]).toEqual([true, false]);
  expect(errorOf(() => document.getBoolean("", "c")).code).toBe("bad-value");
});

test.each([
  ["# note\n", "missing-separator"],
  ["[s\n", "bad-header"],
  ['k="open\nn=1\n', "unclosed-quote"],
])("%j is read, with a warning", (input, code) => {
  expect(warningsOf(input, options)).toEqual([code]);
});
