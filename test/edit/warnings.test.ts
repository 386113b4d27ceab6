import { describe, expect, test } from "vitest";
import { dialectFor } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseDocument } from "../../src/index.js";
import { edited } from "../helpers.js";

/** The warnings of some calls, without those of reading the text. */
function warningsOf(name, text, calls, options?) {
  const warnings = [];
  const document = parseDocument(text, {
    dialect: dialectFor(name),
    onWarning: (each) => warnings.push(each),
    ...options,
  });
  warnings.length = 0;
  for (const [method, ...args] of calls) document[method](...args);
  return warnings;
}

/** Each row is a file's name, its text, a call, the codes of its warnings, and maybe options. */
function warns(rows) {
  test.each(rows)("%s, %j, %j: %j", (name, text, call, codes, options) => {
    expect(warningsOf(name, text, [call], options).map(({ code }) => code)).toEqual(codes);
  });
}

const HIDDEN = ["hidden-value"];
const DIFFERS = ["reader-differs"];

describe("an edit warns of a value that it hides, and of a line that will not be read", () => {
  warns([
    ["win.ini", "[s]\nk=1\n", ["add", "s", "k", 2], HIDDEN],
    ["a.ini", "[s]\nk=1\n", ["add", "s", "k", 2], HIDDEN],
    ["a.ini", "[s]\nk=1\n", ["add", "s", "k", 2, { before: "k" }], HIDDEN],
    ["a.ini", "[s]\n", ["merge", { s: { k: ["a", "b", "c"] } }], HIDDEN],
    ["a.ini", "[s]\nk=1\nk=2\n", ["ensure", "s", "k", 1], HIDDEN],
    ["a.ini", "[s]\nk=1\n;k=2\n", ["uncomment", "s", "k", 2], HIDDEN],
    ["a.service", "[s]\nk=\nk=a\n", ["add", "s", "k", "b", { before: "k" }], HIDDEN],
    ["a.ini", "[s]\nk=1\n", ["add", "s", "k", 1], []],
    ["a.ini", "[s]\nk=1\nk=2\n", ["set", "s", "k", 3], []],
    ["a.ini", "[s]\nk=1\n", ["add", "s", "k", 2], [], { duplicateKeys: "list" }],
    ["a.service", "[s]\nk=a\n", ["add", "s", "k", ""], []],
    ["a.service", "[s]\nk=a\nk=\n", ["add", "s", "k", "b"], []],
  ]);

  test("and says which line wins", () => {
    expect(warningsOf("win.ini", "[s]\nk=1\n", [["add", "s", "k", 2]])).toMatchObject([
      { line: 3, column: 1, related: { line: 2, column: 1 }, message: expect.stringMatching(/not be read.*line 2$/) },
    ]);
  });
});

describe("in php.ini, a later section's key hides an earlier one's", () => {
  const TEXT = "[PHP]\na = 1\nextension = x\n[Date]\nk = UTC\nextension = y\n[HOST=h]\na = 2\n";
  warns([
    ["php.ini", TEXT, ["set", "PHP", "k", "CET"], HIDDEN],
    ["php.ini", TEXT, ["set", "Date", "a", 3], HIDDEN],
    ["php.ini", TEXT, ["renameKey", "PHP", "a", "k"], HIDDEN],
    ["php.ini", "[a]\nk = 1\n[b]\nk = 2\n", ["set", "a", "k", 1], HIDDEN],
    ["php.ini", TEXT, ["set", "PHP", "a", 3], []],
    ["php.ini", TEXT, ["ensure", "PHP", "extension", "z"], []],
    ["pool.d/www.conf", TEXT, ["set", "PHP", "k", "CET"], []],
    ["config.ini.php", TEXT, ["set", "PHP", "k", "CET"], []],
  ]);

  test("and both readers say so", () => {
    const [text, heard] = [TEXT.replace("[HOST", "[Session]\nk = CET\n[HOST"), []];
    const options = { dialect: dialectFor("php.ini") };
    parse(text, { ...options, onWarning: (warning) => heard.push(warning) });
    expect(heard).toMatchObject([{ code: "hidden-value", line: 8, related: { line: 5 } }]);
    expect(parseDocument(text, options).diagnostics).toEqual(heard);
  });
});

