import type { LocationRange } from "peggy";
import { errorAt } from "../errors/diagnostics.js";
import type { IniError } from "../errors/ini-error.js";
import type { GrammarSource } from "../options/dialect.js";

const RULE_START = /^[ \t]*([\p{L}_][\p{L}\p{N}_]*)\s*(?:"[^"\n]*"\s*)?=(?![=>])/gmu;

/** A mistake at a place in a grammar. The message names the rule that the place is in. */
export function grammarError(location: LocationRange, message: string, rule?: string): IniError {
  const { name, text } = location.source as GrammarSource;
  const { offset } = location.start;
  const inRule = rule ?? [...text.matchAll(RULE_START)].findLast(({ index }) => index <= offset)?.[1];
  return errorAt(text, name, "bad-grammar", inRule ? `in rule ${inRule}: ${message}` : message, offset);
}
