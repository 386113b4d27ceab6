// The dialects' own programs. Each reads a batch of files.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import ini from "ini";

export type Entries = [section: string, key: string, values: (string | null)[]][];
export type Result = { error: true } | { entries: Entries } | { object: object };

export interface Reader {
  /** The program and its version, or undefined if it is not installed. */
  version(): string | undefined;
  read(paths: string[]): Result[];
}

function output(command: string, args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  return status === 0 ? stdout : undefined;
}

/** Runs a program that prints one line of JSON, a `Result`, for each file. */
function jsonLines(command: string, args: string[]): Result[] {
  const printed = output(command, args);
  if (printed === undefined) throw new Error(`${command} failed`);
  return printed
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const PYTHON = `
import configparser, json, sys
for name in sys.argv[1:]:
    config = configparser.RawConfigParser()
    try:
        config.read(name, "utf-8")
        print(json.dumps({"entries": [[title, key, [part[key]]] for title, part in config.items() for key in part]}))
    except (configparser.Error, AttributeError):
        print('{"error": true}')
`;

const RUBY = `
ARGV.each do |name|
  puts JSON.generate({ object: IniFile.new(content: File.binread(name).force_encoding("UTF-8")).to_h })
rescue IniFile::Error, JSON::GeneratorError
  puts '{"error": true}'
end
`;

function readWithGit(path: string): Result {
  const listing = output("git", ["config", "--null", "--list", "--file", path]);
  if (listing === undefined) return { error: true };
  const entries = listing
    .split("\0")
    .slice(0, -1)
    .map((record): Entries[number] => {
      const [, section = "", key = "", value = null] = /^(?:([^\n]*)\.)?([^.\n]*)(?:\n(.*))?$/s.exec(record) ?? [];
      return [section, key, [value]];
    });
  return { entries };
}

function readWithNpm(path: string): Result {
  try {
    return { object: ini.parse(readFileSync(path, "utf8")) };
  } catch {
    return { error: true };
  }
}

export const READERS: Record<string, Reader> = {
  git: { version: () => output("git", ["--version"]), read: (paths) => paths.map(readWithGit) },
  python: {
    version: () => output("python3", ["--version"]),
    read: (paths) => jsonLines("python3", ["-c", PYTHON, ...paths]),
  },
  npm: { version: () => "npm ini", read: (paths) => paths.map(readWithNpm) },
  ruby: {
    version: () => output("ruby", ["-rinifile", "-e", 'print "inifile " + IniFile::VERSION']),
    read: (paths) => jsonLines("ruby", ["-rjson", "-rinifile", "-e", RUBY, ...paths]),
  },
};

/** A program of the user's, run as `COMMAND DIALECT FILE...`. */
export function externalReader(command: string, dialect: string): Reader {
  return { version: () => "--reader", read: (paths) => jsonLines(command, [dialect, ...paths]) };
}
