// The dialects that files get by their names, each with its program's differences.
import { expect, test } from "vitest";
import { dialectFor } from "../../src/dialects/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
import { edited, editWarnings, errorOf, refusal, warningsOf } from "../helpers.js";

const optionsFor = (path) => ({ dialect: dialectFor(path) });

test.each([
  [".aws/config", "[profile a]\nk = x ;y\ns3 =\n  n = 1=2\n", { "profile a": { k: "x ;y", s3: { n: "1=2" } } }],
  [
    ".editorconfig",
    'root=true\n[ *.[ch]]\nK=1\nk="x" ; y\n[*.C]\n',
    { root: "true", " *.[ch]": { K: '"x" ; y' }, "*.C": {} },
  ],
  ["smb.conf", "a = 1\n[globals]\nb = x \t y \\ \n  # z\n", { global: { a: "1", b: "x y # z" } }],
  ["smb.conf", '[s] x\nRead Only = no\nreadonly = "a\\b" ; c\n', { s: { "Read Only": '"a\\b" ; c' } }],
  ["smb.conf", "[s]\ninclude = a\ninclude = b\n", { s: { include: ["a", "b"] } }],
  ["uwsgi.ini", '[s]\nflag\nk = "a" ; b\\\n  k = c\nK=d', { s: { flag: null, k: ['"a" ; b\\', "c"], K: "d" } }],
  ["wg0.conf", "[Peer]\nk = a ; b#c\n[peer]\nK = d\nk = e", { Peer: [{ k: "a ; b" }, { K: ["d", "e"] }] }],
  ["supervisord.conf", "[s]\na=1 ; c\n[s]\na=x;y # c\n  z\n", { s: { a: "x;y\nz" } }],
  ["printer.cfg", "[s]\na: x#c\n  y;z ; c\n  # c\n  w\nb:#c\n", { s: { a: "x\ny;z\nw", b: "" } }],
  ["platformio.ini", "[s]\na = x ; c\n  y # c\n", { s: { a: "x\ny" } }],
  ["ansible.cfg", "# c\n[s]\na = x # y ; c\nb = #fff\n", { s: { a: "x # y", b: "#fff" } }],
  ["jail.d/a.local", "[s]\na = x # y\t; c\n", { s: { a: "x # y" } }],
  ["pytest.ini", "[DEFAULT]\nd = 1\n[s]\na = 1\nA = 2\n", { DEFAULT: { d: "1" }, s: { a: "1", A: "2" } }],
  ["a.repo", "[s]\na = 1\n[s]\na = 2\n", { s: { a: "2" } }],
  [
    "a.network",
    "[Link]\na=1\n[Route]\nb=1\n[Link]\nc=1\n[Route]\nb=2",
    { Link: { a: "1", c: "1" }, Route: [{ b: "1" }, { b: "2" }] },
  ],
  ["a.repo", `[s]\na = "x y"\nb = 'x'\nc = "x'\n`, { s: { a: "x y", b: "x", c: `"x'` } }],
  [".isort.cfg", "[s]\na = 1\na = 2\n", { s: { a: "2" } }],
  ["moonraker.conf", "[s]\na: 1 # c\nb:\n  x\n  y\n", { s: { a: "1", b: "\nx\ny" } }],
  ["a.network", "[CAKE]\na=1\n[CAKE]\na=2\n", { CAKE: [{ a: "1" }, { a: "2" }] }],
  [".editorconfig", "[*]\na=1\n[*]\nb=2\n[*.c]\n", { "*": { a: "1", b: "2" }, "*.c": {} }],
  ["pool.d/www.conf", '[s]\nenv[A] = "false"\nk = no\n', { s: { "env[A]": "false", k: "no" } }],
  ["php-fpm.conf", "include=a\ninclude=b\n", { include: ["a", "b"] }],
])("%s reads %j", (path, input, object) => {
  expect(parse(input, optionsFor(path))).toEqual(object);
  expect(warningsOf(input, optionsFor(path))).toEqual([]);
});

