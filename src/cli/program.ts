import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import { IniError } from "../errors/ini-error.js";
import { plainError } from "../node/file-error.js";
import { check } from "./check-command.js";
import { del, merge, set } from "./edit-commands.js";
import { dialectOption, withReadingFlags } from "./flags.js";
import { generate } from "./generate-command.js";
import { CommandError, complain, EXIT } from "./output.js";
import { ast, fromJson, get, json, tokens } from "./read-commands.js";

const CONVENTIONS = `
FILE may be - for standard input; an edit of it goes to standard output. "" is the global section.
Exit status: 0 done, 1 not found by get, 2 bad usage, 3 a file cannot be read, parsed or written.`;

function buildProgram(): Command {
  const program = new Command("pegini")
    .description("Read and edit INI files, keeping every comment.")
    .version(createRequire(import.meta.url)("../../package.json").version, "--version")
    .enablePositionalOptions()
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  const examples = (lines: string[]): string =>
    `\nExamples:\n${lines.map((line) => `  pegini ${line}\n`).join("")}${CONVENTIONS}`;
  const firstExamples: string[] = [];
  const command = (usage: string, description: string, ...lines: string[]): Command => {
    firstExamples.push(lines[0] ?? "");
    return program.command(usage).description(description).addHelpText("after", examples(lines));
  };
  const dryRun = (): Option => new Option("--dry-run", "print the result, and leave the file alone");

  const readers = [
    command("json <file>", "print the file as JSON", "json app.ini", "json --typecast --duplicate-keys list app.ini")
      .option("--model", "print the ordered model instead of the object")
      .action(json),
    command("get <file> [section] [key]", "print section names, key names, or a value", "get php.ini PHP memory_limit")
      .option("--all", "print every value of a repeated key")
      .action(get),
    command(
      "set <file> <section> <key> <value>",
      "set a value, creating what is missing",
      "set php.ini PHP memory_limit 256M",
      "set app.ini java flags -Xmx1g",
      "set app.ini cli flag -- --all",
    )
      .addOption(new Option("--add", "add one more occurrence").conflicts("all"))
      .option("--all", "replace every occurrence")
      .addOption(dryRun())
      // A value may begin with "-". A mistyped flag still fails, as one argument too many.
      .allowUnknownOption()
      .helpOption("--help")
      .action(set),
    command("del <file> <section> [key]", "delete a key, or a section", "del app.ini db password")
      .addOption(dryRun())
      .action(del),
    command("merge <file> <other...>", "set everything that the other files have", "merge app.ini local.ini")
      .addOption(dryRun())
      .action(merge),
    command("from-json <file>", "print JSON as INI text", "from-json settings.json").action(fromJson),
    command("check <file...>", "show every error and warning", "check *.ini", "check --json app.ini")
      .option("--json", "print them as a JSON array")
      .action(check),
    command("ast <file>", "print the syntax tree as JSON", "ast --grammar mine.peggy app.ini").action(ast),
    command("tokens <file>", "print the tokens as JSON", "tokens app.ini").action(tokens),
  ];
  for (const reader of readers) withReadingFlags(reader);

  command("generate <grammar>", "compile a dialect ahead of time", "generate mine.peggy -o mine.js")
    .requiredOption("-o, --output <module>", "the ES module to write; its types go beside it")
    .addOption(dialectOption("the built-in dialect that the grammar extends"))
    .action(generate);
  return program.addHelpText("after", examples(firstExamples));
}

function statusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  const message = error instanceof Error ? error.message : String(error);
  // A message with a place starts with it, as a compiler's does.
  complain(error instanceof IniError && error.line !== undefined ? message : `pegini: ${message}`);
  if (error instanceof CommandError) return error.status;
  return error instanceof IniError && error.code === "bad-option" ? EXIT.badUsage : EXIT.badFile;
}

/** Runs the command line on the arguments after the program's name, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe once it has seen enough.
    if (error.code !== "EPIPE") process.exitCode = statusOf(plainError("write", "standard output", error));
    process.exit();
  });
  // With standard error gone there is nobody left to tell, and an edit must still finish.
  process.stderr.on("error", () => {});
  // The lock's clean-up would turn this signal, which Node ignores, into death. A full quota is a plain error.
  if (process.platform !== "win32") process.on("SIGXFSZ", () => {});
  try {
    await buildProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = statusOf(error);
  }
}
