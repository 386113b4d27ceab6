// Checks what callers pass to a document's methods.
import type { Place } from "../edit/placement.js";
import { IniError } from "../errors/ini-error.js";
import { BOOLEAN, checkOptions, STRING } from "../options/check.js";

/** Next to which key a new line goes. It has no effect on a line that is there. */
export interface KeyPlace extends Place {}

/** The last argument of `addSection`. `before` and `after` name a section. */
export interface SectionPlace extends Place {
  /** Adds one more section if the name is taken. The sections must be separate. */
  repeat?: boolean | undefined;
}

export { checkString } from "../options/check.js";

const KEY_PLACE = { before: STRING, after: STRING };
export const SECTION_PLACE = { ...KEY_PLACE, repeat: BOOLEAN };

export function checkPlace<Given extends SectionPlace>(place: Given | undefined, checks = KEY_PLACE): Given {
  // A method that is handed to `forEach` gets an index here.
  if (place === undefined || place === null || typeof place === "number") return {} as Given;
  checkOptions(place, checks);
  if (place.before !== undefined && place.after !== undefined) {
    throw new IniError("bad-option", "give either before or after, and not both");
  }
  return place;
}
