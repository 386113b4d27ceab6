import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { base } from "../../generated/base-source.js";
import { DIALECTS } from "../../scripts/support/invariants.js";
import { python } from "../../src/dialects/index.js";
import { compileGrammar, evaluateGrammar } from "../../src/grammar/compile.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
import { edited, errorOf, refusal } from "../helpers.js";

const example = (name) =>
  compileDialect(readFileSync(new URL(`../../grammar/examples/${name}.peggy`, import.meta.url), "utf8"));

test("a grammar whose values go on in indented lines can write them with no hook", () => {
  const dialect = compileDialect(
    'Value = first:$RestOfLine more:(LineBreak DeeperIndent @$LineChar+)* { return [first, ...more].join("\\n"); }',
  );
  expect(edited("k = 1\n", (document) => document.set("", "k", "a\nb"), { dialect })).toBe("k = a\n    b\n");
  expect(edited("k = 1\n\t2\n", (document) => document.set("", "j", "a\nb"), { dialect })).toBe(
    "k = 1\n\t2\nj = a\n\tb\n",
  );
});

describe("the examples", () => {
  test("slashes: the rules that use a replaced one follow", () => {
    const dialect = example("slashes");
    expect(parse("// c\n[s] // d\na=b := 1 ; x // e", { dialect })).toEqual({ s: { "a=b": "1 ; x" } });
    const edit = (document) => document.set("s", "k", "a // b").setComment("s", "k", "note");
    expect(edited("", edit, { dialect })).toBe('[s]\n// note\nk := "a // b"\n');
    expect(errorOf(() => parse("", { dialect, separators: ["="] })).code).toBe("bad-option");
  });

  test("heredoc: a new form of value", () => {
    const dialect = example("heredoc");
    const text = 'a = <<END\nx ; "y"\nEOF\nEND\nb = "q"\n';
    expect(parse(text, { dialect })).toEqual({ a: 'x ; "y"\nEOF', b: "q" });
    expect(edited(text, (document) => document.set("", "a", "1"), { dialect })).toBe('a = <<END\n1\nEND\nb = "q"\n');
  });

  test("heredoc: an edit cannot close one that was left open far above", () => {
    const options = { dialect: example("heredoc"), valuelessKeys: true };
    expect(refusal(`a = <<END\n${"x = 1\n".repeat(40)}`, (document) => document.set("", "END", null), options)).toBe(
      "unwritable",
    );
  });
});

