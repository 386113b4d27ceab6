import { describe, expect, test } from "vitest";
import { DIALECTS } from "../../scripts/support/invariants.js";
import { desktop, git, mysql, npm, python, ruby, systemd, windows } from "../../src/dialects/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
import { edited, errorOf, refusal, warningsOf } from "../helpers.js";

const call =
  ([method, ...args]) =>
  (document) =>
    document[method](...args);
const named = (rows) => rows.map(([dialect, ...rest]) => [dialect.name, dialect, ...rest]);

test.each(
  named([
    [git, "[s]\na=1\rb=2\n", { s: { a: "1\rb=2" } }, []],
    [git, '[s]\na = "" x ""\n', { s: { a: "x " } }, []],
    [python, "\uFEFF[s]\na=1\n\n 2\n\n[DEFAULT]\nb=3", { s: { a: "1\n\n2", b: "3" }, DEFAULT: { b: "3" } }, []],
    [ruby, 'a = x \\\n"y"\nb = \\; \\\nz', { global: { a: 'x "y"', b: "\\; z" } }, []],
    [
      ruby,
      "a=010\nb=0d19\nc=0x1.8p1\nd=-0\ne=1e999\nf=1__0",
      { global: { a: 8, b: 19, c: 3, d: 0, e: "1e999", f: "1__0" } },
      [],
    ],
    [npm, ' [s]\n[t] ;c\na="x;y" ;c', { s: {}, t: { a: "x;y" } }, Array(3).fill("reader-differs")],
    [npm, "[a.b.c]\nx=1\n[a.b]\ny='[2]'\n[]\nz=3", { a: { b: { c: { x: "1" }, y: [2] } }, "": { z: "3" } }, []],
    [
      systemd,
      "g=1\n[s]\nke\\\ny=1\nbad \\\nb=2\n?",
      { g: "1", s: { "ke y": "1", "bad  b": "2" } },
      ["global-key", "missing-separator"],
    ],
    [mysql, '[s]\na=à\n=x\nb"=1', { s: { a: "à", 'b"': "1" } }, ["empty-key", "reader-differs"]],
    [windows, "[s]\na=\u00A0x\u00A0\nb=y\x1A\n\x1A", { s: { a: "\u00A0x\u00A0", b: "y" } }, []],
    [windows, "[a] ; see [b]\n[c]d]x\n[e\nk='v' ", { a: {}, "c]d": { k: "v" } }, ["bad-header"]],
  ]),
)("%s reads case %#", (_, dialect, input, object, warnings) => {
  expect(parse(input, { dialect })).toEqual(object);
  expect(warningsOf(input, { dialect })).toEqual(warnings);
});

