import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { aws, git, python, systemd } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseDocument, stringify } from "../../src/index.js";
import { cli, errorOf } from "../helpers.js";

/** All that a log of the error could hold. */
const logged = (attempt) => {
  const error = errorOf(attempt);
  return inspect(error, { depth: 9 }) + JSON.stringify([error, error.diagnostics]);
};

describe("no error shows a secret", () => {
  test.each([
    ["[p]\naws_secret_access_key = a\naws_secret_access_key = S3CRET\n", { dialect: aws }],
    ['password = "S3CRET\n'],
    ['api_key[] = "S3CRET\n'],
    ["DB_PWD: S3CRET\n"],
    ["requirepass S3CRET\n"],
    ["password S3CRET1=x\n", { globalKeys: false }],
    ["password server = S3CRET\n", { globalKeys: false }],
    ["token := S3CRET\n", { separators: [":="], globalKeys: false }],
    ["//registry.example/:_authToken=S3CRET\n", { globalKeys: false }],
    ["Environment=A=1 DB_PASS=S3CRET\n", { globalKeys: false }],
    ["run = tool --token S3CRET\n", { globalKeys: false }],
    ["url = pg://u:S3/CRET@S3CRET@h/db\n", { globalKeys: false }],
    ['[url "https://u:S3CRET@h"\n', { dialect: git }],
    ["[s] password = S3CRET\n"],
    ["password = a\n  S3CRET\n"],
    ["password = a \\\nS3CRET\n", { continuation: false }],
    ['password = "a\nS3CRET\nS3CRET" x\n'],
    ["private_key = -----BEGIN KEY-----\nS3CRET\n\nS3CRET\n-----END KEY-----\n"],
    ["key =\nS3CRETS3CRETS3CRETS3CRET\n"],
    [`password = ${"x".repeat(9000)}S3CRET\\q\n`, { dialect: git }],
    ["password = S3CRET\n", { dialect: compileDialect("Value = text:$RestOfLine { return JSON.parse(text); }") }],
  ])("in the line %j", (text, options) => {
    expect(logged(() => parse(text, options))).not.toContain("S3CRET");
  });

  test.each([
    ["a getter", () => parseDocument("auth = S3CRET").getInteger("", "auth")],
    ["a refused value", () => parseDocument("[a]\n", { dialect: python }).set("a", "pwd", "S3CRET ")],
    ["a refused item", () => parseDocument("").addItem("", "tokens", "S3CRET,b")],
    ["a missing comment", () => parseDocument("[a]").uncomment("a", "password", "S3CRET")],
    ["a section's name", () => parseDocument("").renameSection("url.https://u:S3CRET@h", "x")],
    ["stringify", () => stringify({ s: { secret: "S3CRET\n" } }, { dialect: systemd })],
  ])("from %s", (_, attempt) => {
    expect(logged(attempt)).not.toContain("S3CRET");
  });

  test.each([
    [["check", "-"], 'password = "S3CRET\n'],
    [["from-json", "-"], '{ "password": S3CRET }'],
    [["get", "-", "s", "k", "--where", "PrivateKey=S3CRET"], "[s]\n"],
    [["set", "-", "s", "password", "--S3CRET", "--max-size", "1"], "[s]\n"],
    [["get", "-", "s", "k", "--where", "password:S3CRET"], "[s]\n"],
    [["get", "-", "s", "password=S3CRET"], "[s]\n"],
    [["set", "-", "s", "password=S3CRET", "x"], "[s]\n"],
    [["set", "-", "s", "password", "-S3CRET", "extra"], "[s]\n"],
    [["check", "-", "--no-excerpts"], "S3CRET\n"],
  ])("from pegini %j", (args, input) => {
    const { stdout, stderr } = cli(args, { input });
    expect(stdout + stderr).toMatch(/: error: |^pegini: (?!warning)/m);
    expect(stdout + stderr).not.toContain("S3CRET");
  });
});

test("stars keep the caret under its column", () => {
  expect(errorOf(() => parse('[a]\n\ttoken = "秘密\\q"\n', { dialect: git })).excerpt).toBe(
    "  2 |  token = ******\n    |             ^",
  );
});

test.each([
  ["port = eighty\n", "port = eighty"],
  ["mode = passive\n", "mode = passive"],
  ["keyboard = us\n", "keyboard = us"],
  ["url = https://h:8080/a@b\n", "url = https://h:8080/a@b"],
  ["url = pg://user:pw@h/db\n", "url = pg://user:**@h/db"],
  ["[auth:basic\n", "[auth:basic"],
  ["[s]\npassword = x\nstray words\n", "stray words"],
])("other text still shows: %j", (text, line) => {
  expect(errorOf(() => parse(text, { globalKeys: false })).excerpt).toContain(`| ${line}\n`);
});

test("under excerpts: false, a message has its place and its hint, and nothing of the text", () => {
  const options = { excerpts: false, fileName: "a.ini" };
  const error = errorOf(() => parse("stray\n", options));
  expect([error.excerpt, error.message.split("\n").map((line) => line.slice(0, 16))]).toEqual([
    "",
    ["a.ini:1:1: error", "  hint: try the "],
  ]);
  expect(logged(() => parseDocument("port = eighty", options).getInteger("", "port"))).not.toContain("eighty");
  expect(logged(() => parseDocument("", options).addItem("", "k", "one,two"))).not.toContain("two");
});

test("a mistake in a grammar shows its rule, whatever that is called", () => {
  expect(errorOf(() => compileDialect("Key = Missing")).excerpt).toContain("Key = Missing");
});
