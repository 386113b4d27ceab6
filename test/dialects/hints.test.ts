import { expect, test } from "vitest";
import { DIALECTS } from "../../scripts/support/invariants.js";
import { parse } from "../../src/index.js";

function hintsFor(text, options = {}) {
  const found = [];
  try {
    parse(text, { ...options, onWarning: (warning) => found.push(warning) });
  } catch (error) {
    return error.diagnostics.map(({ hint }) => hint);
  }
  return found.map(({ hint }) => hint);
}

/** The options that a hint's first remedy stands for. */
function follow(hint) {
  const [, name, value, dialect] = /^try the (?:option `(\w+): (.*?)`|(\w+) dialect)/.exec(hint);
  return dialect ? { dialect: DIALECTS[dialect] } : { [name]: JSON.parse(value) };
}

test.each([
  ["[s]\ndeps =\n  one\n  two", { s: { deps: "\none\ntwo" } }],
  ["[s]\r\ndeps = one\r\n\r\n# c\r\n\ttwo\r\n\t-r x\r\n\t= y", { s: { deps: "one\n\ntwo\n-r x\n= y" } }],
  ['[s]\nname: "a"\nenv =\n  A=1', { s: { name: '"a"', env: "\nA=1" } }],
  ["[s]\nname: a", { s: { name: "a" } }],
  ["[s]\nuse = a\n/: b\n/v2.0: c", { s: { use: "a", "/": "b", "/v2.0": "c" } }],
  ["[s]\n$Code\nC205 0003\n*Note", { s: { $Code: null, "C205 0003": null, "*Note": null } }],
  ["[s]\nenv =\n  A = 1\n  b", { s: { env: "\nA = 1\nb" } }],
  ["host example.org\nport 22", { host: "example.org", port: "22" }],
  ["[s]\nk=1\nhttp://example.org", { s: { k: "1", "http://example.org": null } }],
  ["[s]\n// k = 1\n// note\nn = 2", { s: { n: "2" } }],
  ["' It's a note\nREM another\nk = 'a'", { k: "a" }],
  ['[core]\n\tbare\n        name = "a" b', { core: { bare: null, name: "a b" } }],
  ["[mysqld]\nquick\n!include x", { mysqld: { quick: null } }],
  ["[Service]\nExecStart=a\\\nB=1", { Service: { ExecStart: "a B=1" } }],
  [';<?php exit(); ?>\ndir = "%X%\\new"', { dir: "%X%\\new" }],
  ['dir = "%X%\\"\nk = "a"', { dir: "%X%\\", k: "a" }],
  ['size = "12', { size: '"12' }],
  ["dir = C:\\x\\\n  n = 1", { dir: "C:\\x\\", n: "1" }],
  ['run = echo "a ; b"', { run: 'echo "a ; b"' }],
])("following any hint for %j gives the right values", (text, object) => {
  const hints = hintsFor(text);
  expect(hints).not.toEqual([]);
  for (const hint of hints) expect(parse(text, follow(hint)), hint).toEqual(object);
});

test("a hint adds to the caller's marks, and offers nothing that is in force or refused", () => {
  expect(hintsFor("// a", { commentMarks: ["%"] })).toEqual(['try the option `commentMarks: ["%", "//"]`']);
  expect(hintsFor("[s]\n?", { dialect: DIALECTS.git })).toEqual(['try the option `invalidLines: "skip"`']);
});

test("keys that are only aligned do not make a file Python's", () => {
  expect(hintsFor("[s]\nMACHINE = a\n  DEBUG = 0\nflag")).toEqual([
    "try the python dialect, if this line continues the value above",
    "try the option `valuelessKeys: true`, or the plain dialect",
  ]);
});

test("a language file of Joomla 1.5 is read with the plain dialect", () => {
  const hints = hintsFor("YES=Yes\nSAVE IT=Save (now)!\n", { dialect: DIALECTS.php });
  expect(hints).toEqual(Array(2).fill("try the plain dialect"));
  expect(hintsFor('A="a"\nB=b!\n', { dialect: DIALECTS.php })).toEqual(['try the option `invalidLines: "skip"`']);
});
