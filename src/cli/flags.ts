// The reading options, as flags.
import { resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import * as dialects from "../dialects/index.js";
import { compileDialect } from "../grammar/index.js";
import { decodeAny } from "../node/code-pages.js";
import { readBytes } from "../node/read-bytes.js";
import { runSync } from "../node/steps.js";
import type { Dialect } from "../options/dialect.js";
import { CHOICES, DEFAULT_OPTIONS } from "../options/options.js";
import { type IniOptions, settingsFor } from "../options/settings.js";
import { readSource } from "../syntax/source.js";

const { dialectFor, ...builtIn } = dialects;

export interface Flags extends Omit<IniOptions, "dialect"> {
  dialect?: keyof typeof builtIn | "default";
  grammar?: string;
}

/** What each switch does when it is on. `--no-` before its name turns it off. */
const SWITCHES = {
  "inline-comments": "a comment may follow a value",
  quotes: "a quoted value loses its quotes",
  "valueless-keys": "a line with no separator is a key",
  "global-keys": "keys may come before the first header",
  typecast: "JSON holds booleans, numbers and null",
};

function collect(value: string, previous: string[] | false | undefined): string[] {
  return [...(previous || []), ...(value === "" ? [] : [value])];
}

function count(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(value);
}

function choice(flags: string, description: string, name: keyof typeof CHOICES): Option {
  const values: readonly unknown[] = CHOICES[name];
  const option = new Option(flags, description).choices(values.map(String));
  const check = option.parseArg as (text: string, previous: unknown) => string;
  return option.argParser((text) => values.find((value) => String(value) === check(text, undefined)));
}

export function dialectOption(description: string): Option {
  return new Option("--dialect <name>", description).choices(["default", ...Object.keys(builtIn)]);
}

export function withReadingFlags(command: Command): Command {
  const hidden = (flags: string): Option => new Option(flags).hideHelp();
  command
    .optionsGroup("Reading options (--no-NAME turns a switch off):")
    .addOption(dialectOption("by default, chosen by the file's name"))
    .option("--grammar <file>", "a .peggy file of the rules that differ from --dialect; it runs as code")
    .option("--comment-marks <mark>", 'repeat for each mark; "" for none', collect)
    .option("--separators <text>", "repeat for each separator", collect);
  for (const [name, description] of Object.entries(SWITCHES)) {
    command.option(`--${name}`, description).addOption(hidden(`--no-${name}`));
  }
  return command
    .addOption(choice("--continuation <mode>", "what replaces a final backslash", "continuation"))
    .addOption(hidden("--no-continuation"))
    .addOption(choice("--escapes <where>", "where escapes are decoded", "escapes"))
    .addOption(choice("--case-sensitive [names]", "which names differ by case", "caseSensitive"))
    .addOption(hidden("--no-case-sensitive"))
    .addOption(choice("--duplicate-keys <policy>", "what a repeated key means", "duplicateKeys"))
    .addOption(choice("--duplicate-sections <policy>", "what a repeated section means", "duplicateSections"))
    .option("--global-section <name>", "the section of the keys before the first header")
    .addOption(choice("--invalid-lines <policy>", "what a bad line does", "invalidLines"))
    .option("--encoding <name>", "by default, detected")
    .option("--file-name <name>", "the name to use in messages, and to choose a dialect by")
    .option("--max-size <bytes>", "refuse larger input", count)
    .option("--max-lines <count>", "refuse input with more lines", count);
}

export function readGrammar(path: string): string {
  const settings = settingsFor({ fileName: path });
  return readSource(runSync(readBytes(path, settings)), settings, decodeAny).text.replace(/^\uFEFF/, "");
}

export function builtInDialect(name: Flags["dialect"]): Dialect | undefined {
  return name === undefined || name === "default" ? undefined : builtIn[name];
}

/** Makes a function that gives the options for a file. A grammar is compiled once, and only if it is named. */
export function optionsFrom(flags: Flags): (file: string) => IniOptions & { fileName: string } {
  const given = Object.fromEntries(Object.entries(flags).filter(([name]) => name in DEFAULT_OPTIONS));
  const parent = builtInDialect(flags.dialect);
  const chosen =
    flags.grammar === undefined
      ? parent
      : compileDialect(readGrammar(flags.grammar), { name: flags.grammar, ...(parent && { extends: parent }) });
  return (file) => {
    const fileName = flags.fileName ?? (file === "-" ? "<stdin>" : file);
    // A folder can tell the dialect, as in .git/config, so a relative name is not enough.
    const dialect = chosen ?? (flags.dialect ? undefined : dialectFor(resolve(fileName)));
    return { ...given, dialect, fileName };
  };
}
