// What a message may show of the input. Masked text keeps its length, so that columns and carets stay right.
// A bad line has no key or value to go by, so the patterns guess at those, and err towards hiding.

/** How much a message shows. "unmasked" is for text that holds no settings, such as a grammar. */
export interface Discretion {
  excerpts: boolean | "unmasked";
}

/** How far from a place to look for the start or the end of a secret. */
export const SECRET_REACH = 4096;

const SECRET_NAME = /pass|pwd|secret|token|credential|auth|key\W*$/i;
/** A port and a path are no password, even before an "@". */
const URL_PASSWORD = /(:\/\/[^\s:/]{0,200}:)(?!\d+\/)(\S{1,2000})(?=@)/g;
/** As in `Environment=DB_PASS=x`, `Server=a;Pwd=x` and `--token x`. */
const INNER_NAME = /(?<![\w.-])([\w.-]+)["']?[ \t]*[=:](?!\/\/)[ \t]*|--([\w-]+)[ \t]+/g;
const KEY_AND_SEPARATOR = /^([^=:]*)[=:][=:>]?[ \t]*/;
const ENTRY = /^\s*[^\s=:][^=:]{0,100}[=:]\s*[^=\s]/;

const stars = (text: string): string => text.replace(/[^\r\n]/g, "*");
const starsFrom = (text: string, start: number): string => text.slice(0, start) + stars(text.slice(start));
const depthOf = (line: string): number => line.length - line.trimStart().length;

export function looksSecret(key: string): boolean {
  return SECRET_NAME.test(key);
}

export function maskUrls(text: string): string {
  return text.includes("@") ? text.replace(URL_PASSWORD, (_, user, password) => user + stars(password)) : text;
}

/** A key's value, or part of one, with stars for all that may not be shown. */
export function maskValue(value: string, key: string, { excerpts }: Discretion): string {
  if (excerpts === "unmasked") return value;
  if (!excerpts || looksSecret(key)) return stars(value);
  const shown = maskUrls(value);
  for (const { 0: assignment, 1: name, 2: flag, index } of shown.matchAll(INNER_NAME)) {
    // Where such a value ends is its program's business.
    if (looksSecret(name ?? flag ?? "")) return starsFrom(shown, index + assignment.length);
  }
  return shown;
}

/** The same for the part of a line from `from` to `to`. The line starts at `lineStart`. */
export function maskLine(text: string, lineStart: number, from: number, to: number, discretion: Discretion): string {
  if (discretion.excerpts === "unmasked") return text.slice(from, to);
  const head = /^[^\r\n]*/.exec(text.slice(lineStart, lineStart + SECRET_REACH))?.[0] ?? "";
  const secretStart = continuesSecret(text, lineStart, head) ? depthOf(head) : startOfSecret(head);
  const near = Math.max(lineStart, from - SECRET_REACH);
  const surroundings = text.slice(near, to) + (/^[^\r\n]*/.exec(text.slice(to, to + SECRET_REACH))?.[0] ?? "");
  // A header's name may look like a key and its separator, as in [auth:basic].
  const masked = /^\s*\[[^=]*$/.test(head) ? maskUrls(surroundings) : maskValue(surroundings, "", discretion);
  const shown = masked.slice(from - near, to - near);
  return secretStart === undefined ? shown : starsFrom(shown, Math.max(lineStart + secretStart - from, 0));
}

/** Where a line's value starts, if its key looks secret. With no separator, that is after the word that does. */
function startOfSecret(line: string): number | undefined {
  const [opening, key] = KEY_AND_SEPARATOR.exec(line) ?? [];
  if (line.trimStart().startsWith("[")) return undefined;
  const word = [...(key ?? line).matchAll(/[\w.-]*\w/g)].find(([name]) => looksSecret(name));
  if (!word) return undefined;
  const wordEnd = word.index + word[0].length;
  const rest = key?.slice(wordEnd);
  // A key may have several words, as in `password server = x`. Other text after the word is no part of it.
  if (rest === undefined || !/^(\[.*]|[\sa-z"'_-])*$/i.test(rest)) return wordEnd + depthOf(line.slice(wordEnd));
  return looksSecret(key ?? "") ? opening?.length : undefined;
}

/** Whether a line is more of a secret that starts above it: in quotes, indented, after a backslash, or of a PEM block. */
function continuesSecret(text: string, lineStart: number, line: string): boolean {
  const above = text.slice(Math.max(0, lineStart - SECRET_REACH), lineStart);
  if (!/pass|pwd|secret|token|credential|auth|key/i.test(above)) return false;
  let continues: ((line: string) => boolean) | undefined;
  let previous = "";
  for (const each of above.split(/\r\n?|\n/).slice(0, -1)) {
    if (!continues?.(each) && !(continues && previous.endsWith("\\"))) continues = continuationOf(each);
    previous = each;
  }
  return continues !== undefined && (previous.endsWith("\\") || continues(line));
}

/** For a line that starts a secret: a test of each following line in turn, of whether it is still part of that. */
function continuationOf(first: string): ((line: string) => boolean) | undefined {
  const start = startOfSecret(first);
  if (start === undefined) return undefined;
  const value = first.slice(start);
  const quote = /^["'`]/.exec(value)?.[0];
  let closing = value.includes("-----BEGIN") ? "-----END" : quote && !value.includes(quote, 1) ? quote : undefined;
  return (line) => {
    if (closing === undefined) return line.trim() === "" || depthOf(line) > depthOf(first) || isLongToken(line);
    if (line.includes(closing)) closing = undefined;
    return true;
  };
}

function isLongToken(line: string): boolean {
  return /^\s*[^\s[]{20,}\s*$/.test(line) && !ENTRY.test(line);
}

// ---- Messages of a library that has seen many values ----

/** Shorter text is part of too many words. */
const SHORTEST_PART = 4;
const WORD = /[a-z\d\u0080-\uffff]+/gi;
const QUOTED = /(?<=(["'])).+?(?=\1)/g;
const TYPE_NAME = /^[a-z ]+$/i;

const isInWord = (text: string, at: number): boolean => /^[a-z\d]{2}$/i.test(text.slice(at - 1, at + 1));

/** The values that may not be shown, for finding them in a message that can quote any of them. */
export class HiddenValues {
  /** Each way that a message may spell one, and what to show for it. */
  private readonly masks = new Map<string, string>();
  private lengths: number[] | undefined;

  constructor(private readonly discretion: Discretion) {}

  /** Returns whether any of the value is hidden. */
  add(value: string, key: string): boolean {
    const masked = maskValue(value, key, this.discretion);
    if (masked === value) return false;
    this.lengths = undefined;
    this.masks.set(value, masked).set(JSON.stringify(value).slice(1, -1), masked);
    // A message may also have a part of a secret, or have it in another case.
    const secret = maskValue(value, key, { excerpts: true });
    for (const { 0: word, index } of secret === value ? [] : value.matchAll(WORD)) {
      if (word.length < SHORTEST_PART || secret.startsWith(word, index)) continue;
      for (const form of [word, word.toLowerCase(), word.toUpperCase()]) this.masks.set(form, stars(word));
    }
    return true;
  }

  mask(message: string): string {
    this.lengths ??= [...new Set(Array.from(this.masks.keys(), ({ length }) => length))].sort((a, b) => b - a);
    let shown = "";
    for (let at = 0; at < message.length; ) {
      const isHidden = (length: number): boolean =>
        at + length <= message.length &&
        this.masks.has(message.slice(at, at + length)) &&
        (length >= SHORTEST_PART || !(isInWord(message, at) || isInWord(message, at + length)));
      const length = this.lengths.find(isHidden);
      shown += length ? this.masks.get(message.slice(at, at + length)) : message[at];
      at += length ?? 1;
    }
    return maskUrls(shown);
  }

  /**
   * The same for a message about a value that is hidden, or that holds one. It may have a clipping of the value's text,
   * or what a transform made of it, which is `received` if the library says.
   */
  maskAbout(message: string, text: unknown, received: unknown): string {
    const isValue = typeof received === "string" && !TYPE_NAME.test(received) && !this.masks.has(received.slice(1, -1));
    const shown = this.mask(isValue ? message.replaceAll(received, stars(received)) : message);
    return typeof text === "string"
      ? shown.replace(QUOTED, (part) => (text.includes(part) ? stars(part) : part))
      : shown;
  }
}
