// What is expected here was checked against PHP 8.2's parse_ini_file.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are PHP's variables
import { expect, test } from "vitest";
import { php } from "../../src/dialects/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
import { edited, errorOf, refusal, warningsOf } from "../helpers.js";

const options = { dialect: php };

test.each([
  ["300; seconds", "300"],
  ["a  b #c", "a  b #c"],
  ['"a" b "c"', "abc"],
  ["'a' b", "a b"],
  ["'' ; none", ""],
  ["'a\\\\ \"b\"'", 'a\\\\ "b"'],
  ['"a\\\\ \\" \\${b} \\n"', 'a\\ " ${b} \\n'],
  ['"C:\\php\\"', "C:\\php\\"],
  ['"a\nb"', "a\nb"],
  ["pa$;s", "pa$;s"],
  ["a$\n", "a$\n"],
  ["a$\\$\n", "a$\\$\n"],
  ["(a)", "a"],
  ['"a "_QQ_"b"_QQ_""', "a _QQ_b_QQ_"],
  ['"${HOME}/x"', "${HOME}/x"],
])("%j reads as %j", (written, value) => {
  expect(parse(`k = ${written}\n`, options)).toEqual({ k: value });
  expect(warningsOf(`k = ${written}\n`, options)).toEqual([]);
});

test.each(["On", "None", "E_ALL & ~(E_NOTICE | 8)", 'ROOT "/lib"', '"/a:" ROOT "/b"', "${A:-b}/c", "-1"])(
  "%j is read as written",
  (written) => {
    expect(parse(`k = ${written} ; c\n`, options)).toEqual({ k: written });
    expect(warningsOf(`k = ${written} ; c\n`, options)).toEqual([]);
  },
);

test.each([
  ["k = a=b\n", "bad-value"],
  ["k = Saved (ok)\n", "bad-value"],
  ["k = hi!\n", "bad-value"],
  ["k = (1\n", "bad-value"],
  ["k = say no more\n", "bad-value"],
  ["k = On # why\n", "bad-value"],
  ["k = ${\n", "bad-value"],
  ['k = "C:\\php\\" ; why\n', "unclosed-quote"],
  ["off = 1\n", "bad-key"],
  ["a(b) = 1\n", "bad-key"],
  ["a[b][c] = 1\n", "bad-key"],
  ["= 1\n", "empty-key"],
  ["  [s]\n", "bad-header"],
  ["[a;b]\n", "bad-header"],
])("%j is refused", (input, code) => {
  expect(errorOf(() => parse(input, options)).code).toBe(code);
});

test.each([
  ["flag\nk = 1\n", { k: "1" }, ["missing-separator"]],
  ["a\tk = 1\n", { k: "1" }, ["missing-separator"]],
  ["# a note\n# k = 1\n# (old)\n", {}, ["reader-differs", "reader-differs"]],
  ["a = it's on\nb = 1\n", { a: "it's on", b: "1" }, ["reader-differs"]],
  ["k = ab^cd\n", { k: "ab^cd" }, ["reader-differs"]],
  ["k = ; none", { k: "" }, ["reader-differs"]],
  ['\t[s] k = 1\n["a;b"]\n on = 2\n[]\n', { s: { k: "1" }, "a;b": { on: "2" }, "": {} }, []],
  ["a = 0\na[] = 1\na [] = 2\nb[] = 1\nb = 2\nc['x y'] = 3\n", { a: ["1", "2"], b: "2", "c[x y]": "3" }, []],
  ["[s]\nextension=a\nk=1\n[s]\nextension=b\nk=2\nK=3\n", { s: { extension: ["a", "b"], k: "2", K: "3" } }, []],
])("the file %j is read", (input, object, warnings) => {
  expect(parse(input, options)).toEqual(object);
  expect(warningsOf(input, options)).toEqual(warnings);
});

test.each([
  ["x", "128M", "128M"],
  ["x", "UTC", "UTC"],
  ["x", "tcp://h:1?a=b", '"tcp://h:1?a=b"'],
  ["x", "GET|POST", '"GET|POST"'],
  ["x", "80|443", '"80|443"'],
  ["x", "None", '"None"'],
  ["x", "INF", '"INF"'],
  ["x", "see E_ALL", '"see E_ALL"'],
  ["x", "on time", '"on time"'],
  ["x", "it's", '"it\'s"'],
  ["x", "a$", '"a$"'],
  ["x", "a${b", '"a\\${b"'],
  ["x", 'A "b" c', '"A \\"b\\" c"'],
  ["x", "${HOME}/x", "${HOME}/x"],
  ['"x"', "y", '"y"'],
  ['"x"', "C:\\a\\", '"C:\\a\\\\"'],
  ['"x"', "\\\\host", '"\\\\\\host"'],
  ['"x"', "Off", "Off"],
  ['"x"', "E_ALL", "E_ALL"],
  ['"x"', "E_ALL & ~E_NOTICE", "E_ALL & ~E_NOTICE"],
  ['"x"', "A_B &", '"A_B &"'],
  ['"x"', 'ROOT "/lib"', 'ROOT "/lib"'],
  ["'x'", "a;b", "'a;b'"],
  ["'x'", "it's", '"it\'s"'],
  ["'x'", "${A}", "${A}"],
  ["'${A}'", "${A}b", "'${A}b'"],
])("in place of %s, %j is written %s", (old, value, written) => {
  const set = (document) => document.set("", "k", value);
  expect(edited(`k = ${old} ; c\n`, set, options)).toBe(`k = ${written} ; c\n`);
});

test("a last line with no line break gets a value that PHP reads there", () => {
  expect(edited("k = x ; c", (document) => document.set("", "k", ""), options)).toBe('k = "" ; c');
});

test("names are quoted where they must be, and arrays have brackets", () => {
  expect(stringify({ "a;$b": { "k[it's]": "1", list: ["x", "y"] } }, options)).toBe(
    '["a;\\$b"]\nk["it\'s"] = 1\nlist[] = x\nlist[] = y\n',
  );
});

test.each(["null", "Yes", "a!", "a\tb", "#a", "a[b"])("%j cannot be a key", (key) => {
  expect(refusal("  a = 1\n", (document) => document.set("", key, "1"), options)).toBe("unwritable");
});

test('a new comment never starts with "#"', () => {
  const comment = (document) => document.setComment("s", "k", "(new)");
  expect(edited("[s]\n# old\nk = 1\n", comment, options)).toBe("[s]\n; (new)\nk = 1\n");
});

test("getBoolean knows PHP's words", () => {
  const read = (word) => parseDocument(`k = ${word}\n`, options).getBoolean("", "k");
  expect(["On", "yes", "1", "None", "null", "", "0"].map(read)).toEqual([true, true, true, false, false, false, false]);
});
