import { describe, expect, test, vi } from "vitest";
import { aws, desktop, git, mysql, npm, php, plain, python, samba, systemd } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parseDocument } from "../../src/index.js";
import { edited, errorOf, refusal } from "../helpers.js";

const SEPARATE = { duplicateSections: "separate" };
const call =
  ([method, ...args]) =>
  (document) =>
    document[method](...args);

/** Each row is an input, an edit, the output, and maybe a dialect or options. Making the edit again changes nothing. */
function editsTo(rows) {
  test.each(rows)("%j, %j", (input, edit, output, settings = {}) => {
    const options = settings.grammar ? { dialect: settings } : settings;
    expect(edited(input, call(edit), options)).toBe(output);
    if (edit[0] !== "add" && !edit.at(-1)?.repeat) expect(edited(output, call(edit), options)).toBe(output);
  });
}

describe("a new key", () => {
  const set = ["set", "s", "k", "v"];
  describe("goes under its commented-out default", () =>
    editsTo([
      ["[s]\n; k is the key\n;k = 0\n\nz = 1\n", set, "[s]\n; k is the key\n;k = 0\nk = v\n\nz = 1\n"],
      ["[s]\n;K = 0\n;k = 1\n;z = 1\n", set, "[s]\n;K = 0\n;k = 1\nk = v\n;z = 1\n"],
      ["[s]\n;k = v\n;k = 1\n", set, "[s]\n;k = v\nk = v\n;k = 1\n"],
      ["[s]\n;k = 0\n[t]\n[s]\nz = 1\n", set, "[s]\n;k = 0\nk = v\n[t]\n[s]\nz = 1\n"],
      ["[s]\n# k =\n#   a\n# prose\n", set, "[s]\n# k =\n#   a\nk = v\n# prose\n", python],
      [
        "[s]\n; read only = no\nz = 1\n",
        ["set", "s", "ReadOnly", "v"],
        "[s]\n; read only = no\nReadOnly = v\nz = 1\n",
        samba,
      ],
      ["[s]\n#k\nz=1\n", ["set", "s", "k", null], "[s]\n#k\nk\nz=1\n", plain],
    ]));

  describe("takes no other comment for one", () =>
    editsTo([
      ["[s]\n#k\nz=1\n", set, "[s]\n#k\nz=1\nk=v\n", plain],
      ["[t]\n;k = 0\n[s]\nz = 1\n", set, "[t]\n;k = 0\n[s]\nz = 1\nk = v\n"],
      ["[s]\nz = 1\n\n;[t]\n;k = 0\n", set, "[s]\nz = 1\nk = v\n\n;[t]\n;k = 0\n"],
      ["[s]\nz = 1\n\n;k = 0\n;[t]\n", set, "[s]\nz = 1\nk = v\n\n;k = 0\n;[t]\n"],
      ["; k = 0\n[global]\nz = 1\n", ["set", "global", "k", "v"], "; k = 0\n[global]\nz = 1\nk = v\n", samba],
    ]));

  describe("goes above the includes that end its section", () =>
    editsTo([
      [
        "[s]\nz = 1\n; more\ninclude = a\ninclude = b\n",
        set,
        "[s]\nz = 1\nk = v\n; more\ninclude = a\ninclude = b\n",
        samba,
      ],
      ["[s]\ninclude = a\n;k = 0\n", set, "[s]\nk = v\ninclude = a\n;k = 0\n", samba],
      ["; file\ninclude = a\n", ["set", "", "k", "v"], "; file\nk = v\ninclude = a\n", samba],
      ["[s]\nz = 1\n!include a\n", set, "[s]\nz = 1\nk = v\n!include a\n", mysql],
      ["[s]\ninclude = a\n", ["ensure", "s", "include", "b"], "[s]\ninclude = a\ninclude = b\n", samba],
    ]));

  describe("goes where it is told", () =>
    editsTo([
      ["[s]\na=1\n; b\nb=2\n", [...set, { before: "B" }], "[s]\na=1\nk=v\n; b\nb=2\n"],
      ["[s]\na=1\nb=2\n;k=0\n", [...set, { after: "a" }], "[s]\na=1\nk=v\nb=2\n;k=0\n"],
      ["[s]\na=1\nk=0\n", [...set, { before: "a" }], "[s]\na=1\nk=v\n"],
      ["[s]\na=1\n", ["set", "s", "k", [1, 2], { before: "a" }], "[s]\nk=1\nk=2\na=1\n", plain],
      ["[s]\nk=1\n", ["add", "s", "k", 0, { before: "k" }], "[s]\nk=0\nk=1\n", plain],
    ]));

  describe("copies no doubtful indent", () =>
    editsTo([
      ["[s]\nrun=a\n    -x=1\n    -y=2\n", set, "[s]\nrun=a\n    -x=1\n    -y=2\nk=v\n"],
      ["[s]\na=1\n\tb=2\n", set, "[s]\na=1\n\tb=2\n\tk=v\n", git],
    ]));

  test("is not stopped by a comment that a grammar's code cannot read", () => {
    const dialect = compileDialect("Value = text:$RestOfLine { return String(JSON.parse(text)); }");
    expect(edited("; k = a number\n", call(["set", "", "k", 1]), { dialect })).toBe("; k = a number\nk = 1\n");
  });

  test("finds its default among many, as they come and go", () => {
    const keys = Array.from({ length: 30 }, (_, at) => `k${at}`);
    const document = parseDocument(`[s]\n${keys.map((key) => `;${key}=0\n`).join("")}last=1\n`);
    for (const key of [...keys].reverse()) document.set("s", key, 1);
    document.commentOut("s", "k3").set("s", "k3", 2);
    const lines = keys.map((key) => `;${key}=0\n${key === "k3" ? ";k3=1\nk3=2" : `${key}=1`}\n`);
    expect(document.toString()).toBe(`[s]\n${lines.join("")}last=1\n`);
  });
});