test.each([
  ["smb.conf", "[s]\nflag \\\nmore\n", "missing-separator"],
  [".editorconfig", "[*] # all\n", "reader-differs"],
  [".editorconfig", "[*]\n[*.c]\n[*]\n", "reader-differs"],
  [".gitconfig", "[s]\rk = 1\r", "reader-differs"],
  ["smb.conf", "[s]\rk = 1\r", "reader-differs"],
  ["php.ini", "# 1] first\n", "reader-differs"],
  ["php.ini", "a]b = 1\n", "reader-differs"],
  ["php.ini", "  true\n", "missing-separator"],
  ["pool.d/www.conf", "env[A] =\n", "reader-differs"],
  ["pool.d/www.conf", "env[A] = off\n", "reader-differs"],
  ["application/configs/a.ini", "[test : live]\n[test]\n", "reader-differs"],
  ["tox.ini", "[s]\ndeps =\n  a # why\n", "reader-differs"],
])("%s warns of %j", (path, input, code) => {
  expect(warningsOf(input, optionsFor(path))).toEqual([code]);
});

test.each([
  [".aws/config", "[s]\ns3 =\n  flag\n", "bad-value"],
  [".aws/config", "[s]\n[s]\n", "duplicate-section"],
  [".editorconfig", "[*]\nflag\n", "missing-separator"],
  ["smb.conf", "[s\n", "bad-header"],
  ["pool.d/www.conf", 'k = "a\nb"\n', "bad-value"],
  ["printer.cfg", "[s]\na#b: 1\n", "bad-key"],
])("%s refuses %j", (path, input, code) => {
  expect(errorOf(() => parse(input, optionsFor(path))).code).toBe(code);
});

test.each([
  ["smb.conf", '"DOM\\a b", c;d e', ["DOM\\a b", "c", "d", "e"]],
  ["pacman.conf", "a  b,c", ["a", "b,c"]],
  ["NetworkManager.conf", "a,b;c", ["a", "b;c"]],
  ["platformio.ini", "-Wl,-Map,out.map, b", ["-Wl,-Map,out.map", "b"]],
  ["platformio.ini", "\n  Lib @ >=1, <2 ; c\n  b", ["Lib @ >=1, <2", "b"]],
  ["tox.ini", "py{38,39}-a,lint\n  lib[a,b]>=3, <4,!=3.1", ["py{38,39}-a", "lint", "lib[a,b]>=3, <4,!=3.1"]],
  ["setup.cfg", "\n  lib>=3,<4\n  E1,E2", ["lib>=3,<4", "E1", "E2"]],
  ["tox.ini", "a, b # c, d\n  e", ["a", "b", "e"]],
])("%s has its own lists", (path, value, items) => {
  expect(parseDocument(`[s]\nk=${value}\n`, optionsFor(path)).getList("s", "k")).toEqual(items);
});

test.each([
  ["k = a\n", "-Wl,-s", "k = a, -Wl,-s\n"],
  ["k =\n  a\n", "b, c", "k =\n  a\n  b, c\n"],
  ["k = a, b\n", "c, d", "k =\n    a\n    b\n    c, d\n"],
])("PlatformIO's %j takes the item %j", (input, item, output) => {
  const add = (document) => document.addItem("s", "k", item);
  expect(edited(`[s]\n${input}`, add, optionsFor("platformio.ini"))).toBe(`[s]\n${output}`);
});

test.each([
  ["tox.ini", "deps", "a\n    b"],
  ["tox.ini", "envlist", "a\n    b"],
  ["setup.cfg", "install_requires", "a\n    b"],
  ["pytest.ini", "testpaths", "a\n    b"],
  ["pip.conf", "trusted-host", "a\n    b"],
  ["my.cnf", "sql_mode", "a,b"],
])("in %s, a second item of %s is joined as the program needs", (path, key, value) => {
  const add = (document) => document.addItem("s", key, "b");
  expect(edited(`[s]\n${key} = a\n`, add, optionsFor(path))).toBe(`[s]\n${key} = ${value}\n`);
});

