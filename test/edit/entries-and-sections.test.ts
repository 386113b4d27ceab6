import { describe, expect, test } from "vitest";
import { parseDocument } from "../../src/index.js";
import { edited, refusal } from "../helpers.js";

const SKIP = { invalidLines: "skip" };
const LIST = { duplicateKeys: "list" };

describe("set", () => {
  test.each([
    ["a =\n", "1", "a = 1\n"],
    ["a=\n", "1", "a=1\n"],
    ["a = ; unset\n", "1", "a = 1 ; unset\n"],
    ["a = 1\n", "", "a =\n"],
    ["a = 1 ;c\n", "", 'a = "" ;c\n'],
    ["a = 1\n", "8080 #prod", 'a = "8080 #prod"\n'],
    ["a = 'x'\n", "it's", "a = it's\n"],
    ['a = "C:\\x"\n', "D:\\new\\", 'a = "D:\\new\\"\n'],
    ['a = ".;c:\\x"\n', ".;c:\\y", 'a = ".;c:\\y"\n'],
    ['a = "c:\\\\x"\n', "c:\\y", 'a = "c:\\\\y"\n'],
    ["a = p \\ ; one\n q\n", "p \n q r", "a = p \\ ; one\n q r\n"],
    ["a = 1\r\n", "x\ny", 'a = "x\\ny"\r\n'],
    ['a = "p\r\nq"\r\n', "x\ny", 'a = "x\r\ny"\r\n'],
    ["a = p \\\n q\n", "x \n y", "a = x \\\n y\n"],
    [" a = p \\ ; one\n  q ; two\n", "x", " ; one\n a = x ; two\n"],
    ["a = 1\n  b = 2\n", "C:\\x\\", 'a = "C:\\\\x\\\\"\n  b = 2\n'],
  ])("in %j, of %j", (input, value, output) => {
    expect(edited(input, (document) => document.set("", "a", value))).toBe(output);
  });

  test.each([
    ["a = 1 ;c\n", "", { quotes: false }, ";c\na =\n"],
    ["a = 1\n", "x\ny", { quotes: false }, "a = x\\\ny\n"],
    ["a = 1\n", "C:\\t", { escapes: "always" }, "a = C:\\\\t\n"],
    ["a = 1 ; c\n", null, { valuelessKeys: true }, "a ; c\n"],
    ["a\nb: 2\n", "1", { valuelessKeys: true, separators: [":"] }, "a: 1\nb: 2\n"],
    ["a = 1\n", "42", { typecast: true }, 'a = "42"\n'],
    ['a = "1"\n', 42, { typecast: true }, "a = 42\n"],
    ["a = 1\n", null, { typecast: true }, "a =\n"],
    ["a=1\na=2\n", "3", { duplicateKeys: "first" }, "a=3\na=2\n"],
    ["a=1 ;x\na=2 ;y\na=3 ;z\n", ["1", "3"], LIST, "a=1 ;x\na=3 ;z\n"],
    ["\n; x\na=1\nb=0\na=2 ;y\nc=0\n", [0, 1, 2, 3], LIST, "\na=0\n; x\na=1\nb=0\na=2 ;y\na=3\nc=0\n"],
    ["a=1\n", [7, 8, 9], LIST, "a=7\na=8\na=9\n"],
    ["a=1\na=2\n", [], LIST, ""],
    ["", "1", { separators: ["=>"] }, "a => 1\n"],
    ["", "1", { separators: [" "] }, "a 1\n"],
  ])("in %j, of %j, under %o", (input, value, options, output) => {
    expect(edited(input, (document) => document.set("", "a", value), options)).toBe(output);
  });
});

test("a key whose first occurrence goes takes the place of its next", () => {
  expect(parseDocument("a=1\nb=2\na=3").set("", "a", ["3"]).keys("")).toEqual(["b", "a"]);
});

describe("new lines", () => {
  test.each([
    ["[s]\na=1\n[t]\n[s]\n  b : 2\n; end\n", "s", "[s]\na=1\n[t]\n[s]\n  b : 2\n  k : v\n; end\n"],
    ["[s]\n[t]\n\tb=2\n", "s", "[s]\n\tk=v\n[t]\n\tb=2\n"],
    ["[s]\na = x \\\n", "s", "[s]\na = x \\\n\nk = v\n"],
    ["[s]\ra=1", "s", "[s]\ra=1\rk=v\r"],
    ["[t]\n\n", "s", "[t]\n\n[s]\nk = v\n"],
    ["; file\n\n; about s\n[s]\n", "", "; file\n\nk = v\n\n; about s\n[s]\n"],
    ["\uFEFF", "", "\uFEFFk = v\n"],
  ])("in %j, section %j", (input, section, output) => {
    expect(edited(input, (document) => document.set(section, "k", "v"), { separators: ["=", ":"] })).toBe(output);
  });

  test("do not close a quote that was left open far above", () => {
    const input = `a = "open\n${"x = 1\n".repeat(50)}`;
    expect(refusal(input, (document) => document.setComment("", "x", 'say "'), SKIP)).toBe("unwritable");
    expect(edited(input, (document) => document.set("", "k", 'end"'), SKIP)).toBe(`${input}k = "end\\""\n`);
  });
});

