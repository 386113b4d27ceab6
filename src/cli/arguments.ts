// Checks a command's words, and makes values of its flags.
import { existsSync } from "node:fs";
import { quote, quoteValue } from "../errors/excerpt.js";
import { type Command, flagsOf } from "./commands.js";
import { type Flags, type FlagTable, isPath } from "./flags.js";
import { badUsage, complain } from "./output.js";
import { flagIn, flagMeantBy, type GivenFlag, looksLikeFlag, sortWords, sortWordsToFill, type Words } from "./words.js";

const FILE_OPERAND = /^(FILE|OTHER|GRAMMAR)/;

export function readArguments(command: Command, args: string[]): { flags: Flags; operands: string[] } | "help" {
  const isSet = command.name === "set";
  // To `set`, -h is a value.
  const table: FlagTable = { ...flagsOf(command), help: isSet ? { help: "" } : { help: "", letter: "h" } };
  const names = command.operands.split(" ");
  const words = command.operands.includes("VALUE")
    ? sortWordsToFill(args, table, names.length, isSet)
    : sortWords(args, table);
  if (words.flags.some(({ name }) => name === "help") || args.join(" ") === "-h") return "help";
  const flags = valuesOf(words.flags);
  checkOperands(names, words, table, flags);
  for (const group of command.exclusive ?? []) {
    const [first, second] = group.filter((name) => words.flags.some((given) => given.name === name));
    if (second) throw badUsage(`--${first} cannot be used with --${second}`);
  }
  warnOfFlagLikeOperands(names, words, table, flags);
  return { flags, operands: words.operands };
}

/** An operand for a message. From VALUE's place on, it may be the key's value. */
function shown(at: number, names: string[], operands: string[], { excerpts = true }: Flags): string {
  const valueAt = names.findIndex((name) => name.includes("VALUE"));
  const word = operands[at] as string;
  return valueAt >= 0 && at >= valueAt ? quoteValue(word, operands[valueAt - 1] as string, { excerpts }) : quote(word);
}

function checkOperands(names: string[], { operands, unguarded }: Words, table: FlagTable, flags: Flags): void {
  const repeats = names.at(-1)?.endsWith("...");
  const isTooMany = !repeats && operands.length > names.length;
  const isFile = (index: number): boolean => FILE_OPERAND.test(names[Math.min(index, names.length - 1)] ?? "");
  const suspects = unguarded.filter(
    (word, at) => looksLikeFlag(word) && (isTooMany || (isFile(at) && !existsSync(word))),
  );
  const unknown = suspects.find((word) => flagMeantBy(word, table)) ?? suspects.at(-1);
  if (unknown !== undefined) {
    const problem = `${isTooMany ? "too many arguments, or " : ""}unknown option ${shown(unguarded.indexOf(unknown), names, unguarded, flags)}`;
    throw badUsage(problem + flagMeantBy(unknown, table));
  }
  if (isTooMany) throw badUsage("too many arguments; put quotes around one that has blanks in it");
  const missing = names.filter((name) => !/[[\]]/.test(name))[operands.length];
  if (missing) throw badUsage(`missing required argument ${missing.replace("...", "")}`);
}

function warnOfFlagLikeOperands(names: string[], { unguarded }: Words, table: FlagTable, flags: Flags): void {
  for (const [at, word] of unguarded.entries()) {
    const meant = looksLikeFlag(word) ? flagMeantBy(word, table) : "";
    if (at === 0 || !(meant || word.startsWith("--"))) continue;
    const remedy = flagIn(word, table)
      ? "; to use it as a flag, put it before the file"
      : meant || "; this command has no such flag";
    complain(
      `pegini: warning: ${shown(at, names, unguarded, flags)} is taken as text, as it would be after --${remedy}`,
    );
  }
}

function valuesOf(given: GivenFlag[]): Flags {
  const values: Record<string, unknown> = {};
  for (const one of given) {
    const key = one.name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const value = typedValue(one);
    values[key] = one.flag.repeats ? [...((values[key] as unknown[] | undefined) ?? []), value] : value;
  }
  return values;
}

function typedValue({ name, flag, value }: GivenFlag): unknown {
  if (value === undefined && flag.value && !flag.isValueOptional) throw badUsage(`--${name} needs its ${flag.value}`);
  if (typeof value !== "string") return value ?? true;
  if (flag.isCount && !/^\d+$/.test(value)) throw badUsage(`--${name} takes a whole number, not ${quote(value)}`);
  if (!flag.choices) return flag.isCount ? Number(value) : value;
  const choice = flag.choices.find((choice) => String(choice) === value);
  if (choice !== undefined) return choice;
  if (flag.takesPath && isPath(value)) return value;
  const path = flag.takesPath ? " A path needs a slash, as in ./mine.mjs." : "";
  throw badUsage(`--${name} cannot be ${quote(value)}. Allowed choices are ${flag.choices.join(", ")}.${path}`);
}
