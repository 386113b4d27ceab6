import { grammar as klipper } from "../../generated/dialects/python-klipper.js";
import { grammar as tox } from "../../generated/dialects/python-tox.js";
import { grammar as wireguard } from "../../generated/dialects/wireguard.js";
import type { Dialect } from "../options/dialect.js";
import { aws } from "./aws.js";
import { desktop } from "./desktop.js";
import { editorconfig } from "./editorconfig.js";
import { git } from "./git.js";
import { mysql } from "./mysql.js";
import { usualFilesOf } from "./names.js";
import { npm } from "./npm.js";
import { php } from "./php.js";
import { plain } from "./plain.js";
import { programDialect } from "./program-dialect.js";
import { python } from "./python.js";
import { ruby } from "./ruby.js";
import { samba } from "./samba.js";
import { systemd } from "./systemd.js";
import { windows } from "./windows.js";

const BUILT_IN = { aws, desktop, editorconfig, git, mysql, npm, php, plain, python, ruby, samba, systemd, windows };
const GRAMMARS = { klipper, tox, wireguard };

/**
 * The dialect that a file's name or folder calls for, with its program's options where they differ.
 * Returns undefined for the default syntax.
 */
export function dialectFor(path: string): Dialect | undefined {
  const row = usualFilesOf(path);
  return row && programDialect(row, BUILT_IN[row.dialect], row.grammar && GRAMMARS[row.grammar]);
}
