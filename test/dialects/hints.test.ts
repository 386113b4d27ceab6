import { expect, test } from "vitest";
import { DIALECTS } from "../../scripts/support/invariants.js";
import { dialectFor } from "../../src/dialects/index.js";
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
  const fileName = /^try the dialect `dialectFor\("(.*?)"/.exec(hint)?.[1];
  if (fileName) return { dialect: dialectFor(fileName) };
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
  ["width = 0 // the screen\nurl = http://h//x", { width: "0", url: "http://h//x" }],
  ["[s] // note\nk = 1", { s: { k: "1" } }],
  ["k = `a#b`\nn = 1 # c", { k: "a#b", n: "1" }],
  ['k = """one\ntwo"""', { k: "one\ntwo" }],
  ["state=@ByteArray(\\x41)\ndir=C:\\\\new", { state: "A", dir: "C:\\new" }],
  ["k=@Variant(\\0)\nn=a;b", { k: "@Variant(\\0)", n: "a" }],
  ["Trash[$e]=$HOME\nold[$d]\nk=@ByteArray(a) ; b", { Trash: "$HOME", k: "@ByteArray(a) ; b" }],
  ["[web]\nweb1 port=22\nweb2", { web: { web1: "port=22", web2: null } }],
  ["[web]\nalpha http_port=80", { web: { alpha: "http_port=80" } }],
  ["[web]\nweb\n[web:vars]\nk=a # b", { web: { web: null }, "web:vars": { k: "a # b" } }],
  ["[s]\nexten => 100,1\nk = 1", { s: { exten: "100,1", k: "1" } }],
  ["[gcode_macro A]\ngcode:\n  G28 ; home\n  G1#x", { "gcode_macro A": { gcode: "\nG28\nG1" } }],
  ["[bed_mesh]\nspeed: 120#fast", { bed_mesh: { speed: "120" } }],
  ["[extruder]\nmax_temp: 250 #hot", { extruder: { max_temp: "250" } }],
  ["[update_manager]\nchannel: dev # c", { update_manager: { channel: "dev" } }],
  ['[options]\nColor\n[core]\nServer = "a" b', { options: { Color: null }, core: { Server: '"a" b' } }],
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

test("nested brackets lead to the ConfigObj example", () => {
  expect(hintsFor("[a]\n[[b]]\n")).toEqual(["try the ConfigObj example, grammar/examples/configobj.peggy"]);
});

test("a file with inline comments is not sent to the python dialect, which keeps them", () => {
  expect(hintsFor("[s]\nname: a # c")).toEqual(['try the option `separators: ["=", ":"]`']);
});

test.each(["read only=yes", "export http_proxy=a", "set max_size=1 min_size=0"])("%j names no host", (text) => {
  expect(hintsFor(text)).toEqual([]);
});

test("TOML and YAML are named", () => {
  expect(hintsFor('[[source]]\nname = "a"\n')).toEqual([expect.stringMatching(/^try a TOML parser, if /)]);
  expect(new Set(hintsFor("---\nall:\n"))).toEqual(new Set(["try a YAML parser, if this file is YAML"]));
});

test("a shell's [$i] in a value does not make a file KDE's", () => {
  expect(hintsFor("run = echo a[$i]\nflag")).toEqual(["try the option `valuelessKeys: true`, or the plain dialect"]);
});

test("an inventory in YAML is not sent on to skip its lines", () => {
  const [first] = hintsFor("all:\n  hosts:\n", { dialect: DIALECTS.inventory });
  expect(first).toBe("try a YAML parser, if this file is YAML");
});

test.each([
  "[s]\ndeps =\n  one # why\n  two",
  "[s]\npoints:\n  1,2 #corner",
  '[input]\nkeys={\n"dead": 0.5\n}',
  "[s] x\nk = 1 ; c",
  "[realms]\n A = {\n kdc = a\n }",
])("%j gets no hint, since each remedy would misread it", (text) => {
  expect(new Set(hintsFor(text))).toEqual(new Set([undefined]));
});
