// The commands, as data. Each loads its own code, so that it starts fast.
import {
  DIALECT,
  EFFECTIVE_FLAGS,
  type Flags,
  type FlagTable,
  LIST_FLAG,
  READING_FLAGS,
  SET_FLAGS,
  WHERE_FLAG,
  WRITING_FLAGS,
} from "./flags.js";

export interface Command {
  name: string;
  /** Brackets mark an optional operand, and `...` one that may repeat. */
  operands: string;
  summary: string;
  flags?: FlagTable;
  /** Default: `READING_FLAGS`. */
  readingFlags?: FlagTable;
  /** Sets of flags, of which one at most may be given. */
  exclusive?: string[][];
  examples: string[];
  /** The code, which is called with as many operands as `operands` allows. */
  load(): Promise<(flags: Flags, ...operands: string[]) => Promise<void>>;
}

const EDIT_FLAGS = { ...WHERE_FLAG, ...WRITING_FLAGS };
const edits = () => import("./edit-commands.js");
const trees = () => import("./ast-command.js");
const conversions = () => import("./convert-commands.js");

export const COMMANDS: Command[] = [
  {
    name: "json",
    operands: "FILE",
    summary: "print the file as JSON",
    flags: { model: { help: "print the ordered model instead of the object" }, ...EFFECTIVE_FLAGS },
    examples: ["app.ini", "--typecast --duplicate-keys list app.ini"],
    load: async () => (await conversions()).json,
  },
  {
    name: "get",
    operands: "FILE [SECTION [KEY]]",
    summary: "print section names, key names, or a value",
    flags: {
      all: { help: "print every value of a repeated key" },
      list: { help: "print each item of the list that the key holds" },
      ...LIST_FLAG,
      default: { help: "print this if the key is missing", value: "TEXT" },
      shell: { help: "print NAME='value' lines, for eval" },
      prefix: { help: "with --shell: what goes before each name", value: "TEXT" },
      ...WHERE_FLAG,
      ...EFFECTIVE_FLAGS,
      "show-origin": { help: "put FILE:LINE and a tab before each value; implies --effective" },
    },
    exclusive: [
      ["all", "shell", "list"],
      ["shell", "show-origin"],
      ["default", "shell"],
    ],
    examples: ["php.ini PHP memory_limit", "app.ini db port --default 5432", "app.ini db --shell"],
    load: async () => (await import("./get-command.js")).get,
  },
  {
    name: "set",
    operands: "FILE SECTION KEY [VALUE]",
    summary: "set a value, creating what is missing",
    flags: { ...SET_FLAGS, ...LIST_FLAG, ...EDIT_FLAGS },
    exclusive: [
      ["add", "all", "ensure", "item"],
      ["before", "after", "item"],
    ],
    examples: [
      "php.ini PHP memory_limit 256M",
      "php.ini PHP extension gd --ensure",
      "wg0.conf Peer Endpoint vpn.example:51820 --where PublicKey=abc=",
      "php.ini PHP open_basedir /tmp --item --list-sep :",
      "my.cnf mysqld skip-name-resolve",
      "app.ini java flags -Xmx1g",
      "app.ini cli flag -- --all",
    ],
    load: async () => (await edits()).set,
  },
  {
    name: "del",
    operands: "FILE SECTION [KEY [VALUE]]",
    summary: "delete a section, a key, or one of its values",
    flags: {
      item: { help: "take VALUE out of the list that the key holds" },
      ...LIST_FLAG,
      ...EDIT_FLAGS,
    },
    examples: ["app.ini db password", "php.ini PHP extension gd", "tox.ini tox envlist py38 --item"],
    load: async () => (await edits()).del,
  },
  {
    name: "comment-out",
    operands: "FILE SECTION KEY [VALUE]",
    summary: "turn an entry into a comment",
    flags: EDIT_FLAGS,
    examples: ["php.ini PHP extension gd"],
    load: async () => (await edits()).commentOut,
  },
  {
    name: "uncomment",
    operands: "FILE SECTION KEY [VALUE]",
    summary: "turn a comment back into an entry",
    flags: EDIT_FLAGS,
    examples: ["pacman.conf options Color", "php.ini PHP extension gd"],
    load: async () => (await edits()).uncomment,
  },
  {
    name: "rename",
    operands: "FILE SECTION [KEY] NEW_NAME",
    summary: "rename a section or a key",
    flags: EDIT_FLAGS,
    examples: ["app.ini db user login", "app.ini db database"],
    load: async () => (await edits()).rename,
  },
  {
    name: "merge",
    operands: "FILE OTHER...",
    summary: "set everything that the other files have",
    flags: WRITING_FLAGS,
    examples: ["app.ini local.ini"],
    load: async () => (await edits()).merge,
  },
  {
    name: "from-json",
    operands: "FILE",
    summary: "print JSON as INI text",
    examples: ["settings.json"],
    load: async () => (await conversions()).fromJson,
  },
  {
    name: "check",
    operands: "FILE...",
    summary: "show every error and warning",
    flags: { json: { help: "print them as a JSON array" }, ...EFFECTIVE_FLAGS },
    examples: ["*.ini", "--json app.ini"],
    load: async () => (await import("./check-command.js")).check,
  },
  {
    name: "dialect",
    operands: "FILE",
    summary: "print the dialect and options that a name gets",
    readingFlags: {},
    examples: ["/etc/supervisord.conf"],
    load: async () => (await import("./dialect-command.js")).dialect,
  },
  {
    name: "ast",
    operands: "FILE",
    summary: "print the syntax tree",
    flags: {
      tree: { help: "print a node on each line, in place of JSON" },
      locations: { help: "give each node its lines and columns" },
      trace: { help: "show how the grammar read this line; needs Peggy", value: "LINE", isCount: true },
    },
    exclusive: [
      ["tree", "trace"],
      ["locations", "trace"],
    ],
    examples: ["--tree app.ini", "--grammar mine.peggy --trace 3 app.ini"],
    load: async () => (await trees()).ast,
  },
  {
    name: "tokens",
    operands: "FILE",
    summary: "print the tokens as JSON",
    examples: ["app.ini"],
    load: async () => (await trees()).tokens,
  },
  {
    name: "generate",
    operands: "GRAMMAR",
    summary: "compile a dialect ahead of time",
    flags: {
      output: { help: "the ES module to write, with its types beside it; required", value: "MODULE", letter: "o" },
      dialect: { ...DIALECT, help: "the built-in dialect that the grammar extends" },
    },
    readingFlags: {},
    examples: ["mine.peggy -o mine.js"],
    load: async () => (await import("./generate-command.js")).generate,
  },
];

export function flagsOf({ flags, readingFlags = READING_FLAGS }: Command): FlagTable {
  return { ...flags, ...readingFlags };
}

export function usageOf({ name, operands }: Command): string {
  return `Usage: pegini ${name} ${operands} [FLAGS]`;
}
