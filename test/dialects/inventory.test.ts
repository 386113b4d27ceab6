import { expect, test } from "vitest";
import { inventory } from "../../src/dialects/index.js";
import { parseDocument } from "../../src/index.js";
import { edited, editWarnings, refusal, warningsOf } from "../helpers.js";

const options = { dialect: inventory };
const call =
  ([method, ...args]) =>
  (document) =>
    document[method](...args);

test.each([
  ["web1 # c\n", ["set", "", "web1", 'a="x#y" b=1'], 'web1 a="x#y" b=1 # c\n'],
  ["web1 a=1\n", ["set", "", "web[2:4]:22", null], "web1 a=1\nweb[2:4]:22\n"],
  ["web1 a=1\n", ["renameKey", "", "web1", "db"], "db a=1\n"],
  ["web1\n", ["addItem", "", "web1", "a=1"], "web1 a=1\n"],
  ['web1 a="x, y" # c\n', ["addItem", "", "web1", "b=2"], 'web1 a="x, y" b=2 # c\n'],
  ["web1 a=1\n", ["deleteItem", "", "web1", "a=1"], "web1\n"],
  ["[web]\nweb1 a=1\n", ["set", "web:vars", "k", "v"], "[web]\nweb1 a=1\n\n[web:vars]\nk=v\n"],
  ["[all:vars]\nk = v\n", ["set", "web", "web1", "a=1"], "[all:vars]\nk = v\n\n[web]\nweb1 a=1\n"],
  ["[web]\n", ["set", "site:children", "web", null], "[web]\n\n[site:children]\nweb\n"],
])("%j after %j is %j", (input, edit, output) => {
  expect(edited(input, call(edit), options)).toBe(output);
});

test.each([
  ["a#b ; c", "a#b ; c"],
  ["C:\\new", "C:\\new"],
  ["[80, 443]", "[80, 443]"],
  ["{{ v }}", "{{ v }}"],
  ["1#2", '"1#2"'],
  [" a", '" a"'],
  ['"x"', '"\\"x\\""'],
  ["one\ntwo\u2028", '"one\\ntwo\\u2028"'],
  ['{{ "a" }}', '"{{ \\"a\\" }}"'],
])("the variable %j is written %j", (value, written) => {
  expect(edited("[all:vars]\nk=1\n", call(["set", "all:vars", "k", value]), options)).toBe(
    `[all:vars]\nk=${written}\n`,
  );
});

test.each([
  [["set", "web", "web1", "word"]],
  [["set", "web", "web1", "a=x#y"]],
  [["set", "web", "web1", 'a="open']],
  [["set", "web", "two words", null]],
  [["addItem", "web", "web1", "b=x y"]],
  [["set", "site:children", "web", "a=1"]],
  [["set", "web:vars", "k", null]],
  [["addSection", "web:other"]],
  [["renameSection", "web", "all:vars"]],
])("%j is refused", (edit) => {
  expect(refusal("[web]\nweb1 a=1\n", call(edit), options)).toBe("unwritable");
});

test("every line of a host counts, and only the last of a variable", () => {
  const document = parseDocument('h a=1 b="x y"\nh c=2\n[all:vars]\nk=1\nk=a, b\n', options);
  expect(document.toObject()).toEqual({ h: ['a=1 b="x y"', "c=2"], "all:vars": { k: "a, b" } });
  expect(document.getList("", "h")).toEqual(["a=1", 'b="x y"', "c=2"]);
  expect(document.getList("all:vars", "k")).toEqual(["a", "b"]);
});

test.each([
  ["[web:vars]\n", ["reader-differs"]],
  ["[site:children]\nweb\n", ["reader-differs"]],
  ["[web:vars]\n[site:children]\nweb\n[site:vars]\n[web]\n", []],
  ["[all:vars]\n[ungrouped:vars]\n", []],
])("%j warns of a group that is not declared: %j", (input, codes) => {
  expect(warningsOf(input, options)).toEqual(codes);
});

test("an edit that leaves a group undeclared warns", () => {
  expect(editWarnings("[web]\n[web:vars]\n", call(["renameSection", "web", "db"]), options)).toEqual([
    "reader-differs",
  ]);
});
