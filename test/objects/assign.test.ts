import { describe, expect, test } from "vitest";
import { aws, desktop, git, npm, php, python, systemd } from "../../src/dialects/index.js";
import { parseDocument } from "../../src/index.js";
import { edited, errorOf, refusal } from "../helpers.js";

const assigned = (text, object, options?) => edited(text, (document) => document.assign(object), options);

describe("keys and sections", () => {
  test.each([
    [
      "; top\n\n[a]\nx=1 ; one\ny=2\n\n[b]\nz=3\n",
      { a: { x: "5", n: "new" }, b: { z: "3" } },
      "; top\n\n[a]\nx=5 ; one\nn=new\n\n[b]\nz=3\n",
    ],
    ["[a]\nx=1\n", { b: { y: 2 } }, "[b]\ny=2\n"],
    ["g=1\n\n[a]\nx=1\n", { a: {} }, "\n[a]\n"],
    ["[a]\nx=1\n", { g: 1, a: { x: undefined } }, "g=1\n\n[a]\n"],
    ["[A]\nKey=1\n", { a: { key: 2 } }, "[A]\nKey=2\n"],
    ["[a]\nx=1\n[b]\n[a]\nx=2\ny=3\n", { a: { y: 4 }, b: {} }, "[a]\n[b]\n[a]\ny=4\n"],
    ["a=1\n", { a: { k: 1 } }, "[a]\nk=1\n"],
  ])("%j becomes %j", (text, object, result) => {
    expect(assigned(text, object)).toBe(result);
  });

  test("a section keeps a header that only holds others", () => {
    expect(assigned("[a]\nk=1\n[a.b]\nx=1\n[a.c]\n", { a: { b: { x: 2 } } }, { nesting: "." })).toBe(
      "[a]\n[a.b]\nx=2\n",
    );
  });

  test("a section gets a key of its own only where it would inherit another value", () => {
    const text = "[s]\n[t]\n[DEFAULT]\na = 1\n";
    const options = { dialect: python };
    expect(assigned(text, { s: { a: 1 }, t: { a: 2 }, DEFAULT: { a: 2 } }, options)).toBe(
      "[s]\na = 1\n[t]\n[DEFAULT]\na = 2\n",
    );
    expect(
      parseDocument(text, options)
        .assign({ s: { a: 1 } })
        .toObject(),
    ).toEqual({ s: { a: "1" } });
  });

  test("separate sections keep their own comments", () => {
    const text = "[Peer]\n# a\nId = A\nHost = a\n\n[Peer]\n# b\nId = B\nHost = b\n";
    expect(assigned(text, { Peer: [{ Id: "B", Host: "c" }] }, { duplicateSections: "separate" })).toBe(
      "[Peer]\n# b\nId = B\nHost = c\n",
    );
  });

  test("a new separate section goes in its place among the others", () => {
    const text = "# a\n[Peer]\nId = A\n\n# b\n[Peer]\nId = B\n";
    expect(assigned(text, { Peer: [{ Id: "A" }, { Id: "N" }, { Id: "B" }] }, { duplicateSections: "separate" })).toBe(
      "# a\n[Peer]\nId = A\n\n[Peer]\nId = N\n\n# b\n[Peer]\nId = B\n",
    );
  });

  test("where case is ignored, a section nests in any spelling of its parent", () => {
    const document = parseDocument("[DB]\nk=1\n[db.pool]\nmin=1\n", { nesting: "." });
    expect(document.toObject()).toEqual({ DB: { k: "1", pool: { min: "1" } } });
    expect(document.section("db").toObject()).toEqual({ k: "1", pool: { min: "1" } });
    expect(String(document.assign({ DB: { k: 1, pool: { min: 2 } } }))).toBe("[DB]\nk=1\n[db.pool]\nmin=2\n");
  });

  test("a block that reads the same is left alone", () => {
    const text = "[p]\ns3 =\n  a=1\n  # why\n  b=2\n";
    expect(assigned(text, { p: { s3: { a: 1, b: "2" } } }, { dialect: aws })).toBe(text);
  });

  test.each([
    [{ a: 2, b: new Date(0) }, "unwritable"],
    [{ a: 2, s: { "x=y": 1 } }, "unwritable"],
    [{ a: 2, A: 3 }, "unwritable"],
    [{ s: {}, S: {} }, "unwritable"],
    [{ a: ["x,y"] }, "unwritable"],
    [{ a: ["x", null] }, "unwritable"],
    [[], "bad-argument"],
  ])("%j is refused, and changes nothing", (object, code) => {
    expect(refusal("a=1\nz=2\n", (document) => document.assign(object))).toBe(code);
  });

  test("a frozen document refuses", () => {
    expect(errorOf(() => parseDocument("").freeze().assign({})).code).toBe("frozen");
  });
});