describe("in php.ini, a host's or a path's section runs on through other headers", () => {
  const text = "[PHP]\nk=5\n[PATH=/a]\nj=2\n[S]\nk=7\nj=3\n";

  warns([
    ["php.ini", text, ["set", "S", "k", 8], HIDDEN],
    ["php.ini", text, ["set", "PHP", "k", 8], []],
    ["php.ini", text, ["set", "PATH=/a", "j", 8], HIDDEN],
    ["php.ini", "[PHP]\nk=5\n[S]\nx=7\n", ["renameKey", "S", "x", "k"], HIDDEN],
  ]);

  test("so only its own keys are hidden there", () => {
    const { diagnostics } = parseDocument(text, { dialect: dialectFor("php.ini") });
    expect(diagnostics.map(({ line, related }) => [line, related.line])).toEqual([[7, 4]]);
  });

  test("so a new section goes above it", () => {
    const edit = (document) => document.set("S", "k", 1);
    expect(edited("[PHP]\n\n[PATH=/a]\n", edit, { dialect: dialectFor("php.ini") })).toBe(
      "[PHP]\n\n[S]\nk = 1\n\n[PATH=/a]\n",
    );
  });
});

test.each([
  ["smb.conf", HIDDEN],
  ["wg0.conf", []],
])("in %s, an edit of one of two sections that are held apart warns %j", (name, expected) => {
  const codes = [];
  const options = {
    dialect: dialectFor(name),
    duplicateSections: "separate",
    onWarning: ({ code }) => codes.push(code),
  };
  parseDocument("[s]\na=1\n[s]\nk=old\n", options).match(/s/)[0].set("k", "new");
  expect(codes).toEqual(expected);
});

describe("an item edit warns where the right text depends on the key", () =>
  warns([
    [".gitconfig", "[s]\nk = /a,b\n", ["addItem", "s", "k", "c"], DIFFERS],
    [".gitconfig", "[s]\nk = a,b\n", ["addItem", "s", "k", "c", { separator: "," }], []],
    [".gitconfig", "[s]\nk = a\n", ["addItem", "s", "k", "c"], []],
    ["uwsgi.ini", "[s]\nk = A=1,2\nk = B=1\n", ["addItem", "s", "k", "C=3"], DIFFERS],
    ["uwsgi.ini", "[s]\nk = B=1\nk = A=1,2\n", ["addItem", "s", "k", "C=3"], DIFFERS],
    ["my.cnf", "[s]\nk = a\n", ["deleteItem", "s", "k", "a"], DIFFERS],
    ["my.cnf", "[s]\nk = a,b\n", ["deleteItem", "s", "k", "a"], []],
    ["jail.local", "[s]\nport = ssh\n", ["addItem", "s", "port", 2222], DIFFERS],
    ["jail.local", "[s]\nport = ssh,http\n", ["addItem", "s", "port", 2222], []],
    ["a.ini", "[s]\nk = a\n", ["addItem", "s", "k", "b", { separator: ";" }], DIFFERS],
  ]));

test("a key that npm writes as null warns if it had a value", () => {
  expect(warningsOf(".npmrc", "k=1\n", [["set", "", "k", null]])).toMatchObject([{ code: "discarded-value" }]);
});

describe("a key that is set to stand alone warns if it had a value", () =>
  warns([
    [".gitconfig", "[s]\n\tk = a\n", ["set", "s", "k", null], ["discarded-value"]],
    [".gitconfig", "[s]\n\tk\n", ["set", "s", "k", null], []],
    [".gitconfig", "[s]\n", ["set", "s", "k", null], []],
  ]));