test("NetworkManager has the usual boolean words", () => {
  expect(parseDocument("[s]\nk=yes\n", optionsFor("NetworkManager.conf")).getBoolean("s", "k")).toBe(true);
});

test.each([
  ["language/de-DE/a.ini", 'A="Ja"\n', ["", "A", "Yes"], 'A="Yes"\n'],
  ["smb.conf", "[s]\n include = a\n", ["s", "k", "x ; y"], "[s]\n k = x ; y\n include = a\n"],
  ["pacman.conf", "[s]\nInclude = a\n", ["s", "k", "x"], "[s]\nk = x\nInclude = a\n"],
  ["wg0.conf", "[s]\nk = a#c\n", ["s", "K", "b"], "[s]\nk = b#c\n"],
  ["printer.cfg", "[s]\nk: a # c\n", ["s", "k", "b"], "[s]\nk: b # c\n"],
  ["pool.d/www.conf", "[s]\n", ["s", "env[A]", "false"], '[s]\nenv[A] = "false"\n'],
  ["a.repo", "[s]\nk='a'\n", ["s", "k", "b"], "[s]\nk='b'\n"],
  ["a.repo", "[s]\nk=a\n", ["s", "k", '"b"'], '[s]\nk=""b""\n'],
  [".editorconfig", "root=true\n\n[*.c]\nk=1\n", ["*", "k", "2"], "root=true\n\n[*]\nk=2\n\n[*.c]\nk=1\n"],
  ["jail.local", "[s]\nk = a ; c\n", ["s", "k", "room #4"], "[s]\nk = room #4 ; c\n"],
])("%s is edited", (path, input, args, output) => {
  expect(edited(input, (document) => document.set(...args), optionsFor(path))).toBe(output);
});

test("aws writes a nested object as a block", () => {
  const object = { a: { s3: { n: "1", m: "" }, k: "v" } };
  const text = stringify(object, optionsFor(".aws/config"));
  expect(text).toBe("[a]\ns3 =\n    n = 1\n    m =\nk = v\n");
  expect(parse(text, optionsFor(".aws/config"))).toEqual(object);
});

test.each([
  [".aws/config", "\nflag"],
  [".editorconfig", "a\nb"],
  ["smb.conf", "a  b"],
  ["smb.conf", "C:\\"],
  ["uwsgi.ini", " a"],
  ["wg0.conf", "a#b"],
  ["printer.cfg", "a#b"],
  ["supervisord.conf", "a #b"],
  ["ansible.cfg", "a ;b"],
  ["pool.d/www.conf", "a\nb"],
])("%s cannot hold %j", (path, value) => {
  expect(refusal("[s]\n", (document) => document.set("s", "k", value), optionsFor(path))).toBe("unwritable");
});

test.each([
  ["setup.cfg", "k", "100% pure", "%%"],
  ["alembic.ini", "k", "p%40ss", "%%"],
  [".isort.cfg", "k", "5%", "%%"],
  ["pool.d/www.conf", "env[A]", "", "does not start"],
  ["tox.ini", "k", "url#egg", "\\#"],
  [".aws/config", "k", "a #b", "JavaScript"],
  ["Config/DefaultGame.ini", "k", "https://example.org", "double quotes"],
  ["Config/DefaultGame.ini", "k", '(A="x",B={1})', "double quotes"],
  ["Config/DefaultGame.ini", "k", "C:\\logs\\", "double quotes"],
  ["language/de-DE/a.ini", "K", "one\ntwo", "4.4.1"],
  ["language/de-DE/a.ini", "K", "\\\\host", "4.4.1"],
  ["Config/DefaultGame.ini", "k", '(A="\\" https://example.org/{id}")', undefined],
  ["language/de-DE/a.ini", "K", 'a "b"\\n costs $5', undefined],
  ["setup.cfg", "k", "100%% %(here)s", undefined],
  ["alembic.ini", "datefmt", "%H:%M", undefined],
  ["tox.ini", "k", "url\\#egg", undefined],
  [".aws/config", "k", "a#b", undefined],
])("%s takes %s = %j, with a warning that names %s", (path, key, value, named) => {
  const messages = [];
  const document = parseDocument("[s]\n", { ...optionsFor(path), onWarning: ({ message }) => messages.push(message) });
  expect(document.set("s", key, value).get("s", key)).toBe(value);
  expect(messages).toEqual(named ? [expect.stringContaining(named)] : []);
});

