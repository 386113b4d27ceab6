import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseDocument } from "../../src/index.js";
import stored from "../fixtures/format-1/stored.mjs";
import { edited, errorOf } from "../helpers.js";

const TEXT = `@keep\n[s]\n; c\na <- ^x^ny\nb = |\n  p\n  ; why\n  q\nc = "\\t" ; d\nd = e \\\n f\ne = say "a ; b"\n?\n`;
const grammar = readFileSync(new URL("../fixtures/format-1/stored.peggy", import.meta.url), "utf8");

test.each([
  ["module", stored],
  ["grammar", compileDialect(grammar)],
])("a %s stored in format 1 still reads and edits", (_, dialect) => {
  const options = { dialect, invalidLines: "skip" };
  expect(parse(TEXT, options)).toEqual({ s: { a: "x\ny", b: "pq", c: "\t", d: "e \n f", e: 'say "a' } });
  expect(parseDocument(TEXT, options).diagnostics.map(({ code }) => code)).toEqual([
    "stored",
    "ambiguous-comment",
    "missing-separator",
  ]);
  expect(edited(TEXT, (document) => document.set("s", "b", 1), options)).toBe(
    TEXT.replace("b = |\n  p\n  ; why\n  q", "; why\nb = 1"),
  );
});

test("a module of a later format is refused", () => {
  const dialect = { grammar: { ...stored.grammar, format: 2 } };
  expect(errorOf(() => parse("", { dialect })).message).toContain("later version");
});
