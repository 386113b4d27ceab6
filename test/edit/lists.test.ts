import { describe, expect, test, vi } from "vitest";
import { LIST_KINDS, randomListEdit } from "../../scripts/support/known-lists.js";
import { Random } from "../../scripts/support/random.js";
import { dialectFor, systemd } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parseDocument } from "../../src/index.js";
import { edited, errorOf, refusal } from "../helpers.js";

const open = (name, text, options?) => parseDocument(text, { dialect: dialectFor(name), ...options });

test.each(Object.entries(LIST_KINDS))("an item edit of a %s list changes that item's text alone", (_, kind) => {
  const random = new Random(14);
  for (let run = 0; run < 300; run++) {
    const { text, method, item, items, expected } = randomListEdit(kind, random);
    const document = open(kind.fileName, text);
    document[method](kind.section, kind.key, item);
    const after = document.toString();
    expect({ text, item, items: open(kind.fileName, after).getList(kind.section, kind.key) }).toEqual({
      text,
      item,
      items,
    });
    if (expected !== undefined) expect({ text, item, after }).toEqual({ text, item, after: expected });
    if (method === "addItem") expect({ text, after, isKept: isInsertion(text, after) }).toMatchObject({ isKept: true });
  }
});

function isInsertion(before, after) {
  const start = [...before.split(""), ""].findIndex((character, at) => character !== after[at]);
  return after.endsWith(before.slice(start));
}

/** Each row is a file's name, the lines under a header, an item of the key k, those lines after the edit, and options. */
function turns(method, rows) {
  test.each(rows)("%s: %j and %j", (name, before, item, after, options) => {
    const edit = (document) => document[method]("s", "k", item, options);
    expect(edited(`[s]\n${before}\n`, edit, { dialect: dialectFor(name) })).toBe(`[s]\n${after}${after && "\n"}`);
  });
}

describe("with no style to copy, addItem writes what the program takes", () =>
  turns("addItem", [
    [".gitconfig", "\tk = a", "b", "\tk = a\n\tk = b"],
    [".gitconfig", "\tk =", "b", "\tk =\n\tk = b"],
    ["pacman.conf", "k = a", "b", "k = a\nk = b"],
    ["pacman.conf", "k = a b", "c", "k = a b c"],
    ["tox.ini", "k = a  # why", "b", "k = a  # why\n    b"],
    ["tox.ini", "k = # none yet", "b", "k = # none yet\n    b"],
    ["tox.ini", "k = flake8 --select=E1,E2 src", "b", "k = flake8 --select=E1,E2 src\n    b"],
    ["tox.ini", "k = a, b", "c d", "k = a, b\n    c d"],
    ["pytest.ini", "k = --cov=a,b", "-x", "k = --cov=a,b\n    -x"],
    [".coveragerc", "k = pragma: no cover", "a{1,2}", "k = pragma: no cover\n    a{1,2}"],
    ["jail.local", "k = mail[to=a, by=b]", "c", "k = mail[to=a, by=b]\n    c"],
    ["pylintrc", "k =\n    a", "b", "k =\n    a,\n    b"],
    ["pylintrc", "k =\n    a,  # x\n    b  # y", "c", "k =\n    a,  # x\n    b,  # y\n    c"],
    ["index.theme", "k=a", "b", "k=a,b"],
    ["a.ini", "k = a", "b ; c", 'k = "a, b ; c"'],
  ]));

describe("addItem leaves the rest of a value as the program reads it", () =>
  turns("addItem", [
    ["a.service", 'k=/bin/x -p "" -a', "-v", 'k=/bin/x -p "" -a -v'],
    ["a.service", 'k=/bin/x -p ""', "-v", 'k=/bin/x -p "" -v'],
    ["a.service", "k=a \\\n# why\n  b", "c", "k=a \\\n# why\n  b \\\n  c"],
    ["php.ini", "k = a,b", "off", "k = a,b,off"],
    ["php.ini", "k = a, b", "off", 'k = "a, b, off"'],
    ["php.ini", 'k = ROOT "/lib"', "/tmp", 'k = ROOT "/lib":/tmp', { separator: ":" }],
    ["my.cnf", "k = a\\sb,c", "d", "k = a\\sb,c,d"],
  ]));