describe("the default syntax warns of a form that the file does not show", () => {
  const set = (value) => ["set", "s", "k", value];
  warns([
    ["a.ini", "[s]\nk = old\n", set("a#b"), DIFFERS],
    ["a.ini", "[s]\nk = old\n", set("a;b"), DIFFERS],
    ["a.ini", "[s]\nk = old\n", set("C:\\new"), DIFFERS],
    ["a.ini", "[s]\nk = old\n", set(" padded"), DIFFERS],
    ["a.ini", "[s]\nk = old\n", ["addItem", "s", "k", "a#b"], DIFFERS],
    ["a.ini", '[s]\nn = "a#b"\nk = old\n', set("a#b"), DIFFERS],
    ["a.ini", "[s]\nn = a;b\n", set("a;b#c"), DIFFERS],
    ["a.ini", "[s]\nn = D:\\logs\n", set("C:\\new"), []],
    ["a.ini", "[s]\nn = 'x'\nm = y\n", set("a ; b"), []],
    ["a.ini", "[s]\n", set("a ; b"), [], { quotes: true }],
    ["a.ini", "[s]\nk = old\n", set("http://h:1/a?b=c, d"), []],
    ["uwsgi.ini", "[s]\n", set("a#b"), []],
    ["a.ini", "[s]\n", set("a#b"), [], { dialect: compileDialect("") }],
  ]);

  test("once, since the file then shows it", () => {
    expect(warningsOf("a.ini", "", [set("a#b"), ["set", "s", "n", "c#d"]])).toHaveLength(1);
  });
});

test.each([
  ['a="x"\nb="y"\nv=Vector2(1, 2)\nl=[1]\non=true\n', "My game", '"My game"'],
  ['a="x"\nb="y"\n', "C:\\new", '"C:\\\\new"'],
  ['a="x"\nb="C:\\y"\n', "C:\\new", '"C:\\new"'],
  ["a='x'\nb='y'\n", "z", "'z'"],
  ["a='x'\nb='y'\n", "it's", `"it's"`],
  ['a="x"\nb="y"\n', "2", "2"],
  ['a="x"\nb="y"\n', "Color(1, 1, 1)", "Color(1, 1, 1)"],
  ["a='x'\nb='y'\ndelay=uint32 300\nlist=@as []\n", "z", "'z'"],
  ["a='x'\nb='y'\n", "uint32 0", "uint32 0"],
  ["a='x'\nb='y'\n", "@a(ss) []", "@a(ss) []"],
  ['a="x"\nb="y"\nl=Array[int]([1])\n', "z", '"z"'],
  ['a="x"\nb="y ; z"\n', "new", "new"],
  ['a="x"\nb="y"\nc=z\n', "new", "new"],
  ['a="x"\nb="y"\nc=\'z\'\n', "new", "new"],
])("a file that quotes all its strings gets a new one quoted: %j, %j", (text, value, spelling) => {
  expect(edited(text, (document) => document.set("", "k", value))).toBe(`${text}k=${spelling}\n`);
});

test.each(["`a`", "@ByteArray(a)"])("%j, a form of another syntax, is written as it is", (value) => {
  expect(edited("k = old\n", (document) => document.set("", "k", value))).toBe(`k = ${value}\n`);
});

describe("a name that misses only by case warns, where the dialect counts case", () =>
  warns([
    ["a.service", "[Service]\nType=a\n", ["get", "Service", "type"], ["case-mismatch"]],
    ["a.service", "[Service]\nType=a\n", ["get", "service", "Type"], ["case-mismatch"]],
    ["a.service", "[Service]\nType=a\n", ["set", "Service", "type", "b"], ["case-mismatch"]],
    ["a.service", "[Service]\nType=a\n", ["deleteSection", "service"], ["case-mismatch"]],
    ["a.service", "[Service]\nType=a\n", ["get", "Service", "Other"], []],
    ["a.ini", "[s]\nType=a\n", ["get", "s", "type"], [], { caseSensitive: true }],
  ]));
