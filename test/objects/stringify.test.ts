import { expect, test } from "vitest";
import { git, npm, python, ruby, windows } from "../../src/dialects/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
import { errorOf } from "../helpers.js";

test.each([
  [{}, {}, ""],
  [{ s: { a: 1, b: true }, g: "x", e: {}, skipped: undefined }, {}, "g = x\n\n[s]\na = 1\nb = true\n\n[e]\n"],
  [
    { a: " x", b: "p\nq", c: "x \\", d: "C:\\x\\", e: "" },
    {},
    'a = " x"\nb = "p\\nq"\nc = "x \\\\"\nd = C:\\x\\\ne =\n',
  ],
  [{ a: [1, 2] }, { duplicateKeys: "list" }, "a = 1\na = 2\n"],
  [{ a: null }, { valuelessKeys: true }, "a\n"],
  [{ a: "1", b: 1, c: null }, { typecast: true }, 'a = "1"\nb = 1\nc =\n'],
  [{ a: "x / y" }, { commentMarks: ["/"] }, 'a = "x / y"\n'],
  [{ p: [{ k: 1 }, { k: 2 }] }, { duplicateSections: "separate" }, "[p]\nk = 1\n\n[p]\nk = 2\n"],
  [{ "remote.origin": { fetch: ["a", "b"] } }, { dialect: git }, '[remote "origin"]\n\tfetch = a\n\tfetch = b\n'],
  [{ s: { deps: "\na\nb" } }, { dialect: python }, "[s]\ndeps =\n    a\n    b\n"],
  [{ a: { "b.c": { k: ["x"], n: null } } }, { dialect: npm }, "[a.b\\.c]\nk[]=x\nn=null\n"],
  [{ a: { "b.c": { k: 1 } } }, { nesting: "." }, "[a.b\\.c]\nk = 1\n"],
  [{ remote: { origin: { url: "u" } } }, { dialect: git, nesting: "." }, '[remote "origin"]\n\turl = u\n'],
  [{ s: { k: 1 } }, { dialect: git, habit: { padding: "", lineBreak: "\r\n" } }, "[s]\r\n\tk=1\r\n"],
  [{ a: "", b: "-1", c: "x & ~y", d: "x ; y" }, {}, 'a =\nb = -1\nc = x & ~y\nd = "x ; y"\n'],
  [{ s: { k: " v" } }, { dialect: windows }, '[s]\r\nk=" v"\r\n'],
])("writes %j under options %#", (object, options, text) => {
  expect(stringify(object, options)).toBe(text);
});

test("a document is not taken for an empty object", () => {
  expect(errorOf(() => stringify(parseDocument("a=1"))).message).toContain("not an IniDocument");
});

const cyclic = { self: {} };
cyclic.self = cyclic;

test.each([
  [{ s: { a: [1, 2] } }, {}, 'needs the option `duplicateKeys: "list"`'],
  [{ a: [] }, { duplicateKeys: "list" }, '"a" would not read back'],
  [{ s: { a: [1, 2] } }, { dialect: python }, '"s" > "a" would not read back as it is given; an array needs'],
  [{ url: { "a.b": { k: 1 } } }, { dialect: git, nesting: "." }, "without the option `nesting`"],
  [{ a: 1, A: 2 }, {}, "caseSensitive"],
  [{ s: { t: { k: 1 } } }, {}, "do not nest"],
  [cyclic, { dialect: npm }, "do not nest"],
  [{ s: [{}, {}] }, {}, 'duplicateSections: "separate"'],
  [{ a: null }, {}, "valuelessKeys"],
  [{ a: new Date(0) }, {}, "is a Date"],
  [{ "a=b": 1 }, {}, '"a=b"'],
  [{ "": { a: 1 } }, {}, "would not read back"],
  [{ a: 1 }, { dialect: python }, "global-key"],
  [{ s: { a: "42" } }, { dialect: ruby }, "would not read back"],
])("refuses object %#", (object, options, reason) => {
  expect(errorOf(() => stringify(object, options))).toMatchObject({
    code: "unwritable",
    message: expect.stringContaining(reason),
  });
});

test.each([{ padding: "x" }, { indent: "\n" }, { lineBreak: "" }, { spacing: " " }])("%j is no habit", (habit) => {
  expect(errorOf(() => stringify({ a: 1 }, { habit }))).toMatchObject({
    code: "bad-option",
    message: expect.stringContaining("a habit"),
  });
});

test.each([
  ["[a]\nb=1\n[a.b]\n", { nesting: false }],
  ["[a.b]\n[a]\nb=1\n", { nesting: false }],
  ["[a]\n[a]\n[a.b]\n", { nesting: false }],
  ["a=1\n[a]\n", { globalSection: "global" }],
])("the hint for the collision in %j mends it", (text, remedy) => {
  const options = { nesting: ".", duplicateSections: "separate" };
  const [[name, value]] = Object.entries(remedy);
  expect(errorOf(() => parse(text, options)).message).toContain(`${name}: ${JSON.stringify(value)}`);
  expect(() => parse(text, { ...options, ...remedy })).not.toThrow();
});
