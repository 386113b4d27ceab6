import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { IniError, parseDocument } from "../src/index.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const BIN = join(ROOT, "dist/cli/bin.js");

/** The IniError that a function throws. */
export function errorOf(attempt) {
  try {
    attempt();
  } catch (error) {
    expect(error).toBeInstanceOf(IniError);
    return error;
  }
  return expect.unreachable("nothing was thrown");
}

export function warningsOf(input, options?) {
  return parseDocument(input, options).diagnostics.map(({ code }) => code);
}

/** The text after an edit. Also checks that the document agrees with that text. */
export function edited(input, edit, options?) {
  const document = parseDocument(input, options);
  edit(document);
  expect(document.toJSON()).toEqual(parseDocument(document.toString(), options).toJSON());
  return document.toString();
}

/** The codes that an edit warns with. */
export function editWarnings(input, edit, options?) {
  const codes = [];
  const document = parseDocument(input, { ...options, onWarning: ({ code }) => codes.push(code) });
  codes.length = 0;
  edit(document);
  return codes;
}

/** The code that an edit is refused with. Also checks that nothing changed. */
export function refusal(input, edit, options?) {
  const document = parseDocument(input, options);
  const { code } = errorOf(() => edit(document));
  expect(document.toString()).toBe(input);
  expect(document.toJSON()).toEqual(parseDocument(input, options).toJSON());
  return code;
}

/** A folder with these files in it, which is removed after the test. Returns a function from names to paths. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "pegini-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content as string);
  return (name = "") => join(folder, name);
}

export function cli(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", ...options });
  return { status, stdout, stderr };
}