describe("replacing one rule", () => {
  test.each([
    ['Header = "<" @$[a-z]+ ">"', "<s>\nk = v\n", "<s>\n; c\nk = v\n"],
    ['Header = "section" Blank+ name:$[a-z]+ ":" { return name; }', "section s:\nk=v", "section s:\n; c\nk = v\n"],
    ['Comment = "/*" @$(!"*/" LineChar)* "*/"', "/* x */\n[s]\nk = v /* y */", "[s]\n/* c*/\nk = v\n"],
    ['CommentMark = "rem"i / "%"', "REM x\n[s]\nk = v % y", "[s]\nrem c\nk = v\n"],
    ["Separator = [:>]", "[s]\nk > v", "[s]\n; c\nk : v\n"],
    ["Separator = Blank+", "[s]\nk \t v", "[s]\n; c\nk v\n"],
    ['Key = "$" @$[a-z]+ / BaseKey', "[s]\n$k = v", "[s]\n; c\nk = v\n"],
    [
      'Entry = "set" Blank+ key:KeyNode Blank+ value:ValueNode { return ini.entry(key, value); }\nKey = $[a-z]+',
      "[s]\nset k v",
      "[s]\n; c\nset k v\n",
    ],
    [
      'Line = "#include" RestOfLine EndOfLine { return { type: "directive" }; } / BaseLine',
      "[s]\n#include x\nk=v",
      "[s]\n; c\nk = v\n",
    ],
    ['Header = "[" @$[a-z]+ "]" ("(" [a-z]+ ")")?', "[s](x)\nk=v", "[s]\n; c\nk = v\n"],
    ['Header = ([a-z]+ "!")? "[" n:$[a-z]* "]" ("(" [a-z]+ ")")* ":" { return n; }', "[s]:\nk=v", "[s]:\n; c\nk = v\n"],
    ['Header = "[]" { return "none"; } / "<"|2| @$[.a-z]+ ">" RestOfLine', "<<s> x\nk=v", "<<s>\n; c\nk = v\n"],
    ['Header = "[" @$Tree "]"\nTree = "(" Tree Tree Tree ")" / [a-z]', "[s]\nk=v", "[s]\n; c\nk = v\n"],
    [`${"/".repeat(200)}\n/* a * b */ Separator = ":"`, "[s]\nk: v", "[s]\n; c\nk : v\n"],
    ["/* only * a comment */", "[s]\nk=v", "[s]\n; c\nk = v\n"],
    [
      'Header = "[" n:$[a-z]+ "]" flags:[a-z]* ("(" [0-9] ")" / "") ";" { return n; }',
      "[s]x;\nk=v",
      "[s];\n; c\nk = v\n",
    ],
    ['Header = "!" name:BaseHeader { return name; }', "![s]\nk=v", "![s]\n; c\nk = v\n"],
    ['Header = @Angled ("(" [a-z]+ ")")?\nAngled = "<" @$([a-z] ("." [a-z])*) ">"', "<s>\nk=v", "<s>\n; c\nk = v\n"],
    ["Comment = text:BaseComment { return text; }", "[s]\nk=v ; x", "[s]\n; c\nk = v\n"],
    ["// nothing", "[s]\nk=v", "[s]\n; c\nk = v\n"],
  ])("%s reads and writes", (source, input, output) => {
    const dialect = compileDialect(source);
    expect(parse(input, { dialect })).toEqual({ s: { k: "v" } });
    expect(edited("", (document) => document.set("s", "k", "v").setComment("s", "k", "c"), { dialect })).toBe(output);
  });

  test.each([
    ["Header", 'Header = "[" @$[a-z]+ "]" [0-9]+', { header: ["[", "]0"] }, "[s]0\n; c\nk = v\n"],
    ["Comment", 'Comment = [0-9] "#" @$RestOfLine', { comment: ["1#", ""] }, "[s]\n1# c\nk = v\n"],
    [
      "Entry",
      'Entry = [a-z]+ ":" key:KeyNode Gap "=" Blanks value:ValueNode { return ini.entry(key, value); }',
      { entry: ["str:", ""], separator: "=" },
      "[s]\n; c\nstr:k = v\n",
    ],
  ])("where %s has no template, the error names it and the remedy", (rule, source, templates, output) => {
    const write = (document) => document.set("s", "k", "v").setComment("s", "k", "c");
    const { code, message } = errorOf(() => write(parseDocument("", { dialect: compileDialect(source) })));
    expect(code).toBe("unwritable");
    expect(message).toMatch(new RegExp(`rule ${rule},.*templates: { ${rule.toLowerCase()}:`));
    expect(edited("", write, { dialect: compileDialect(source, { templates }) })).toBe(output);
  });

  test("so does stringify's", () => {
    const dialect = compileDialect('Header = "[" @$[a-z]+ "]" [0-9]+');
    expect(errorOf(() => stringify({ s: { k: 1 } }, { dialect })).message).toContain(
      "template was found for rule Header",
    );
  });

  test("a name that the rule does not allow is not blamed on the template", () => {
    const dialect = compileDialect('Header = "<" @$[A-Z]+ ">"');
    expect(errorOf(() => parseDocument("", { dialect }).addSection("s")).message).not.toContain("template");
  });

  test("comments that do not use the marks refuse that option", () => {
    const dialect = compileDialect('Comment = "//" @$RestOfLine');
    expect(parse("a = 1 ; x // y\nb = // z", { dialect })).toEqual({ a: "1 ; x", b: "" });
    expect(errorOf(() => parse("", { dialect, commentMarks: ["#"] })).code).toBe("bad-option");
  });

  test("a new entry takes its neighbour's form", () => {
    const dialect = compileDialect('Entry = "export" Blank+ @BaseEntry / BaseEntry');
    const add = (document) => document.set("", "n", 2);
    expect(["k=1\n", "export k=1\n"].map((text) => edited(text, add, { dialect }))).toEqual([
      "k=1\nn=2\n",
      "export k=1\nexport n=2\n",
    ]);
  });

  test("a helper never collides with a private rule or a building block", () => {
    const dialect = compileDialect('Key = $(Text / Blanks)+\nText = [a-z]\nBlanks = "-"');
    expect(parse("  a-b = x Y", { dialect })).toEqual({ "a-b": "x Y" });
  });

  test("a grammar that keeps state is checked against the whole text", () => {
    const dialect = compileDialect("{ let count = 0; }\nValue = '@' { return String(++count); } / BaseValue");
    const text = "a = @\nb = x\n[s]\nc = x\nd = x\ne = @\n";
    expect(parseDocument(text, { dialect }).get("s", "e")).toBe("2");
    expect(refusal(text, (document) => document.delete("", "a"), { dialect })).toBe("unwritable");
  });

  test("a grammar that needs Peggy's own runtime still reads and edits", () => {
    const dialect = compileDialect("Value = '@' { return String(location().start.line); } / BaseValue");
    expect(edited("\na = @\n", (document) => document.set("", "b", document.get("", "a")), { dialect })).toBe(
      "\na = @\nb = 2\n",
    );
  });
});

