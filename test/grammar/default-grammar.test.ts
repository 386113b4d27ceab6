// grammar/ini.peggy as a file that other tools open, and as a source of rules for dialects.
import peggy from "peggy";
import { describe, expect, test } from "vitest";
import { base } from "../../generated/base-source.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse } from "../../src/index.js";
import { edited, warningsOf } from "../helpers.js";

test("stock Peggy compiles the grammar, without a warning", () => {
  const warnings = [];
  peggy.generate(base.text, { warning: (_, message) => warnings.push(message) });
  expect(warnings).toEqual([]);
});

describe("the quoted strings", () => {
  const QUOTED_KEYS = "Key = key:(DoubleQuoted / SingleQuoted) { return key.text; } / BaseKey";

  test("serve in any rule, whatever follows them", () => {
    const dialect = compileDialect(QUOTED_KEYS);
    const text = String.raw`"a = \"b\"\t" = 1
      'c\t' = 2
      "C:\new\" = 3`;
    expect(parse(text, { dialect })).toEqual({ 'a = "b"\t': "1", "c\\t": "2", "C:\\new\\": "3" });
  });

  test("keep their style through an edit", () => {
    const dialect = compileDialect("Value = DoubleQuoted / SingleQuoted");
    const edit = (document) => document.set("", "a", 'x"y').set("", "b", "z");
    expect(edited(`a = "1"\nb = '2'\n`, edit, { dialect })).toBe(`a = "x\\"y"\nb = 'z'\n`);
  });

  test("give way to a grammar's own rules of those names, in that grammar alone", () => {
    const dialect = compileDialect(`${QUOTED_KEYS}
      DoubleQuoted = "<<" text:$[a-z]* ">>" { return { text }; }
      SingleQuoted = "<" text:$[a-z]* ">" { return { text }; }`);
    expect(parse(`<<a>> = "1"\n<b> = '2'`, { dialect })).toEqual({ a: "1", b: "2" });
  });

  test("warn of an escape only where it is decoded", () => {
    expect(warningsOf(String.raw`k = "dir\new\x"`)).toEqual(["ambiguous-escape"]);
    expect(warningsOf(String.raw`k = "dir\new\x" /y`)).toEqual([]);
  });
});
