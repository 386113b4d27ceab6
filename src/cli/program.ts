import { closestWord } from "../errors/closest-word.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { readArguments } from "./arguments.js";
import { COMMANDS, type Command, usageOf } from "./commands.js";
import { badUsage, CommandError, complain, countUnshownWarnings, EXIT, print } from "./output.js";

const help = () => import("./help.js");

/** Runs the command line on the arguments after the program's name, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  // A `--` before the command's name guards its operands too.
  const [name, ...rest] = args[0] === "--" && args[1] ? [args[1], "--", ...args.slice(2)] : args;
  const command = COMMANDS.find((command) => command.name === name);
  try {
    await (command ? runCommand(command, rest) : runWithoutCommand(name, rest[0]));
    countUnshownWarnings();
  } catch (error) {
    countUnshownWarnings();
    fail(error, command);
  }
}

async function runCommand(command: Command, args: string[]): Promise<void> {
  const given = readArguments(command, args);
  if (given === "help") return print((await help()).commandHelp(command));
  const run = await command.load();
  await run(given.flags, ...given.operands);
}

async function runWithoutCommand(word: string | undefined, topic: string | undefined): Promise<void> {
  if (word === "--version") {
    const { createRequire } = await import("node:module");
    return print(`${createRequire(import.meta.url)("../../package.json").version}\n`);
  }
  const { commandHelp, programHelp } = await help();
  if (word === undefined) {
    process.exitCode = EXIT.badUsage;
    return complain(programHelp().trimEnd());
  }
  if (word === "--help" || word === "-h" || (word === "help" && !topic)) return print(programHelp());
  const asked = word === "help" ? (topic as string) : word;
  const command = COMMANDS.find(({ name }) => name === asked);
  if (command) return print(commandHelp(command));
  const names = COMMANDS.map(({ name }) => name);
  throw badUsage(`unknown command ${quote(asked)}${closestWord(asked, names)}`);
}

function fail(error: unknown, command?: Command): void {
  const message = error instanceof Error ? error.message : String(error);
  // A message with a place starts with it, as a compiler's does.
  complain(error instanceof IniError && error.line !== undefined ? message : `pegini: ${message}`);
  process.exitCode = statusOf(error);
  if (process.exitCode !== EXIT.badUsage) return;
  complain(`${command ? usageOf(command) : "Usage: pegini COMMAND ..."}\n(add --help for more)`);
}

function statusOf(error: unknown): number {
  if (error instanceof CommandError) return error.status;
  if (!(error instanceof IniError)) return EXIT.badFile;
  if (error.code === "not-found") return EXIT.notFound;
  return error.code === "bad-option" ? EXIT.badUsage : EXIT.badFile;
}
