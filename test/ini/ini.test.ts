import theirs from "ini";
import { describe, expect, test } from "vitest";
import { Random } from "../../scripts/support/random.js";
import { npm } from "../../src/dialects/index.js";
import { parseDocument } from "../../src/index.js";
import ours, * as named from "../../src/ini/index.js";
import { errorOf } from "../helpers.js";

const ROUNDS = Number(process.env.ROUNDS ?? 1500);
const PIECES = [..."aab1 .=;#\\\"'[]\t\n\ré", "[]", "\\.", "true", "null", "\u00A0"];
const NAMES = ["a", "b", "c", "a.b", "a.b.c", "a\\.b", "a\\.b.c", "", "0", "__proto__", "x.__proto__.y", "long name"];

function randomOptions(random) {
  const flags = ["align", "sort", "newline", "whitespace", "bracketedArray"].filter(() => random.oneIn(3));
  return {
    ...Object.fromEntries(flags.map((name) => [name, random.pick([true, true, false, 1])])),
    section: random.pick([undefined, undefined, "", "top", "a.b", " x;"]),
    platform: random.pick([undefined, "win32", "linux"]),
  };
}

function randomObject(random, name, scalar, depth = 0) {
  const value = () => {
    if (depth < 3 && random.oneIn(4)) return randomObject(random, name, scalar, depth + 1);
    return random.oneIn(4) ? random.list(0, 3, scalar) : scalar();
  };
  return Object.fromEntries(random.list(0, 5, () => [name(), value()]));
}

/** Also compares the order of keys, and the properties of arrays. */
const shapeOf = (value) =>
  typeof value === "object" && value !== null
    ? [Object.getPrototypeOf(value), Object.entries(value).map(([key, inner]) => [key, shapeOf(inner)])]
    : value;

test("the default export has the named ones, which are ini's", () => {
  expect(Object.keys(ours).sort()).toEqual(Object.keys(theirs).sort());
  expect({ ...named }).toEqual({ ...ours, default: ours });
});

