import { describe, expect, test } from "vitest";
import { mysql, plain, python } from "../../src/dialects/index.js";
import { parse, parseAst, tokenize } from "../../src/index.js";
import { errorOf, warningsOf } from "../helpers.js";

describe("the default syntax", () => {
  test.each([
    ["k = 1 #", "1"],
    ["k = 1\t;c", "1"],
    ["k = ; ", ";"],
    ["k=; note", ""],
    ["k = #fff", "#fff"],
    ["k = #Font# at #@#x", "#Font# at #@#x"],
    [String.raw`k = "\\host\share\"`, "\\\\host\\share\\"],
    [String.raw`k = "\\host\new\" ; note`, "\\\\host\\new\\"],
    [String.raw`k = "\\host\share\" /x`, String.raw`"\\host\share\" /x`],
    [String.raw`k = "\\host\share\" ; say "x"`, String.raw`"\\host\share\" ; say "x"`],
    [`${String.raw`k = "\\a\b\"`}\n${String.raw`n = "\\c\d\"`}`, "\\\\a\\b\\"],
    ["k = 1px #abcdef80 solid", "1px #abcdef80 solid"],
    ["k = http://x/#top?a=1;b=2", "http://x/#top?a=1;b=2"],
    ['k = "a ; b" /x ; note', '"a ; b" /x'],
    ['k = "C:\\a\\" /x', '"C:\\a\\" /x'],
    ['k = "a\\\nb"', "a\\\nb"],
    ['k = "a\rb"', "a\nb"],
    ["k = 'tis ; it's", "'tis"],
    ["k = 'a' 'b'", "'a' 'b'"],
    ["k = \\\n  tail", "\n  tail"],
    ["k = a \\\n[s]", "a"],
    ["k = a \\\n; note\n", "a"],
    ["k = a\\\n[1, 2],", "a\n[1, 2],"],
    ["k = %TEMP%\\\nb = 1", "%TEMP%\\"],
    ['k = "%APPDATA%\\\\new"', "%APPDATA%\\new"],
    ['k = "one\\ntwo"', "one\ntwo"],
  ])("%j reads as %j, with no warning", (input, value) => {
    expect(parse(input).k).toBe(value);
    expect(warningsOf(input)).toEqual([]);
  });

  test.each([
    ["k = 8080 #prod", "8080 #prod", "ambiguous-comment"],
    ["k = 0 // the screen", "0 // the screen", "ambiguous-comment"],
    ["// k = 1\nk = 2", "2", "ambiguous-comment"],
    ["k = C:\\x\\\n// n = 1", "C:\\x\\", "ambiguous-comment"],
    [`${String.raw`k = "\\a\b\"`}\nc"`, '\\a\\b"\nc', "ambiguous-escape"],
    ["k = ;unset", ";unset", "ambiguous-comment"],
    ['k = "a";note', '"a";note', "ambiguous-comment"],
    ['k = echo "a ; b"', 'echo "a', "ambiguous-comment"],
    ['k = "%APPDATA%\\new"', "%APPDATA%\new", "ambiguous-escape"],
    ['k = "\\\\nas\\pub"', "\\nas\\pub", "ambiguous-escape"],
    ['k = "logs\\today\\data"', "logs\today\\data", "ambiguous-escape"],
    ["k = x\\\nb = 1", "x\\", "ambiguous-backslash"],
    ["k = C:\\x\\\n  b = 1", "C:\\x\n  b = 1", "ambiguous-backslash"],
    ['k = "bin\\release"', "bin\release", "ambiguous-escape"],
    ['k = "CORP\\tom"', "CORP\tom", "ambiguous-escape"],
    ["k =\n  # c\n  a = 1", "", "ambiguous-indent"],
    ["k =\n  a = 1", "", "ambiguous-indent"],
  ])("%j reads as %j, and warns", (input, value, code) => {
    expect(parse(input).k).toBe(value);
    expect(warningsOf(input)).toEqual([code]);
  });

  test.each([
    ["k = `a#b`", { k: "`a#b`" }],
    ['k = """a#b"""', { k: '"""a#b"""' }],
    ["k=@ByteArray(x)", { k: "@ByteArray(x)" }],
    ['k="@Variant(x)"', { k: "@Variant(x)" }],
    ["k[$e]=1", { "k[$e]": "1" }],
    ["k[$i]=1", { "k[$i]": "1" }],
    ["web1 port=22", { "web1 port": "22" }],
    ["10.0.0.1:22 user=ann", { "10.0.0.1:22 user": "ann" }],
    ["db ansible_host=x", { "db ansible_host": "x" }],
    ['db role="a b" port=22', { "db role": '"a b" port=22' }],
    ["exten => 100", { exten: "> 100" }],
    ["[[s]]", { "[s]": {} }],
  ])("%j shows another syntax, which only the default one warns of", (input, object) => {
    expect(parse(input)).toEqual(object);
    expect(warningsOf(input)).toEqual(["ambiguous-syntax"]);
    expect(warningsOf(input, { dialect: plain })).toEqual([]);
  });

  test.each([
    "url = http://h//x",
    "share = //nas/pub",
    "console = `",
    "run = `date` -u",
    "k = a@Variant(x)",
    "k = a[$i]",
    "read only=yes",
    "Level 1 name=x",
    "^%(prefix)s user=a host=b",
    "k = a => b",
    "k=>5",
    "[*.[ch]]",
  ])("%j shows no other syntax", (input) => {
    expect(warningsOf(input)).toEqual([]);
  });

  test.each([
    ["[]", "bad-header", 1],
    ["  [ ]", "bad-header", 3],
    ["[a=1", "bad-header", 1],
    ['k = "C:\\a\nb"', "unclosed-quote", 5],
    ['k = "a\nb" c', "unclosed-quote", 5],
    ["\uFEFF word", "missing-separator", 2],
  ])("%j is %s", (input, code, column) => {
    expect(errorOf(() => parse(input))).toMatchObject({ code, line: 1, column });
  });
});

describe("parseAst", () => {
  test("gives every node its place, and a bad line a node", () => {
    expect(parseAst("\uFEFF; c\n[s]\n\nk = 'v' # d\n?")).toEqual({
      type: "document",
      start: 0,
      end: 23,
      children: [
        { type: "comment-line", start: 1, end: 5, comment: { type: "comment", start: 1, end: 4, text: " c" } },
        { type: "header", start: 5, end: 9, name: { type: "name", start: 5, end: 8, text: "s" }, comment: null },
        { type: "blank", start: 9, end: 10 },
        {
          type: "entry",
          start: 10,
          end: 22,
          key: { type: "key", start: 10, end: 11, text: "k" },
          value: { type: "value", start: 14, end: 17, text: "v", style: "single" },
          comment: { type: "comment", start: 18, end: 21, text: " d" },
        },
        { type: "invalid", start: 22, end: 23, code: "missing-separator", at: 22 },
      ],
    });
  });
});

describe("tokenize", () => {
  const tokensOf = (input, options?) => Array.from(tokenize(input, options), ({ type, text }) => `${type}:${text}`);

  test("names each piece", () => {
    expect(tokensOf("\uFEFF[s];c\r\n k= v\n?")).toEqual([
      ...["bom:\uFEFF", "header:[s]", "comment:;c", "newline:\r\n"],
      ...["whitespace: ", "key:k", "separator:=", "whitespace: ", "value:v", "newline:\n", "invalid:?"],
    ]);
  });

  test("finds the comments inside a value", () => {
    expect(tokensOf("k=a\n#c\n b", { dialect: python })).toEqual([
      "key:k",
      "separator:=",
      "value:a\n",
      "comment:#c",
      "value:\n b",
    ]);
  });

  test("marks text that has no meaning", () => {
    expect(tokensOf("[s]x\n!include y", { dialect: mysql })).toEqual([
      "header:[s]",
      "ignored:x",
      "newline:\n",
      "ignored:!include y",
    ]);
  });
});
