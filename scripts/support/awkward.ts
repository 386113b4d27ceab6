// Strings that tend to trip INI readers and writers, and files made of them.
import type { Random } from "./random.js";

const WORDS = [
  "a",
  "b",
  "c",
  "x",
  "y",
  "A",
  "Key",
  "key",
  "n",
  "t",
  "s",
  "two words",
  "é",
  "à",
  "漢",
  "1",
  "010",
  "1.5",
];
const LITERALS = ["true", "False", "null", "0x1F", "1_0", "1e3", "-", "__proto__", "C:\\", "%(a)s", "😀"];
const PUNCTUATION = [...' \t =:;#""\'\\\\[]._!,@'];
const COMBINATIONS = [" ;", " #", "\\n", "\\t", "\\s", '\\"', "\\\\", "\\;", "[]", '""', " \\", "\u00A0"];
const RARE = ["\r", "\f", "\v", "\b", "\u2028", "\uFEFF", "\x7F"];

export const SECTION_NAMES = ["s", "t", "S", "u", "a", "s.t", "DEFAULT", "global"];
export const KEY_NAMES = ["a", "b", "c", "d", "e", "k-1", "A", "Key"];

function piece(random: Random): string {
  if (random.oneIn(60)) return random.pick(RARE);
  return random.pick(random.pick([WORDS, WORDS, WORDS, LITERALS, PUNCTUATION, PUNCTUATION, COMBINATIONS]));
}

/** A few pieces on one line. */
export function awkwardText(random: Random, most = 4): string {
  return random.list(0, most, () => piece(random)).join("");
}

/** A value to write. It may have line breaks. */
export function awkwardValue(random: Random): string {
  if (random.oneIn(200)) return `${awkwardText(random)}\0`;
  return random.list(1, random.oneIn(4) ? 3 : 1, () => awkwardText(random)).join(random.oneIn(10) ? "\r\n" : "\n");
}

/** `wildness` is from 0 to 1: how often a part is random rather than usual. */
function line(random: Random, wildness: number, kind: string): string {
  const wild = (): boolean => random.below(100) < wildness * 100;
  const blanks = (): string => random.pick(["", "", " ", " ", "\t", "  "]);
  const indent = random.oneIn(4) ? random.pick([" ", "  ", "\t", "    "]) : "";
  const comment = (): string => random.pick([";", "#"]) + awkwardText(random);
  const tail = wild() ? blanks() + random.pick([comment, () => "\\", () => awkwardText(random, 2)])() : "";
  if (kind === "blank") return indent;
  if (kind === "comment") return indent + comment();
  if (kind === "header") {
    const name = random.oneIn(8) && wild() ? `s "${awkwardText(random, 2)}"` : random.pick(SECTION_NAMES);
    return `${wild() ? indent : ""}[${wild() && random.oneIn(2) ? awkwardText(random, 3) : name}]${random.oneIn(2) ? tail : ""}`;
  }
  if (kind === "other" && wild()) return indent + awkwardText(random, 5);
  const key =
    wild() && random.oneIn(2)
      ? awkwardText(random, 3)
      : random.pick(KEY_NAMES) + (random.oneIn(2) ? random.below(9) : "");
  const text = random.oneIn(2) || wild() ? awkwardText(random) : random.pick(WORDS);
  const mark = random.pick(["", "", "", "", '"', '"', "'"]);
  return `${indent}${key}${wild() && random.oneIn(3) ? "[]" : ""}${blanks()}=${blanks()}${mark}${text}${mark}${tail}`;
}

/** A short file. Some are nearly ordinary, and some nearly noise. */
export function awkwardFile(random: Random): string {
  const wildness = random.pick([0.05, 0.15, 0.3, 0.6]);
  const kinds = random.list(0, 9, () =>
    random.pick(["entry", "entry", "entry", "entry", "header", "comment", "blank", "other"]),
  );
  const lines = (random.oneIn(6) ? kinds : ["header", ...kinds]).map((kind) => line(random, wildness, kind));
  const ending = random.pick(["\n", "\n", "\n", "\r\n"]);
  const text = lines.map((each) => each + (random.oneIn(80) ? random.pick(["\n", "\r\n", "\r"]) : ending)).join("");
  return (random.oneIn(40) ? "\uFEFF" : "") + (random.oneIn(6) ? text.replace(/\r?\n$/, "") : text);
}
