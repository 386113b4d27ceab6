// The escapes of the default syntax, and the guesses behind its warnings about paths.
import type { Substitutions } from "./substitute.js";

export const LINE_BREAKS: Substitutions = { "\r\n": "\n", "\r": "\n" };
export const BARE_ESCAPES: Substitutions = { "\\0": "\0", "\\n": "\n", "\\r": "\r", "\\t": "\t", "\\\\": "\\" };
export const QUOTED_ESCAPES: Substitutions = { ...BARE_ESCAPES, '\\"': '"', ...LINE_BREAKS };

export function startsWithDrive(text: string): boolean {
  return /^[A-Z]:(\\|$)/i.test(text);
}

/** Whether text that a backslash follows is probably a directory. */
export function looksLikeDirectory(text: string): boolean {
  return /\\|(^|\W)[A-Z]:$|^(\.\.?|~|%\w+%|\$\w+|\$[{(]\w+[})])$/i.test(text.slice(-300));
}

/** Whether decoding this text's escapes would damage what is probably a path. */
export function losesPathBackslash(raw: string): boolean {
  if (!raw.includes("\\")) return false;
  const start = raw.slice(0, 300);
  const single = start.replaceAll("\\\\", "/");
  const isShare = /^\\\\[\w.$-]+\\[^\\"]/.test(start);
  const isPath = /(^|[\s=;,])([A-Z]:|\.\.?|~|%\w+%|\$\w+|\$[{(]\w+[})])\\|\w\\(?![0nrt])\w|^\S+\.[a-z]{2,4}$/i;
  return isShare || (/\\[0nrt]/.test(single) && (isPath.test(single) || /\\r[a-z]|^[A-Z]+\\[a-z]+$/.test(single)));
}
