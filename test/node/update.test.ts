import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { parseDocument } from "../../src/index.js";
import { save, update } from "../../src/node/index.js";
import { cli, folderWith } from "../helpers.js";
import { read } from "./system.js";

const setA = (document) => document.set("", "a", 2);

describe("a missing file", () => {
  test("is made with the option create, which leaves a file that exists to be edited", async () => {
    const at = folderWith({ old: "b=1\n" });
    for (const name of ["new", "old"]) await update(at(name), setA, { create: true });
    expect([read(at("new")), read(at("old"))]).toEqual(["a = 2\n", "b=1\na=2\n"]);
  });

  test("is not made if the edit throws", async () => {
    const at = folderWith();
    await expect(update(at("a"), () => JSON.parse(""), { create: true })).rejects.toThrow(SyntaxError);
    expect(fs.readdirSync(at())).toEqual([]);
  });

  test("is otherwise an error that names the option, or the flag", async () => {
    const at = folderWith();
    await expect(update(at("a"), setA)).rejects.toMatchObject({
      code: "file-not-found",
      message: expect.stringMatching(/use the option `create`$/),
    });
    expect(cli(["set", "a", "s", "k", "v"], { cwd: at() })).toMatchObject({
      status: 3,
      stderr: expect.stringMatching(/^pegini: cannot read a: no such file or directory; .*--create\n$/),
    });
  });

  test("in a missing folder does not name the option, which would not help", async () => {
    const path = folderWith()("no/a");
    await expect(update(path, setA)).rejects.toThrow(/no such file or directory$/);
    await expect(update(path, setA, { create: true })).rejects.toMatchObject({ code: "file-not-found" });
  });
});

test("options are checked, with a guess at a misspelled one", async () => {
  const path = folderWith({ a: "" })("a");
  await expect(update(path, setA, { create: "yes" })).rejects.toMatchObject({ code: "bad-option" });
  await expect(update(path, setA, { craete: true })).rejects.toThrow("did you mean create?");
  await expect(save(parseDocument(""), path, { create: true })).rejects.toMatchObject({ code: "bad-option" });
});

describe("what edit returns", () => {
  test.each([
    ["a changed clone", (document) => setA(document.clone())],
    ["a clone of one, later", async (document) => setA(document.clone()).clone()],
  ])("is refused if it is %s, and the document is unchanged", async (_, edit) => {
    const at = folderWith({ a: "a=1" });
    const refusal = { code: "bad-argument", message: expect.stringContaining("clone") };
    await expect(update(at("a"), edit)).rejects.toMatchObject(refusal);
    expect([read(at("a")), fs.readdirSync(at())]).toEqual(["a=1", ["a"]]);
  });

  test.each([
    ["an unchanged clone", (document) => document.clone(), "a=1"],
    ["another document", () => parseDocument("b=1"), "a=1"],
    ["a clone, after a change to the document", (document) => setA(document).clone().set("", "a", 3), "a=2"],
  ])("is ignored if it is %s", async (_, edit, text) => {
    const path = folderWith({ a: "a=1" })("a");
    await update(path, edit);
    expect(read(path)).toBe(text);
  });
});
