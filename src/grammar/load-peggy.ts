import { createRequire } from "node:module";
import type * as Peggy from "peggy";
import { IniError } from "../errors/ini-error.js";

/** Peggy is an optional peer dependency, so it is loaded only when a grammar is compiled. */
export function loadPeggy(): typeof Peggy {
  try {
    return createRequire(import.meta.url)("peggy");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw cause;
    const message =
      "compiling a grammar needs the peggy package: run `npm install peggy@5.1.0` where pegini is installed";
    throw new IniError("missing-peggy", message, { cause });
  }
}
