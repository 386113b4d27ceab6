import { basename } from "node:path";
import { expect, test } from "vitest";
import { z } from "zod";
import { loadEffectiveSync } from "../../src/effective/index.js";
import { applyConfig, parseConfig } from "../../src/index.js";
import { errorOf, folderWith } from "../helpers.js";

const load = (files, options?) => loadEffectiveSync(folderWith(files)(Object.keys(files)[0]), options);
const placesOf = (schema, source) =>
  errorOf(() => parseConfig(schema, source)).problems.map(({ fileName, line }) => `${basename(fileName)}:${line}`);

test("a problem is in the file that has the value", () => {
  const files = (size) => ({
    ".gitconfig": '[core]\nbig-size = 1\n[include]\npath = more\n[remote "a"]\nn = 1\n',
    more: `\n[core]\nbig-size = ${size}\n[remote "b"]\nn = ${size}\n`,
  });
  const schema = z.object({
    core: z.object({ bigSize: z.int() }),
    remote: z.record(z.string(), z.object({ n: z.int() })),
  });
  expect(parseConfig(schema, load(files("1k")))).toEqual({
    core: { bigSize: 1024 },
    remote: { a: { n: 1 }, b: { n: 1024 } },
  });
  expect(placesOf(schema, load(files("x")))).toEqual(["more:3", "more:5"]);
});

test("each of several sections has its own place", () => {
  const source = load({ ".gitconfig": "[s]\nn = x\n[include]\npath = more\n", more: "\n\n[s]\nn = y\n" });
  expect(placesOf(z.object({ s: z.array(z.object({ n: z.int() })) }), source)).toEqual([".gitconfig:2", "more:4"]);
});

test("variables are expanded, and a bad one matters only if the schema asks for it", () => {
  const source = load(
    { "app.ini": `[db]\nport = \${PORT}\nother = \${UNSET}\n[x]\nk = \${UNSET}\n` },
    { env: { PORT: "80" } },
  );
  expect(parseConfig(z.object({ db: z.object({ port: z.int() }) }), source)).toEqual({ db: { port: 80 } });
  expect(errorOf(() => parseConfig(z.object({ db: z.object({ other: z.string() }) }), source))).toMatchObject({
    code: "bad-variable",
    line: 3,
  });
});

test("a bad variable does not reach the result through a schema that takes anything", () => {
  const source = load({ "app.ini": `[db]\nurl = \${UNSET}\n` });
  for (const db of [z.unknown(), z.record(z.string(), z.string()), z.object({ url: z.unknown() })]) {
    expect(errorOf(() => parseConfig(z.object({ db }), source)).code).toBe("bad-variable");
  }
});

test("it cannot be written to", () => {
  expect(errorOf(() => applyConfig(z.unknown(), load({ "app.ini": "" }), {})).code).toBe("bad-argument");
});
