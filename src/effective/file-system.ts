// The file system as includes may use it: inside `within`, and for a bounded amount of work.
import fs from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, parse, relative, resolve, sep } from "node:path";
import type { IncludeContext } from "../options/effective-rules.js";
import type { Terms } from "../options/terms.js";
import { type Environment, hookContext, Refusal } from "./hooks.js";
import { hasWildcard, nameTest, pathTest } from "./wildcards.js";

/** Of matching patterns, in characters compared. This is about a second's work. */
const MOST_STEPS = 20_000_000;
/** What a call to the system counts for. */
const STEPS_PER_CALL = 500;
const LONGEST_PATTERN = 4096;
const LARGEST_PEEK = 64 * 1024;

/** systemd masks a file with a link to it. */
export const NULL_DEVICE = "/dev/null";

/** Where a load takes place. */
export interface Surroundings {
  /** The variables. `~` is its `HOME`, or else the user's. Default: none, and not `process.env`. */
  env?: Environment | undefined;
  /** For programs that resolve paths there, and for finding git's repository. Default: the process's. */
  cwd?: string | undefined;
  /** A folder that no file may be outside of, once links are resolved. For files that you do not trust. */
  within?: string | undefined;
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

export function resolveFrom(folder: string, path: string): string {
  return withSlashes(isAbsolute(path) ? path : `${folder.replace(/\/$/, "")}/${path}`);
}

function split(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf("/");
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

function orUndefined<Result>(call: () => Result): Result | undefined {
  try {
    return call();
  } catch {
    return undefined;
  }
}

export function realPath(path: string): string | undefined {
  // Unlike `realpath`, `existsSync` makes no error for a missing path, which most are.
  return fs.existsSync(path) ? orUndefined(() => withSlashes(fs.realpathSync.native(path))) : undefined;
}

/** The order of UTF-16 differs only for surrogates, and is many times quicker. */
function sortedByBytes(names: string[]): string[] {
  if (!/[\ud800-\udfff]/.test(names.join(""))) return names.sort();
  return names.sort((one, other) => Buffer.compare(Buffer.from(one), Buffer.from(other)));
}

export class FileSystem {
  private readonly within: string | undefined;
  private steps = 0;

  constructor(
    private readonly path: string,
    private readonly surroundings: Surroundings,
    private readonly terms: Terms,
    /** Whether the caller has the text of the file at `path`. */
    private readonly isRead: boolean,
  ) {
    const { within } = surroundings;
    this.within = within === undefined ? undefined : (realPath(resolve(within)) ?? resolve(within));
  }

  /** What hooks are given. Each reading of the files has its own, as what hooks remember may differ between them. */
  contextWith(lookAhead: IncludeContext["lookAhead"]): IncludeContext {
    const { env = {}, cwd = "" } = this.surroundings;
    const opened = withSlashes(resolve(this.path));
    return {
      ...hookContext(env),
      path: opened,
      cwd: withSlashes(resolve(cwd)),
      fromHome: (path) => path.replace(/^~(?=\/|$)/, () => withSlashes(env.HOME || homedir())),
      split,
      resolve: resolveFrom,
      // The opened file may have come from standard input, or be about to be made.
      realPath: (path) => this.metered(realPath, path) ?? (path === opened && this.isRead ? path : undefined),
      list: (folder) => this.list(folder),
      glob: (folder, pattern) => this.glob(folder, pattern),
      matches: (pattern, text) => pathTest(this.checked(pattern), this.spend)(text),
      peek: (path) => this.metered(peek, path),
      lookAhead,
    };
  }

  /** Refuses a path outside `within`. One that does not exist is judged by the nearest folder that does. */
  checkInside(path: string): void {
    this.spend(STEPS_PER_CALL + path.length);
    if (this.within === undefined) return;
    let real = realPath(path);
    if (real === NULL_DEVICE) return;
    for (let at = path; real === undefined && at !== dirname(at); at = dirname(at)) {
      this.spend(STEPS_PER_CALL + at.length);
      real = realPath(dirname(at));
    }
    const way = relative(this.within, real ?? path);
    if (way.split(sep)[0] === ".." || isAbsolute(way)) {
      throw new Refusal(`this leads outside the folder that ${this.terms.option("within")} allows`);
    }
  }

  private readonly spend = (steps: number): void => {
    this.steps += steps;
    if (this.steps > MOST_STEPS) throw new Refusal("the includes take too much searching", "too-large");
  };

  private metered<Result>(call: (path: string) => Result, path: string): Result {
    this.spend(STEPS_PER_CALL + path.length);
    return call(path);
  }

  private checked(pattern: string): string {
    if (pattern.length > LONGEST_PATTERN) throw new Refusal("this pattern is too long", "too-large");
    this.spend(pattern.length * 10);
    return pattern;
  }

  private list(folder: string): string[] | undefined {
    this.checkInside(folder);
    if (!orUndefined(() => fs.statSync(folder, { throwIfNoEntry: false }))?.isDirectory()) return undefined;
    const names = orUndefined(() => fs.readdirSync(folder));
    if (!names) throw new Refusal("a folder of included files cannot be read");
    this.spend(names.length * 10);
    return sortedByBytes(names);
  }

  private glob(folder: string, written: string): string[] {
    const pattern = withSlashes(this.checked(written));
    const { root } = parse(pattern);
    let paths = [root || folder];
    for (const name of pattern.slice(root.length).split("/")) {
      const test = nameTest(name, this.spend);
      const isWanted = (each: string): boolean => (name.startsWith(".") || !each.startsWith(".")) && test(each);
      const namesIn = (path: string): string[] =>
        hasWildcard(name) ? (this.list(path) ?? []).filter(isWanted) : [name];
      paths = paths.flatMap((path) => namesIn(path).map((each) => resolveFrom(path, each)));
      this.spend(paths.length * STEPS_PER_CALL);
    }
    for (const path of paths) this.checkInside(path);
    const exists = (path: string): boolean => orUndefined(() => fs.lstatSync(path)) !== undefined;
    return sortedByBytes(paths.filter(exists));
  }
}

function peek(path: string): string | undefined {
  const stats = orUndefined(() => fs.statSync(path, { throwIfNoEntry: false }));
  const isSmallFile = stats?.isFile() && stats.size > 0 && stats.size <= LARGEST_PEEK;
  return isSmallFile ? orUndefined(() => fs.readFileSync(path, "utf8")) : undefined;
}
