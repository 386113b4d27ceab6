import { expect, test } from "vitest";
import { SHAPES } from "../../scripts/stress/shapes.js";
import { DIALECTS, outcome } from "../../scripts/support/invariants.js";
import { git, npm, python } from "../../src/dialects/index.js";
import { parse, parseAst, parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

// `npm run stress` measures these shapes at full size. Here they are just large enough to overflow a stack.
test.each(Object.keys(SHAPES))("%s overflows no stack, in any dialect", (shape) => {
  const text = SHAPES[shape](12_000);
  for (const dialect of [undefined, ...Object.values(DIALECTS)]) {
    expect(parseAst(text, { dialect }).children.at(-1).end).toBe(text.length);
    outcome(() => parse(text, { dialect, maxLines: 100_000 }));
  }
});

test.each([
  ["lines", "a=1\r\nb=2\rc=3\nd=4", { maxLines: 3 }],
  ["lines inside one value", 'a="1\n2\n3\n4"', { maxLines: 3 }],
  ["statements on one line", "[a][b][c][d]", { maxLines: 3, dialect: git }],
  ["inherited keys", "[DEFAULT]\na=\nb=\nc=\n[p]\n[q]\n[r]", { maxLines: 8, dialect: python }],
  ["headers", "[s]\n".repeat(1_000_001), {}],
  ["nested sections", "[a.a.a.a]", { maxLines: 8, dialect: npm }],
  ["characters of JSON", "a='[[],[],[]]'", { maxLines: 8, dialect: npm }],
  ["levels of nesting", `[${"a.".repeat(100)}a]`, { dialect: npm }],
])("too many %s are refused", (_, input, options) => {
  expect(errorOf(() => parse(input, options)).code).toBe("too-large");
});

test("input at the limits is accepted", () => {
  expect(parseDocument("a=1\r\nb=2\rc=3\n", { maxLines: 3, maxSize: 13 }).keys("")).toEqual(["a", "b", "c"]);
});
