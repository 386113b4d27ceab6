import { typeOf } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import type { DialectDefinition, DialectMeaning } from "../options/dialect.js";

/** What a value must be, in words and as a test. */
export type Check = [expected: string, passes: (value: unknown) => boolean];

export type Hook = {
  [Name in keyof DialectMeaning]-?: Required<DialectMeaning>[Name] extends (...args: never) => unknown ? Name : never;
}[keyof DialectMeaning];

const isText = (value: unknown): boolean => typeof value === "string";
const TEXT: Check = ["a string", isText];
export const TEXTS: Check = ["an array of strings", (value) => Array.isArray(value) && [...value].every(isText)];

function orUndefined([expected, passes]: Check): Check {
  return [`${expected} or undefined`, (value) => value === undefined || passes(value)];
}

function isBlock(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]" && Object.values(value as object).every(isText);
}

export const HOOK_RESULTS: Record<Hook, Check> = {
  foldKey: TEXT,
  foldSection: TEXT,
  cast: ["a value", (value) => value !== undefined],
  readBoolean: orUndefined(["a boolean", (value) => typeof value === "boolean"]),
  readInteger: orUndefined(["an integer", Number.isInteger]),
  readNumber: orUndefined(["a number", (value) => typeof value === "number" && !Number.isNaN(value)]),
  readList: TEXTS,
  readBlock: orUndefined(["an object of strings", isBlock]),
  writeList: TEXTS,
  writeBlock: TEXT,
  writeWarning: orUndefined(TEXT),
  writeValue: TEXTS,
  writeKey: TEXTS,
  writeSection: TEXTS,
};

/** The definition's hooks, made to name themselves when they throw or return the wrong shape. */
export function checkedHooks(definition: DialectDefinition): DialectMeaning {
  const checked = Object.entries(HOOK_RESULTS).flatMap(([name, [expected, passes]]) => {
    const hook = definition[name as Hook] as ((...args: unknown[]) => unknown) | undefined;
    if (!hook) return [];
    const call = (...args: unknown[]): unknown => {
      let result: unknown;
      try {
        result = hook.apply(definition, args);
      } catch (cause) {
        throw new IniError("bad-grammar", `the hook ${name} fails: ${(cause as Error)?.message ?? cause}`, { cause });
      }
      if (passes(result)) return result;
      const found = typeof result === "number" ? result : typeOf(result);
      throw new IniError("bad-grammar", `the hook ${name} must return ${expected}, not ${found}`);
    };
    return [[name, call]];
  });
  return Object.fromEntries(checked);
}
