import type { Diagnostic } from "./codes.js";
import { type Discretion, maskValue } from "./secrets.js";
import { unicodePattern } from "./unicode-pattern.js";

const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 60;
/** Enough to find the end of a secret that starts in what is shown. */
const MASKED_LENGTH = 4096;
const wide = unicodePattern(
  "[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{Emoji_Presentation}\\u3000-\\u303F\\uFF01-\\uFF60]",
  "g",
);
const combining = unicodePattern("\\p{Mn}", "g");
const invisible = unicodePattern("[\\p{Cc}\\p{Cf}\\p{Cs}\\u2028\\u2029]", "g");

/** Spells out control and invisible characters, which could otherwise hide text or drive a terminal. */
export function visible(text: string): string {
  return text.replace(invisible(), (character) =>
    character === "\t" ? " " : `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

/** A name, for a message: quoted, on one line, and short. */
export function quote(text: string): string {
  return visible(JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text));
}

/** The same for a key's value, or a part of it. */
export function quoteValue(value: string, key: string, discretion: Discretion): string {
  return quote(maskValue(value.slice(0, MASKED_LENGTH), key, discretion));
}

/** The diagnostic's line, clipped around the place, over a caret. */
export function excerptOf(
  text: string,
  { line, column, start, end }: Pick<Diagnostic, "line" | "column" | "start" | "end">,
): string {
  const from = start - Math.min(column - 1, SHOWN_BEFORE);
  const before = (column - 1 > SHOWN_BEFORE ? "…" : "") + visible(text.slice(from, start));
  const after = visible(text.slice(start, Math.min(end, start + SHOWN_AFTER))) + (end > start + SHOWN_AFTER ? "…" : "");
  const width = [...before.replace(wide(), "  ").replace(combining(), "")].length;
  return `  ${line} | ${before}${after}\n  ${" ".repeat(String(line).length)} | ${" ".repeat(width)}^`;
}

/** `file:line:column: severity: message [code]` */
export function headingOf(fileName: string, { line, column, severity, message, code }: Diagnostic): string {
  return `${fileName && `${visible(fileName)}:`}${line}:${column}: ${severity}: ${message} [${code}]`;
}

/** The heading, the excerpt, and the hint. */
export function describe(text: string, fileName: string, diagnostic: Diagnostic): string {
  const { hint } = diagnostic;
  return `${headingOf(fileName, diagnostic)}\n${excerptOf(text, diagnostic)}${hint ? `\n  hint: ${hint}` : ""}`;
}
