// git's `include` and `includeIf`, and the repository that its conditions ask about.
import type { IncludeContext, IncludeLine, IncludeRules } from "../options/effective-rules.js";

const CONDITIONAL = /^includeif\./i;

export const GIT_INCLUDES: IncludeRules = {
  filesIn(line, context) {
    const { section, key, value } = line;
    // git follows no include in a file that comes with a clone.
    if (key.toLowerCase() !== "path" || context.path.endsWith("/.gitmodules")) return [];
    const applies = CONDITIONAL.test(section)
      ? holds(section.replace(CONDITIONAL, ""), line, context)
      : section.toLowerCase() === "include";
    if (!applies) return [];
    if (!value) return context.fail("this include names no path");
    const path = context.fromHome(value);
    if (/^(~|%\(prefix\)\/)/.test(path)) context.fail("pegini cannot tell which folder this path starts in");
    return [{ path, failsOn: ["folder", "cycle"] }];
  },
};

// ---- Conditions ----

function holds(condition: string, line: IncludeLine, context: IncludeContext): boolean {
  const [, kind, pattern = ""] = /^(gitdir|gitdir\/i|onbranch|hasconfig:remote\.\*\.url):(.*)$/s.exec(condition) ?? [];
  if (kind === undefined) return false;
  const repository = context.remember("repository", () => findRepository(context));
  if (kind.startsWith("hasconfig")) return hasRemote(pattern, repository, context);
  if (!repository) return false;
  if (kind === "onbranch") return isOnBranch(pattern, repository, context);
  const fold = (text: string): string =>
    kind === "gitdir/i" ? text.replace(/[A-Z]+/g, (ascii) => ascii.toLowerCase()) : text;
  const whole = fold(withAllBelow(gitdirPattern(pattern, line, context)));
  return repository.spellings.some((path) => context.matches(whole, fold(path)));
}

function withAllBelow(pattern: string): string {
  return pattern.endsWith("/") ? `${pattern}**` : pattern;
}

function gitdirPattern(written: string, { path }: IncludeLine, context: IncludeContext): string {
  if (written.startsWith("./")) {
    const [folder] = context.split(context.realPath(path) ?? path);
    return folder.replace(/[\\*?[]/g, "\\$&") + written.slice(1);
  }
  const home = context.fromHome("~");
  const pattern = /^~(\/|$)/.test(written) ? (context.realPath(home) ?? home) + written.slice(1) : written;
  return /^([a-z]:)?\//i.test(pattern) ? pattern : `**/${pattern}`;
}

function isOnBranch(pattern: string, { head }: Repository, context: IncludeContext): boolean {
  const branch = /^ref:\s*refs\/heads\/(\S+)/.exec(head)?.[1];
  if (branch === ".invalid") context.fail("pegini cannot tell the branch of a repository that uses reftable");
  return branch !== undefined && context.matches(withAllBelow(pattern), branch);
}

/** git gathers the remotes of all its files first, and takes every such condition for true while it does. */
function hasRemote(pattern: string, repository: Repository | undefined, context: IncludeContext): boolean {
  const urls = context.remember("remotes", () => {
    const own = context.lookAhead(context.path);
    const remotes = own && [...own, ...(repository ? linesOf(repository, context) : [])].filter(isRemoteUrl);
    if (remotes?.some(isConditional)) context.fail("beside this condition, no file of an includeIf may set a remote");
    return remotes?.map(({ value }) => value ?? "");
  });
  return urls?.some((url) => context.matches(pattern, url)) ?? true;
}

function linesOf({ folder, common }: Repository, context: IncludeContext): IncludeLine[] {
  const shared = context.lookAhead(`${common}/config`) ?? [];
  const switches = shared.filter(({ section, key }) => /^extensions\.worktreeconfig$/i.test(`${section}.${key}`));
  const hasOwn = /^(true|yes|on|1)$/i.test(switches.map(({ value }) => value ?? "true").at(-1) ?? "");
  return [...shared, ...((hasOwn && context.lookAhead(`${folder}/config.worktree`)) || [])];
}

function isRemoteUrl({ section, key }: IncludeLine): boolean {
  return /^remote\./i.test(section) && key.toLowerCase() === "url";
}

function isConditional({ includedBy }: IncludeLine): boolean {
  return includedBy !== undefined && (CONDITIONAL.test(includedBy.section) || isConditional(includedBy));
}

// ---- The repository ----

interface Repository {
  /** git's folder: `.git`, or that of a worktree or a submodule. */
  folder: string;
  /** The paths of that folder that a `gitdir` pattern may match. */
  spellings: string[];
  /** The folder that its worktrees share. */
  common: string;
  head: string;
}

function findRepository(context: IncludeContext): Repository | undefined {
  const { path, cwd, env } = context;
  const [folder, name] = context.split(path);
  const own = /^config(\.worktree)?$/.test(name) && repositoryIn(folder, context);
  if (own) return own;
  const start = context.realPath(cwd);
  if (start === undefined) return undefined;
  // Like git, keep the links in the path by which the shell came here.
  const here = env.PWD && context.realPath(env.PWD) === start ? env.PWD : cwd;
  if (env.GIT_DIR) return repositoryAt(context.resolve(here, env.GIT_DIR), context);
  const ceilings = env.GIT_CEILING_DIRECTORIES?.split(/:(?!\\)|;/).map((each) => each && context.realPath(each));
  let found = repositoryAt(`${here}/.git`, context) ?? repositoryIn(start, context);
  for (let above = start; !found && above.includes("/"); ) {
    [above] = context.split(above);
    if (ceilings?.includes(above)) break;
    found = repositoryAt(`${above}/.git`, context) ?? repositoryIn(above, context);
  }
  return found;
}

/** In a linked worktree or a submodule, `.git` is a file that names the folder. */
function repositoryAt(path: string, context: IncludeContext): Repository | undefined {
  const named = /^gitdir: (.*)/.exec(context.peek(path) ?? "")?.[1];
  const folder = named === undefined ? path : context.realPath(context.resolve(context.split(path)[0], named));
  return folder === undefined ? undefined : repositoryIn(folder, context);
}

function repositoryIn(path: string, context: IncludeContext): Repository | undefined {
  const folder = context.realPath(path);
  const head = context.peek(`${path}/HEAD`) ?? "";
  if (folder === undefined || !/^(ref:\s*refs\/|[\da-f]{40})/.test(head)) return undefined;
  const shared = context.peek(`${folder}/commondir`)?.trimEnd();
  const common = shared ? context.resolve(folder, shared) : folder;
  const isWhole = context.realPath(`${common}/objects`) && context.realPath(`${common}/refs`);
  return isWhole ? { folder, spellings: [folder, path], common, head } : undefined;
}
