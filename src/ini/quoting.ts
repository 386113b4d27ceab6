// npm `ini`'s two functions on a lone name or value. Unlike a line of the grammar, their text may hold line breaks.
import { substitute } from "../syntax/substitute.js";

const ESCAPED_MARKS = { ";": "\\;", "#": "\\#" };
/** What would be read as a separator, a line's end, a header, padding or quotes. */
const NEEDS_QUOTES = /[=\r\n]|^[[\s]|\s$|^(["']).*\1$/s;

/** Spells a name or a value as npm `ini` writes it. Anything but a string becomes JSON. */
export function safe(value: unknown): string {
  return typeof value === "string" && !NEEDS_QUOTES.test(value)
    ? substitute(value, ESCAPED_MARKS)
    : JSON.stringify(value);
}

/** Reads a name or a value as npm `ini` does: quoted text as JSON, and any other up to its comment. */
export function unsafe(spelling: string): string {
  const text = (spelling || "").trim();
  const [first] = text;
  if ((first !== '"' && first !== "'") || !text.endsWith(first)) {
    return text.replace(/\\([\\;#])|[;#].*/gs, "$1").trim();
  }
  const json = first === "'" ? text.slice(1, -1) : text;
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}
