// Checks the options that callers pass to a document's methods.
import type { SectionPlace } from "../edit/placement.js";
import { IniError } from "../errors/ini-error.js";
import { BOOLEAN, type Check, checkOptions, STRING } from "../options/check.js";

/** The last argument of `getList`, `addItem` and `deleteItem`. */
export interface ListOptions {
  /** What stands between the items, such as ":". Default: as the dialect reads lists. */
  separator?: string | undefined;
}

const KEY_PLACE = { before: STRING, after: STRING };
export const SECTION_PLACE = { ...KEY_PLACE, repeat: BOOLEAN };
const SEPARATOR: Check = ["a string that is not empty", (value) => STRING[1](value) && value !== ""];

function checked<Options>(options: Options | undefined, checks: Record<string, Check>): Options {
  // A method that is handed to `forEach` gets an index here.
  if (options === undefined || options === null || typeof options === "number") return {} as Options;
  checkOptions(options, checks);
  return options;
}

export function checkPlace(given: SectionPlace | undefined, checks = KEY_PLACE): SectionPlace {
  const place = checked(given, checks);
  if (place.before !== undefined && place.after !== undefined) {
    throw new IniError("bad-option", "give either before or after, and not both");
  }
  return place;
}

export function separatorIn(options: ListOptions | undefined): string | undefined {
  return checked(options, { separator: SEPARATOR }).separator;
}
