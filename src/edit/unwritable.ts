import { IniError } from "../errors/ini-error.js";

export function unwritable(reason: string): IniError {
  return new IniError("unwritable", reason);
}
