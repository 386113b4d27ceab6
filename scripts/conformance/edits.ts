// Asks the programs about item edits and merges. What each must read is known from how its file was built.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { dialectFor } from "../../src/dialects/index.js";
import { type IniDocument, parseDocument } from "../../src/index.js";
import { LIST_KINDS, type ListKind, randomListEdit } from "../support/known-lists.js";
import { Random } from "../support/random.js";

interface Program {
  /** A command that succeeds where the program is installed. */
  probe: string[];
  read(path: string): unknown;
}

/** A file that an edit made, and what its program must read there. */
interface Trial {
  text: string;
  expected: unknown;
  /** How it came about, for a report. */
  origin: string;
}

/** Every file starts its program once. */
const ONE_FILE_IN = 20;
const DIFFERENCES_SHOWN = 5;
/** Debian's packages are not seen by another Python that comes first on the path. */
const PYTHON = "/usr/bin/python3";

function output([command, ...args]: string[], env = {}): string {
  const { stdout, stderr } = spawnSync(command as string, args, { encoding: "utf8", env: { ...process.env, ...env } });
  return stdout || stderr;
}

const python = (code: string, path: string): unknown => JSON.parse(output([PYTHON, "-W", "ignore", "-c", code, path]));

/** systemd and testparm print a list as words, with double quotes around those that need them. */
function printedWords(line: string): string[] {
  return Array.from(line.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word);
}

const GIT = ["git", "config", "--null", "--file"];
const GLIB = `import json, sys; from gi.repository import GLib
file = GLib.KeyFile(); file.load_from_file(sys.argv[1], 0)`;
const SETUPTOOLS = `import json, sys; from setuptools.config.setupcfg import read_configuration
from pkg_resources import yield_lines, drop_comment
print(json.dumps([drop_comment(line).strip() for line in yield_lines(read_configuration(sys.argv[1])["options"]["install_requires"])]))`;
const QT = `import json, sys; from PyQt5.QtCore import QSettings
print(json.dumps(QSettings(sys.argv[1], QSettings.IniFormat).value("panel/plugins", type="QStringList")))`;

/** By the names of their kinds of list. Each reads the items. */
const LIST_READERS: Record<string, Program> = {
  git: {
    probe: ["git", "--version"],
    read: (path) =>
      output([...GIT, path, "--get-all", "url.insteadOf"])
        .split("\0")
        .slice(0, -1),
  },
  systemd: {
    probe: ["systemd-analyze", "--version"],
    read(path) {
      const dump = output(["systemd-analyze", "verify", "--man=no", path], { SYSTEMD_LOG_LEVEL: "debug" });
      return printedWords(/Command Line: (.*)/.exec(dump)?.[1] ?? "");
    },
  },
  samba: {
    probe: ["testparm", "--version"],
    read: (path) =>
      printedWords(output(["testparm", "-s", "--section-name=share", "--parameter-name=valid users", path])),
  },
  pacman: {
    probe: ["pacman-conf", "--version"],
    read: (path) => output(["pacman-conf", "--config", path, "--repo", "core", "Server"]).trimEnd().split("\n"),
  },
  desktop: {
    probe: [PYTHON, "-c", "from gi.repository import GLib"],
    read: (path) => python(`${GLIB}; print(json.dumps(file.get_string_list("Desktop Entry", "Keywords")))`, path),
  },
  setuptools: {
    probe: [PYTHON, "-c", "import setuptools.config.setupcfg, pkg_resources"],
    read: (path) => python(SETUPTOOLS, path),
  },
  qt: { probe: [PYTHON, "-c", "import PyQt5.QtCore"], read: (path) => python(QT, path) },
};

interface MergeKind extends Program {
  fileName: string;
  /** Some read as the same text in pegini, and differently in the program. */
  spellings: string[];
  /** The values of the section "s", by key. */
  read(path: string): object;
}

const HOME = `$\{HOME}`;