describe("values", () => {
  test.each([
    ["1", true],
    ["1.0000", 1],
    ["1e3", 1000],
    ["a,b", ["a", "b"]],
    ["01, 2", [1, 2]],
    ["", []],
    ["12345678901234567890", 12345678901234567890n],
  ])("%j already reads as %s", (text, value) => {
    expect(assigned(`k = ${text}\n`, { k: value })).toBe(`k = ${text}\n`);
  });

  test.each([
    ["1", false, "0"],
    ["On", false, "Off"],
    ["NO", true, "YES"],
    ["False", true, "True"],
    ['"yes"', false, '"no"'],
    ["maybe", true, "true"],
    ["1.000", 1.5, "1.500"],
    ["1.0", 1.25, "1.25"],
    ["1.25", 1.5, "1.5"],
    ["0644", 755, "0755"],
    ["1", "true", "true"],
    ["x, y", ["x", "y", "z"], "x, y, z"],
    ["x,y", ["p", "q"], "p,q"],
    ["x", ["x", "y"], "x, y"],
    ["x, y", "z", "z"],
    ["x, y", ["x", "x", "y"], "x, x, y"],
    ["x, x, y", ["x", "y"], "x, y"],
    ["x,z", ["w", "x", "y", "z"], "w,x,y,z"],
    ["on, off", [false, true, true], "off, on, on"],
  ])("%j takes %j as %j", (text, value, result) => {
    expect(assigned(`k = ${text} ; c\n`, { k: value })).toBe(`k = ${result} ; c\n`);
  });

  test.each([
    [php, "k = On\n", false, "k = Off\n"],
    [git, "k\n", false, "k = false\n"],
    [git, "k = 010\n", 9, "k = 9\n"],
    [npm, "k=1\n", false, "k=false\n"],
    [npm, "k\n", null, "k=null\n"],
    [npm, "k[]=a\nk[]=b\n", "b", "k=b\n"],
    [npm, "k=a\n", ["a", "b"], "k[]=a\nk[]=b\n"],
    [php, 'k[] = "a,b"\n', ["a", "b"], 'k[] = "a"\nk[] = b\n'],
    [php, "k = a,b\n", ["a", "c"], "k = a,c\n"],
    [git, "k = a # 1\nk = b # 2\nk = c # 3\n", ["b", "c", "d"], "k = b # 2\nk = c # 3\nk = d\n"],
    [git, "k = a\nk = b\n", [], ""],
    [systemd, "K=a b\n", ["a", "b", "c"], "K=a b c\n"],
    [systemd, "K=/bin/a -x\n", ["/bin/b", "/bin/c"], "K=/bin/b\nK=/bin/c\n"],
    [systemd, "K=\nK=/bin/a\n", "/bin/b", "K=\nK=/bin/b\n"],
    [systemd, "K=A=1 B=2\n", ["A=1", "C=x y"], 'K=A=1 "C=x y"\n'],
    [systemd, "K=a b\nK=c d\n", ["a b", "c e"], "K=a b\nK=c e\n"],
    [python, "k =\n  a\n  # why\n  c\n", ["a", "b", "c"], "k =\n  a\n  b\n  # why\n  c\n"],
    [desktop, "", ["a", "b"], "k=a;b;\n"],
    [git, "", ["a", "b"], "\tk = a\n\tk = b\n"],
    [undefined, "", ["a", "b"], "k = a, b\n"],
    [undefined, "", [], "k =\n"],
  ])("case %# follows its dialect", (dialect, text, value, result) => {
    expect(assigned(`[s]\n${text}`, { s: { k: value } }, { dialect, caseSensitive: false })).toBe(`[s]\n${result}`);
  });

  test("a structure that a value is cast to is left alone until it changes", () => {
    const text = `k='{"a":1,"b":[2]}'\n`;
    expect(assigned(text, { k: { b: [2], a: 1 } }, { dialect: npm })).toBe(text);
    expect(assigned(text, { k: { a: 2 } }, { dialect: npm })).toBe("[k]\na=2\n");
    expect(parseDocument(text, { dialect: npm }).assign({ k: '{"a":1,"b":[2]}' }).toObject()).toEqual({
      k: '{"a":1,"b":[2]}',
    });
  });

  test("under typecast a string stays one", () => {
    expect(assigned("a = 1\nb = 1\n", { a: "1", b: false }, { typecast: true })).toBe('a = "1"\nb = 0\n');
  });
});

describe("a view", () => {
  test("replaces its section in its place", () => {
    expect(edited("[p]\na=1\n\n[q]\nc=3\n", (document) => document.section("p").assign({ b: "2" }))).toBe(
      "[p]\nb=2\n\n[q]\nc=3\n",
    );
  });

  test("creates its section", () => {
    expect(edited("", (document) => document.section("p").assign({ b: 2 }))).toBe("[p]\nb = 2\n");
  });

  test("reaches the sections that nest in it", () => {
    const edit = (document) => document.section("a").assign({ b: { x: 2 } });
    expect(edited("[a]\nk=1\n[a.b]\nx=1\n[a.c]\n[d]\n", edit, { nesting: "." })).toBe("[a]\n[a.b]\nx=2\n[d]\n");
  });

  test("of one separate section leaves the others", () => {
    const edit = (document) => document.match(/Peer/)[0].assign({ Id: "C" });
    expect(edited("[Peer]\nId=A\n[Peer]\nId=B\n", edit, { duplicateSections: "separate" })).toBe(
      "[Peer]\nId=C\n[Peer]\nId=B\n",
    );
  });

  test("of the global section holds only keys", () => {
    expect(edited("a=1\n[s]\n", (document) => document.section("").assign({ b: 2 }))).toBe("b=2\n[s]\n");
    expect(refusal("a=1\n", (document) => document.section("").assign({ s: {} }))).toBe("unwritable");
  });
});