describe("deleteItem takes a line only where an empty value would mean something else", () =>
  turns("deleteItem", [
    [".gitconfig", "\tk = h:", "h:", ""],
    ["a.service", "k=\nk=a", "a", "k="],
    ["a.service", 'k=a ""', "a", 'k=""'],
    ["pacman.conf", "k = a", "a", ""],
    ["my.cnf", "k = a", "a", "k ="],
    ["tox.ini", "k =\n    a  # why", "a", "k ="],
    ["a.ini", "k = a ; note", "a", "k = ; note"],
    ["pylintrc", "k =\n    # x\n    a  # y", "a", "k =\n    # x"],
    ["pylintrc", "k =\n    a  # y", "a", "k ="],
  ]));

describe("deleteItem leaves the comments that are not the item's own", () =>
  turns("deleteItem", [
    ["tox.ini", "k = a  # x\n    b  # y", "a", "k =\n    b  # y"],
    ["tox.ini", "k =\n    a, b  # both", "b", "k =\n    a  # both"],
    ["pylintrc", "k =\n    a,  # x\n    b  # y", "b", "k =\n    a  # x"],
    ["a.service", "k=a \\\n# why\n  b\nn=1", "b", "k=a\n# why\nn=1"],
    ["a.service", 'k=/bin/x -p "" -a', "-p", 'k=/bin/x "" -a'],
  ]));

test.each([
  ["smb.conf", '+DOM\\"Domain Users" bob', ["+DOM\\Domain Users", "bob"]],
  ["a.service", "a\\ b c", ["a\\ b", "c"]],
  ["tox.ini", "\n  py38, py39,\n  py{310,311}\n  A=1,2", ["py38", "py39", "py{310,311}", "A=1,2"]],
  ["setup.cfg", "a b, c d", ["a b", "c d"]],
  ["setup.cfg", "\n  a>=1  # MIT, or BSD\n  b @ https://h/b#egg=b", ["a>=1", "b @ https://h/b#egg=b"]],
])("%s reads %j as its program does", (name, value, items) => {
  expect(open(name, `[s]\nk = ${value}\n`).getList("s", "k")).toEqual(items);
});

describe("a comma or a semicolon that belongs to an item stays in it", () => {
  turns("addItem", [
    [".gitconfig", "k = /x\nk = /a,b", "/y", "k = /x\nk = /a,b\nk = /y"],
    ["setup.cfg", "k =", 'a; python_version<"3"', 'k =\n    a; python_version<"3"'],
    ["setup.cfg", "k = a; b", "c", "k = a; b; c"],
    ["setup.cfg", "k = a, b", "x, y z", "k = a\n    b\n    x, y z"],
    ["pip.conf", "k = https://a/x,y", "https://b", "k = https://a/x,y\n    https://b"],
    ["tox.ini", "k =\n  a.py:E1,E2", "c.py:E1,E2", "k =\n  a.py:E1,E2\n  c.py:E1,E2"],
    ["a.ini", "k = a,,b", "c", "k = a,,b,c"],
  ]);
  turns("deleteItem", [
    ["setup.cfg", 'k = a; python_version<"3"\n  b', "b", 'k =\n  a; python_version<"3"'],
    ["setup.cfg", "k = Topic :: A, B\n  X :: Y", "X :: Y", "k =\n  Topic :: A, B"],
    [".coveragerc", "k = a/*, My Dir/*, b/*", "a/*", "k = My Dir/*, b/*"],
  ]);
});

test("in tox.ini, lines that a backslash joins are one item", () => {
  const document = open("tox.ini", "[s]\nk =\n  pytest \\\n    --cov \\\n    tests\n  flake8\n");
  expect(document.getList("s", "k")).toEqual(["pytest --cov tests", "flake8"]);
  expect([document.deleteItem("s", "k", "tests"), document.deleteItem("s", "k", "pytest --cov tests")]).toEqual([
    false,
    true,
  ]);
  expect(document.toString()).toBe("[s]\nk =\n  flake8\n");
});