test('PHP gets no key with a "]", at which 8.4 stops', () => {
  expect(refusal("", (document) => document.set("", "a]b", "1"), optionsFor("php.ini"))).toBe("unwritable");
});

test("Zend gets no section that would replace one with a parent", () => {
  const document = parseDocument("[live]\n[test : live]\n", optionsFor("application/configs/a.ini"));
  expect(errorOf(() => document.set("test", "k", "1"))).toMatchObject({
    code: "unwritable",
    message: expect.stringContaining('"test : live"'),
  });
});

test.each(["a.service", "avahi/services/ssh.service"])("%s is not edited if it is XML", (path) => {
  const text = '<?xml version="1.0"?>\n<service-group>\n</service-group>\n';
  const options = { ...optionsFor(path), invalidLines: "skip" };
  expect(refusal(text, (document) => document.set("s", "k", "1"), options)).toBe("unwritable");
});

test.each(["grafana.ini", "qt5ct.conf", "kwinrc"])("in %s, a name in another case warns", (path) => {
  const options = optionsFor(path);
  expect(editWarnings("[s]\nKey=1\n", (document) => document.get("s", "key"), options)).toEqual(["case-mismatch"]);
  expect(editWarnings("[s]\n", (document) => document.set("S", "k", "1"), options)).toEqual(["case-mismatch"]);
});

test("pip takes the last of two spellings of a key", () => {
  const document = parseDocument("[s]\nindex-url = a\nindex_url = b\n", optionsFor("pip.conf"));
  expect([document.toObject(), document.diagnostics.length]).toEqual([{ s: { "index-url": "b" } }, 1]);
});

test("pip's keys are not written twice, which it would refuse", () => {
  const add = (document) => document.add("s", "index-url", "b");
  expect(refusal("[s]\nindex-url = a\n", add, optionsFor("pip.conf"))).toBe("duplicate-key");
});

test.each(
  `php.ini pool.d/a.conf language/de-DE/a.ini .aws/config .editorconfig smb.conf pacman.conf uwsgi.ini wg0.conf
  supervisord.conf printer.cfg platformio.ini ansible.cfg jail.d/a.conf airflow.cfg a.repo .pytest.ini
  NetworkManager.conf a.nmconnection a.container grafana.ini gitea/app.ini gogs/conf/app.ini qt5ct.conf kwinrc
  ansible/hosts moonraker.conf .gitconfig-work containers/systemd/Web.pod sysupdate.d/a.transfer`.split(/\s+/),
)("%s takes every syntax option", (path) => {
  const choices = {
    commentMarks: [["//"]],
    separators: [[":", "="]],
    inlineComments: [true, false],
    quotes: [true, false],
    continuation: ["newline", "join", false],
    escapes: ["quoted", "always", "never"],
    valuelessKeys: [true, false],
  };
  for (const [name, values] of Object.entries(choices)) {
    const section = path === "ansible/hosts" ? "all:vars" : "s";
    for (const value of values)
      expect(parse(`[${section}]\nk=v\n`, { ...optionsFor(path), [name]: value })[section]).toMatchObject({ k: "v" });
  }
});