test.each(
  named([
    [git, "", ["set", 'remote.My "x"', "url", "a;b\t"], '[remote "My \\"x\\""]\n\turl = "a;b\\t"\n'],
    [git, '[remote "a"] # c\n', ["renameSection", "REMOTE.a", "remote.b"], '[remote "b"] # c\n'],
    [git, "[s] k = 1\nz = 2\n", ["delete", "s", "k"], "[s]\nz = 2\n"],
    [git, "[s][t]\n", ["set", "s", "k", "1"], "[s]\n\tk = 1\n[t]\n"],
    [git, "[s]\na = x\\", ["set", "s", "b", "1"], "[s]\na = x\\\n\nb = 1\n"],
    [git, "[s]\na = 1 ; c\n", ["set", "s", "a", null], "[s]\n; c\na\n"],
    [python, "[s]\nd =\n\ta\n\tb\n", ["set", "s", "d", "\nx\n\ny"], "[s]\nd =\n\tx\n\n\ty\n"],
    [python, "[s]\nd: a\n  b\n", ["set", "s", "e", "x\ny"], "[s]\nd: a\n  b\ne: x\n  y\n"],
    [python, "[s]\nd =\n  a\n  # why\n  b\n", ["set", "s", "d", "x"], "[s]\n# why\nd = x\n"],
    [python, "[DEFAULT]\na=1\n[s]\n", ["set", "s", "a", "1"], "[DEFAULT]\na=1\n[s]\na=1\n"],
    [python, "[s]\n  [t]\n", ["set", "s", "a", "1"], "[s]\n  a = 1\n  [t]\n"],
    [ruby, "[s]\n", ["set", "s", "a", "x;y\n\\n"], '[s]\na = "x;y\\n\\\\n"\n'],
    [npm, "a=1\n", ["add", "", "a", "2"], "a=1\na[]=2\n"],
    [npm, "a=1\n", ["set", "", "a", ["x;y"]], "a[]=x\\;y\n"],
    [npm, "a=1 ;c\n", ["set", "", "a", " x"], ';c\na=" x"\n'],
    [npm, "", ["set", "", "a=b", "1"], '"a\\u003db"=1\n'],
    [npm, "[a.b.c]\n", ["set", "a.b", "k", "1"], "[a.b]\nk=1\n\n[a.b.c]\n"],
    [systemd, "[s]\nx=a \\\n# c\n  b\n", ["set", "s", "x", "y"], "[s]\n# c\nx=y\n"],
    [systemd, "[s]\nx=a \\\n b\n", ["set", "s", "x", "a   b c"], "[s]\nx=a \\\n b c\n"],
    [systemd, "[s]\nx=a\ny=b\n", ["add", "s", "x", "c"], "[s]\nx=a\nx=c\ny=b\n"],
    [python, "[s]\nd =\n  a\n  # why\n  b\n", ["set", "s", "d", "\na\nb\nc"], "[s]\nd =\n  a\n  # why\n  b\n  c\n"],
    [systemd, "[s]\nx=a\n", ["set", "s", "x", ["", "b"]], "[s]\nx=\nx=b\n"],
    [desktop, "[s]\n", ["set", "s", "N[de]", " a\\\n"], "[s]\nN[de]=\\sa\\\\\\n\n"],
    [desktop, "[s]\nk=a\\;b;\n", ["set", "s", "k", "a\\;b;c;"], "[s]\nk=a\\;b;c;\n"],
    [desktop, "[s]\n", ["set", "s", "k", "a\\;b;"], "[s]\nk=a\\;b;\n"],
    [desktop, "[s]\n", ["set", "s", "Exec", "find -exec x \\;"], "[s]\nExec=find -exec x \\\\;\n"],
    [desktop, "[s]\nk=a;\n", ["addItem", "s", "k", "b;c"], "[s]\nk=a;b\\;c;\n"],
    [desktop, "[s]\nk=a;\n", ["addItem", "s", "k", "b\\"], "[s]\nk=a;b\\\\;\n"],
    [systemd, "[s]\nx=\nx=a\n", ["set", "s", "x", "b"], "[s]\nx=\nx=b\n"],
    [systemd, "[s]\nx=A=1\n", ["addItem", "s", "x", "B=2 3"], '[s]\nx=A=1 "B=2 3"\n'],
    [mysql, "[s]\nloose_a_b=1\n", ["set", "s", "a-b", "2"], "[s]\nloose_a_b=2\n"],
    [mysql, "[s]\n", ["merge", { s: { a: "x#y", b: "voilà", c: null } }], '[s]\na = "x#y"\nb = "voilà"\nc\n'],
    [mysql, "[s]\na\n!include x\n", ["deleteSection", "s"], "!include x\n"],
    [windows, "[s]\r\na=1\r\na=2\r\n", ["set", "S", "A", '"q"'], '[s]\r\na=""q""\r\na=2\r\n'],
    [windows, "a=1\n[]\nb=2\n", ["delete", "", "a"], "[]\nb=2\n"],
  ]),
)("%s makes edit %#", (_, dialect, input, edit, output) => {
  expect(edited(input, call(edit), { dialect })).toBe(output);
});

