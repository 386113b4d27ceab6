import { closestWord } from "../errors/closest-word.js";
import { badArgument, typeOf } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import type { DialectDefinition, Habit, Templates } from "../options/dialect.js";
import { checkDialect } from "../options/settings.js";
import { type Check, HOOK_RESULTS, type Hook, TEXTS } from "./check-hooks.js";

function ofType(type: string): Check {
  return [`of type ${type}`, (value) => typeof value === type && value !== null && !Array.isArray(value)];
}

function oneOf(...values: string[]): Check {
  return [
    `one of ${values.map((value) => JSON.stringify(value)).join(", ")}`,
    (value) => values.includes(value as string),
  ];
}

const [OBJECT, STRING, BOOLEAN] = [ofType("object"), ofType("string"), ofType("boolean")];
const PAIR: Check = ["two strings, [before, after]", (value) => TEXTS[1](value) && (value as string[]).length === 2];
const SEVERITY = oneOf("error", "warning", "ignore");

const FIELDS: Record<Exclude<keyof DialectDefinition, Hook>, Check> = {
  extends: OBJECT,
  name: STRING,
  options: OBJECT,
  severity: OBJECT,
  habit: OBJECT,
  templates: OBJECT,
  local: BOOLEAN,
  defaultSection: STRING,
  nesting: ["one character", (value) => typeof value === "string" && value.length === 1],
  listSuffix: STRING,
  strictListSuffix: BOOLEAN,
  listKeys: TEXTS,
  includeKeys: TEXTS,
  emptyResetsList: BOOLEAN,
  separateSections: TEXTS,
  unnamedSection: STRING,
  programEncoding: oneOf("utf-8", "system"),
  fallsBack: BOOLEAN,
};
const HOOKS = Object.fromEntries(Object.keys(HOOK_RESULTS).map((name) => [name, ofType("function")]));
const HABIT_FIELDS: Record<keyof Habit, Check> = { indent: STRING, padding: STRING, lineBreak: STRING };
const TEMPLATE_FIELDS: Record<keyof Templates, Check> = { comment: PAIR, header: PAIR, entry: PAIR, separator: STRING };

function checkValue(what: string, value: unknown, [expected, passes]: Check): void {
  if (value === undefined || passes(value)) return;
  const found = typeof value === "string" ? JSON.stringify(value) : typeOf(value);
  const butIs = Array.isArray(value) ? "" : `, not ${found}`;
  throw new IniError("bad-option", `${what} must be ${expected}${butIs}`);
}

function checkFields(owner: string, fields: object, checks: Record<string, Check>): void {
  for (const [name, value] of Object.entries(fields)) {
    if (!Object.hasOwn(checks, name)) {
      throw new IniError("bad-option", `${owner} has no field ${name}${closestWord(name, Object.keys(checks))}`);
    }
    checkValue(`${name} in ${owner}`, value, checks[name] as Check);
  }
}

export function checkDefinition(definition: DialectDefinition): void {
  if (typeof definition !== "object" || definition === null) throw badArgument("definition", "an object", definition);
  checkFields("a definition", definition, { ...FIELDS, ...HOOKS });
  checkFields("a habit", definition.habit ?? {}, HABIT_FIELDS);
  checkFields("templates", definition.templates ?? {}, TEMPLATE_FIELDS);
  if (definition.extends) checkDialect(definition.extends, "extends");
  for (const [code, severity] of Object.entries(definition.severity ?? {})) {
    checkValue(`the severity of ${code}`, severity, SEVERITY);
  }
}
