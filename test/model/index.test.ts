import { describe, expect, test } from "vitest";
import { aws, npm, php, python, ruby, systemd } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
import { edited, errorOf, refusal, warningsOf } from "../helpers.js";

const SEPARATE = { duplicateSections: "separate" };
const withMeaning = (definition) => ({ dialect: compileDialect("", definition) });

describe("a held view", () => {
  test("of the global section outlives its last key", () => {
    const document = parseDocument("a=1\n[s]\n", { ...SEPARATE, duplicateKeys: "error" });
    const view = document.section("");
    view.delete("a");
    document.set("", "b", 1);
    expect([view.set("b", 2).toObject(), document.getAll("", "b")]).toEqual([{ b: "2" }, ["2"]]);
  });

  test("of a new section follows its rename", () => {
    const document = parseDocument("");
    const view = document.section("a").set("k", 1);
    document.renameSection("a", "b");
    view.set("j", 2);
    expect(document.toObject()).toEqual({ b: { k: "1", j: "2" } });
  });

  test("follows a section that came and was renamed while nobody asked it", () => {
    const document = parseDocument("");
    const view = document.section("A");
    document.set("a", "k", 1).renameSection("a", "b").set("a", "k", 2);
    expect([view.name, view.get("k")]).toEqual(["b", "1"]);
  });

  test("is spelled as the first header that is left", () => {
    const document = parseDocument("[Peer]\nk=1\n[peer]\nk=2\n", SEPARATE);
    const [first, second] = document.match(/Peer/);
    first.deleteSection();
    expect([second.name, document.sections()]).toEqual(["peer", ["peer"]]);
  });

  test("of one separate section stays with it when others come, go and are renamed", () => {
    const document = parseDocument("[p]\nk=1\n[p]\nk=2\n[p]\nk=3\n", SEPARATE);
    const [first, second, third] = document.match(/p/);
    document.addSection("p", { repeat: true, before: "p" });
    first.renameSection("q");
    third.deleteSection();
    second.set("k", 9);
    third.set("k", 4);
    expect(document.toObject()).toEqual({ p: [{}, { k: "9" }, { k: "4" }], q: { k: "1" } });
  });
});

test("a named global section can be renamed once its global keys are gone", () => {
  const rename = (document) => document.delete("", "a") && document.renameSection("global", "x");
  expect(edited("a=1\n[global]\nb=2\n", rename, { dialect: ruby })).toBe("[x]\nb=2\n");
});

describe("an edit leaves text that the options accept", () => {
  const strict = (code) => withMeaning({ severity: { [code]: "error" } });
  test.each([
    ["a spelling that comes to light", "DB=1\ndb=2\n[db]\n", (d) => d.deleteValue("", "db", 1), {}],
    ["a header that comes to light", "p=1\n[P]\n[p]\n", (d) => d.match(/P/)[0].deleteSection(), SEPARATE],
    ["a second collision", "a=1\n[a]\n[b]\n", (d) => d.set("", "b", 1), {}],
    [
      "a repeat of a section with others in it",
      "[a]\n[a.b]\n",
      (d) => d.addSection("a", { repeat: true }),
      { dialect: npm, ...SEPARATE },
    ],
    [
      "a grammar's warning",
      "[s]\nk = x\\\n[t]\n",
      (d) => d.set("s", "n", "8080 #a"),
      { ...strict("ambiguous-comment"), quotes: false },
    ],
    ["a hidden value", "k=1\n", (d) => d.add("", "k", 2), strict("hidden-value")],
    ["a deeper entry", "b=2\n  ;c=3\n", (d) => d.uncomment("", "c"), strict("ambiguous-indent")],
    ["lines", "a=1\nb=2\n", (d) => d.set("", "c", 1), { maxLines: 2 }],
    ["lines inside a value", "[s]\na=1", (d) => d.set("s", "a", "x\ny"), { maxLines: 2, dialect: python }],
    [
      "inherited keys",
      "[DEFAULT]\na=\nb=\nc=\nd=\n[p]\n[q]\n",
      (d) => d.addSection("r"),
      { maxLines: 11, dialect: python },
    ],
    ["nested sections", "", (d) => d.addSection("a.a.a.a"), { maxLines: 8, dialect: npm }],
  ])("%s", (_, input, edit, options) => {
    expect(refusal(input, edit, options)).toBe("unwritable");
  });

  test("by another way of writing it, if there is one", () => {
    const options = strict("ambiguous-backslash");
    expect(edited("[s]\nk = foo\\\n", (d) => d.set("s", "n", 1), options)).toBe("[s]\nk = foo\\\n\nn = 1\n");
  });

  test("and a collision that was there stops no other edit", () => {
    expect(edited("a=1\n[a]\n", (d) => d.set("", "a", 2).set("a", "k", 1))).toBe("a=2\n[a]\nk=1\n");
  });
});