describe("a new section", () =>
  editsTo([
    ["[a]\n\n; b\n[b]\n", ["addSection", "n", { before: "b" }], "[a]\n\n[n]\n\n; b\n[b]\n"],
    ["[a]\nk=1\n[b]\n", ["addSection", "n", { after: "a" }], "[a]\nk=1\n\n[n]\n\n[b]\n"],
    ["[a]\n", ["addSection", "n", { after: "a" }], "[a]\n\n[n]\n"],
    ["[a]\n", ["addSection", "n", { after: "" }], "[n]\n\n[a]\n"],
    ["[a]\n[b]\n", ["addSection", "a", { repeat: true }], "[a]\n[b]\n\n[a]\n", SEPARATE],
    ["[a]\n\n# saved\n#*# [b]\n\n", ["addSection", "n"], "[a]\n\n[n]\n\n# saved\n#*# [b]\n\n"],
    ["[a]\n\n# [1] see above\n", ["addSection", "n"], "[a]\n\n# [1] see above\n\n[n]\n", python],
    ["[a]\n\n# [default] on\n", ["addSection", "n"], "[a]\n\n# [default] on\n\n[n]\n", git],
  ]));

describe("the heading", () => {
  const GUARD = ";<?php exit(); ?>\n";
  editsTo([
    [`${GUARD}[a]\n`, ["set", "", "k", 1], `${GUARD}k = 1\n\n[a]\n`],
    [`${GUARD}a=1\n`, ["set", "", "k", 1, { before: "a" }], `${GUARD}k=1\na=1\n`],
    [`${GUARD}[a]\n`, ["addSection", "n", { before: "a" }], `${GUARD}\n[n]\n\n[a]\n`],
    [`${GUARD}[a]\nk=1\n`, ["deleteSection", "a"], GUARD],
    [`${GUARD}[a]\n`, ["setComment", "a", undefined, "x"], `${GUARD}\n; x\n[a]\n`],
    ["; old\n[a]\n", ["setComment", "a", undefined, "x"], "; x\n[a]\n"],
    ["[a]\n", ["setComment", "", undefined, "x"], "; x\n\n[a]\n"],
    ["#!/bin/run\n\n[a]\n", ["setComment", "", undefined, "!/bin/run\nx"], "#!/bin/run\n# x\n\n[a]\n"],
    ["; x\n\n[a]\n", ["setComment", "", undefined, null], "[a]\n"],
    ["; x\n\n; a\n[a]\n", ["setComment", "", undefined, null], "\n; a\n[a]\n"],
  ]);

  test("is the comments that start on line 1", () => {
    const headingOf = (text) => parseDocument(text).getComment("");
    expect(["\uFEFF; a\n;b\n\n; c\n[s]", "\n; a\nk=1", ""].map(headingOf)).toEqual(["a\nb", undefined, undefined]);
  });
});

describe("deleting a section leaves a commented-out one", () =>
  editsTo([
    ["[a]\n\n[b]\nk=1\n\n#[c]\n#k=2\n\n#j=3\n\n[d]\n", ["deleteSection", "b"], "[a]\n\n#[c]\n#k=2\n\n#j=3\n\n[d]\n"],
    ["[a]\n[b]\n\n#[c]\nk=1\n; own\n", ["deleteSection", "b"], "[a]\n\n#[c]\n"],
    ["[a]\n\n#[c]\n[b]\n", ["deleteSection", "b"], "[a]\n\n#[c]\n"],
  ]));

