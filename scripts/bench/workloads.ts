// The texts that the benchmark reads. They are made from a seed, so every run sees the same ones.
import { Random } from "../support/random.js";

const WORDS = `access agent allow backup buffer cache client connect count data debug default dir enable error file
  filter format host idle index input level limit listen local log max memory min mode name output path pool port
  query queue read remote retry root server session size socket temp thread timeout user worker write`.split(/\s+/);

function build(size: number, writeSection: (random: Random, keys: string[]) => string): string {
  const random = new Random(1);
  const blocks: string[] = [];
  for (let length = 0; length < size; ) {
    const keys = new Set(random.list(8, 16, () => `${random.pick(WORDS)}_${random.pick(WORDS)}`));
    const block = `[${random.pick(WORDS)}-${blocks.length}]\n${writeSection(random, [...keys])}\n`;
    blocks.push(block);
    length += block.length;
  }
  return blocks.join("");
}

const words = (random: Random, min: number, max: number): string[] => random.list(min, max, () => random.pick(WORDS));

function plainValue(random: Random): string {
  return random.pick([
    () => String(random.below(100_000)),
    () => random.pick(["on", "off"]),
    () => `/${words(random, 2, 4).join("/")}`,
    () => words(random, 1, 4).join(" "),
  ])();
}

/** `joiner` stands inside key names: git allows no "_". */
function entries(size: number, joiner = "_"): string {
  return build(size, (random, keys) =>
    keys.map((key) => `${key.replace("_", joiner)} = ${plainValue(random)}\n`).join(""),
  );
}

function camelCaseEntries(size: number): string {
  const capitalised = (key: string): string => key.replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
  return build(size, (random, keys) => keys.map((key) => `${capitalised(key)} = ${plainValue(random)}\n`).join(""));
}

/** As in php.ini: dotted keys, and many values that are empty, negative or expressions. */
function phpSettings(): string {
  const value = (random: Random): string =>
    random.pick([
      () => plainValue(random),
      () => plainValue(random),
      () => random.pick(["On", "Off"]),
      () => random.pick(["", "-1"]),
      () => random.pick(["E_ALL & ~E_NOTICE", '"a=href,form="', '"text/html"']),
    ])();
  return build(2_500, (random, keys) => keys.map((key) => `${key.replace("_", ".")} = ${value(random)}\n`).join(""));
}

function mostlyComments(): string {
  const comment = (random: Random): string =>
    random.list(6, 18, () => `; ${words(random, 2, 14).join(" ")}\n`).join("");
  return build(70_000, (random, keys) =>
    keys.map((key) => `${comment(random)}${key} = ${plainValue(random)}\n\n`).join(""),
  );
}

function quotedAndContinued(): string {
  const value = (random: Random): string =>
    random.pick([
      () => `"${words(random, 2, 8).join(" ")}"`,
      () => `"${words(random, 2, 4).join("\\t")}\n${words(random, 2, 8).join(" ")}"`,
      () => words(random, 2, 4).join(", \\\n    "),
    ])();
  return build(200_000, (random, keys) => keys.map((key) => `${key} = ${value(random)}\n`).join(""));
}

/** Texts by name. Each is made only when it is wanted. */
export type Workloads = Record<string, () => string>;

/** The sizes that a program reads as it starts. */
export const COLD_WORKLOADS: Workloads = {
  "2 KB of entries": () => entries(2_000),
  "mostly comments": mostlyComments,
};

export const WORKLOADS: Workloads = {
  ...COLD_WORKLOADS,
  "2 KB of CamelCase keys": () => camelCaseEntries(2_000),
  "settings like PHP's": phpSettings,
  "1 MB of entries": () => entries(1_000_000),
  "quoted and continued": quotedAndContinued,
  "30 MB of entries": () => entries(30_000_000),
};

/** For comparing dialects: text that all of them read alike, given a comment mark. */
export const COMMON_WORKLOADS: Record<string, (mark: string) => string> = {
  "2 KB of entries": () => entries(2_000, "-"),
  "1 MB of entries": () => entries(1_000_000, "-"),
  "mostly comments": (mark) => mostlyComments().replaceAll("_", "-").replaceAll(";", mark),
};