const MERGE_KINDS: Record<string, MergeKind> = {
  php: {
    fileName: "php.ini",
    spellings: [
      "off",
      '"off"',
      "null",
      "'null'",
      "E_ALL",
      '"E_ALL"',
      `"${HOME}"`,
      `'${HOME}'`,
      `"\\${HOME}"`,
      "1|2",
      '"1|2"',
      "x",
    ],
    probe: ["php", "--version"],
    read: (path) =>
      JSON.parse(output(["php", "-n", "-r", "echo json_encode((object) parse_ini_file($argv[1]));", path])),
  },
  git: {
    fileName: ".gitconfig",
    spellings: ["a b", '"a b"', '" a"', "a\\tb", '"a#b" # c', 'a"b"c', "", '""', "a\\\n  b"],
    probe: ["git", "--version"],
    read: (path) =>
      Object.fromEntries(
        Array.from(output([...GIT, path, "--list"]).matchAll(/([^\n]*)\n([^\0]*)\0/g), ([, key, value]) => [
          key,
          value,
        ]),
      ),
  },
  desktop: {
    fileName: "a.desktop",
    spellings: ["a;b;", "a\\;b;", "a\\\\;b;", "a\\sb;", "a b;", "\\sa;"],
    probe: [PYTHON, "-c", "from gi.repository import GLib"],
    read: (path) =>
      python(
        `${GLIB}; print(json.dumps({key: file.get_string_list("s", key) for key in file.get_keys("s")[0]}))`,
        path,
      ) as object,
  },
};

export const EDITED_PROGRAMS: string[] = Object.keys({ ...LIST_READERS, ...MERGE_KINDS });

const open = (fileName: string, text: string): IniDocument => parseDocument(text, { dialect: dialectFor(fileName) });

function listTrial(kind: ListKind, random: Random): Trial {
  const { fileName, section, key } = kind;
  const { text, method, item, items } = randomListEdit(kind, random);
  const document = open(fileName, text);
  document[method](section, key, item);
  return { text: document.toString(), expected: items, origin: `${method} of ${JSON.stringify([item, text])}` };
}

/** The program must read a merged file as it reads the one laid over the other. */
function mergeTrial({ fileName, spellings }: MergeKind, read: (text: string) => object, random: Random): Trial {
  const randomFile = (): string => {
    const keys = ["a", "b", "c", "d", "e"].filter((_, at) => at === 0 || !random.oneIn(3));
    return `[s]\n${keys.map((key) => `${key}=${random.pick(spellings)}\n`).join("")}`;
  };
  const [ours, theirs] = [randomFile(), randomFile()];
  const text = open(fileName, ours).merge(open(fileName, theirs)).toString();
  return { text, expected: { ...read(ours), ...read(theirs) }, origin: `a merge of ${JSON.stringify([ours, theirs])}` };
}

/** Runs the trials of the programs that are installed and, if any are named, of those alone. */
export function compareEdits(
  folder: string,
  files: number,
  seed: number,
  names: string[],
): { passed: number; failed: number } {
  const counts = { passed: 0, failed: 0 };
  function run<Read>(
    name: string,
    what: string,
    { probe: [command, ...args], fileName, read }: Program & { fileName: string; read(path: string): Read },
    makeTrial: (read: (text: string) => Read, random: Random) => Trial,
  ): void {
    if (names.length > 0 && !names.includes(name)) return;
    if (spawnSync(command as string, args).status !== 0) {
      console.log(`${name}, ${what}: skipped, its program is not installed`);
      return;
    }
    const path = join(folder, what, fileName);
    mkdirSync(dirname(path), { recursive: true });
    const readText = (text: string): Read => {
      writeFileSync(path, text);
      return read(path) as Read;
    };
    const random = new Random(seed);
    const trials = Array.from({ length: Math.ceil(files / ONE_FILE_IN) }, () => makeTrial(readText, random));
    const failures = trials.filter(({ text, expected }) => !isDeepStrictEqual(readText(text), expected));
    for (const { origin, text } of failures.slice(0, DIFFERENCES_SHOWN)) {
      console.log(
        `${name}: ${origin} gives ${JSON.stringify(text)}, which it reads as ${JSON.stringify(readText(text))}`,
      );
    }
    console.log(`${name}: ${trials.length} ${what}, ${failures.length} differences`);
    counts.passed += trials.length - failures.length;
    counts.failed += failures.length;
  }

  for (const [name, program] of Object.entries(LIST_READERS)) {
    const kind = LIST_KINDS[name] as ListKind;
    run(name, "item edits", { ...program, fileName: kind.fileName }, (_, random) => listTrial(kind, random));
  }
  for (const [name, kind] of Object.entries(MERGE_KINDS)) {
    run<object>(name, "merges", kind, (read, random) => mergeTrial(kind, read, random));
  }
  return counts;
}