describe("one value of many", () =>
  editsTo([
    ["[s]\nk=a\nz=1\n", ["ensure", "s", "k", "b"], "[s]\nk=a\nk=b\nz=1\n", plain],
    ["[s]\nk=a\nk=\n", ["ensure", "s", "k", "a"], "[s]\nk=a\nk=\nk=a\n", systemd],
    ["k[] = 1\n", ["ensure", "", "k", 2], "k[] = 1\nk[] = 2\n", php],
    ["extension=a\n", ["ensure", "", "extension", "b"], "extension=a\nextension=b\n", php],
    ["extension=a\n", ["set", "", "extension", ["b", "c"]], "extension=b\nextension=c\n", php],
    ["k=1\nk=2\n", ["set", "", "k", ["3"]], "k=3\n", php],
    ["k=1\n", ["add", "", "k", 2], "k=1\nk=2\n", php],
    ["[s]\nk=1\nk=2\nk=1\nk\n", ["deleteValue", "s", "k", 1], "[s]\nk=2\nk\n", plain],
    ["[s]\nk=1\nk\n", ["deleteValue", "s", "k", null], "[s]\nk=1\n", plain],
    ["[s]\nk=a\nk=\nk=b\n", ["set", "s", "k", "c"], "[s]\nk=a\nk=\nk=c\n", systemd],
  ]));

describe("addItem", () => {
  const add = ["addItem", "s", "k", "n"];
  editsTo([
    ["", add, "[s]\nk = n\n"],
    ["[s]\nk =\n", add, "[s]\nk = n\n"],
    ["[s]\nk = a\n", add, "[s]\nk = a, n\n"],
    ["[s]\nk = a,b ; c\n", add, "[s]\nk = a,b,n ; c\n"],
    ['[s]\nk = "a, b"\n', add, '[s]\nk = "a, b, n"\n'],
    ["[s]\nk = a, \\\n    b\n", add, "[s]\nk = a, \\\n    b, \\\n    n\n"],
    ["[s]\nk =\n  a\n", add, "[s]\nk =\n  a\n  n\n", python],
    ["[s]\nk =\n  a,\n  b,\n", add, "[s]\nk =\n  a,\n  b,\n  n,\n", python],
    ["[s]\nk =\n  a\n  b>=3,<4\n", add, "[s]\nk =\n  a\n  b>=3,<4\n  n\n", python],
    ["[DEFAULT]\nk = a\n[s]\n", add, "[DEFAULT]\nk = a\n[s]\nk = a, n\n", python],
    ["[s]\nk=a b\n", add, "[s]\nk=a b n\n", systemd],
    ["[s]\nk=n\nk=\n", add, "[s]\nk=n\nk=\nk=n\n", systemd],
    ["[s]\nk=a;\n", add, "[s]\nk=a;n;\n", desktop],
    ["[s]\nk=a;b;\n", ["addItem", "s", "k", "x;y"], "[s]\nk=a;b;x\\;y;\n", desktop],
    ["[s]\nk=a\nk=b\n", add, "[s]\nk=a\nk=b\nk=n\n", plain],
    ["[s]\nk=a\n", add, "[s]\nk=a\nk=n\n", git],
    ["[s]\nk=a,b\n", add, "[s]\nk=a,b,n\n", git],
    ["[s]\nk[]=a\n", add, "[s]\nk[]=a\nk[]=n\n", npm],
    ["extension=a\n", ["addItem", "", "extension", "n"], "extension=a\nextension=n\n", php],
  ]);
});

describe("deleteItem", () => {
  const remove = ["deleteItem", "s", "k", "b"];
  editsTo([
    ["[s]\nk = b, ab, c ; b\n", remove, "[s]\nk = ab, c ; b\n"],
    ["[s]\nk = ab, b, c\n", remove, "[s]\nk = ab, c\n"],
    ["[s]\nk = a, b ; note\n", remove, "[s]\nk = a ; note\n"],
    ["[s]\nk = b, a, b\n", remove, "[s]\nk = a\n"],
    ["[s]\nk = b\n", remove, "[s]\nk =\n"],
    ["[s]\nk = a, \\\n  b, \\\n  c\n", remove, "[s]\nk = a, \\\n  c\n"],
    ["[s]\nk =\n  a\n  # why\n  b\n  c\n", remove, "[s]\nk =\n  a\n  # why\n  c\n", python],
    ["[s]\nk =\n  a\n  # why\n  b\nz = 1\n", remove, "[s]\nk =\n  a\n  # why\nz = 1\n", python],
    ["[s]\nk =\n  a\n  b", remove, "[s]\nk =\n  a", python],
    ["[s]\nk=a b c\n", remove, "[s]\nk=a c\n", systemd],
    ["[s]\nk=a\nk=b\n", remove, "[s]\nk=a\n", systemd],
    ["[s]\nk=a;b;\n", remove, "[s]\nk=a;\n", desktop],
  ]);

  test("says whether the item was there", () => {
    const document = parseDocument("k = a, b");
    expect(["b", "b"].map((item) => document.deleteItem("", "k", item))).toEqual([true, false]);
    expect(document.deleteItem("none", "k", "a")).toBe(false);
  });
});

