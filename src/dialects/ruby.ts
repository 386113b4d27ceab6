import { grammar } from "../../generated/dialects/ruby.js";
import { booleanWord } from "../model/values.js";
import type { Dialect, IniValue } from "../options/dialect.js";
import { substitute } from "../syntax/substitute.js";
import { inStyle } from "./in-style.js";

const IN_VALUE = { "\\": "\\\\", "\0": "\\0", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
// The gem keeps the backslash of \", so a backslash is doubled only where it must be.
const NEEDS_DOUBLING = /\\(?=[0nrt\\\0\n\r\t]|$)|[\0\n\r\t]/g;
const LONGEST_NUMBER = 1000;
const INTEGER = /^(?:0x[\da-f]+|0b[01]+|0o?[0-7]+|0d\d+|0|[1-9]\d*)$/;
const FLOAT = /^(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/;
const HEX_FLOAT = /^0x([\da-f]+)(?:\.([\da-f]+))?(?:p([+-]?\d+))?$/;

/** Ruby's `Integer()`, and then its `Float()`. A number that JavaScript cannot hold exactly is not cast. */
function rubyNumber(text: string): number | undefined {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  if (text.length > LONGEST_NUMBER || !/^[ \t-\r]*[+-]?[\d.]/.test(text)) return undefined;
  const [, sign, written = ""] = /^[ \t-\r]*([+-]?)([\d.][\w.+-]*)[ \t-\r]*$/.exec(text.toLowerCase()) ?? [];
  const betweenDigits = written.startsWith("0x") ? /(?<=[\da-f])_(?=[\da-f])/g : /(?<=\d)_(?=\d)/g;
  const digits = written.replace(betweenDigits, "");
  const hex = HEX_FLOAT.exec(digits);
  let magnitude = Number.NaN;
  if (INTEGER.test(digits)) {
    magnitude = Number(digits.replace(/^0(?=\d)/, "0o").replace("0d", (prefix, at) => (at === 0 ? "" : prefix)));
    return Number.isSafeInteger(magnitude) ? (sign === "-" ? 0 - magnitude : magnitude) : undefined;
  }
  if (FLOAT.test(digits)) magnitude = Number(digits);
  else if (hex)
    magnitude = Number(`0x${hex[1]}${hex[2] ?? ""}`) * 2 ** (Number(hex[3] ?? 0) - 4 * (hex[2]?.length ?? 0));
  return Number.isFinite(magnitude) ? (sign === "-" ? -magnitude : magnitude) : undefined;
}

function cast(text: string | null, style: string): IniValue {
  if (text === null || style.endsWith("-escaped")) return text;
  // Past "9" come the letters, and no blank or number starts with one.
  if (text.charCodeAt(0) > 0x39) return (text.length <= 5 ? readBoolean(text) : undefined) ?? text;
  return /^[ \t-\r]*$/.test(text) ? null : (rubyNumber(text) ?? text);
}

function readInteger(text: string): number | undefined {
  const number = text.includes(".") ? undefined : rubyNumber(text);
  return Number.isInteger(number) ? number : undefined;
}

function readBoolean(text: string): boolean | undefined {
  return booleanWord(text, /^true$/i, /^false$/i);
}

/** Ruby's inifile gem, 3.0. Objects hold numbers, booleans and `null`, cast by Ruby's rules. */
export const ruby: Dialect = {
  name: "ruby",
  grammar,
  options: {
    commentMarks: [";", "#"],
    separators: ["="],
    inlineComments: true,
    quotes: true,
    continuation: "join",
    escapes: "always",
    caseSensitive: true,
    duplicateKeys: "last",
    duplicateSections: "merge",
    globalSection: "global",
    typecast: true,
  },
  severity: { "ambiguous-indent": "ignore" },
  cast,
  readBoolean,
  readInteger,
  readNumber: rubyNumber,
  writeValue(text, { style }) {
    const escaped = text.replace(NEEDS_DOUBLING, (character) => substitute(character, IN_VALUE));
    return inStyle(style, [escaped], [`"${escaped}"`]);
  },
};
