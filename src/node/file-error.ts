import { getSystemErrorMap } from "node:util";
import type { IniCode } from "../errors/codes.js";
import { visible } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";

const KNOWN: Record<string, [IniCode, string]> = {
  ENOENT: ["file-not-found", "no such file or directory"],
  ENOTDIR: ["file-not-found", "no such file or directory"],
  EISDIR: ["not-a-file", "it is a directory"],
  EACCES: ["permission-denied", "permission denied"],
  EPERM: ["permission-denied", "permission denied"],
  EROFS: ["permission-denied", "the file system is read-only"],
  ERR_FS_FILE_TOO_LARGE: ["too-large", "it is too large"],
};

/** The code of a call that `node --permission` forbids. */
export const DENIED_BY_NODE = "ERR_ACCESS_DENIED";

/** The ways to say that this process may not do a thing here. */
export const NOT_ALLOWED = ["EACCES", "EPERM", "EROFS", DENIED_BY_NODE];

export function cannot(verb: string, path: string, code: IniCode, reason: string, cause?: unknown): IniError {
  return new IniError(
    code,
    `cannot ${verb} ${visible(path)}: ${reason}`,
    cause ? { fileName: path, cause } : { fileName: path },
  );
}

/** Puts a system error in plain words, with a remark after them. Any other error is returned as it is. */
export function plainError(verb: string, path: string, error: unknown, remark = ""): unknown {
  const { code = "", errno } = error as NodeJS.ErrnoException;
  if (code === DENIED_BY_NODE) return cannot(verb, path, "permission-denied", whatNodeDenied(error) + remark, error);
  const known = KNOWN[code];
  if (known) return cannot(verb, path, known[0], known[1] + remark, error);
  if (errno === undefined) return error;
  return cannot(verb, path, "io-error", (getSystemErrorMap().get(errno)?.[1] ?? code) + remark, error);
}

function whatNodeDenied(error: unknown): string {
  const { permission, resource } = error as { permission?: string; resource?: string };
  if (!resource) return "Node's permission model forbids it";
  const flag = permission === "FileSystemRead" ? "--allow-fs-read" : "--allow-fs-write";
  return `Node's permission model needs ${flag} for ${visible(resource)}`;
}
