// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are INI files' own variables.
import { expect, test } from "vitest";
import { z } from "zod";
import { parseConfig } from "../../src/index.js";
import { errorOf } from "../helpers.js";
import { treeWith } from "./tree.js";

const load = (name, text, options?) => treeWith({ [name]: text }).load(name, options);
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

test.each([
  ["${A}", "${B}"],
  ["${UNSET:-${t:k}}", "other"],
  ["${EMPTY:-x}", "x"],
  ["${EMPTY}", ""],
  ["$${A} $A $", "${A} $A $"],
  ["'${A}'", "${A}"],
  ["${constructor:-none}", "none"],
])("in the default syntax, %s is %j", (written, value) => {
  const env = { A: "${B}", B: "b", EMPTY: "" };
  expect(load("app.ini", `[s]\nk = ${written}\n[t]\nk = other\n`, { env }).get("s", "k")).toBe(value);
});

test("the process's environment is not read", () => {
  expect(errorOf(() => load("app.ini", "k = ${PATH}\n").get("", "k")).code).toBe("bad-variable");
});

test("variables: false leaves values as written", () => {
  expect(load("setup.cfg", "[s]\nk = 5%\n", { variables: false }).get("s", "k")).toBe("5%");
});

test("an inherited value is expanded in the section that asks", () => {
  const config = load("setup.cfg", "[DEFAULT]\nlog = %(name)s.log\n[a]\nname = a\n[b]\nname = b\n");
  expect([config.get("a", "log"), config.get("b", "log")]).toEqual(["a.log", "b.log"]);
});

test("a bad value fails its own look-up, and is given as written, with one warning, in an object", () => {
  const warnings = [];
  const config = load("app.ini", "[s]\nok = 1\nbad = ${UNSET}\n", { onWarning: (each) => warnings.push(each) });
  expect(errorOf(() => config.get("s", "bad"))).toMatchObject({ code: "bad-variable", line: 3, column: 7 });
  expect([config.toObject(), config.toObject()][1]).toEqual({ s: { ok: "1", bad: "${UNSET}" } });
  expect(warnings).toMatchObject([{ code: "bad-variable", line: 3 }]);
});

test("whether a chain of references is too long does not depend on the order of the look-ups", () => {
  const text = `[s]\n${lines(200, (at) => `k${at} = %(k${at + 1})s`)}k200 = end\n`;
  const works = (order) => {
    const config = load("setup.cfg", text);
    const isGood = (at) => {
      try {
        return config.get("s", `k${at}`) === "end";
      } catch {
        return false;
      }
    };
    return order.filter(isGood).sort((one, other) => one - other);
  };
  const upwards = Array.from({ length: 201 }, (_, at) => at);
  expect(works(upwards)).toEqual(upwards.slice(150));
  expect(works(upwards.toReversed())).toEqual(upwards.slice(150));
});

test("values that multiply are refused", () => {
  const text = `[s]\nk0 = ha\n${lines(12, (at) => `k${at + 1} = ${`%(k${at})s`.repeat(10)}`)}`;
  const config = load("setup.cfg", text, { maxSize: 100_000 });
  expect(errorOf(() => config.get("s", "k12")).code).toBe("too-large");
  expect(config.get("s", "k1")).toHaveLength(20);
});

test("a secret that a variable brings into another key stays out of a schema's message", () => {
  const source = load("app.ini", "[db]\nport = ${DB_PASSWORD}\n", { env: { DB_PASSWORD: "hunter2" } });
  const { message } = errorOf(() => parseConfig(z.object({ db: z.object({ port: z.int() }) }), source));
  expect(message).toContain("db.port");
  expect(message).not.toContain("hunter2");
});