test.each([
  ["[s]\nk=\n", ["addItem", "s", "k", "a"], { dialect: systemd, duplicateKeys: "first" }],
  ["[s]\nk=a\nk=b\n", ["deleteItem", "s", "k", "a"], { dialect: systemd, duplicateKeys: "first" }],
  ["[s]\nk = old\nk[] = a\n", ["deleteItem", "s", "k", "a"], { dialect: php }],
])("an edit of a list is refused if another line would count instead: %j", (text, edit, options) => {
  const document = parseDocument(text, options);
  const error = errorOf(() => call(edit)(document));
  expect([error.code, document.toString()]).toEqual(["unwritable", text]);
  expect(error.message).toContain("another line");
});

test("set puts a value below the line that resets its list, whatever the place", () => {
  const document = parseDocument("[s]\na=1\nk=old\nk=\n", { dialect: systemd }).set("s", "k", "new", { before: "a" });
  expect(document.toString()).toBe("[s]\na=1\nk=old\nk=\nk=new\n");
});

test("addItem in a new section extends the list that the section inherits", () => {
  const document = parseDocument("[DEFAULT]\nk = a\n", { dialect: python }).addItem("s", "k", "b");
  expect([document.getList("s", "k"), document.getList("DEFAULT", "k")]).toEqual([["a", "b"], ["a"]]);
});

describe("commentOut and uncomment", () => {
  test.each([
    ["[s]\n  k = 1 ; why\n", "[s]\n  ;k = 1 ; why\n", undefined],
    ["# file\n[s]\r\nk=1", "# file\n[s]\r\n#k=1", undefined],
    ['[s]\n  k = "a\n\nb"\n', '[s]\n  ; k = "a\n;\n; b"\n', undefined],
    ["[s]\n  k = a \\\n    b\n", "[s]\n  ; k = a \\\n  ;   b\n", undefined],
    ["[s]\nk =\n a\n\n # why\n b\nz = 1\n", "[s]\n# k =\n#  a\n#\n#  # why\n#  b\nz = 1\n", python],
    ["[s]\nk = 1\n# prose\n", "[s]\n#k = 1\n# prose\n", python],
    ["# not for PHP\n[s]\nk = 1\n", "# not for PHP\n[s]\n;k = 1\n", php],
    ["[s]\nk=1\n", "[s]\n#k=1\n", desktop],
    ["[s]\nk = 1\n", "[s]\n/*k = 1*/\n", compileDialect('Comment = "/*" @$(!"*/" LineChar)* "*/"')],
  ])("%j there and back", (live, commented, dialect) => {
    expect(edited(live, call(["commentOut", "s", "k"]), { dialect })).toBe(commented);
    expect(edited(commented, call(["uncomment", "s", "k"]), { dialect })).toBe(live);
  });

  editsTo([
    ["[s]\nk=1\nk=2\n", ["commentOut", "s", "k", 2], "[s]\nk=1\n#k=2\n", plain],
    ["[s] k = 1\n", ["commentOut", "s", "k"], "[s]\n #k = 1\n", git],
    ["[s]\nk = 1\n#   prose\n", ["commentOut", "s", "k"], "[s]\n#k = 1\n\n#   prose\n", python],
    ["[s]\n; k = 1\n; k = 2\n", ["uncomment", "s", "k"], "[s]\n; k = 1\nk = 2\n"],
    ["[s]\n#k=1\n#k=2\nk=3\n", ["uncomment", "s", "k", 1], "[s]\nk=1\n#k=2\nk=3\n", plain],
    ["[s]\n#k=1\n# k\n", ["uncomment", "s", "k"], "[s]\nk=1\n# k\n", plain],
    ["[s]\n   a = 1\n;   k = 2\n", ["uncomment", "s", "k"], "[s]\n   a = 1\n   k = 2\n", samba],
    ["[s]\na = 1\n#    k = 2\n", ["uncomment", "s", "k"], "[s]\na = 1\nk = 2\n", python],
    [";k = 1\n[s]\n", ["uncomment", "", "k"], "k = 1\n[s]\n"],
  ]);
});