describe("a long run of comments", () => {
  const run = "# c\n\n".repeat(400);

  test("hides no line from the entry that looks across it", () => {
    const text = `[s]\na = 1\n${run}[t]\n${run}  b = 2\n`;
    const options = { dialect: python };
    expect(refusal(`[s]\na = 1\n${run}[t]\n${run}  [u]\n`, (d) => d.deleteSection("t"), options)).toBe("unwritable");
    expect(edited(text, (d) => d.set("t", "n", 1), options)).toBe(text.concat("  n = 1\n"));
    expect(edited(`[s]\n${run}  [t]\n`, (d) => d.set("s", "a", 1), options)).toBe(`[s]\n  a = 1\n${run}  [t]\n`);
  });

  test("hides no open quote", () => {
    const edit = (document) => document.setComment("", "b", 'say "');
    expect(refusal(`a = "x\n${run}z = 1\n${run}b = 1\n`, edit, { invalidLines: "skip" })).toBe("unwritable");
  });
});

test("locate stays true through many edits", () => {
  const document = parseDocument(Array.from({ length: 1500 }, (_, at) => `k${at}=1\n`).join(""));
  document.locate("", "k0");
  for (let at = 0; at < 1500; at++) {
    if (at < 700 || at % 3 === 0) document.delete("", `k${at}`);
    else document.setComment("", `k${at}`, "a\nb");
  }
  const lines = document.toString().split("\n");
  const keys = document.keys("");
  expect(keys.map((key) => lines[document.locate("", key).line - 1])).toEqual(keys.map((key) => `${key}=1`));
  expect(keys).toHaveLength(534);
});

describe("merge", () => {
  test("of a document pairs separate sections off in order", () => {
    const merge = (document) => document.merge(parseDocument("[p]\nk=X\n", SEPARATE));
    expect(edited("[p]\nk=1\n[p]\nk=2\n", merge, SEPARATE)).toBe("[p]\nk=X\n[p]\nk=2\n");
  });

  test.each([
    ["a = 1", 'a = "1"', "1"],
    ['a = "1"', "a = 1", 1],
  ])("into %j of %j keeps the type", (ours, theirs, a) => {
    const options = { typecast: true };
    expect(parseDocument(ours, options).merge(parseDocument(theirs, options)).toObject()).toEqual({ a });
  });

  test("leaves an error pointing at the file that the value came from", () => {
    const document = parseDocument("[db]\nport = 1\nsize = x\n", { fileName: "defaults.ini" });
    expect(errorOf(() => document.getInteger("db", "size")).message).toMatch(/^defaults.ini:3:8: /);
    document.merge(parseDocument("\n\n\n[db]\nport=abc\n", { fileName: "local.ini" }));
    for (const each of [document, document.clone()]) {
      const error = errorOf(() => each.getInteger("db", "port"));
      expect(error).toMatchObject({
        fileName: "local.ini",
        line: 5,
        column: 6,
        excerpt: "  5 | port=abc\n    |      ^",
      });
    }
    const message = errorOf(() => document.set("db", "port", "y").getInteger("db", "port")).message;
    expect(message).toMatch(/^defaults.ini \(as edited\):2:8: /);
  });
});

test("a rename keeps a comment that the grammar takes for part of the key", () => {
  expect(edited("n ;c = 1\n", (document) => document.renameKey("", "n", "m"), { dialect: npm })).toBe("m ;c = 1\n");
});

