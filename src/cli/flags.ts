// The flags, as data.
import { DIALECT_NAMES } from "../dialects/load.js";
import type { VariableStyle } from "../options/effective-rules.js";
import { CHOICES, type ReadingOptions } from "../options/options.js";
import type { Terms } from "../options/terms.js";

export interface Flag {
  help: string;
  /** What the help calls its value. A switch has none. */
  value?: string;
  isValueOptional?: boolean;
  /** The values that it can have, each typed as its text. */
  choices?: readonly unknown[];
  /** Whether a path will do in place of a choice. */
  takesPath?: boolean;
  isCount?: boolean;
  /** Whether it collects a list, where other flags keep their last value. */
  repeats?: boolean;
  /** Whether `--no-` before its name makes it false. */
  negates?: boolean;
  letter?: string;
  /** Where the word is an operand if the command would have no VALUE without it. Scripts rely on that. */
  givesWay?: "in set" | "always";
}

/** By their names, without the dashes. */
export type FlagTable = Record<string, Flag>;

/** What the flags of a command came to, by their names in camel case. */
export interface Flags extends ReadingOptions {
  dialect?: string;
  grammar?: string;
  output?: string;
  model?: boolean;
  json?: boolean;
  all?: boolean;
  default?: string;
  shell?: boolean;
  prefix?: string;
  tree?: boolean;
  locations?: boolean;
  trace?: number;
  where?: string[];
  dryRun?: boolean;
  inPlace?: boolean;
  create?: boolean;
  add?: boolean;
  ensure?: boolean;
  item?: boolean;
  list?: boolean;
  listSep?: string;
  before?: string;
  after?: string;
  comment?: string;
  effective?: boolean;
  showOrigin?: boolean;
  within?: string;
  variables?: VariableStyle | false;
}

export const DIALECT: Flag = {
  help: "by default, chosen by the file's name",
  value: "NAME",
  choices: ["default", ...DIALECT_NAMES],
};

export const READING_FLAGS: FlagTable = {
  dialect: {
    ...DIALECT,
    help: "by default, chosen by the file's name; the path of a module, which runs as code, or",
    takesPath: true,
  },
  grammar: { help: "a .peggy file of the rules that differ from --dialect; it runs as code", value: "FILE" },
  "comment-marks": { help: 'repeat for each mark; "" for none', value: "MARK", repeats: true },
  separators: { help: "repeat for each separator", value: "TEXT", repeats: true },
  "inline-comments": { help: "a comment may follow a value", negates: true },
  quotes: { help: "a quoted value loses its quotes", negates: true },
  "valueless-keys": { help: "a line with no separator is a key", negates: true },
  "global-keys": { help: "keys may come before the first header", negates: true },
  typecast: { help: "JSON holds booleans, numbers and null", negates: true },
  continuation: {
    help: "what replaces a final backslash",
    value: "MODE",
    choices: CHOICES.continuation,
    negates: true,
  },
  escapes: { help: "where escapes are decoded", value: "WHERE", choices: CHOICES.escapes },
  "case-sensitive": {
    help: "which names differ by case",
    value: "NAMES",
    isValueOptional: true,
    choices: CHOICES.caseSensitive,
    negates: true,
  },
  "duplicate-keys": { help: "what a repeated key means", value: "POLICY", choices: CHOICES.duplicateKeys },
  "duplicate-sections": { help: "what a repeated section means", value: "POLICY", choices: CHOICES.duplicateSections },
  "global-section": { help: "the section of the keys before the first header", value: "NAME" },
  nesting: {
    help: "the character at which section names nest in JSON",
    value: "MARK",
    negates: true,
    givesWay: "always",
  },
  "invalid-lines": { help: "what a bad line does", value: "POLICY", choices: CHOICES.invalidLines },
  encoding: { help: "by default, detected", value: "NAME" },
  "file-name": { help: "the name to use in messages, and to choose a dialect by", value: "NAME" },
  excerpts: { help: "messages may show lines and values", negates: true, givesWay: "always" },
  "max-size": { help: "refuse larger input", value: "BYTES", isCount: true },
  "max-lines": { help: "refuse input with more lines", value: "COUNT", isCount: true },
};

export const WHERE_FLAG: FlagTable = {
  where: {
    help: "of the sections of this name, the one with this entry",
    value: "KEY=VALUE",
    repeats: true,
    givesWay: "in set",
  },
};

export const LIST_FLAG: FlagTable = {
  "list-sep": { help: "what stands between the items of the list", value: "TEXT", givesWay: "always" },
};

export const EFFECTIVE_FLAGS: FlagTable = {
  effective: { help: "follow includes and expand variables, as the file's program does" },
  variables: {
    help: "with --effective: the kind to expand",
    value: "KIND",
    choices: ["basic", "extended", "env", false],
    negates: true,
  },
  within: { help: "with --effective: refuse any file outside this folder", value: "FOLDER" },
};

export const WRITING_FLAGS: FlagTable = {
  "dry-run": { help: "print the result, and leave the file alone" },
  "in-place": {
    help: "write into the file itself: keeps hard links, but is not atomic",
    negates: true,
    givesWay: "in set",
  },
};

export const SET_FLAGS: FlagTable = {
  add: { help: "add one more occurrence" },
  all: { help: "replace every occurrence" },
  ensure: { help: "add an occurrence, unless one has this value", givesWay: "in set" },
  item: { help: "add VALUE to the list that the key holds, unless it is there", givesWay: "in set" },
  before: { help: "put a new line above this key and its comments", value: "KEY", givesWay: "in set" },
  after: { help: "put a new line below this key", value: "KEY", givesWay: "in set" },
  comment: { help: "the comment above the key", value: "TEXT", givesWay: "in set" },
  create: { help: "create the file if it is missing", givesWay: "in set" },
};

/** Whether a flag's value is a path, and not one of its choices. */
export function isPath(value: string | undefined): value is `${string}/${string}` {
  return /[/\\]/.test(value ?? "");
}

/** An option as it is typed on the command line. */
export function asFlag(option: string, value: unknown = true): string {
  const name = option === "separator" ? "list-sep" : option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (Array.isArray(value)) return (value.length > 0 ? value : [""]).map((item) => `--${name} '${item}'`).join(" ");
  return typeof value === "boolean" ? `--${value ? "" : "no-"}${name}` : `--${name} ${value}`;
}

export const FLAG_TERMS: Terms = {
  // Every edit of a missing file names this flag, but only one command has it.
  option: (name, value) => (name === "create" ? "set --create" : asFlag(name, value)),
  dialect: (name) => `--dialect ${name}`,
  dialectOf: (fileName) => `--file-name ${fileName}`,
  ensure: "--ensure",
  severalValues: "use --all to replace them, or --ensure or --add for one more",
};
