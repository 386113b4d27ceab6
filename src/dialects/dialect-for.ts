import { badArgument } from "../errors/diagnostics.js";
import type { Dialect } from "../options/dialect.js";
import { desktop } from "./desktop.js";
import { git } from "./git.js";
import { mysql } from "./mysql.js";
import { npm } from "./npm.js";
import { python } from "./python.js";
import { systemd } from "./systemd.js";
import { windows } from "./windows.js";

const UNIT = "service|socket|timer|mount|automount|swap|target|path|slice|scope|device|network|netdev|link|nspawn";

/** The dialect that a file's name or folder calls for, or undefined for the default syntax. */
export function dialectFor(path: string): Dialect | undefined {
  if (typeof path !== "string") throw badArgument("path", "a string", path);
  // Each pattern matches the end of a path that starts with a slash.
  const usualNames: [Dialect, string][] = [
    [
      git,
      String.raw`[/.]gitconfig(\.local)?|/\.gitmodules|/\.lfsconfig|[/.]git/((modules|worktrees)/.+/)?config(\.worktree)?`,
    ],
    [systemd, String.raw`\.(${UNIT})|\.(${UNIT})\.d/[^/]+\.conf|/systemd/([^/]+\.conf\.d/)?[^/]+\.conf`],
    [
      python,
      String.raw`/(tox\.ini|setup\.cfg|\.?mypy\.ini|\.flake8|\.?pylintrc|\.coveragerc|\.pypirc|\.isort\.cfg|pip\.(conf|ini)|alembic\.ini|pytest\.ini|jail\.(conf|local))`,
    ],
    [desktop, String.raw`\.(desktop|directory)|/mimeapps\.list|/index\.theme`],
    [
      mysql,
      String.raw`/(\.?my|mariadb|mysqld?)\.cnf|/my\.ini|/(mysql|my\.cnf\.d|(mariadb|mysql)\.conf\.d)/(.+/)?[^/]+\.cnf`,
    ],
    [npm, String.raw`/\.?npmrc`],
    [windows, String.raw`/(desktop|win|system|boot)\.ini|/autorun\.inf|\.url`],
  ];
  const normal = `/${path.replaceAll("\\", "/")}`;
  return usualNames.find(([, pattern]) => new RegExp(`(${pattern})$`, "i").test(normal))?.[0];
}