describe("definitions", () => {
  test("extend a built-in dialect, and then each other", () => {
    const first = compileDialect('Value = "~" { return "home"; } / BaseValue', {
      extends: python,
      options: { duplicateKeys: "list" },
    });
    const dialect = compileDialect('Value = "^" { return "root"; } / BaseValue', { extends: first });
    expect(parse("[DEFAULT]\na: ~\na: ^\n[s]\nb = x\n y", { dialect }).s).toEqual({ a: ["home", "root"], b: "x\ny" });
  });

  test("hooks give meaning and spelling", () => {
    const dialect = compileDialect('Value = "0x" hex:$[0-9a-f]* { return Buffer.from(hex, "hex").toString(); }', {
      writeValue: (text) => [`0x${Buffer.from(text).toString("hex")}`],
      habit: { indent: "  ", padding: "" },
      severity: { "case-merge": "error" },
    });
    expect(stringify({ k: "hi" }, { dialect })).toBe("  k=0x6869\n");
    expect(errorOf(() => parse("a=0x\nA=0x", { dialect })).code).toBe("case-merge");
  });

  test("stringify asks the hooks even about plain text, and a faulty one is named", () => {
    const write = (writeValue) => stringify({ k: "v" }, { dialect: compileDialect("", { writeValue }) });
    expect(write((text) => [`"${text}"`])).toBe('k = "v"\n');
    expect(errorOf(() => write((text) => text)).message).toBe(
      "the hook writeValue must return an array of strings, not a string",
    );
    expect(errorOf(() => write(() => JSON.parse("{"))).message).toContain("the hook writeValue fails");
  });

  test.each([
    ["foldKey", "a", undefined],
    ["readInteger", 1, 1.5],
    ["readNumber", undefined, Number.NaN],
    ["readBlock", { a: "1" }, { a: 1 }],
    ["writeList", ["a"], "a"],
    ["writeBlock", "a", ["a"]],
    ["writeWarning", undefined, false],
  ])("%s may return %j, but not %j", (name, good, bad) => {
    const hook = compileDialect("", { [name]: (result) => result })[name];
    expect(hook(good)).toEqual(good);
    expect(errorOf(() => hook(bad)).message).toContain(`the hook ${name} must return`);
  });

  test.each([
    [{ extend: python }, "did you mean extends?"],
    [{ extends: "python" }, "extends in a definition must be of type object"],
    [{ options: { quote: true } }, "did you mean quotes?"],
    [{ severity: { "empty-key": "fatal" } }, "the severity of empty-key"],
    [{ listKeys: ["a", 1] }, "listKeys in a definition must be an array of strings"],
    [{ programEncoding: "utf8" }, 'must be one of "utf-8", "system", not "utf8"'],
    [{ templates: { header: ["["] } }, "header in templates must be two strings"],
    [{ local: "yes" }, "local in a definition must be of type boolean"],
    [{ foldKey: "lower" }, "foldKey in a definition must be of type function"],
  ])("mistake %# is named", (definition, message) => {
    expect(errorOf(() => compileDialect("", definition))).toMatchObject({
      code: "bad-option",
      message: expect.stringContaining(message),
    });
  });
});