describe("the caller's separator", () => {
  test.each([
    ["a.ini", "a,b:c", ":", ["a,b", "c"]],
    ["a.ini", "a  b\tc", " ", ["a", "b", "c"]],
    ["a.ini", "a | b|c", " | ", ["a", "b", "c"]],
    ["a.service", 'a "b c"', " ", ["a", "b c"]],
    ["smb.conf", "a b, c", ",", ["a b", "c"]],
    ["tox.ini", "a:b  # c:d", ":", ["a", "b"]],
  ])("splits %s's %j at %j", (name, value, separator, items) => {
    expect(open(name, `[s]\nk = ${value}\n`).getList("s", "k", undefined, { separator })).toEqual(items);
  });

  turns("addItem", [
    ["php.ini", "k = /srv", "/tmp", "k = /srv:/tmp", { separator: ":" }],
    ["php.ini", "k = a", "b", 'k = "a;b"', { separator: ";" }],
    [".gitconfig", "\tk = a", "b", "\tk = a,b", { separator: "," }],
    ["a.service", "k=A=1", "B=2 3", 'k=A=1 "B=2 3"', { separator: " " }],
  ]);
  turns("deleteItem", [["php.ini", 'k = "/a:/a/b:/c"', "/a/b", 'k = "/a:/c"', { separator: ":" }]]);

  test("must be some text, and cannot be part of an item", () => {
    expect(errorOf(() => parseDocument("").getList("", "k", [], { separator: "" })).code).toBe("bad-option");
    expect(refusal("k = a", (document) => document.addItem("", "k", "b:c", { separator: ":" }))).toBe("unwritable");
  });
});

test.each([
  ["a.service", "k=a", undefined, ["reader-differs"]],
  ["php.ini", "k = a", undefined, ["reader-differs"]],
  ["my.cnf", "k = a", undefined, ["reader-differs"]],
  ["uwsgi.ini", "k = a", undefined, ["reader-differs"]],
  ["wg0.conf", "k = a", undefined, ["reader-differs"]],
  ["supervisord.conf", "k = a", undefined, ["reader-differs"]],
  ["php.ini", "k = a", ":", []],
  ["a.service", "k=a b", undefined, []],
  ["a.service", "k=a\nk=b", undefined, []],
  ["a.service", "", undefined, []],
  ["tox.ini", "k =\n  a  # why", undefined, []],
  ["a.ini", "k = a", undefined, []],
])("addItem warns only where it guesses the separator: %s, %j, %j", (name, lines, separator, codes) => {
  const onWarning = vi.fn();
  const document = open(name, `[s]\n${lines}\n`, { onWarning });
  onWarning.mockClear();
  document.addItem("s", "k", "n", { separator });
  expect(onWarning.mock.calls.map(([{ code }]) => code)).toEqual(codes);
  for (const [{ hint }] of onWarning.mock.calls) expect(hint).toMatch(/separator.*ensure/);
});

describe("a user's readList", () => {
  const edit = (document) => document.addItem("", "k", "d").deleteItem("", "k", "b");

  test("may give only strings", () => {
    const dialect = compileDialect("", { readList: (text) => text.split("|") });
    expect(edited("k = a|b|c\n", edit, { dialect })).toBe("k = a|c|d\n");
  });

  test("may give its parts, which must be its items", () => {
    const partsOf = (text) =>
      Array.from(text.matchAll(/<(\w+)>|\w+/g), (match) => ({
        type: "item",
        text: match[1] ?? match[0],
        start: match.index,
        end: match.index + match[0].length,
      }));
    const readList = (text) =>
      Object.assign(
        partsOf(text).map((part) => part.text),
        { parts: partsOf(text) },
      );
    expect(edited("k = <a>+<b>+c\n", edit, { dialect: compileDialect("", { readList }) })).toBe("k = <a>+c+d\n");
    const dialect = compileDialect("", { readList: (text) => Object.assign(["other"], { parts: partsOf(text) }) });
    expect(errorOf(() => parseDocument("k = a", { dialect }).getList("", "k")).code).toBe("bad-grammar");
  });

  test("may build on a built-in one", () => {
    const readList = (text, style) => systemd.readList(text, style).map((item) => item.toUpperCase());
    expect(parseDocument("[s]\nk=a b", { dialect: { ...systemd, readList } }).getList("s", "k")).toEqual(["A", "B"]);
  });
});
