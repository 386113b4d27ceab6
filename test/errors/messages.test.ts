import { inspect } from "node:util";
import { expect, test } from "vitest";
import { git } from "../../src/dialects/index.js";
import { parse, parseDocument } from "../../src/index.js";
import { errorOf } from "../helpers.js";

test.each([
  ["several bad lines", '[s]\n// note\nk: v\n= 1\n[t\nq = "x\n', { fileName: "app.ini" }],
  ["lines typical of a dialect", "[s]\nskip-grant\n!include x\n\tbare\n  more text\n[t] k = v\n[u] text\n", {}],
  ["duplicates", "[s]\na = 1\nA = 2\n[s]\n", { duplicateKeys: "error", duplicateSections: "error" }],
  ["a global key", "a = 1\n", { globalKeys: false }],
  ["a collision", "db = 1\n[db]\n", {}],
  ["git's own errors", '[s]\na_b = 1\nc = x\\q\nd = "x\n', { dialect: git }],
  ["control and wide characters", '\t漢字\x1b[31m\u202E = "x', {}],
  ["a long line", `${"k".repeat(500)} = "${"v".repeat(500)}`, {}],
  ["too much input", "a = 1", { maxSize: 4 }],
])("renders %s", (_, input, options) => {
  expect(errorOf(() => parse(input, options)).message).toMatchSnapshot();
});

test("an error has the first error's place, and every diagnostic", () => {
  const error = errorOf(() => parseDocument("a = 1 #x\r\n ?\r\na = 2", { duplicateKeys: "error", fileName: "f" }));
  expect(error).toMatchObject({ name: "IniError", code: "missing-separator", line: 2, column: 2, fileName: "f" });
  expect(error.excerpt).toBe("  2 |  ?\n    |  ^");
  expect(error.diagnostics).toMatchObject([
    { code: "ambiguous-comment", severity: "warning", line: 1, column: 7, start: 6, end: 8 },
    { code: "missing-separator", severity: "error", start: 11, end: 12 },
    { code: "duplicate-key", line: 3, related: { line: 1, column: 1 } },
  ]);
});

test("the message stays short however many lines are bad", () => {
  const error = errorOf(() => parse("?\n".repeat(5000)));
  expect(error.diagnostics).toHaveLength(5000);
  expect(error.message).toMatch(/… and 4990 more$/);
  expect(inspect(error).length).toBeLessThan(4000);
});

test("the hint for an indented list names the python dialect", () => {
  expect(parseDocument("deps =\n  a>=1").diagnostics).toMatchObject([{ line: 2, hint: "try the python dialect" }]);
});
