// Sorts a command's words into flags and operands. Any word that is not one of its flags is an operand, so a key or a
// value may begin with "-". Argument libraries take such a word for a mistake, or for a group of one-letter flags.
import { closestWord } from "../errors/closest-word.js";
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

/** `givesWay` says whether a flag is an operand after this many others. */
function sort(words: string[], table: FlagTable, givesWay: (flag: Flag, before: number) => boolean): Words {
  const flags: GivenFlag[] = [];
  const unguarded: string[] = [];
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined && word !== "--"; word = rest.shift()) {
    const given = flagIn(word, table);
    if (!given || givesWay(given.flag, unguarded.length)) {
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

/** For a command whose last operand is an optional VALUE: prefers a reading that has all `count` of them. */
export function sortWordsToFill(words: string[], table: FlagTable, count: number, isSet: boolean): Words {
  const yields = ({ givesWay }: Flag): boolean => givesWay === "always" || (givesWay === "in set" && isSet);
  const afterTheFile = sort(words, table, (flag, before) => yields(flag) && before > 0);
  const inLastPlace = sort(words, table, (flag, before) => yields(flag) && before === count - 1);
  return [afterTheFile, inLastPlace].find(({ operands }) => operands.length === count) ?? sortWords(words, table);
}

/** "; did you mean --flag?" for a word that is a slip of the fingers for one, or else "". */
export function flagMeantBy(word: string, table: FlagTable): string {
  const flags = Object.entries(table).flatMap(([name, { negates }]) =>
    negates ? [`--${name}`, `--no-${name}`] : `--${name}`,
  );
  const typed = word.replace(/=.*/s, "");
  // Words with one dash are mostly other programs' flags.
  return closestWord(typed, word.startsWith("--") ? flags : flags.filter((flag) => flag === `-${typed}`));
}
