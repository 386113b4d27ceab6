// Ways to write PHP's values and names. PHP evaluates bare text, so text is left bare only where that is meant or harmless.
import type { WriteContext } from "../options/dialect.js";
import { inStyle } from "./in-style.js";

const VARIABLE = /\$\{[\w.]+(?::-[\w./:-]*)?\}/g;
const NEEDS_ESCAPE = new RegExp(String.raw`${VARIABLE.source}|"|\$(?=\{)|\\(?=[\\"$]|$)`, "g");
const BOOLEAN = /^(true|false|on|off|yes|no)$/i;
const RESERVED = /^(true|false|on|off|yes|no|none|null)$/i;
const CAPITALS = /^_*[A-Z][A-Z\d_]+$/;
/** Any word in capitals may be a constant. These are the ones of PHP's own that have no underscore. */
const PLAIN_CONSTANT =
  /^(INF|NAN|STD(IN|OUT|ERR)|SIG[A-Z\d]+|CODESET|CRNCYSTR|RADIXCHAR|THOUSEP|GROUPING|ERA|(YES|NO)(EXPR|STR)|SOMAXCONN)$/;

const isConstant = (word: string): boolean => CAPITALS.test(word) && word.includes("_");

/** Such as `E_ALL & ~E_NOTICE`. Without a constant, as in `GET|POST` or `80|443`, it is more likely text. */
function isExpression(text: string): boolean {
  const operands = text.replace(VARIABLE, "0").match(/[^ &|^~!()]+/g) ?? [];
  const hasOperator = /[&|^~!]/.test(text);
  const isOperand = (word: string): boolean => isConstant(word) || /^-?\d+$/.test(word);
  return hasOperator && operands.some(isConstant) && operands.every(isOperand);
}

/** Such as `ROOT "/lib"`: strings, and between them only constants and variables. */
function isConcatenation(text: string): boolean {
  const between = text.split(/"[^"]*"/);
  const words = between.join(" ").replace(VARIABLE, " VARIABLE ").match(/[^ ]+/g) ?? [];
  return between.length > 1 && words.length > 0 && words.every((word) => CAPITALS.test(word));
}

function mustBeEvaluated(text: string): boolean {
  return BOOLEAN.test(text) || /^(E|PHP)_[A-Z\d_]+$/.test(text) || isExpression(text) || isConcatenation(text);
}

function isSafeBare(text: string): boolean {
  const literal = text.replace(VARIABLE, " 0 ");
  if (/[=!()|&^~;"'$\r\n]/.test(literal) || PLAIN_CONSTANT.test(text)) return false;
  const words = literal.split(/[ \t]/);
  return !words.some((word) => RESERVED.test(word) || (words.length > 1 && CAPITALS.test(word)));
}

/** A variable stays one. Backslashes are doubled only where PHP would drop them. */
export function doubleQuoted(text: string): string {
  return `"${text.replace(NEEDS_ESCAPE, (found) => (found.length > 1 ? found : `\\${found}`))}"`;
}

export function writeValue(text: string, { style, previous }: WriteContext): string[] {
  if (mustBeEvaluated(text)) return [text, doubleQuoted(text)];
  // Single quotes would turn a new variable into text.
  const keepsSingle = style === "single" && !text.includes("'") && (previous.includes("${") || !text.includes("${"));
  return inStyle(style, isSafeBare(text) ? [text] : [], [doubleQuoted(text)], keepsSingle ? [`'${text}'`] : []);
}

/** What stands between the brackets of a header or a key. */
export function writeName(name: string): string[] {
  return [...(/[$;"'\r\n]/.test(name) ? [] : [name]), `"${name.replace(/[\\"$]/g, "\\$&")}"`];
}

export function writeKey(name: string): string[] {
  const open = name.indexOf("[");
  if (open < 0 || !name.endsWith("]")) return RESERVED.test(name) ? [] : [name];
  const index = name.slice(open + 1, -1);
  return /[[\]]/.test(index) ? [] : writeName(index).map((spelling) => `${name.slice(0, open)}[${spelling}]`);
}