describe("warnings", () => {
  test.each([
    ["k=a\nk=b", {}, ["hidden-value"]],
    ["k=a\nk=b\nk=b\nk=a", {}, ["hidden-value", "hidden-value"]],
    ["k=a\nk=a", {}, []],
    ["k=a\nK=b", {}, ["case-merge"]],
    ["k=a\nK=b", withMeaning({ severity: { "case-merge": "ignore" } }), ["hidden-value"]],
    ["k=a\nk=b", { duplicateKeys: "last" }, []],
    ["k=a\nk=b", withMeaning({ options: { duplicateKeys: "last" } }), []],
    ["k[]=a\nk=b\nk=c", withMeaning({ listSuffix: "[]" }), []],
    ["[s]\nk=a\n[s]\nk=b", { duplicateSections: "merge" }, []],
    ["[s]\nk=a\nk=b", { duplicateSections: "merge" }, ["hidden-value"]],
    ["a=1\n; c\n\n b=2\n c=3\n[s]\n  d=4", {}, ["ambiguous-indent"]],
    ["a=\n  b=2", {}, ["ambiguous-indent"]],
  ])("in %j, under options %#", (text, options, codes) => {
    const heard = [];
    parse(text, { ...options, onWarning: ({ code }) => heard.push(code) });
    expect([heard, warningsOf(text, options)]).toEqual([codes, codes]);
  });

  test("hidden-value names the hidden line, and the option that shows it", () => {
    expect(parseDocument("[s]\nk=a\nk=b\n[s]\nk=c").diagnostics).toMatchObject([
      { line: 3, related: { line: 2 }, hint: expect.stringContaining('duplicateKeys: "list"') },
      { line: 5, related: { line: 3 }, hint: expect.stringContaining('duplicateSections: "separate"') },
    ]);
  });
});

describe("a definition's fields", () => {
  test.each([
    [{ foldKey: (key) => key.replaceAll("_", "-") }, "A_b=1\na-B=2", { A_b: "2" }],
    [{ foldKey: (key) => key.replace(/^x-/, "") }, "x-k=1\nx-x-k=2", { "x-k": "1", "x-x-k": "2" }],
    [{ listKeys: ["L"], options: { duplicateKeys: "error" } }, "l=1\nl=2\n[s]\nl=3", { l: ["1", "2"], s: { l: "3" } }],
    [{ listSuffix: "[]" }, "a=0\na=1\na[]=2\na=3", { a: ["1", "2", "3"] }],
    [{ listSuffix: "[]", strictListSuffix: true }, "a=1\na[]=2\nb[]=1\nb=2", { a: ["2"], b: "2" }],
    [{ separateSections: ["R"] }, "[r]\n[r]\n[n]\na=1\n[n]\nb=2", { r: [{}, {}], n: { a: "1", b: "2" } }],
    [{ nesting: ".", defaultSection: "d" }, "[a.b]\n[d]\nk=1\n[a]", { a: { b: { k: "1" }, k: "1" }, d: { k: "1" } }],
  ])("%o reads %j", (definition, text, object) => {
    const options = withMeaning(definition);
    expect(parse(text, options)).toEqual(object);
    expect(parseDocument("", options).merge(parseDocument(text, options)).toObject()).toEqual(object);
  });

  test("the caller's policy wins over separateSections", () => {
    const options = { ...withMeaning({ separateSections: ["r"] }), duplicateSections: "merge" };
    expect(parse("[r]\n[r]", options)).toEqual({ r: {} });
  });

  test("fallsBack gives the default syntax for an option that the grammar lacks, and says so", () => {
    const options = { dialect: { ...python, fallsBack: true }, quotes: true };
    expect([parse('k = "v"', options), warningsOf("", options)]).toEqual([{ k: "v" }, ["usual-dialect"]]);
  });

  test("sections do not share the lists that they inherit", () => {
    const { a, b } = parse("[DEFAULT]\nk=1\nk=2\n[a]\n[b]", { dialect: python, duplicateKeys: "list" });
    expect([a.k, a.k === b.k]).toEqual([["1", "2"], false]);
  });

  test.each([
    [{ s: { s3: { size: 1 } } }, aws, "[s]\ns3 =\n    size = 1\n"],
    [{ extension: ["a", "b"], k: [1] }, php, "extension = a\nextension = b\nk[] = 1\n"],
    [{ exact: "true", none: [] }, npm, "exact=true\n"],
    [{ R: [{}, {}] }, { ...systemd, separateSections: ["R"] }, "[R]\n\n[R]\n"],
  ])("stringify writes %j", (object, dialect, text) => {
    expect(stringify(object, { dialect })).toBe(text);
  });
});
