import type { Diagnostic } from "./codes.js";
import { type Discretion, maskLine, maskUrls, maskValue, SECRET_REACH } from "./secrets.js";
import { unicodePattern } from "./unicode-pattern.js";

const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 60;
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

/** A name, for a message: quoted, on one line, and short. By a slip, it may hold a whole entry. */
export function quote(text: string): string {
  const name = text.slice(0, SECRET_REACH);
  const shown = name.includes("=") ? maskValue(name, "", { excerpts: true }) : maskUrls(name);
  return visible(JSON.stringify(shown.length > 60 ? `${shown.slice(0, 60)}…` : shown));
}

/** The same for a key's value, or a part of it. */
export function quoteValue(value: string, key: string, discretion: Discretion): string {
  return quote(maskValue(value.slice(0, SECRET_REACH), key, discretion));
}

/** The diagnostic's line, clipped around the place, over a caret. It is "" where no excerpt may be shown. */
export function excerptOf(
  text: string,
  { line, column, start, end }: Pick<Diagnostic, "line" | "column" | "start" | "end">,
  discretion: Discretion,
): string {
  if (!discretion.excerpts) return "";
  const from = start - Math.min(column - 1, SHOWN_BEFORE);
  const shown = maskLine(text, start - column + 1, from, Math.min(end, start + SHOWN_AFTER), discretion);
  const before = (column - 1 > SHOWN_BEFORE ? "…" : "") + visible(shown.slice(0, start - from));
  const after = visible(shown.slice(start - from)) + (end > start + SHOWN_AFTER ? "…" : "");
  const width = [...before.replace(wide(), "  ").replace(combining(), "")].length;
  return `  ${line} | ${before}${after}\n  ${" ".repeat(String(line).length)} | ${" ".repeat(width)}^`;
}

/** `file:line:column: severity: message [code]` */
export function headingOf(fileName: string, { line, column, severity, message, code }: Diagnostic): string {
  return `${fileName && `${visible(fileName)}:`}${line}:${column}: ${severity}: ${message} [${code}]`;
}

/** A text's name in messages, and how much of it they show. */
export interface Subject extends Discretion {
  fileName: string;
}

/** The heading, the excerpt, and the hint. */
export function describe(text: string, subject: Subject, diagnostic: Diagnostic): string {
  const { hint } = diagnostic;
  const parts = [
    headingOf(subject.fileName, diagnostic),
    excerptOf(text, diagnostic, subject),
    hint && `  hint: ${hint}`,
  ];
  return parts.filter(Boolean).join("\n");
}

/** Another library's message about a text. It may quote any part of that, so it shows only where all of the text may. */
export function foreignMessage(message: string, text: string, discretion: Discretion): string | undefined {
  return maskValue(text, "", discretion) === text ? visible(message) : undefined;
}
