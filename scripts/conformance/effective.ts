// Compares effective values with those of git, configparser and fail2ban, on trees of files made from a seed.
import { spawnSync } from "node:child_process";
import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type EffectiveConfig, type EffectiveOptions, loadEffectiveSync } from "../../src/effective/index.js";
import { IniError } from "../../src/index.js";
import { Random } from "../support/random.js";
import { basicTree, extendedTree, fail2banTree, gitTree, type Tree, type TreeMaker } from "./trees.js";

const DIFFERENCES_SHOWN = 3;
/** A tree costs as much as several files. */
const FILES_PER_TREE = 4;
const FAILS = "(fails)";

/** What a program makes of each "section key". */
type View = Record<string, unknown> | typeof FAILS;

/** A tree on the disk. */
interface Planted extends Tree {
  root: string;
}

interface Judge {
  make: TreeMaker;
  options?: EffectiveOptions;
  /** The program and its version, or undefined if it is not installed. */
  version(): string | undefined;
  read(trees: Planted[]): View[];
  /** The same for pegini, for one key. */
  ours(config: EffectiveConfig, section: string, key: string): [name: string, value: unknown] | undefined;
}

function output(command: string, args: string[], options = {}): string | undefined {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  return status === 0 ? stdout : undefined;
}

function orFails<Result>(attempt: () => Result): Result | typeof FAILS {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof IniError && /^bad-(include|variable)$/.test(error.code)) return FAILS;
    throw error;
  }
}

// ---- git: every value of a key, and the file of the last ----

function readWithGit({ root, open, cwd = "", env }: Planted): View {
  const listing = output("git", ["config", "--list", "--null", "--show-scope", "--show-origin"], {
    cwd: join(root, cwd),
    env: { ...env, PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1", GIT_CONFIG_GLOBAL: join(root, open) },
  });
  if (listing === undefined) return FAILS;
  const view: Record<string, { values: string[]; file: string }> = {};
  for (const [, scope, file = "", name = "", value = ""] of listing.matchAll(/(\w+)\0file:(.*?)\0(.*?)\n(.*?)\0/g)) {
    if (scope !== "global") continue;
    view[name] = { values: [...(view[name]?.values ?? []), value], file: realpathSync(file) };
  }
  return view;
}

const GIT: Judge = {
  make: gitTree,
  version: () => output("git", ["--version"]),
  read: (trees) => trees.map(readWithGit),
  ours: (config, section, key) => [
    `${section.replace(/^[^.]*/, (first) => first.toLowerCase())}.${key.toLowerCase()}`,
    { values: config.getAll(section, key), file: realpathSync(config.locate(section, key)?.fileName ?? "") },
  ],
};

// ---- Python's programs: each key of each section, with those that it inherits ----

const PYTHON = `
import configparser, json, os, sys
def value(parser, section, key):
    try:
        return parser.get(section, key)
    except configparser.Error:
        return "${FAILS}"
for path in sys.stdin.read().split("\\n"):
    parser = read(path)
    sections = [name for name in parser if not name.startswith("KNOWN/") and name != "INCLUDES"]
    keys = lambda section: list(parser.defaults() if section == "DEFAULT" else parser.options(section))
    print(json.dumps({f"{section} {key}": value(parser, section, key) for section in sections for key in keys(section)}))
`;

/** `read` defines a function from a path to a parser. */
function pythonJudge(make: TreeMaker, printsVersion: string, read: string, options: EffectiveOptions = {}): Judge {
  // A system's own Python may have modules that the first on the path lacks.
  const python = (): string | undefined =>
    ["python3", "/usr/bin/python3"].find((name) => output(name, ["-c", printsVersion]));
  return {
    make,
    options,
    version: () => output(python() ?? "python3", ["-c", printsVersion]),
    read(trees) {
      const input = trees.map(({ root, open }) => join(root, open)).join("\n");
      const printed = output(python() as string, ["-B", "-c", read + PYTHON], { input });
      if (printed === undefined) throw new Error("python3 failed");
      return printed
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line));
    },
    // fail2ban keeps a conditional section only under its other name.
    ours: (config, section, key) =>
      /^INCLUDES$|\?/.test(section) ? undefined : [`${section} ${key}`, orFails(() => config.get(section, key))],
  };
}

