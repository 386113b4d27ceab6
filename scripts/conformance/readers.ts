// The dialects' own programs. Each reads a batch of files.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import ini from "ini";

export type Entries = [section: string, key: string, values: unknown[]][];
export type Result = { error: true } | { entries: Entries } | { object: object };

export interface Reader {
  /** The program and its version, or undefined if it is not installed. */
  version(): string | undefined;
  read(paths: string[]): Result[];
  /** Whether the program shows an entry at all. Default: it shows every one. */
  shows?(section: string, key: string): boolean;
  /** For a slow program: it gets one file in this many. */
  oneFileIn?: number;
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
import configparser, json, re, sys
settings, dropped = json.loads(sys.argv[1])
for name in sys.argv[2:]:
    config = configparser.RawConfigParser(**settings)
    try:
        config.read_string(re.sub(dropped, "", open(name, encoding="utf-8").read()))
        print(json.dumps({"entries": [[title, key, [part[key]]] for title, part in config.items() for key in part]}))
    except (configparser.Error, AttributeError):
        print('{"error": true}')
`;

const BOTOCORE = `
import json, sys
from botocore.configloader import raw_config_parse
from botocore.exceptions import ConfigParseError
for name in sys.argv[1:]:
    try:
        config = raw_config_parse(name)
        print(json.dumps({"entries": [[title, key, [part[key]]] for title, part in config.items() for key in part]}))
    except (ConfigParseError, AttributeError):
        print('{"error": true}')
`;

// A header is put first, since PHP's result does not tell a global array from a section.
const PHP = String.raw`
foreach (array_slice($argv, 1) as $name) {
    $text = preg_replace('/^\xEF\xBB\xBF/', "", file_get_contents($name));
    $sections = @parse_ini_string("[\1]\n" . $text, true);
    $entries = [];
    foreach ($sections ?: [] as $title => $keys) {
        $title = $title === "\1" ? "" : ($title === "" ? "[]" : "$title");
        foreach ($keys as $key => $value) {
            foreach (is_array($value) ? $value : [$value] as $index => $item) {
                $entries[] = [$title, is_int($index) ? "$key" : $key . "[$index]", [$item]];
            }
        }
    }
    echo json_encode($sections ? ["entries" => $entries] : ["error" => true], JSON_INVALID_UTF8_SUBSTITUTE), "\n";
}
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

/** testparm adds this one to every file. */
const SAMBA_DEFAULT = "idmap config * : backend";

function readWithTestparm(path: string): Result {
  const listing = output("testparm", ["--suppress-prompt", path]);
  if (listing === undefined) return { error: true };
  const entries: Entries = [];
  let section = "";
  for (const line of listing.split("\n")) {
    const [, key, value] = /^\t([^=]*) = (.*)$/s.exec(line) ?? [];
    if (line.startsWith("[")) section = line.slice(1, -1);
    else if (key !== undefined && key !== SAMBA_DEFAULT) entries.push([section, key, [value]]);
  }
  return { entries };
}

/** `dropped` is a pattern for what the program removes before configparser sees the text. */
function configparser(settings: object, dropped = ""): Reader {
  return {
    version: () => output("python3", ["--version"]),
    read: (paths) => jsonLines("python3", ["-c", PYTHON, JSON.stringify([settings, dropped]), ...paths]),
  };
}

function botocore(): Reader {
  const versionIn = (python: string): string | undefined =>
    output(python, ["-c", "import botocore; print('botocore', botocore.__version__)"]);
  // A system's package is not seen by another Python that comes first on the path.
  const python = (): string => ["python3", "/usr/bin/python3"].find(versionIn) ?? "python3";
  return {
    version: () => versionIn(python()),
    read: (paths) => jsonLines(python(), ["-X", "utf8", "-c", BOTOCORE, ...paths]),
    shows: (section) => section !== "DEFAULT",
  };
}

export const READERS: Record<string, Reader> = {
  git: { version: () => output("git", ["--version"]), read: (paths) => paths.map(readWithGit) },
  python: configparser({}),
  ansible: configparser({ inline_comment_prefixes: [";"] }),
  supervisor: configparser({ inline_comment_prefixes: [";", "#"], strict: false }),
  klipper: configparser({ inline_comment_prefixes: [";"], strict: false }, String.raw`(?m)^[^\S\n]*#.*\n|#.*`),
  aws: botocore(),
  php: {
    version: () => output("php", ["-n", "-r", 'echo "PHP ", PHP_VERSION;']),
    read: (paths) => jsonLines("php", ["-n", "-r", PHP, ...paths]),
  },
  samba: {
    version: () => output("testparm", ["--version"])?.replace("Version", "testparm"),
    read: (paths) => paths.map(readWithTestparm),
    shows: (_, key) => key.includes(":"),
    oneFileIn: 4,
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
