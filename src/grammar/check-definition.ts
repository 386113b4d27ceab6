// Checks a dialect's definition: its fields at once, and what its hooks return at each call.
import { typeOf } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { listOf } from "../model/lists.js";
import {
  BOOLEAN,
  type Check,
  checkOptions,
  checkValue,
  FUNCTION,
  OBJECT,
  oneOf,
  STRING,
  STRINGS,
} from "../options/check.js";
import type { DialectDefinition, DialectMeaning, List, Templates } from "../options/dialect.js";
import { checkFormat, DIALECT, HABIT_FIELDS, NESTING } from "../options/settings.js";

type Hook = {
  [Name in keyof DialectMeaning]-?: Required<DialectMeaning>[Name] extends (...args: never) => unknown ? Name : never;
}[keyof DialectMeaning];

function orUndefined([expected, passes]: Check): Check {
  return [`${expected} or undefined`, (value) => value === undefined || passes(value)];
}

function isBlock(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object Object]" && Object.values(value as object).every(STRING[1]);
}

function isList(value: unknown): boolean {
  if (!STRINGS[1](value)) return false;
  const list = value as List;
  if (list.parts === undefined) return true;
  if (!Array.isArray(list.parts)) return false;
  const isInOrder = list.parts.every(
    (part, at, parts) => part?.start >= (parts[at - 1]?.end ?? 0) && part.end >= part.start,
  );
  return isInOrder && JSON.stringify(listOf(list.parts)) === JSON.stringify(list);
}

const HOOK_RESULTS: Record<Hook, Check> = {
  foldKey: STRING,
  foldSection: STRING,
  sectionAlias: STRING,
  checkNames: [
    "an array of { index, message }",
    (value) => Array.isArray(value) && value.every((each) => Number.isInteger(each?.index) && STRING[1](each.message)),
  ],
  ignoresSection: ["a boolean", BOOLEAN[1]],
  cast: ["a value", (value) => value !== undefined],
  readBoolean: orUndefined(["a boolean", (value) => typeof value === "boolean"]),
  readInteger: orUndefined(["an integer", Number.isInteger]),
  readNumber: orUndefined(["a number", (value) => typeof value === "number" && !Number.isNaN(value)]),
  readList: [`${STRINGS[0]}, whose \`parts\`, if any, are its items in order`, isList],
  readBlock: orUndefined(["an object of strings", isBlock]),
  writeList: STRINGS,
  writeBlock: STRING,
  writeWarning: orUndefined(STRING),
  writeValue: STRINGS,
  writeKey: STRINGS,
  writeSection: STRINGS,
};

const PAIR: Check = ["two strings, [before, after]", (value) => STRINGS[1](value) && (value as string[]).length === 2];
const SEVERITY = oneOf("error", "warning", "ignore");
const VARIABLE_STYLE = oneOf("basic", "extended", "env", false);
const VARIABLES: Check = [
  `${VARIABLE_STYLE[0]} or { pattern, replace }`,
  (value) =>
    VARIABLE_STYLE[1](value) || (Object(value).pattern instanceof RegExp && FUNCTION[1](Object(value).replace)),
];
const INCLUDE_HOOKS = { filesIn: FUNCTION, layersOf: FUNCTION, aliasOf: FUNCTION };

const FIELDS: Record<Exclude<keyof DialectDefinition, Hook>, Check> = {
  extends: OBJECT,
  name: STRING,
  options: OBJECT,
  severity: OBJECT,
  habit: OBJECT,
  templates: OBJECT,
  local: BOOLEAN,
  defaultSection: STRING,
  firstSection: STRING,
  nesting: NESTING,
  listSuffix: STRING,
  strictListSuffix: BOOLEAN,
  listKeys: STRINGS,
  includeKeys: STRINGS,
  includes: OBJECT,
  variables: VARIABLES,
  emptyResetsList: BOOLEAN,
  listsDependOnKey: BOOLEAN,
  separateSections: STRINGS,
  unnamedSection: STRING,
  programEncoding: oneOf("utf-8", "system"),
  lockFile: STRING,
  fallsBack: BOOLEAN,
};
const HOOKS = Object.fromEntries(Object.keys(HOOK_RESULTS).map((name) => [name, FUNCTION]));
const TEMPLATE_FIELDS: Record<keyof Templates, Check> = { comment: PAIR, header: PAIR, entry: PAIR, separator: STRING };

export function checkDefinition(definition: DialectDefinition): void {
  checkOptions(definition, { ...FIELDS, ...HOOKS }, "a definition");
  checkOptions(definition.habit ?? {}, HABIT_FIELDS, "a habit");
  checkOptions(definition.templates ?? {}, TEMPLATE_FIELDS, "templates");
  checkOptions(definition.includes ?? {}, INCLUDE_HOOKS, "includes");
  checkValue("extends", definition.extends, DIALECT);
  if (definition.extends) checkFormat(definition.extends);
  for (const [code, severity] of Object.entries(definition.severity ?? {})) {
    checkValue(`the severity of ${code}`, severity, SEVERITY);
  }
}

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
