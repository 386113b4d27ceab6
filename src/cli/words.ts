// Sorts a command's words into flags and operands. Any word that is not one of its flags is an operand, so a key or a
// value may begin with "-". Argument libraries take such a word for a mistake, or for a group of one-letter flags.
import type { Flag, FlagTable } from "./flags.js";

export interface GivenFlag {
  name: string;
  flag: Flag;
  /** False after `--no-`, and undefined if it has no value. */
  value: string | false | undefined;
}

export interface Words {
  flags: GivenFlag[];
  operands: string[];
  /** The operands that come before any `--`, and so might have been meant as flags. */
  unguarded: string[];
}

export function looksLikeFlag(word: string): boolean {
  return /^-./s.test(word) && !/^-(\d+|\d*\.\d+)(e[+-]?\d+)?$/.test(word);
}

export function flagIn(word: string, table: FlagTable): GivenFlag | undefined {
  for (const [name, flag] of Object.entries(table)) {
    const short = flag.letter && `-${flag.letter}`;
    if (word === `--${name}` || word === short) return { name, flag, value: undefined };
    if (flag.negates && word === `--no-${name}`) return { name, flag, value: false };
    if (flag.value && word.startsWith(`--${name}=`)) return { name, flag, value: word.slice(`--${name}=`.length) };
    if (flag.value && short && word.startsWith(short)) return { name, flag, value: word.slice(short.length) };
  }
  return undefined;
}

/** `givesWayAt` says whether a flag that gives way does so after this many operands. */
function sort(words: string[], table: FlagTable, givesWayAt: (count: number) => boolean): Words {
  const flags: GivenFlag[] = [];
  const unguarded: string[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined && word !== "--"; word = rest.shift()) {
    const given = flagIn(word, table);
    if (!given || (given.flag.givesWay && givesWayAt(unguarded.length))) {
      unguarded.push(word);
      continue;
    }
    const takesNext = given.flag.value && !(given.flag.isValueOptional && looksLikeFlag(rest[0] ?? ""));
    flags.push(given.value === undefined && takesNext ? { ...given, value: rest.shift() } : given);
  }
  return { flags, operands: [...unguarded, ...rest], unguarded };
}

export function sortWords(words: string[], table: FlagTable): Words {
  return sort(words, table, () => false);
}

/** For `set`, whose last operand is optional: prefers a reading that has all `count` of them. */
export function sortWordsToFill(words: string[], table: FlagTable, count: number): Words {
  const afterTheFile = sort(words, table, (before) => before > 0);
  const inLastPlace = sort(words, table, (before) => before === count - 1);
  return [afterTheFile, inLastPlace].find(({ operands }) => operands.length === count) ?? sortWords(words, table);
}

/** The flag that a word is a slip of the fingers for, if any. */
export function flagMeantBy(word: string, table: FlagTable): string | undefined {
  if (!looksLikeFlag(word)) return undefined;
  const typed = word.replace(/^--?|=.*/gs, "");
  const names = Object.entries(table).flatMap(([name, { negates }]) => (negates ? [name, `no-${name}`] : name));
  // Words with one dash are mostly other programs' flags.
  const slipsIn = (name: string): number => (!word.startsWith("--") ? 0 : name.length > 8 ? 2 : 1);
  const meant = names.includes(typed) ? typed : names.find((name) => isWithin(slipsIn(name), typed, name));
  return meant && `--${meant}`;
}

/** Whether so many letters added, dropped, changed or swapped make one word of the other. */
function isWithin(slips: number, typed: string, name: string): boolean {
  if (typed === name) return true;
  if (typed[0] === name[0]) return isWithin(slips, typed.slice(1), name.slice(1));
  if (slips === 0) return false;
  const repairs = [
    typed.slice(1),
    name.charAt(0) + typed,
    name.charAt(0) + typed.slice(1),
    typed.charAt(1) + typed.charAt(0) + typed.slice(2),
  ];
  return repairs.some((repaired) => isWithin(slips - 1, repaired, name));
}
