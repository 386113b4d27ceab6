import fs from "node:fs";
import { expect, test } from "vitest";
import { DIALECTS } from "../../scripts/support/invariants.js";
import { errorOf } from "../helpers.js";
import { treeWith } from "./tree.js";

const lines = fs
  .readFileSync(new URL("../cases/effective.jsonl", import.meta.url), "utf8")
  .trimEnd()
  .split("\n");

test.skipIf(process.platform === "win32").each(lines.map((line) => [JSON.parse(line).name, line]))("%s", (_, line) => {
  const { files, links } = JSON.parse(line);
  const { at, load } = treeWith({ "empty/.keep": "", ...files }, links);
  const { open, cwd = "empty", env, dialect, options, error, ...right } = JSON.parse(line.replaceAll("@ROOT@", at()));
  const read = () => load(open, { env, cwd: at(cwd), dialect: DIALECTS[dialect], ...options });
  const failure = error === true ? { name: "IniError" } : { code: error };
  if (error && !right.at) return expect(errorOf(read)).toMatchObject(failure);

  const config = read();
  if (right.at) expect(errorOf(() => config.get(...right.at))).toMatchObject(failure);
  for (const [section, key, value] of right.gets ?? []) expect(config.get(section, key) ?? null, key).toBe(value);
  for (const [section, key, values] of right.all ?? []) expect(config.getAll(section, key)).toEqual(values);
  for (const [section, key, items] of right.lists ?? []) expect(config.getList(section, key)).toEqual(items);
  for (const [section, key, fileName, line] of right.origins ?? []) {
    expect(config.locate(section, key)).toMatchObject(line ? { fileName, line } : { fileName });
  }
});
