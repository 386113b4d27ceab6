// Checks what callers pass to a document's methods.
import type { Place } from "../edit/placement.js";
import { closestWord } from "../errors/closest-word.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";

/** Next to which key a new line goes. It has no effect on a line that is there. */
export interface KeyPlace extends Place {}

/** The last argument of `addSection`. `before` and `after` name a section. */
export interface SectionPlace extends Place {
  /** Adds one more section if the name is taken. The sections must be separate. */
  repeat?: boolean | undefined;
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== "string") throw badArgument(name, "a string", value);
  return value;
}

export function checkPlace<Given extends SectionPlace>(place: Given | undefined, names = ["before", "after"]): Given {
  // A method that is handed to `forEach` gets an index here.
  if (place === undefined || place === null || typeof place === "number") return {} as Given;
  if (typeof place !== "object" || Array.isArray(place)) throw badArgument("options", "an object", place);
  for (const [name, value] of Object.entries(place)) {
    if (!names.includes(name))
      throw new IniError("bad-option", `there is no option ${name}${closestWord(name, names)}`);
    const type = name === "repeat" ? "boolean" : "string";
    if (value !== undefined && typeof value !== type)
      throw new IniError("bad-option", `the option ${name} must be a ${type}`);
  }
  if (place.before !== undefined && place.after !== undefined) {
    throw new IniError("bad-option", "give either before or after, and not both");
  }
  return place;
}