test.each([
  ["not-found", ["set", "s", "n", 1, { before: "none" }], {}],
  ["not-found", ["set", "new", "n", 1, { after: "k" }], {}],
  ["not-found", ["addSection", "n", { after: "none" }], {}],
  ["not-found", ["uncomment", "s", "none"], {}],
  ["not-found", ["uncomment", "s", "k", 3], {}],
  ["not-found", ["uncomment", "s", "spare"], {}],
  ["not-found", ["uncomment", "none", "k"], {}],
  ["duplicate-key", ["uncomment", "s", "k", 0], {}],
  ["duplicate-key", ["uncomment", "s", "k", 0], { duplicateKeys: "error" }],
  ["duplicate-key", ["ensure", "s", "k", 2], { duplicateKeys: "error" }],
  ["duplicate-section", ["addSection", "s", { repeat: true }], {}],
  ["unwritable", ["addItem", "s", "k", "a,b"], {}],
  ["unwritable", ["addItem", "new", "k", ""], {}],
  ["bad-option", ["set", "s", "n", 1, { before: "k", after: "k" }], {}],
  ["bad-option", ["add", "s", "n", 1, { befor: "k" }], {}],
  ["bad-argument", ["addItem", "s", "k", null], {}],
])("%s: %j changes nothing", (code, edit, options) => {
  expect(refusal("[s]\n;k=0\nk=1\n\n;[t]\n;spare=1\n", call(edit), options)).toBe(code);
});

test("the index that forEach passes is no place", () => {
  const document = parseDocument("");
  ["a", "b"].forEach(document.addSection, document);
  [1, 2].forEach(document.add.bind(document, "b", "k"));
  expect(document.toString()).toBe("[a]\n\n[b]\nk = 1\nk = 2\n");
});

test("a view has them all", () => {
  const document = parseDocument("[p]\nid=a\n;k=1\n[p]\nid=b\n", { ...SEPARATE, duplicateKeys: "list" });
  const [first] = document.match(/p/);
  first.uncomment("k").addItem("k", 2).ensure("id", "c").commentOut("id", "a").deleteItem("k", 1);
  document.addSection("p", { repeat: true, before: "p" }).set("id", "z");
  expect([first.deleteValue("id", "b"), document.toString()]).toEqual([
    false,
    "[p]\nid=z\n\n[p]\n;id=a\nid=c\nk=2\n[p]\nid=b\n",
  ]);
});

test("a dialect's warning about a value comes only when that is written", () => {
  const onWarning = vi.fn();
  const document = parseDocument("[s]\nk = 1\n", { dialect: aws, onWarning });
  errorOf(() => document.merge({ s: { k: "a #b", "": 1 } }));
  document.set("s", "k", "a #b").set("s", "k", "a #b").set("s", "n", "a#b");
  expect(onWarning.mock.calls).toMatchObject([[{ code: "reader-differs", line: 2, column: 5, start: 8, end: 12 }]]);
});

describe("a commented-out section", () => {
  test.each([["[s]\n; [default: 30]\nk = 5\n"], ["[s]\n\n; [0-100]\nk = 5\n"], ["[s]\n; [seconds]\nk = 5\nz = 1\n"]])(
    "does not start at a remark in brackets: %j",
    (text) => {
      expect(parseDocument(text).commentOut("s", "k").uncomment("s", "k").toString()).toBe(text);
    },
  );

  test.each([
    ["[s]\nz = 1\n\n;[t]\n\n;k = 0\n", ";[t]\n\n;k = 0\n"],
    ["[s]\nz = 1\n;[t]\n;k = 0\n", ";[t]\n;k = 0\n"],
    [`[s]\n\n;[t]\n${"; prose\n".repeat(300)};k = 0\n`, `;[t]\n${"; prose\n".repeat(300)};k = 0\n`],
  ])("runs to the next live line, for uncomment and deleteSection alike: %#", (text, section) => {
    expect(refusal(text, call(["uncomment", "s", "k"]))).toBe("not-found");
    expect(edited(text, call(["deleteSection", "s"]))).toBe(section);
  });
});

test("ensure takes a place, and adds below a reset", () => {
  const ensure = call(["ensure", "s", "k", "a", { after: "z" }]);
  expect(edited("[s]\nk=a\nk=\nz=1\nn=2\n", ensure, { dialect: systemd })).toBe("[s]\nk=a\nk=\nz=1\nk=a\nn=2\n");
});
