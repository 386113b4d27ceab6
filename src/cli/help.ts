import { COMMANDS, type Command, usageOf } from "./commands.js";
import { type FlagTable, READING_FLAGS } from "./flags.js";

const CONVENTIONS = `FILE may be - for standard input; an edit of it goes to standard output. "" is the global section.
A section, key or value may begin with -. If it is one of pegini's own flags, put -- before it.
Exit status: 0 done, 1 not found, 2 bad usage, 3 a file cannot be read, parsed or written.
`;

export function programHelp(): string {
  return paragraphs([
    "Usage: pegini COMMAND ...\n",
    "Read and edit INI files, keeping every comment.\n",
    columns("Commands:", [
      ...COMMANDS.map(({ name, operands, summary }): Row => [`${name} ${operands}`, summary]),
      ["help [COMMAND]", "print this, or a command's flags"],
      ["--version", "print the version"],
    ]),
    examples(COMMANDS.map(({ name, examples }) => `${name} ${examples[0]}`)),
    CONVENTIONS,
  ]);
}

export function commandHelp(command: Command): string {
  const { name, summary, flags = {}, readingFlags = READING_FLAGS } = command;
  return paragraphs([
    `${usageOf(command)}\n`,
    `${summary.charAt(0).toUpperCase()}${summary.slice(1)}.\n`,
    examples(command.examples.map((example) => `${name} ${example}`)),
    columns("Flags:", rowsOf(flags)),
    columns("Flags for reading:", rowsOf(readingFlags)),
    CONVENTIONS,
  ]);
}

type Row = [term: string, meaning: string];

function rowsOf(table: FlagTable): Row[] {
  return Object.entries(table).flatMap(([name, { help, value, isValueOptional, choices, negates, letter }]): Row[] => {
    const operand = value ? ` ${isValueOptional ? `[${value}]` : value}` : "";
    const term = `${letter ? `-${letter}, ` : ""}--${negates && !value ? "[no-]" : ""}${name}${operand}`;
    const lists = choices?.join(", ").match(/\S.{0,63}(?= |$)/g) ?? [];
    return [[term, choices ? `${help}:` : help], ...lists.map((list): Row => ["", `  ${list}`])];
  });
}

function columns(heading: string, rows: Row[]): string {
  if (rows.length === 0) return "";
  const width = Math.max(...rows.map(([term]) => term.length));
  return `${heading}\n${rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}\n`).join("")}`;
}

function examples(lines: string[]): string {
  return `Examples:\n${lines.map((line) => `  pegini ${line}\n`).join("")}`;
}

function paragraphs(parts: string[]): string {
  return parts.filter(Boolean).join("\n");
}
