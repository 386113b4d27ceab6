// What a grammar's own JavaScript may do, and what pegini may assume about it.
import { describe, expect, test } from "vitest";
import { npm, php, python } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseDocument } from "../../src/index.js";
import { settingsFor } from "../../src/options/settings.js";
import { isLocal, runParser } from "../../src/syntax/run-parser.js";
import stored from "../fixtures/format-1/stored.mjs";
import { edited, errorOf } from "../helpers.js";

const countsAsLocal = (dialect) => isLocal(settingsFor({ dialect }));
const UPPER = "Value = text:$LineChar* { return text.toUpperCase(); }";

describe("being local", () => {
  test.each([
    ['Separator = ":"', true],
    ['Line = "@" RestOfLine EndOfLine { return { type: "directive" }; } / BaseLine', true],
    ["Value = &{ return options.quotes; } '`' text:$[a-z]* '`' { return { text, style: 'tick' }; } / BaseValue", true],
    ['Entry = key:KeyNode ":" value:ValueNode { return ini.entry(key, value); }', true],
    ["Value = $(LineChar+ (LineBreak DeeperIndent LineChar+)*)", true],
    ['Line = DeeperIndent RestOfLine EndOfLine { return { type: "directive" }; } / BaseLine', false],
    ["Value = at:Here @$LineChar|..at|", false],
    ['Value = "@" { return input; }', false],
    ['Value = "@" { return options.last; }', false],
    ['Value = "@" { return options.quotes = "x"; }', false],
    ['Value = "@" { return offset() === 2 && "a" || "b"; }', false],
    ['Entry = key:KeyNode "=" value:ValueNode { return key["start"] === 0 && ini.entry(key, value); }', false],
    ['{{ let last = ""; }}', false],
    [UPPER, false],
  ])("by its structure, %j is %s", (source, expected) => {
    expect(countsAsLocal(compileDialect(source))).toBe(expected);
  });

  test("a definition can say so, but not for the code of a dialect that extends it", () => {
    const unknown = compileDialect(UPPER);
    for (const parent of [python, compileDialect(UPPER, { local: true }), { ...unknown, local: true }]) {
      const children = ['Separator = ":"', UPPER].map((source) => compileDialect(source, { extends: parent }));
      expect([parent, ...children].map(countsAsLocal)).toEqual([true, true, false]);
    }
    expect(countsAsLocal(compileDialect("", { extends: unknown }))).toBe(false);
    expect(countsAsLocal(compileDialect("", { extends: python, local: false }))).toBe(false);
    expect(countsAsLocal({ ...python, grammar: unknown.grammar })).toBe(false);
  });

  test("the first release's guess does not count", () => {
    expect(stored.grammar.tracksReach).toBe(true);
    expect([stored, { ...stored, local: true }].map(countsAsLocal)).toEqual([false, true]);
  });
});

describe("state on options", () => {
  test.each(["raw", "text", "settings", "warnings", "headers", "run"])("options.%s is free", (name) => {
    const dialect = compileDialect(`Header = name:BaseHeader { options.${name} = name === "raw"; return name; }
      Value = &{ return options.${name}; } @$RestOfLine / BaseValue`);
    const text = "a = x ; y\n[raw]\nb = 1\nc = 2 ; d\n";
    expect(parse(text, { dialect })).toEqual({ a: "x", raw: { b: "1", c: "2 ; d" } });
    const edit = (document) => document.set("raw", "c", "x ; y");
    expect(edited(text, edit, { dialect })).toBe(text.replace("2 ; d", "x ; y"));
  });

  test("the members that code finds there never change", () => {
    const dialect = compileDialect(`Value = "" {
      return [options, Object.getPrototypeOf(options)].flatMap(Object.getOwnPropertyNames).sort().join(" ");
    }`);
    expect(parse("k=", { dialect }).k).toBe(
      "bareValue commentMarks constructor continuation decode emit entry escapes indent inlineComments join keyNode " +
        "quotes reach separators skipFiller unescape valueNode valuelessKeys warn warnIfInsideQuotes wrongShape",
    );
  });

  test("a line may set other marks for the lines below it", () => {
    const marking = (change) =>
      compileDialect(`Line = "!" mark:$Visible+ EndOfLine { ${change}; return { type: "directive" }; } / BaseLine`);
    const text = "a = 1 % x ; y\n!%\n% c\nb = 2 ; x % y\n";
    const dialect = marking("options.commentMarks = [mark]");
    for (const _ of [1, 2]) expect(parse(text, { dialect })).toEqual({ a: "1 % x", b: "2 ; x" });
    expect(errorOf(() => parse(text, { dialect: marking("options.commentMarks.push(mark)") })).code).toBe(
      "bad-grammar",
    );
  });

  test("code sees the same lines under parse as under parseDocument", () => {
    const dialect = compileDialect(`CommentMark = "#" { options.seen = (options.seen ?? 0) + 1; }
      Value = "@" { return String(options.seen); }`);
    const text = "# a\n\nk=@\n# b";
    expect(parse(`${text}\nn=@`, { dialect })).toEqual(parseDocument(`${text}\nn=@`, { dialect }).toObject());
  });

  test("code may keep a node", () => {
    const dialect = compileDialect(`Entry = entry:BaseEntry { options.first ??= entry; return entry; }
      Value = "^" { return options.first.value.text; } / BaseValue`);
    expect(parse("a=1\nb=2\nc=^", { dialect }).c).toBe("1");
  });
});

