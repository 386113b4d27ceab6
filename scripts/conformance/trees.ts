// Random trees of files that include each other, or whose values name each other.
import type { Random } from "../support/random.js";

export interface Tree {
  /** By path from the tree's folder. */
  files: Record<string, string>;
  links?: Record<string, string>;
  open: string;
  cwd?: string;
  env?: Record<string, string>;
}

/** Makes a tree that is to stand in the folder `root`. */
export type TreeMaker = (random: Random, root: string) => Tree;

// ---- git ----

const INCLUDED = ["home/a.inc", "home/sub/b.inc", "home/sub/c.inc", "etc/d.inc"];
const REPOSITORIES = ["home/work/App", "home/play/app", "srv/work/x"];
const BRANCHES = ["main", "topic/a", "topic/a/b", "Fix-1"];
const URLS = ["https://example.com/team/app.git", "git@example.com:team/app", "https://example.org/x"];
const FOLDER_PARTS = ["work", "play", "App", "app", "WORK", "*", "**", "?pp", "[a-p]*", "[!w]*", "w*k", ".git", "x"];

function gitCondition(random: Random, root: string): string {
  const folders = random.list(1, 3, () => random.pick(FOLDER_PARTS)).join("/");
  const gitdir = random.pick(["", "", "~/", "./", `${root}/*/`]) + folders + random.pick(["/", "/", "", "/.git"]);
  const deep = random.pick(["worktrees/", "modules/*", "**/worktrees/w", "link/", "~/link/"]);
  const branch = random.pick([...BRANCHES, "topic/", "topic/*", "*", "**", "**/b", "[Ff]ix-[[:digit:]]", "a"]);
  const url = random.pick([
    ...URLS,
    "https://example.com/**",
    "https://*/x",
    "**/app*",
    "git@*:team/*",
    "https://",
    "*",
  ]);
  return random.pick([
    `gitdir:${gitdir}`,
    `gitdir:${gitdir}`,
    `gitdir/i:${gitdir}`,
    `gitdir:${deep}`,
    `onbranch:${branch}`,
    `hasconfig:remote.*.url:${url}`,
    "weather:rain",
  ]);
}

/** A file mostly names those after it, so that cycles are few. */
function gitFile(random: Random, root: string, path: string): string {
  const later = random.oneIn(25) ? INCLUDED : INCLUDED.slice(INCLUDED.indexOf(path) + 1);
  const up = "../".repeat(path.split("/").length - 1);
  const target = (): string => {
    const name = random.oneIn(60) ? "home" : random.pick([...later, ...later, "home/missing.inc"]);
    return random.pick([
      `${root}/${name}`,
      up + name,
      name.startsWith("home/") ? name.replace("home", "~") : up + name,
    ]);
  };
  const entry = (): string => `\t${random.pick(["x", "y", "X"])} = ${random.below(1000)}\n`;
  const block = (): string => {
    if (random.oneIn(20)) return `[remote "r"]\n\turl = ${random.pick(URLS)}\n`;
    if (random.oneIn(2)) return `[${random.pick(["a", "A", 'a "b"'])}]\n${entry()}`;
    const header = random.oneIn(3) ? "include" : `includeIf "${gitCondition(random, root)}"`;
    return `[${header}]\n\t${random.pick(["path", "Path"])} = ${target()}\n${random.oneIn(4) ? entry() : ""}`;
  };
  return random.list(1, 6, block).join("");
}

export const gitTree: TreeMaker = (random, root) => {
  const head = (): string => (random.oneIn(8) ? `${"a".repeat(40)}\n` : `ref: refs/heads/${random.pick(BRANCHES)}\n`);
  const gitFolder = (folder: string): Tree["files"] => ({
    [`${folder}/HEAD`]: head(),
    [`${folder}/objects/keep`]: "",
    [`${folder}/refs/keep`]: "",
    [`${folder}/config`]: `[remote "o"]\n\turl = ${random.pick(URLS)}\n`,
  });
  const top = random.pick(REPOSITORIES);
  const files = {
    ...Object.fromEntries(["home/.gitconfig", ...INCLUDED].map((path) => [path, gitFile(random, root, path)])),
    ...gitFolder(`${top}/.git`),
    [`${top}/src/keep`]: "",
    ...gitFolder(`${top}/.git/modules/m`),
    [`${top}/m/.git`]: "gitdir: ../.git/modules/m\n",
    [`${top}/.git/worktrees/w/HEAD`]: head(),
    [`${top}/.git/worktrees/w/commondir`]: "../..\n",
    "w/.git": `gitdir: ${root}/${top}/.git/worktrees/w\n`,
  };
  const cwd = random.pick([
    top,
    top,
    `${top}/src`,
    `${top}/m`,
    `${top}/.git/refs`,
    "w",
    "etc",
    "home/link",
    "home/link/src",
  ]);
  const env = { HOME: `${root}/home`, PWD: `${root}/${cwd}`, GIT_CEILING_DIRECTORIES: root };
  const named = random.oneIn(8) && { GIT_DIR: `${root}/${random.pick([top, "home/link"])}/.git` };
  return { files, links: { "home/link": `${root}/${top}` }, open: "home/.gitconfig", cwd, env: { ...env, ...named } };
};