describe("more marks and separators in the base grammar", () => {
  const tweaked = (mark) => ({
    ...base,
    text: base.text.replace('= ";" / "#"', `= ${mark} / ";" / "#"`).replace('Separator\n  = "="', "Separator = [>=]"),
  });
  const over = (dialect) => ({
    ...dialect,
    grammar: evaluateGrammar(compileGrammar(tweaked('"//"'), dialect.grammar.sources)),
  });
  const use = (dialect) => {
    const document = parseDocument("[s]\n// a\nb>c=d // e\n", { dialect, invalidLines: "skip" });
    const written = edited("", (empty) => empty.set("s", "k", "v=1").setComment("s", "k", "c"), { dialect });
    return [document.toObject().s, written, dialect.grammar.honours];
  };

  test("reach the default syntax and users' dialects", () => {
    expect(use(over(compileDialect(""))).slice(0, 2)).toEqual([{ b: "c=d" }, "[s]\n// c\nk > v=1\n"]);
  });

  test.each(Object.entries(DIALECTS))("do not reach %s", (_, dialect) => {
    expect(use(over(dialect))).toEqual(use(dialect));
  });

  test("must be plain strings, for an option to stand in for them", () => {
    expect(errorOf(() => compileGrammar(tweaked('"rem"i'), [])).message).toContain("in rule CommentMark: list plain");
  });
});

describe("mistakes in a grammar", () => {
  test.each([
    ['CommentMark = "//"\nSeparator = ":" )', 2, 'in rule Separator: syntax error: unexpected ")"'],
    ["\nValue = Heredok\nHeredoc = 'x'", 2, "in rule Value: rule Heredok is not defined; did you mean Heredoc?"],
    ["Value = BareValue", 1, "rule BareValue is private"],
    [
      '\n\nSeperator = ":"',
      3,
      "in rule Seperator: the rule neither replaces a public rule nor is used by one; did you mean Separator?",
    ],
    ['LineEnd = "x"', 1, "it is a building block"],
    ["Key = 'a'\nKey = 'b'", 2, "in rule Key: the rule is defined twice"],
    ["\nValue = 'x' / Value", 2, "in rule Value: the rule starts with itself"],
    ["\nKey = $('a'?)*", 2, "in rule Key: a repetition of something that can match no text"],
    ["\nKey = $('b' ('a'?)*)+", 2, "in rule Key: a repetition of something that can match no text"],
    ["\nKey = 'a' { return 1 +; }", 2, "in rule Key: syntax error in JavaScript"],
    ['\nValue = "abc', 2, "a string must close on its line"],
    ["import { A } from './a.js'\nKey = A", 1, "a dialect cannot import"],
  ])("%j is reported on line %i", (source, line, message) => {
    const error = errorOf(() => compileDialect(source, { name: "my.peggy" }));
    expect(error).toMatchObject({
      code: "bad-grammar",
      line,
      fileName: "my.peggy",
      message: expect.stringContaining(message),
    });
  });

  test.each([
    [
      "\nKey = [a-z]+",
      "rule Key (my.peggy:2) must return a string ($ before an expression gives its text), but returns an Array here",
    ],
    ["Value = [a-z] { return 1; }", "rule Value (my.peggy:1) must return a string or { text,"],
    ["Problem = '' { return { code: 'x', at: '1' }; }\nKey = 'z'", "rule Problem"],
    ["Value = . { return { text: '', comments: 'x' }; }", "rule Value"],
    ["Header = '[' $[a-z] ']'", "rule Header"],
    ["Entry = Key Gap Separator Blanks Value", "rule Entry"],
    ["Entry = k:Key Gap Separator Blanks v:ValueNode { return ini.entry(k, v); }", "its key is a string"],
    ["Line = RestOfLine EndOfLine", "rule Line"],
    ["Line = '' { return { type: 'blank' }; }", "rule Line must not match empty text"],
    ["Value = . { error('no good'); }", "the dialect's code fails on this line: no good"],
  ])("%j is named when it runs", (source, message) => {
    const dialect = compileDialect(source, { name: "my.peggy" });
    expect(errorOf(() => parse("[s]\nk = v", { dialect }))).toMatchObject({
      code: "bad-grammar",
      message: expect.stringContaining(message),
    });
  });
});