describe("names", () => {
  const NAMES =
    `parse grammar codes input options text offset range location expected error Math JSON String Object Array
    Uint8Array TextEncoder SyntaxError WeakMap undefined Infinity`.split(/\s+/);
  const helpers = NAMES.map((name) => `const ${name} = (word) => word + ".";`).join("\n");
  const value = `Value = "@" { return ${NAMES.reduce((inner, name) => `${name}(${inner})`, '""')}; } / BaseValue`;

  test.each([
    ["{{ }}", `{{ ${helpers} }}`, undefined],
    ["{ }", `{ ${helpers} }`, undefined],
    ["{{ }} over a built-in dialect", `{{ ${helpers} }}`, npm],
    ["{ } over a built-in dialect", `{ ${helpers} }`, npm],
  ])("a helper in %s may have any name that is not reserved", (_, block, parent) => {
    const dialect = compileDialect(`${block}\n${value}`, { extends: parent });
    const text = '; é\n[s]\na = @\nb = "x\\ty"\n';
    expect(parse(text, { dialect })).toEqual({ s: { a: ".".repeat(NAMES.length), b: "x\ty" } });
    expect(edited(text, (document) => document.set("s", "a", 1), { dialect })).toBe(text.replace("@", "1"));
  });

  test("a dialect sees the helpers of the one that it extends, and may hide them from itself", () => {
    const parent = compileDialect('{{ const A = "a", B = "b"; }}\nValue = "^" { return A + B; }');
    const dialect = compileDialect('{{ const A = "x"; }}\nValue = "@" { return A + B; } / BaseValue', {
      extends: parent,
    });
    expect(parse("p=^\nc=@", { dialect })).toEqual({ p: "ab", c: "xb" });
    const counting = compileDialect('{ let count = 0; }\nValue = "^" { return String(++count); }');
    const child = compileDialect('Value = "@" { return String(++count); } / BaseValue', { extends: counting });
    expect(parse("p=^\nc=@", { dialect: child })).toEqual({ p: "1", c: "2" });
  });
});

describe("code that is not spelled the usual way", () => {
  test.each([
    ['Value = "@" { options.here ??= () => offset(); return "-"; } / . { return String(options.here()); }', "6"],
    ['Value = . { const place = location; return place().start.line + ":" + place().start.column; }', "2:3"],
    ["Value = . { return String(peg$currPos); }", "7"],
  ])("%j", (source, expected) => {
    expect(parse("a=@\nk=x", { dialect: compileDialect(source) }).k).toBe(expected);
  });

  test("an option that is read indirectly is taken", () => {
    const dialect = compileDialect("Value = RestOfLine { const { quotes } = options; return String(quotes); }");
    expect(parse("k=", { dialect, quotes: false }).k).toBe("false");
    expect(errorOf(() => parse("k=", { dialect, escapes: "never" })).code).toBe("bad-option");
  });

  test("a parse inside an action leaves the outer one's variables alone", () => {
    const dialect = compileDialect(`{ let count = 0; }
      Value = "@" { return options.commentMarks.length + globalThis.inner() + offset(); } / "^" { return String(++count); }`);
    globalThis.inner = () => parse("% c\nx=^", { dialect, commentMarks: ["%"] }).x;
    expect(parse("a=^\nb=@\n; c\nc=^", { dialect })).toEqual({ a: "1", b: "216", c: "2" });
    delete globalThis.inner;
  });
});

test("a dialect does not inherit its parent's leave to fall back on the default syntax", () => {
  const dialect = compileDialect("", { extends: php });
  expect([php.fallsBack, dialect.fallsBack]).toEqual([true, undefined]);
});

test("what a visitor throws is not blamed on the grammar", () => {
  const visit = () => JSON.parse("{");
  expect(() => runParser("a=1", settingsFor(), "every line", visit)).toThrow(SyntaxError);
});
