// Checks what callers pass: options, and the fields of a dialect's definition.
import { closestWord } from "../errors/closest-word.js";
import { badArgument, typeOf } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";

/** What a value must be, in words and as a test. */
export type Check = [expected: string, passes: (value: unknown) => boolean];

function ofType(type: string): Check {
  return [`of type ${type}`, (value) => typeof value === type && value !== null && !Array.isArray(value)];
}

export const STRING: Check = ofType("string");
export const BOOLEAN: Check = ofType("boolean");
export const FUNCTION: Check = ofType("function");
export const OBJECT: Check = ofType("object");
export const STRINGS: Check = ["an array of strings", (value) => Array.isArray(value) && [...value].every(STRING[1])];

export function oneOf(...values: readonly unknown[]): Check {
  return [`one of ${values.map((value) => JSON.stringify(value)).join(", ")}`, (value) => values.includes(value)];
}

/**
 * Throws unless each property has a check, and passes it or is undefined.
 * `owner`, such as "a definition", names an object whose properties are fields and not options.
 */
export function checkOptions(given: unknown, checks: Readonly<Record<string, Check>>, owner?: string): void {
  if (!OBJECT[1](given)) throw badArgument(owner ?? "options", "an object", given);
  for (const [name, value] of Object.entries(given as object)) {
    if (!Object.hasOwn(checks, name)) {
      const problem = owner ? `${owner} has no field ${name}` : `there is no option ${name}`;
      throw new IniError("bad-option", problem + closestWord(name, Object.keys(checks)));
    }
    checkValue(owner ? `${name} in ${owner}` : `the option ${name}`, value, checks[name] as Check);
  }
}

export function checkValue(what: string, value: unknown, [expected, passes]: Check): void {
  if (value === undefined || passes(value)) return;
  const found = typeof value === "string" ? JSON.stringify(value) : typeOf(value);
  throw new IniError("bad-option", `${what} must be ${expected}${Array.isArray(value) ? "" : `, not ${found}`}`);
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== "string") throw badArgument(name, "a string", value);
  return value;
}