describe("against the ini package", () => {
  test("stringify writes the same bytes", () => {
    const random = new Random(1);
    const odd = [1.5, -0, Number.NaN, true, null, undefined, new Date(0), () => 1, [[1], { a: "=" }]];
    const scalar = () => (random.oneIn(4) ? random.pick(odd) : random.text(PIECES, 0, 5));
    const name = () => (random.oneIn(2) ? random.pick(NAMES) : random.text(PIECES, 0, 4));
    for (let round = 0; round < ROUNDS; round++) {
      const object = randomObject(random, name, scalar);
      const options = random.oneIn(9) ? "top" : Object.freeze(randomOptions(random));
      expect(ours.stringify(object, options)).toBe(theirs.stringify(object, structuredClone(options)));
    }
  });

  test("parse gives the same object for each text whose lines ini reads rightly", () => {
    const random = new Random(2);
    const noise = (most) => random.text(PIECES, 0, most);
    const name = () => (random.oneIn(5) ? noise(3) : random.pick(NAMES));
    const value = () => random.pick([noise(5), "1", "", "false", "'[1]'", "'{\"b\":1}'", "'2'", '"true"']);
    const line = () => random.pick([`[${name()}]`, `${name()}=${value()}`, `${name()}[] = ${value()}`, name()]);
    let compared = 0;
    for (let round = 0; round < ROUNDS; round++) {
      const text = random.list(0, 7, line).join(random.pick(["\n", "\r\n"]));
      const options = { bracketedArray: !random.oneIn(3) };
      const result = ours.parse(text, options);
      const isWarnedOf = parseDocument(text, { dialect: npm }).diagnostics.some(
        ({ code }) => code === "reader-differs",
      );
      if (isWarnedOf || /^\s*\[?'(1+|true|null|\[.*])'/m.test(text) || /^\s*[^=]*= *["']?null/m.test(text)) continue;
      expect(shapeOf(result), JSON.stringify([text, options])).toEqual(shapeOf(theirs.parse(text, options)));
      compared++;
    }
    expect(compared).toBeGreaterThan(ROUNDS * 0.8);
  });

  test("safe and unsafe give the same", () => {
    const random = new Random(3);
    for (const text of [undefined, null, ...random.list(ROUNDS, ROUNDS, () => random.text(PIECES, 0, 6))]) {
      expect([ours.safe(text), ours.unsafe(text)]).toEqual([theirs.safe(text), theirs.unsafe(text)]);
    }
  });

  test("over an original, ini reads what it would read without one, and the comments stay", () => {
    const random = new Random(4);
    const scalar = () => random.pick(["x", "x, y", "1.0", 1, 2, true, false, null, "", " p=;#"]);
    const name = () => random.pick(["a", "b", "c", "d e"]);
    const withoutEmpty = (text, options) => theirs.parse(theirs.stringify(theirs.parse(text, options)));
    for (let round = 0; round < ROUNDS / 5; round++) {
      const options = { ...randomOptions(random), bracketedArray: true };
      const [old, object] = [randomObject(random, name, scalar), randomObject(random, name, scalar)];
      const original = `; heading\n\n${theirs.stringify(old, randomOptions(random))}`;
      const text = ours.stringify(object, { ...options, original });
      expect(withoutEmpty(text), JSON.stringify([original, object, text])).toEqual(
        withoutEmpty(theirs.stringify(object, options)),
      );
      expect(text).toMatch(/^; heading\n/);
      expect(ours.stringify(ours.parse(original), { original })).toBe(original);
    }
  });
});

describe("where ini misreads a line", () => {
  test.each([
    ["  [s]\nk=1", { s: { k: "1" } }],
    ["[s] ; why\nk=1", { s: { k: "1" } }],
    ["\uFEFF[s]\nk=1", { s: { k: "1" } }],
    ['k="a" ; why', { k: "a" }],
    ["k=a\u2028b", { k: "a\u2028b" }],
    ["'1.0'=a\n'null'=b", { "1.0": "a", null: "b" }],
    ["a=null\n[a.b]\nk=1", { a: { b: { k: "1" } } }],
    ["a[]=1\n[a]\nlength=x", { a: ["1"] }],
    ["[a.__proto__]\nk=1", { a: {} }],
  ])("%j is read as it was meant", (text, object) => {
    expect(JSON.stringify(ours.parse(text))).toBe(JSON.stringify(object));
  });

  test("a repeated key that every object has is an array too", () => {
    expect(ours.parse("toString=1\ntoString=2", { bracketedArray: false }).toString).toEqual(["1", "2"]);
  });
});

describe("original", () => {
  test.each([
    ["; on\nfund = true ; ads\n", { fund: false }, {}, "; on\nfund = false ; ads\n"],
    ["a = 1\nb = 2\n", { a: undefined, b: 2, c: [] }, {}, "b = 2\n"],
    ["a = x,y\n", { a: ["x", "y"] }, {}, "a[] = x\na[] = y\n"],
    ["a = x\n", { a: ["x"] }, {}, "a[] = x\n"],
    ["a[] = x\n", { a: "x" }, {}, "a = x\n"],
    ["a = 1.0\n", { a: 1 }, {}, "a = 1\n"],
    ["a = x ; 1\n", { a: ["x", "y"] }, { bracketedArray: false }, "a = x ; 1\na = y\n"],
    ["; c\n", { a: 1 }, { whitespace: true, section: "s.t" }, "; c\n\n[s.t]\na = 1\n"],
    ["", { b: 1, a: 2 }, { sort: true, platform: "linux" }, "a=2\nb=1\n"],
    ["=junk\nflag\n[empty]\n", { flag: true, empty: {} }, {}, "=junk\nflag\n[empty]\n"],
    ["a='[1,2]'\n", { a: [1, 2] }, {}, "a='[1,2]'\n"],
    ["a=1\n[a]\nk=1\n", { a: 2 }, {}, "a=2\n"],
  ])("%j takes %j", (original, object, options, text) => {
    expect(ours.stringify(object, { ...options, original })).toBe(text);
  });

  test.each([`k='{"x":1,"y":[]}'`, `k[]='{"x":1}'\nk[]=2`, "k='[]'", `k='[[1],{"b":null}]'`])(
    "leaves the JSON of %s alone",
    (lines) => {
      const original = `${lines} \nn=1\n[s]\n${lines}\n`;
      expect(ours.stringify({ ...ours.parse(original), n: 2 }, { original })).toBe(original.replace("n=1", "n=2"));
    },
  );

  test("must be a string", () => {
    expect(errorOf(() => ours.stringify({}, { original: Buffer.from("a=1") })).code).toBe("bad-option");
  });
});

test("the text must be a string", () => {
  expect(errorOf(() => ours.parse(undefined)).code).toBe("bad-argument");
});