function configparser(make: TreeMaker, interpolation: string, options?: EffectiveOptions): Judge {
  const read = `def read(path):
    parser = configparser.ConfigParser(interpolation=configparser.${interpolation}())
    parser.read(path)
    return parser`;
  return pythonJudge(make, 'import platform; print("Python", platform.python_version())', read, options);
}

const FAIL2BAN = `from fail2ban.client.configreader import ConfigReaderUnshared
def read(path):
    parser = ConfigReaderUnshared(basedir=os.path.dirname(path))
    parser.read("jail")
    return parser`;

const JUDGES: Record<string, Judge> = {
  "effective-git": GIT,
  "effective-basic": configparser(basicTree, "BasicInterpolation"),
  "effective-extended": configparser(extendedTree, "ExtendedInterpolation", { variables: "extended" }),
  "effective-fail2ban": pythonJudge(
    fail2banTree,
    'from fail2ban.version import version; print("fail2ban", version)',
    FAIL2BAN,
  ),
};

export const EFFECTIVE_JUDGES = Object.keys(JUDGES);

// ---- Comparing ----

function plant(make: TreeMaker, random: Random, root: string): Planted {
  const tree = make(random, root);
  for (const [name, text] of Object.entries(tree.files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  for (const [name, target] of Object.entries(tree.links ?? {})) symlinkSync(target, join(root, name));
  return { ...tree, root };
}

function ourView({ root, open, cwd = "", env }: Planted, { options, ours }: Judge): View {
  return orFails(() => {
    const config = loadEffectiveSync(join(root, open), { cwd: join(root, cwd), env, ...options });
    const rows = config.sections().flatMap((section) => config.keys(section).map((key) => ours(config, section, key)));
    return Object.fromEntries(rows.filter((row) => row !== undefined));
  });
}

function difference(theirs: View, ours: View): string | undefined {
  if (theirs === FAILS || ours === FAILS)
    return theirs === ours ? undefined : `only ${ours === FAILS ? "pegini" : "the program"} fails`;
  const name = Object.keys({ ...theirs, ...ours }).find((each) => !isDeepStrictEqual(theirs[each], ours[each]));
  return (
    name && `${name} is ${JSON.stringify(theirs[name])} to the program, and ${JSON.stringify(ours[name])} to pegini`
  );
}

/** Runs one of `EFFECTIVE_JUDGES` in a folder, and returns how many trees passed and failed. */
export function compareEffective(
  name: string,
  files: number,
  seed: number,
  folder: string,
): { passed: number; failed: number } {
  const judge = JUDGES[name] as Judge;
  const version = judge.version()?.trim();
  if (!version) {
    console.log(`${name}: skipped, its program is not installed`);
    return { passed: 0, failed: 0 };
  }
  const random = new Random(seed);
  const trees = Array.from({ length: Math.ceil(files / FILES_PER_TREE) }, (_, at) =>
    plant(judge.make, random, join(realpathSync(folder), name, String(at))),
  );
  const views = judge.read(trees);
  const failures = trees.flatMap((tree, at) => {
    const found = difference(views[at] as View, ourView(tree, judge));
    return found ? `${name}: ${found}, in ${JSON.stringify(tree)}` : [];
  });
  for (const failure of failures.slice(0, DIFFERENCES_SHOWN)) console.log(failure);
  const values = views.flatMap((view) => (view === FAILS ? [] : Object.values(view)));
  const failing = (all: unknown[]): number => all.filter((each) => each === FAILS).length;
  console.log(
    `${name} (${version}): ${trees.length} trees (${failing(views)} refused), ` +
      `${values.length} values (${failing(values)} refused); ${failures.length} differences`,
  );
  return { passed: trees.length - failures.length, failed: failures.length };
}
