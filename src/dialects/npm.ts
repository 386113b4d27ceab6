import { grammar } from "../../generated/dialects/npm.js";
import { booleanWord } from "../model/values.js";
import type { Dialect, IniValue } from "../options/dialect.js";
import type { VariableRules } from "../options/effective-rules.js";
import { substitute } from "../syntax/substitute.js";
import { inStyle } from "./in-style.js";

const COMMENT_MARKS = { ";": "\\;", "#": "\\#" };
const BACKSLASHES_TOO = { "\\": "\\\\", ";": "\\;", "#": "\\#" };

/** `unsafe` matches the characters that npm ini must not see as they are, even inside quotes. */
function spellings(text: string, unsafe: RegExp, style = "bare"): string[] {
  const hide = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const bare = text.search(unsafe) < 0 ? [substitute(text, COMMENT_MARKS), substitute(text, BACKSLASHES_TOO)] : [];
  const single = bare.length > 0 && style === "single" ? [`'${text}'`] : [];
  return inStyle(style, bare, [JSON.stringify(text).replace(unsafe, hide)], single);
}

function cast(text: string | null, style: string): IniValue {
  if (text === null) return true;
  return style === "json" || text === "true" || text === "false" || text === "null" ? JSON.parse(text) : text;
}

const VARIABLES: VariableRules = {
  pattern: /(?<!\\)(\\*)(\$\{([^${}?]+)(\?)?\})/,
  inKeys: true,
  replace([match, backslashes = "", variable = "", name = "", isOptional], { env, style }) {
    if (style === "json") return match;
    const isEscaped = backslashes.length % 2 === 1;
    const value = isEscaped ? variable : (env[name] ?? (isOptional ? "" : variable));
    return "\\".repeat(Math.floor(backslashes.length / 2)) + value;
  },
};

/** The npm package `ini`, which reads .npmrc. Dotted section names nest in objects, and `key[]` is a list. */
export const npm: Dialect = {
  name: "npm",
  grammar,
  options: {
    commentMarks: [";", "#"],
    separators: ["="],
    inlineComments: true,
    quotes: true,
    continuation: false,
    valuelessKeys: true,
    caseSensitive: true,
    duplicateKeys: "last",
    duplicateSections: "merge",
    typecast: true,
  },
  severity: { "empty-key": "warning", "ambiguous-indent": "ignore" },
  listsDependOnKey: true,
  habit: { padding: "" },
  nesting: ".",
  listSuffix: "[]",
  variables: VARIABLES,
  unnamedSection: "[]",
  cast,
  readBoolean: (text) => booleanWord(text, /^true$/, /^false$/),
  writeValue: (text, { style }) => spellings(text, /[\u2028\u2029]/g, style),
  // npm ini drops whatever is named __proto__.
  writeKey: (name) => (/^__proto__(\[])?$/.test(name) ? [] : spellings(name, /=/g)),
  writeSection: (name) => (name === "[]" ? [""] : name.split(".").includes("__proto__") ? [] : spellings(name, /]/g)),
};
