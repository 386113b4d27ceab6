import { describe, expect, test, vi } from "vitest";
import { git, python, ruby } from "../../src/dialects/index.js";
import { parse, parseAst, parseDocument, stringify, tokenize } from "../../src/index.js";
import { errorOf } from "../helpers.js";

describe("options", () => {
  test.each([
    [{ commentMarks: [] }, ";a = 1 # x", { ";a": "1 # x" }],
    [{ commentMarks: ["#", "##"] }, "a = 1 ##x", { a: "1" }],
    [{ commentMarks: ["§"] }, "§ c\na = ç § d", { a: "ç" }],
    [{ separators: ["=", "==", "=>"] }, "a == 1\nb => 2\nc = = 3", { a: "1", b: "2", c: "= 3" }],
    [{ separators: [" "] }, "Port  22\nUser a b", { Port: "22", User: "a b" }],
    [{ separators: [".*"] }, "a.b .* 1", { "a.b": "1" }],
    [{ separators: [], valuelessKeys: true }, "a = 1", { "a = 1": null }],
    [{ inlineComments: false }, '[s] ; c\na = "1" ; c', { s: { a: '"1" ; c' } }],
    [{ valuelessKeys: true }, "flag ; default=on\ndir = C:\\x\\\nnext", { flag: null, dir: "C:\\x\\", next: null }],
    [{ escapes: "always" }, "a = x\\\\\n  b = 1", { a: "x\\", b: "1" }],
    [{ escapes: "never" }, 'a = "x\\"', { a: "x\\" }],
    [{ caseSensitive: "sections" }, "[s]\na=1\nA=2\n[S]", { s: { a: "2" }, S: {} }],
    [{ typecast: true }, "a=0\nb=-0.5\nc=1.\nd=+1\ne='true'", { a: 0, b: -0.5, c: "1.", d: "+1", e: "true" }],
    [{ duplicateKeys: undefined }, "a=1\na=2", { a: "2" }],
    [{ dialect: python, duplicateKeys: "list" }, "[s]\na=1\na=2", { s: { a: ["1", "2"] } }],
    [{ dialect: python, separators: ["->"], commentMarks: ["%"] }, "[s]\n% c\na=b -> 1", { s: { "a=b": "1" } }],
    [{ dialect: python, inlineComments: true }, "[s]\na = 1;x # c\n  2 ; d", { s: { a: "1;x\n2" } }],
    [{ dialect: python, quotes: false }, '[s]\na="1"', { s: { a: '"1"' } }],
    [{ dialect: ruby, separators: [":"], commentMarks: ["%"] }, "a: x;y % c", { global: { a: "x;y" } }],
  ])("%o reads %j", (options, input, object) => {
    expect(parse(input, options)).toEqual(object);
  });

  test.each([
    [{ duplicateKey: "last" }, "there is no option duplicateKey; did you mean duplicateKeys?"],
    [{ constructor: 1 }, "there is no option constructor"],
    [{ duplicateKeys: "all" }, 'the option duplicateKeys must be one of "last", "first", "list", "error"'],
    [{ commentMarks: ";" }, "the option commentMarks must be an array"],
    [{ separators: [""] }, "the option separators must be an array of strings that are not empty"],
    [{ maxSize: Number.NaN }, "the option maxSize must be a number"],
    [{ dialect: "git" }, "dialect must be a value from pegini/dialects"],
    [{ dialect: null }, "dialect must be a value from pegini/dialects"],
    [{ dialect: python, quotes: true }, "the grammar of python does not take the option quotes"],
    [{ dialect: git, continuation: false }, "does not take the option continuation"],
  ])("%o is refused", (options, message) => {
    expect(errorOf(() => parse("", options))).toMatchObject({
      code: "bad-option",
      message: expect.stringContaining(message),
    });
  });

  test.each([parse, parseAst, parseDocument, tokenize, stringify])("%o names a wrong argument", (read) => {
    expect(errorOf(() => read(42))).toMatchObject({
      code: "bad-argument",
      message: expect.stringContaining("not a number"),
    });
    expect(errorOf(() => read("", "utf8")).message).toBe("options must be an object, not a string");
  });

  test("onWarning hears each warning once, and may parse", () => {
    const onWarning = vi.fn(() => parse("x = 1"));
    expect(parse("a = 1 #x\nA = 2", { onWarning })).toEqual({ a: "2" });
    expect(onWarning.mock.calls.map(([{ code, line }]) => [code, line])).toEqual([
      ["ambiguous-comment", 1],
      ["case-merge", 2],
    ]);
  });

  test("a document does not see its options change", () => {
    const separators = [":"];
    const document = parseDocument("[s]\na: 1", { separators });
    separators[0] = "=";
    expect(document.get("s", "a")).toBe("1");
  });

  test.each([1, 500])("%i sections give ordinary objects, and no prototype is touched", (count) => {
    const filler = Array.from({ length: count }, (_, index) => `[s${index}]\n`).join("");
    const text = `${filler}[__proto__]\n__proto__=1\n[constructor]\nprototype=2`;
    for (const object of [parse(text), parseDocument(text).toObject()]) {
      expect([object, ...Object.values(object)].every((each) => Object.getPrototypeOf(each) === Object.prototype)).toBe(
        true,
      );
      expect(JSON.stringify(object)).toContain('"__proto__":{"__proto__":"1"},"constructor":{"prototype":"2"}');
    }
  });
});
