// Effective values must cost time in proportion to the text that is read. Each tree has about `count` lines.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadEffectiveSync } from "pegini/effective";

const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("");

/** Writes the files, and returns the task that reads the first. */
function tree(filesOf, read) {
  return (count) => {
    const folder = mkdtempSync(join(tmpdir(), "pegini-stress-"));
    process.on("exit", () => rmSync(folder, { recursive: true }));
    const files = Object.entries(filesOf(count));
    for (const [name, text] of files) writeFileSync(join(folder, name), text);
    return () => read(loadEffectiveSync(join(folder, files[0][0])), count);
  };
}

function check(found, expected) {
  if (found !== expected) throw new Error(`found ${found}, and not ${expected}`);
}

const LINES_PER_FILE = 200;
const LEVELS = 40;

export const TREES = {
  "includes of many files": tree(
    (count) => {
      const names = Array.from({ length: count / LINES_PER_FILE }, (_, at) => `${at}.inc`);
      const part = (name) => `[s]\nlast = ${name}\n${numbered(LINES_PER_FILE - 2, (at) => `k${at} = 1\n`)}`;
      const main = `[include]\n${names.map((name) => `path = ${name}\n`).join("")}`;
      return { ".gitconfig": main, ...Object.fromEntries(names.map((name) => [name, part(name)])) };
    },
    (config, count) => {
      check(config.toObject().s.last.length, count / LINES_PER_FILE);
      for (const key of config.keys("s")) config.locate("s", key);
    },
  ),
  // Expanding a value at each reference to it would take 2 ** 40 steps for each line.
  "values that many others name": tree(
    (count) => {
      const levels = numbered(LEVELS, (at) => `v${at + 1} = %(v${at})s%(v${at})s\n`);
      return { "setup.cfg": `[s]\nv0 =\n${levels}${numbered(count, (at) => `k${at} = ${at}%(v${LEVELS})s\n`)}` };
    },
    (config, count) => {
      for (let at = 0; at < count; at++) check(config.get("s", `k${at}`), String(at));
      config.toObject();
    },
  ),
  "a chain of references": tree(
    (count) => ({ "setup.cfg": `[s]\n${numbered(count, (at) => `k${at} = %(k${(at + 1) % count})s\n`)}` }),
    (config, count) => check(config.diagnostics.length, count),
  ),
};
