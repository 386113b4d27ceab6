// Follows the two pages on grammars as a reader would, and checks that each command prints what they show.
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, folderWith, ROOT } from "../helpers.js";

function blocksOf(page) {
  const text = fs.readFileSync(join(ROOT, "docs", page), "utf8");
  return (language) =>
    Array.from(text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms")), ([, code]) => code);
}

/** A first line of "…" stands for the start of the output. */
function expectSession(session, files) {
  const [, command, cut, shown] = /^\$ pegini (.*?)\n(…\n)?(.*)/s.exec(session);
  const { stdout } = cli(command.replaceAll("'", "").split(" "), { cwd: folderWith(files)() });
  expect(cut ? stdout.slice(-shown.length) : stdout).toBe(shown);
}

test("the walk through a dialect", () => {
  const blocks = blocksOf("custom-dialects.md");
  const [[text], [first, header, nested], [definition, hook]] = ["ini", "peggy", "mjs"].map(blocks);
  const longer = `${text}[[replica 2]]\n`;
  const finished = { "app.conf": longer, "mine.peggy": `${nested}${first}Name = $(![[\\].] LineChar)+` };
  const steps = [
    { "app.conf": text, "mine.peggy": first },
    { "app.conf": longer, "mine.peggy": `${first}\n${header}` },
    { ...finished, "mine.mjs": definition },
    { ...finished, "mine.mjs": definition.replace("};", `${hook}};`) },
  ];
  expect(blocks("console")).toHaveLength(steps.length);
  for (const [index, files] of steps.entries()) expectSession(blocks("console")[index], files);
});

test("the tree and the trace", () => {
  const blocks = blocksOf("debugging.md");
  const files = { "theme.ini": blocks("ini")[0], "colour.peggy": blocks("peggy")[0] };
  expect(blocks("console")).toHaveLength(2);
  for (const session of blocks("console")) expectSession(session, files);
});