describe("deleting", () => {
  test("keeps apart lines that would join", () => {
    expect(edited("a = x\\\nb = 1\n  c = 2\n", (document) => document.delete("", "b"))).toBe("a = x\\\n\n  c = 2\n");
  });

  test("does not turn a key's first character into a BOM", () => {
    expect(edited("a = 1\n\uFEFFb = 2\n", (document) => document.delete("", "a"))).toBe("\n\uFEFFb = 2\n");
  });

  test("is refused where it would close an open quote", () => {
    expect(refusal('a = "x\nb = "y" z\nc = w"\n', (document) => document.delete("", "b"), SKIP)).toBe("unwritable");
  });

  test("takes every block of a section, and says whether there was one", () => {
    const document = parseDocument("; file\ng=1\n[s]\na=1\n[t]\n\n; s again\n[S]\nb=2");
    expect([document.deleteSection("s"), document.deleteSection("s"), document.delete("t", "a")]).toEqual([
      true,
      false,
      false,
    ]);
    expect([document.deleteSection(""), document.toString()]).toEqual([true, "; file\n[t]\n\n"]);
  });

  test("reaches hidden repeats of a section, but not separate ones", () => {
    const remove = (document) => document.delete("s", "a");
    expect(edited("[s]\na=1\n[s]\na=2\n", remove, { duplicateSections: "first" })).toBe("[s]\n[s]\n");
    expect(edited("[s]\na=1\n[s]\na=2\n", remove, { duplicateSections: "separate" })).toBe("[s]\na=1\n[s]\n");
  });
});

describe("renames and comments", () => {
  test("a rename reaches every occurrence, and keeps blanks and order", () => {
    const document = parseDocument("[ s ]\na = 1\nb = 2\n[t]\n[S]\nA = 3\n")
      .renameKey("s", "a", "z")
      .renameSection("s", "u");
    expect(document.toString()).toBe("[ u ]\nz = 1\nb = 2\n[t]\n[u]\nz = 3\n");
    expect(JSON.stringify(document.toObject())).toBe('{"u":{"z":"3","b":"2"},"t":{}}');
    expect(document.renameKey("u", "z", "Z").keys("u")).toEqual(["Z", "b"]);
  });

  test.each([
    ["[s]\n  k = 1\n", "k", "one\n\ntwo", "[s]\n  ; one\n  ;\n  ; two\n  k = 1\n"],
    ["# file\n\n[s]\r\n", undefined, "new", "# file\n\n# new\r\n[s]\r\n"],
    ["[s]\n; far\n\n# old\n# lines\nk = 1\n", "k", "new", "[s]\n; far\n\n# new\nk = 1\n"],
    ["[s]\n;old\nk = 1\n", "k", "old", "[s]\n;old\nk = 1\n"],
    ["[s]\n; old\nk = 1\n", "k", null, "[s]\nk = 1\n"],
  ])("setComment in %j", (input, key, text, output) => {
    expect(edited(input, (document) => document.setComment("s", key, text))).toBe(output);
  });
});

describe("merge", () => {
  test("takes a document's lists, empty sections and quotes", () => {
    const other = parseDocument("[s]\na=3\nb='4'\nb=5\n[e]", LIST);
    expect(edited("[s]\na=1\na=2\n", (document) => document.merge(other), LIST)).toBe("[s]\na=3\nb='4'\nb=5\n\n[e]\n");
  });

  test("pairs separate sections off in order", () => {
    const change = (document) => document.merge({ p: [{ k: 7 }, {}, { k: 9 }] });
    expect(edited("[p]\nk=1\n[p]\nk=2\n", change, { duplicateSections: "separate" })).toBe(
      "[p]\nk=7\n[p]\nk=2\n\n[p]\nk=9\n",
    );
  });

  test("of a document with itself changes nothing", () => {
    expect(edited("a='1'\n[s]\nb=2", (document) => document.merge(document))).toBe("a='1'\n[s]\nb=2");
  });
});

test.each([
  ["unwritable", (document) => document.merge({ g: 2, s: { a: [], n: 1 }, u: { ok: 1, "": 2 } }), {}],
  ["unwritable", (document) => document.set("new", "[k", 1), {}],
  ["unwritable", (document) => document.set("s", "a", null), {}],
  ["unwritable", (document) => document.set("s", "a", undefined), {}],
  ["unwritable", (document) => document.set("s", "a", Number.NaN), {}],
  ["unwritable", (document) => document.set("s", "a", [1, {}]), {}],
  ["unwritable", (document) => document.set("s", "a", "\0"), { escapes: "never" }],
  ["unwritable", (document) => document.set("s", "a", "x".repeat(99)), { maxSize: 99 }],
  ["unwritable", (document) => document.set("", "s", 1), {}],
  ["unwritable", (document) => document.addSection("g"), {}],
  ["unwritable", (document) => document.renameSection("", "u"), {}],
  ["unwritable", (document) => document.renameKey("", "g", "\uFEFFg"), {}],
  ["unwritable", (document) => document.setComment("s", "a", "x"), { commentMarks: [] }],
  ["duplicate-key", (document) => document.add("s", "A", 1), { duplicateKeys: "error" }],
  ["duplicate-key", (document) => document.set("s", "a", [1, 2]), { duplicateKeys: "error" }],
  ["duplicate-key", (document) => document.renameKey("s", "a", "B"), {}],
  ["duplicate-section", (document) => document.renameSection("s", "T"), {}],
  ["not-found", (document) => document.renameKey("s", "no", "x"), {}],
  ["not-found", (document) => document.setComment("no", undefined, "x"), {}],
])("refusal %#: %s, and nothing changes", (code, edit, options) => {
  expect(refusal("g=1\n[s]\na=1\nb=2\n[t]", edit, options)).toBe(code);
});

test.each([
  ["a=b", "1", 'the key "a=b" would not read back'],
  ["k", " x", 'the value " x" of key "k" would not read back'],
  ["k", null, "needs the option `valuelessKeys: true`"],
])("refusing key %j with %j says why", (key, value, reason) => {
  expect(() => parseDocument("", { quotes: false }).set("", key, value)).toThrow(reason);
});
