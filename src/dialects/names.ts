// The file names that have a dialect. This file imports no grammar, so that asking about a name is cheap.
import { badArgument } from "../errors/diagnostics.js";
import { endsWithPattern, namesIn } from "./path-pattern.js";

/** The files of one program. */
export interface UsualFiles {
  /** How their paths end. path-pattern.ts has the notation. */
  files: string[];
  dialect: string;
}

const UNIT = "{service,socket,timer,mount,automount,swap,target,path,slice,scope,device,network,netdev,link,nspawn}";

/** The first row that matches is the file's. */
export const USUAL_FILES = [
  {
    files: [
      "{,*.}gitconfig{,.local}",
      ".{gitmodules,lfsconfig}",
      "{,*.}git/config{,.worktree}",
      "{,*.}git/{modules,worktrees}/**/*/config{,.worktree}",
    ],
    dialect: "git",
  },
  { files: [`*.${UNIT}`, `*.${UNIT}.d/*.conf`, "systemd/*.conf", "systemd/*.conf.d/*.conf"], dialect: "systemd" },
  {
    files: [
      "{tox,mypy,.mypy,pip,alembic,pytest}.ini",
      "{setup,.isort}.cfg",
      "{.flake8,pylintrc,.pylintrc,.coveragerc,.pypirc,pip.conf,jail.conf,jail.local}",
    ],
    dialect: "python",
  },
  { files: ["*.{desktop,directory}", "mimeapps.list", "index.theme"], dialect: "desktop" },
  {
    files: ["{my,.my,mariadb,mysql,mysqld}.cnf", "my.ini", "{mysql,my.cnf.d,mariadb.conf.d,mysql.conf.d}/**/*.cnf"],
    dialect: "mysql",
  },
  { files: ["{,.}npmrc"], dialect: "npm" },
  { files: ["{desktop,win,system,boot}.ini", "autorun.inf", "*.url"], dialect: "windows" },
] satisfies UsualFiles[];

export function usualFilesOf(path: string): UsualFiles | undefined {
  if (typeof path !== "string") throw badArgument("path", "a string", path);
  const names = namesIn(path);
  return USUAL_FILES.find(({ files }) => files.some((pattern) => endsWithPattern(names, pattern)));
}

/** The name of the dialect that `dialectFor` gives. It is "git" for just the files that git locks as config files. */
export function usualDialectName(path: string): string | undefined {
  return usualFilesOf(path)?.dialect;
}
