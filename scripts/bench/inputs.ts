// Hands texts to the processes that are measured.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseDocument } from "../../src/index.js";

const folder = mkdtempSync(join(tmpdir(), "pegini-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Writes a temporary file, and returns its path. */
export function inputFile(name: string, text: string): string {
  const path = join(folder, name);
  writeFileSync(path, text);
  return path;
}

/** A key from the middle of a text, to read or to change. */
export function middleKey(text: string): { section: string; key: string } {
  const document = parseDocument(text, { invalidLines: "skip" });
  const names = document.sections();
  const half = names.length >> 1;
  for (const section of [...names.slice(half), ...names.slice(0, half)]) {
    const [key] = document.keys(section);
    if (key !== undefined) return { section, key };
  }
  throw new Error("a file to measure must have a key");
}