test("npm keeps a comment inside a key when the value goes", () => {
  expect(edited("n ;c = 1\n", call(["set", "", "n", null]), { dialect: npm, typecast: false })).toBe("n ;c\n");
});

test.each(
  named([
    [git, "", ["set", "s", "a_b", "1"]],
    [git, "", ["addSection", "a b"]],
    [python, "[s]\n", ["set", "s", "a", "x\n#y"]],
    [python, "[s]\n", ["set", "s", "a", " x"]],
    [python, "[s]\n", ["set", "", "a", "1"]],
    [python, "[a]\nx=1\n[b]\n  [c]\n", ["deleteSection", "b"]],
    [python, "[DEFAULT]\n[DEFAULT]\n", ["renameSection", "DEFAULT", "s"]],
    [ruby, "", ["set", "s", "a", "010"]],
    [npm, "", ["set", "", "__proto__", "1"]],
    [npm, "", ["set", "s", "", ["1"]]],
    [npm, "[a.b.c]\n", ["set", "a", "b", "1"]],
    [npm, "[a]\nb=1\n", ["addSection", "a.b.c"]],
    [systemd, "[s]\n", ["set", "s", "a", "x\\"]],
    [desktop, "[s]\n", ["set", "s", "a", ["x", "y"]]],
    [systemd, "[s]\n", ["set", "s", "\uFEFFa", "x"]],
    [desktop, "[s]\n", ["set", "s", "a[", "x"]],
    [mysql, "[s]\na=1\n", ["renameKey", "s", "a", 'b"']],
    [mysql, "[s]\n", ["set", "s", "!include", "x"]],
    [mysql, "[s]\n", ["set", "s", "a", "x".repeat(5000)]],
    [windows, "[s]\n", ["set", "s", "a", "x\ny"]],
  ]),
)("%s refuses edit %#", (_, dialect, input, edit) => {
  expect(refusal(input, call(edit), { dialect })).toBe("unwritable");
});

describe("look-ups", () => {
  test.each(
    named([
      [git, ["On", "2", "1k"], ["off", "0", ""], "y"],
      [python, ["Yes", "1"], ["OFF"], "2"],
      [ruby, ["TRUE"], ["false"], "yes"],
      [npm, ["true"], ["false"], "True"],
      [systemd, ["y", "t"], ["n", "f"], "2"],
      [desktop, ["true", "1"], ["0"], "yes"],
      [mysql, ["ON"], ["off"], "yes"],
    ]),
  )("%s has its own boolean words", (_, dialect, yes, no, neither) => {
    const read = (word) => parseDocument(`[s]\nk=${word}`, { dialect }).getBoolean("s", "k");
    expect([...yes, ...no].map(read)).toEqual([...yes.map(() => true), ...no.map(() => false)]);
    expect(errorOf(() => read(neither)).code).toBe("bad-value");
  });

  test("git ignores the case of a section, but not of a subsection", () => {
    const document = parseDocument('[Remote "Up"]\nURL=x', { dialect: git });
    expect([document.get("remote.Up", "url"), document.get("remote.up", "url")]).toEqual(["x", undefined]);
  });

  test("python inherits in look-ups, but edits only a section's own keys", () => {
    const document = parseDocument("[s]\nb=2\n[DEFAULT]\na=1\nb=0", { dialect: python });
    expect([document.keys("s"), document.get("s", "a"), document.get("no", "a")]).toEqual([["b", "a"], "1", undefined]);
    expect([document.delete("s", "a"), document.delete("s", "b"), document.get("s", "b")]).toEqual([false, true, "0"]);
    expect(parse("s=1\n[DEFAULT]\nt=2\n[t]", { dialect: python, globalKeys: true })).toEqual({
      s: "1",
      DEFAULT: { t: "2" },
      t: { t: "2" },
    });
  });

  test("desktop lists split at semicolons", () => {
    const section = parseDocument("[s]\na=x\\;y;;z\\s;\nb=p\\\\;q, r", { dialect: desktop }).section("s");
    expect([section.getList("a"), section.getList("b")]).toEqual([
      ["x;y", "", "z "],
      ["p\\", "q, r"],
    ]);
  });

  test("systemd lists split at blanks outside quotes, and an empty value resets them", () => {
    const document = parseDocument(`[s]\nk=x\nk=\nk=a,b\t"c d"\nk=E='f "g' h\\x2di`, { dialect: systemd });
    expect(document.getList("s", "k")).toEqual(["a,b", "c d", 'E=f "g', "h\\x2di"]);
  });

  test.each(
    named([
      [
        git,
        { "2k": 2048, "-1M": -1048576, "1g": 2 ** 30, "010": 8, "0x1F": 31, "-0": 0 },
        ["08", "1t", "k", "9999999999g"],
      ],
      [desktop, { "1 ": 1, "-07\t": -7 }, ["1.5", "1 2", ""]],
    ]),
  )("%s has its own integers", (_, dialect, integers, others) => {
    const read = (text) => parseDocument(`[s]\nk=${text}`, { dialect }).getInteger("s", "k");
    expect(Object.keys(integers).map(read)).toEqual(Object.values(integers));
    for (const text of others) expect(errorOf(() => read(text)).code).toBe("bad-value");
  });

  test("a desktop number may have blanks after it", () => {
    expect(parseDocument("[s]\nk=1.5e1 ", { dialect: desktop }).getNumber("s", "k")).toBe(15);
  });

  test("npm reports a key that a nested section would replace", () => {
    for (const input of ["[a]\nb=1\n[a.b]", "[a.b]\n[a]\nb=1"]) {
      expect(errorOf(() => parse(input, { dialect: npm }))).toMatchObject({ code: "name-collision", line: 3 });
    }
  });
});

