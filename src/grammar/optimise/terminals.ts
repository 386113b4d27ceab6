import type { ast } from "peggy";
import { END_CODE } from "./codes.js";
import { rangesOf } from "./first-character.js";
import { indexIn } from "./shortcuts.js";

/** JavaScript expressions: whether a terminal matches at `p`, and then its text and its length. */
export interface Terminal {
  test: string;
  value: string;
  length: number | string;
}

function matching(test: string, length: number | string): Terminal {
  return { test, length, value: `input.slice(p, p + ${length})` };
}

/** Any regular expression that the test needs is added to `patterns`. */
export function terminalOf(node: ast.Literal | ast.CharacterClass | ast.Any, patterns: string[]): Terminal {
  if (node.type === "any") return matching(`codes[p] !== ${END_CODE}`, 1);
  if (node.type === "literal") return literalOf(node);
  const ranges = rangesOf(node);
  if (!ranges) {
    // Not a sticky search: in Unicode mode that would step back from the middle of a surrogate pair.
    return matching(
      `(c = peg$pattern${indexIn(patterns, patternOf(node))}.exec(input.slice(p, p + 2))?.[0].length)`,
      "c",
    );
  }
  const tests = ranges.map(([first, last]) => (first === last ? `c === ${first}` : `c >= ${first} && c <= ${last}`));
  const isAscii = ranges.every(([, last]) => last < 128);
  const listed = `(c = ${isAscii ? "codes[p]" : "peg$unitAt(p)"}, ${tests.join(" || ") || "false"})`;
  return matching(node.inverted ? `codes[p] !== ${END_CODE} && !${listed}` : listed, 1);
}

function literalOf({ value: text, ignoreCase }: ast.Literal): Terminal {
  const { length } = text;
  const value = JSON.stringify(text);
  // Even where it fails, such a literal has looked at a later line.
  const spansLines = /[\r\n]/.test(text.replace(/\r?\n$|\r$/, ""));
  const noted = (test: string): string => (spansLines ? `(peg$back(p + ${length}, p), ${test})` : test);
  if (ignoreCase)
    return matching(noted(`input.slice(p, p + ${length}).toLowerCase() === ${value}.toLowerCase()`), length);
  if (length > 2 || /[^\0-\x7F]/.test(text)) return { test: noted(`input.startsWith(${value}, p)`), value, length };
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
