import type { ast } from "peggy";
import type { Expression } from "../tree.js";
import { indexIn, type Shortcuts } from "./shortcuts.js";

/** JavaScript expressions: whether a terminal matches at `p`, and then its text and its length. */
interface Terminal {
  test: string;
  /** Undefined for a set of characters that is made of several parts, whose value is not just its text. */
  value: string | undefined;
  length: number | string;
}

const CHARACTER = "peg$input[p]";

function matching(test: string, length: number | string): Terminal {
  return { test, length, value: `peg$input.slice(p, p + ${length})` };
}

/** Undefined unless the node is a terminal or a set of characters. A regular expression is added to `patterns`. */
export function terminalOf(node: Expression, shortcuts: Shortcuts, patterns: string[]): Terminal | undefined {
  if (node.type === "literal") return literalOf(node);
  const test = shortcuts.matchesOne(node);
  if (test)
    return { ...matching(test, 1), value: node.type === "class" || node.type === "any" ? CHARACTER : undefined };
  if (node.type !== "class") return undefined;
  // Not a sticky search: in Unicode mode that would step back from the middle of a surrogate pair.
  const pattern = `peg$pattern${indexIn(patterns, patternOf(node))}`;
  return matching(`(c = ${pattern}.exec(peg$input.slice(p, p + 2))?.[0].length)`, "c");
}

function literalOf({ value: text, ignoreCase }: ast.Literal): Terminal {
  const { length } = text;
  const value = JSON.stringify(text);
  // Even where it fails, such a literal has looked at a later line.
  const spansLines = /[\r\n]/.test(text.replace(/\r?\n$|\r$/, ""));
  const noted = (test: string): string => (spansLines ? `(peg$back(p + ${length}, p), ${test})` : test);
  if (ignoreCase)
    return matching(noted(`peg$input.slice(p, p + ${length}).toLowerCase() === ${value}.toLowerCase()`), length);
  if (length > 2 || /[^\0-\x7F]/.test(text)) return { test: noted(`peg$input.startsWith(${value}, p)`), value, length };
  const tests = [...text].map((unit, at) => `codes[p${at ? " + 1" : ""}] === ${unit.charCodeAt(0)}`);
  return { test: noted(tests.join(" && ") || "true"), value, length };
}

function patternOf({ parts, inverted, ignoreCase, unicode }: ast.CharacterClass): string {
  const spell = (character: string): string => {
    const hex = (character.codePointAt(0) as number).toString(16);
    return unicode ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
  };
  const members = parts.map((part) => {
    if (typeof part === "string") return spell(part);
    return Array.isArray(part) ? part.map(spell).join("-") : `\\${part.value}`;
  });
  return `/^[${inverted ? "^" : ""}${members.join("")}]/${ignoreCase ? "i" : ""}${unicode ? "u" : ""}`;
}