// ---- configparser and fail2ban ----

const KEYS = ["a", "b", "c", "d"];

function some<Item>(random: Random, items: Item[], chances: number): Item[] {
  return items.filter(() => random.below(10) < chances);
}

/** A value mostly names the keys after its own, so that cycles are few. */
function sections(random: Random, names: string[], piece: (other: string, own: string) => string): string {
  const entry = (key: string): string => {
    const others = random.oneIn(12) ? KEYS : KEYS.slice(KEYS.indexOf(key) + 1);
    const part = (): string =>
      others.length > 0 && random.oneIn(2) ? piece(random.pick(others), key) : `v${random.below(100)}`;
    return `${key} = ${random.list(0, 3, part).join(random.pick(["", " ", "\n  "]))}\n`;
  };
  return names.map((name) => `[${name}]\n${some(random, KEYS, 7).map(entry).join("")}`).join("");
}

export const basicTree: TreeMaker = (random) => {
  const piece = (key: string): string =>
    random.oneIn(8)
      ? random.pick(["%", "%%", `%%(${key})s`, `%(${key})`, `%(${key})d`, "%()s", "%(none)s", `\${${key}}`])
      : `%(${random.pick([key, key.toUpperCase()])})s`;
  return { files: { "setup.cfg": sections(random, some(random, ["s", "DEFAULT", "t"], 9), piece) }, open: "setup.cfg" };
};

export const extendedTree: TreeMaker = (random) => {
  const piece = (key: string): string =>
    random.oneIn(8)
      ? random.pick([
          "$",
          "$$",
          `$\${${key}}`,
          `\${${key}`,
          `\${S:${key}}`,
          `\${s:t:${key}}`,
          `\${:${key}}`,
          `%(${key})s`,
        ])
      : `\${${random.pick(["", "", "s:", "t:", "DEFAULT:"])}${random.pick([key, key.toUpperCase()])}}`;
  return { files: { "tox.ini": sections(random, some(random, ["s", "DEFAULT", "t"], 9), piece) }, open: "tox.ini" };
};

const LAYERS = ["jail.local", "jail.d/a.conf", "jail.d/B.conf", "jail.d/a.local", "jail.d/.c.conf", "jail.d/d.txt"];
const NAMED = ["one.conf", "one.local", "sub/two.conf", "sub/two.local", "sub/three.conf"];

export const fail2banTree: TreeMaker = (random, root) => {
  const piece = (key: string, own: string): string =>
    random.oneIn(5)
      ? random.pick(["%%", "%(__name__)s", `%(known/${own})s`, `%(default/${own})s`, `%(${key}?v=6)s`, "<tag>"])
      : `%(${random.pick(["", "", "", "known/", "default/", "s/", "t/"])}${key})s`;
  const file = (path: string): string => {
    const later = NAMED.filter((name, at) => name.endsWith(".conf") && at > NAMED.indexOf(path));
    const up = "../".repeat(path.split("/").length - 1);
    const names = (): string =>
      random.list(1, 2, () => random.pick([up, `${root}/`]) + random.pick([...later, "none.conf"])).join("\n  ");
    const includes = some(random, ["after", "before"], 3).map((key) => `${key} = ${names()}\n`);
    const own = sections(random, [...some(random, ["DEFAULT", "s", "t"], 5), ...some(random, ["s?v=6"], 1)], piece);
    return includes.length > 0 ? `[INCLUDES]\n${includes.join("")}${own}` : own;
  };
  const paths = ["jail.conf", ...some(random, [...LAYERS, ...NAMED], 5)];
  return { files: Object.fromEntries(paths.map((path) => [path, file(path)])), open: "jail.conf" };
};
