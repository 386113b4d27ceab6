import { expect, test } from "vitest";
import { kde } from "../../src/dialects/index.js";
import { parseDocument } from "../../src/index.js";
import { edited, refusal, warningsOf } from "../helpers.js";

const options = { dialect: kde };

test.each([
  ["k=1\n", ["set", "", "k", '"a" # b ; c, d'], 'k="a" # b ; c, d\n'],
  ["k=1\n", ["set", "", "k", "  C:\\new\n "], "k=\\s C:\\\\new\\n\\s\n"],
  ["k[$e]=1\n", ["set", "", "k", "$HOME"], "k[$e]=$HOME\n"],
  ["k[$e]=1\n", ["set", "", "k[$e]", "2"], "k[$e]=2\n"],
  ["k=1\n", ["set", "", "k[$e]", "$HOME"], "k[$e]=$HOME\n"],
  ["k[$e]=1\n", ["renameKey", "", "k", "n"], "n[$e]=1\n"],
  ["k[$i]=1\nk=2\n", ["set", "", "k", "3"], "k[$i]=3\nk=2\n"],
  ["k[$d]\n", ["set", "", "k", "1"], "k[$d]\nk=1\n"],
  ["k=1\n", ["set", "", "k[de]", "2"], "k=1\nk[de]=2\n"],
  ["", ["set", "A][1", "a=b", "1"], "[A][1]\na\\x3db=1\n"],
  ["", ["addSection", "a]b"], "[a\\x5db]\n"],
  ["[A][$i]\nk=1\n", ["renameSection", "A", "B"], "[B][$i]\nk=1\n"],
  ["k=a,b\n", ["addItem", "", "k", "x, y"], "k=a,b,x\\\\, y\n"],
  ["k=a\n", ["addItem", "", "k", "C:\\x"], "k=a,C:\\\\\\\\x\n"],
])("%j after %j is %j", (input, [method, ...args], output) => {
  expect(edited(input, (document) => document[method](...args), options)).toBe(output);
});

test.each([
  ["a\\b", "1"],
  ["k", "a\0b"],
])("%j = %j is refused, since KConfig would not read it back", (key, value) => {
  expect(refusal("", (document) => document.set("", key, value), options)).toBe("unwritable");
});

test("a name is found as the file spells it", () => {
  const document = parseDocument("[a\\x5db][$i]\n\\sc\\x3dd[$e]=1\n", options);
  expect([document.get("a]b", " c=d"), document.get("a\\x5db][$i", "\\sc\\x3dd[$e]")]).toEqual(["1", "1"]);
});

test.each([
  ["a, b,,c\\\\,d,", ["a", " b", "", "c,d", ""]],
  ["\\\\0", [""]],
  ["", []],
])("the list %j has the items %j", (value, items) => {
  expect(parseDocument(`k=${value}\n`, options).getList("", "k")).toEqual(items);
});

test.each(["[s][$i]\nk[$d]\n", "[s]\nk[$di]\n"])("after the locked deletion %j, no line sets the key", (input) => {
  expect(parseDocument(`${input}k=1\n[t]\nk=2\n`, options).toObject()).toEqual({ s: {}, t: { k: "2" } });
  expect(warningsOf(`${input}k=1\n`, options)).toEqual(["hidden-value"]);
  expect(refusal(input, (document) => document.set("s", "k", "1"), options)).toBe("unwritable");
});

test("the file's lock ends a group, so no key below it is read or written", () => {
  const input = "[g]\na=1\n[$i]\nb=2\n[h]\nc=3\n";
  expect(parseDocument(input, options).toObject()).toEqual({ g: { a: "1" }, h: { c: "3" } });
  expect(warningsOf(input, options)).toEqual(["bad-key"]);
  expect(String(parseDocument(input, options).set("g", "d", "4"))).toBe(input.replace("[$i]", "d=4\n[$i]"));
  expect(refusal("[$i]\n[g]\n", (document) => document.set("", "k", "1"), options)).toBe("unwritable");
});

test("a bad header takes away the group's lock", () => {
  expect(parseDocument("[g][$i]\n[h\nk=1\nk=2\n", options).get("g", "k")).toBe("2");
});

test("empty names before a group's own do not count", () => {
  expect(parseDocument("[][a]\n[b][]\n[][]\n", options).sections()).toEqual(["a", "b][", "[]"]);
});

test("bad lines are skipped with a warning", () => {
  expect(warningsOf("; note\n[s\n=1\n", options)).toEqual(["missing-separator", "bad-header", "empty-key"]);
});
