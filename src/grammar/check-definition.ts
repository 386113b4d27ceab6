import { closestWord } from "../errors/closest-word.js";
import { badArgument, typeOf } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import type { DialectDefinition, DialectMeaning } from "../options/dialect.js";
import { checkDialect } from "../options/settings.js";

const FIELD_TYPES: Record<keyof DialectDefinition, string> = {
  extends: "object",
  name: "string",
  options: "object",
  severity: "object",
  habit: "object",
  defaultSection: "string",
  nesting: "string",
  listSuffix: "string",
  strictListSuffix: "boolean",
  listKeys: "object",
  includeKeys: "object",
  emptyResetsList: "boolean",
  separateSections: "object",
  unnamedSection: "string",
  programEncoding: "string",
  fallsBack: "boolean",
  foldKey: "function",
  readInteger: "function",
  readNumber: "function",
  writeList: "function",
  readBlock: "function",
  writeBlock: "function",
  writeWarning: "function",
  foldSection: "function",
  cast: "function",
  readBoolean: "function",
  readList: "function",
  writeValue: "function",
  writeKey: "function",
  writeSection: "function",
};
const HABIT_TYPES = { indent: "string", padding: "string", lineBreak: "string" };
const SEVERITIES: unknown[] = ["error", "warning", "ignore", undefined];

function checkFields(owner: string, fields: object, types: Record<string, string>): void {
  for (const [name, value] of Object.entries(fields)) {
    if (!Object.hasOwn(types, name)) {
      throw new IniError("bad-option", `${owner} has no field ${name}${closestWord(name, Object.keys(types))}`);
    }
    if (value !== undefined && (typeof value !== types[name] || value === null)) {
      throw new IniError("bad-option", `${name} in ${owner} must be of type ${types[name]}, not ${typeOf(value)}`);
    }
  }
}

export function checkDefinition(definition: DialectDefinition): void {
  if (typeof definition !== "object" || definition === null) throw badArgument("definition", "an object", definition);
  checkFields("a definition", definition, FIELD_TYPES);
  checkFields("a habit", definition.habit ?? {}, HABIT_TYPES);
  if (definition.extends) checkDialect(definition.extends, "extends");
  if (definition.nesting !== undefined && definition.nesting.length !== 1) {
    throw new IniError("bad-option", "nesting must be one character");
  }
  for (const [code, severity] of Object.entries(definition.severity ?? {})) {
    if (!SEVERITIES.includes(severity)) {
      throw new IniError("bad-option", `the severity of ${code} must be "error", "warning" or "ignore"`);
    }
  }
}

const isTexts = (result: unknown): boolean => Array.isArray(result) && result.every((item) => typeof item === "string");
const RESULTS: Record<string, [expected: string, passes: (result: unknown) => boolean]> = {
  foldSection: ["a string", (result) => typeof result === "string"],
  cast: ["a value", (result) => result !== undefined],
  readBoolean: ["a boolean or undefined", (result) => result === undefined || typeof result === "boolean"],
  readList: ["an array of strings", isTexts],
  writeValue: ["an array of strings", isTexts],
  writeKey: ["an array of strings", isTexts],
  writeSection: ["an array of strings", isTexts],
};

/** The definition's hooks, made to name themselves when they throw or return the wrong shape. */
export function checkedHooks(definition: DialectDefinition): DialectMeaning {
  const hooks = Object.entries(definition).filter(([, value]) => typeof value === "function");
  const checked = hooks.map(([name, hook]) => {
    const [expected, passes] = RESULTS[name] as (typeof RESULTS)[string];
    const call = (...args: unknown[]): unknown => {
      let result: unknown;
      try {
        result = hook.apply(definition, args);
      } catch (cause) {
        throw new IniError("bad-grammar", `the hook ${name} fails: ${(cause as Error)?.message ?? cause}`, { cause });
      }
      if (passes(result)) return result;
      throw new IniError("bad-grammar", `the hook ${name} must return ${expected}, not ${typeOf(result)}`);
    };
    return [name, call];
  });
  return Object.fromEntries(checked);
}
