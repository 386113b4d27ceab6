import { expect, test } from "vitest";
import { awkwardFile } from "../../scripts/support/awkward.js";
import { DIALECTS, outcome } from "../../scripts/support/invariants.js";
import { Random } from "../../scripts/support/random.js";
import { dialectFor } from "../../src/dialects/index.js";
import { parseDocument } from "../../src/index.js";

const open = (name, text) => parseDocument(text, { dialect: dialectFor(name) });
const dollar = (name) => `$${"{"}${name}}`;

test.each([
  ["php.ini", "", `a = "off"\nb = 'x${dollar("HOME")}'\nc = null\nd = E_ALL & ~E_NOTICE\ne = "\\${dollar("A")}"\n`],
  ["php.ini", "a = off\n", 'a = "off"\n'],
  ["php.ini", 'a = "off"\n', "a = off\n"],
  ["php.ini", 'a = "x"\n', "a = MY_CONSTANT\n"],
  ["php.ini", `a = "${dollar("A")}"\n`, `a = "\\${dollar("A")}"\n`],
  ["php.ini", "", 'a[] = "off"\na[] = off\n'],
  ["php.ini", "k = a\nj[] = a\n", "k[] = b\nj = c\n"],
  [".npmrc", "k[]=a\n", "k=b\n"],
  ["a.ini", 'k="x"\nj="y"\n', "k=1\nj=Vector2(1, 2)\n"],
  ["a.ini", "k=1\n", 'k="1"\n'],
  ["a.desktop", "[s]\nk=a\\\\;b;\n", "[s]\nk=a\\;b;\n"],
])("within one dialect, a merged value keeps its spelling: %s, %j, %j", (name, text, other) => {
  expect(open(name, text).merge(open(name, other)).toString()).toBe(other);
});

test("a merge leaves a value whose spelling differs only in its layout", () => {
  const text = "[s]\nk =\n  a\n  # why\n  b\n";
  expect(open("tox.ini", text).merge(open("tox.ini", "[s]\nk =\n\ta\n\tb\n")).toString()).toBe(text);
});

test("between dialects, a merged value is spelled anew", () => {
  expect(open("php.ini", "").merge(open("a.ini", "k = a=b\n")).toString()).toBe('k = "a=b"\n');
});

test.each([
  [{ E: "c" }, "E=\nE=c\n"],
  [{ E: ["c", "d", "e"] }, "E=\nE=c\nE=d\nE=e\n"],
  [{ E: ["", "c"] }, "E=\nE=c\n"],
  [{ E: "" }, "E=\n"],
])("a merge keeps the reset above the values that it replaces: %j", (keys, lines) => {
  expect(open("a.service", "[S]\nE=\nE=a\nE=b\n").merge({ S: keys }).toString()).toBe(`[S]\n${lines}`);
});

test.each([["default", undefined], ...Object.entries(DIALECTS)])(
  "in %s, a merged document has the other's values, and a second merge changes nothing",
  (_, dialect) => {
    const random = new Random(7);
    const read = () => outcome(() => parseDocument(awkwardFile(random), { dialect })).value;
    let merges = 0;
    // Few random files are valid in the strictest dialects.
    for (let run = 0; run < 250 || (merges <= 10 && run < 2000); run++) {
      const [ours, theirs] = [read(), read()];
      const before = ours?.toString();
      if (!ours || !theirs) continue;
      if ("code" in outcome(() => ours.merge(theirs))) {
        expect(ours.toString()).toBe(before);
        continue;
      }
      merges++;
      const [text, other] = [ours.toString(), theirs.toString()];
      const fresh = parseDocument(text, { dialect });
      const valuesIn = (document) => [...theirs].map(({ section, key }) => document.get(section, key));
      expect({ before, other, values: valuesIn(fresh) }).toEqual({ before, other, values: valuesIn(theirs) });
      expect({ other, again: fresh.merge(theirs).toString() }).toEqual({ other, again: text });
    }
    expect(merges).toBeGreaterThan(10);
  },
);

test.each([
  ["my.cnf", "[s]\n", "[s]\nssl = 0\nskip-ssl\nssl = 1\n"],
  ["pacman.conf", "", "[s]\nServer = b\nInclude = x\nServer = c\n"],
  ["pacman.conf", "[s]\nServer = a\nInclude = x\n", "[s]\nServer = b\nInclude = x\nServer = c\n"],
  ["uwsgi.ini", "", "[s]\nif=A\nk=1\nendif=\nif=B\nk=2\nendif=\n"],
])("merged lines keep their order among other keys: %s, %j, %j", (name, text, other) => {
  const document = open(name, text).merge(open(name, other));
  expect([document.toString(), document.merge(open(name, other)).toString()]).toEqual([other, other]);
});
