import { awkwardFile, KEY_NAMES, SECTION_NAMES } from "./awkward.js";
import type { Random } from "./random.js";

/** An awkward file with what people leave in theirs: lists, commented-out keys and sections, long runs of comments. */
export function livedInFile(random: Random): string {
  const mark = random.pick(["#", "#", "# ", ";"]);
  const entry = (): string => `${random.pick(KEY_NAMES)}${random.pick(["=", " = "])}`;
  const list = (): string =>
    random.list(1, 3, () => random.pick(KEY_NAMES)).join(random.pick([", ", " ", ";", "\n  "]));
  const addition = (): string =>
    random.pick([
      () => `${mark}${entry()}x\n`,
      () => `${mark}${entry()}x\n`,
      () => `${entry()}${list()}\n`,
      () => `\n${mark}[${random.pick(SECTION_NAMES)}]\n${mark}${entry()}x\n`,
      () => `\n[${random.pick(SECTION_NAMES)}]\n`,
      () => random.list(1, 30, () => (random.oneIn(5) ? "\n" : `${mark}note ${random.below(99)}\n`)).join(""),
    ])();
  return awkwardFile(random)
    .split(/(?<=\n)/)
    .map((line) => (line.endsWith("\n") && random.oneIn(3) ? line + addition() : line))
    .join("");
}
