// The grammars in grammar/examples that stand for real formats.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import configobj from "../../grammar/examples/configobj.js";
import dotenv from "../../grammar/examples/dotenv.js";
import properties from "../../grammar/examples/properties.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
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

describe("ConfigObj", () => {
  const options = optionsFor(configobj);
  const NESTED = "[db]\nhost = a\n[[replica]]\nhosts = b, 'c, d'\n[log]\nlevel = info\n";

  test.each([
    [
      "k=0\n[a]\n [[b]] # c\n  [[[c]]]\n k=1\n[[d]]\nK=2\n[e]",
      { k: "0", a: { b: { c: { k: "1" } }, d: { K: "2" } }, e: {} },
    ],
    ["[ a b ]\n[ [example.com] ]\n[['x]']]", { "a b": { "example.com": {}, "x]": {} } }],
    ["'a = b' = x ; y#z\nc = \"\\n # \"\nd =\ne = it's", { "a = b": "x ; y", c: "\\n # ", d: "", e: "it's" }],
    ['a = """x\r\n[y]"""\r\nb = \'\'\'"z"\'\'\'', { a: "x\n[y]", b: '"z"' }],
  ])("reads %j", (text, object) => {
    expect(parse(text, options)).toEqual(object);
    expect(warningsOf(text, options)).toEqual([]);
  });

  test.each([
    ["a, 'b, c' , \"d\" # e", ["a", "b, c", "d"]],
    ["a,", ["a"]],
    [",", []],
    ['"a, b"', ["a, b"]],
  ])("reads %j as a list", (value, items) => {
    expect(parseDocument(`k = ${value}`, options).getList("", "k")).toEqual(items);
  });

  test.each([
    ["[[a]]", "bad-header"],
    ["[a]\n[[[b]]]", "bad-header"],
    ["[a]\n[[b]", "bad-header"],
    ['k = "a\nb"', "unclosed-quote"],
    ["k = a,,b", "bad-value"],
    ["k = 1\nk = 2", "duplicate-key"],
  ])("rejects %j", (text, code) => {
    expect(errorOf(() => parse(text, options)).code).toBe(code);
  });

  test("edits", () => {
    const edit = (document) => {
      document.set("db", "host", "a # 1").addItem("db.replica", "hosts", "e").renameSection("db.replica", "db.copy");
      document.addSection("db.backup", { after: "db.copy" }).set("note", "x\ny");
    };
    expect(edited(NESTED, edit, options)).toMatch(
      /^\[db]\nhost = "a # 1"\n\[\[copy]]\nhosts = b, .c, d., e\n+\[\[backup]]\nnote = """x\ny"""\n+\[log]\nlevel = info\n$/,
    );
  });

  test.each([
    ["renaming a parent", (document) => document.renameSection("db", "store")],
    ["deleting a parent", (document) => document.deleteSection("db")],
    ["a section with no parent", (document) => document.addSection("cache.local")],
  ])("refuses %s", (_, edit) => {
    expect(refusal(NESTED, edit, options)).toBe("unwritable");
  });
});
