// The grammars in grammar/examples that stand for real formats.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import dotenv from "../../grammar/examples/dotenv.js";
import properties from "../../grammar/examples/properties.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, stringify } from "../../src/index.js";
import { edited, errorOf, refusal, warningsOf } from "../helpers.js";

function optionsFor(definition) {
  const grammar = readFileSync(new URL(`../../grammar/examples/${definition.name}.peggy`, import.meta.url), "utf8");
  return { dialect: compileDialect(grammar, definition) };
}

describe("Java .properties", () => {
  const options = optionsFor(properties);

  test.each([
    ["# a\n! b \\\nk = v ; w # x ", { k: "v ; w # x " }],
    ["a:1\n  b 2\nc\nd = = e\nA=3", { a: "1", b: "2", c: "", d: "= e", A: "3" }],
    ["k = a, \\\n    b\\\\\nn = 1\\", { k: "a, b\\", n: "1" }],
    ["a\\ b\\=c = \\ \\t\\u00e9\\q", { "a b=c": " \téq" }],
    ['[s]\nk="v"', { "[s]": "", k: '"v"' }],
  ])("reads %j", (text, object) => {
    expect(parse(text, options)).toEqual(object);
    expect(warningsOf(text, options)).toEqual([]);
  });

  test("points at a bad escape", () => {
    expect(errorOf(() => parse("k = a\\u12", options))).toMatchObject({ code: "bad-escape", column: 6 });
  });

  test("edits", () => {
    const edit = (document) => document.set("", "a", " é\n").set("", "flag", "on").set("", "x y", "C:\\");
    expect(edited("! note\na : 1, \\\n  2\nflag\n", edit, options)).toBe(
      "! note\na : \\ \\u00e9\\n\nflag : on\nx\\ y : C:\\\\\n",
    );
    expect(stringify({ k: "v" }, options)).toBe("k=v\n");
    expect(refusal("", (document) => document.set("s", "k", "v"), options)).toBe("unwritable");
  });
});

describe("dotenv", () => {
  const options = optionsFor(dotenv);

  test.each([
    ["# c\nexport A=1\n  export=2\na = x y#z\nB=", { A: "1", export: "2", a: "x y", B: "" }],
    ["A=\"x\\ny # z\" # c\nB='x\\ny'\nC=`'\"`", { A: "x\ny # z", B: "x\\ny", C: "'\"" }],
    ['KEY="one\r\ntwo"\r\nDIR=C:\\x\\\r\nN=1', { KEY: "one\ntwo", DIR: "C:\\x\\", N: "1" }],
  ])("reads %j", (text, object) => {
    expect(parse(text, options)).toEqual(object);
    expect(warningsOf(text, options)).toEqual([]);
  });

  test("edits", () => {
    const edit = (document) => document.set("", "A", "x\ny").set("", "B", "it's #1").set("", "C", "a#b");
    expect(edited('A="1" # note\nexport B=2\n', edit, options)).toBe(
      `A="x\\ny" # note\nexport B="it's #1"\nexport C='a#b'\n`,
    );
    expect(refusal("", (document) => document.set("", "a b", "v"), options)).toBe("unwritable");
  });
});