describe("python's options", () => {
  test("a blank among the separators yields to another", () => {
    const options = { dialect: python, separators: [" ", "="] };
    expect(parse("[s]\na = 1\nb 2\nc  =3", options)).toEqual({ s: { a: "1", b: "2", c: "3" } });
  });

  test("nothing continues a key with no value", () => {
    const options = { dialect: python, valuelessKeys: true };
    expect(errorOf(() => parse("[s]\nflag\n\n  x = 1\n", options))).toMatchObject({ code: "bad-value", line: 2 });
    expect(parse("[s]\nflag\n  # why\nx = 1\n", options)).toEqual({ s: { flag: null, x: "1" } });
  });

  test("an inline comment needs a blank before it, and ends a header's line", () => {
    const options = { dialect: python, inlineComments: true };
    expect(parse("[s] ; see [t]\na=#fff\nb = # none\n", options)).toEqual({ s: { a: "#fff", b: "" } });
    expect(edited("[s]\nb = # none\n", call(["set", "s", "b", "1"]), options)).toBe("[s]\nb = 1 # none\n");
  });
});

describe.each(Object.entries(DIALECTS))("%s", (_, dialect) => {
  test("keeps its marks and separators when the base grammar gains some", () => {
    const defaults = { commentMarks: ["//", ";", "#"], separators: ["->", "="] };
    const tweaked = { ...dialect, grammar: { ...dialect.grammar, defaults } };
    const input = "[s]\na->b = 1\n//c = 2\nd = x // y\n";
    const read = (each) => parse(input, { dialect: each, invalidLines: "skip" });
    expect(read(tweaked)).toEqual(read(dialect));
    expect(stringify({ s: { k: "v=1" } }, { dialect: tweaked })).toBe(stringify({ s: { k: "v=1" } }, { dialect }));
  });

  // What parts an inventory's key from its value depends on the section.
  test.skipIf(dialect.name === "inventory")("takes other marks and separators", () => {
    const document = parseDocument("[s]\n%c\nk:v\n", { dialect, commentMarks: ["%"], separators: [":"] });
    expect([document.get("s", "k"), document.getComment("s", "k")]).toEqual(["v", "c"]);
  });
});
