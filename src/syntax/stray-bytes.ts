// UTF-8 that an editor set to another encoding has left bytes in. They read as Windows-1252.
import type { Finding } from "../errors/codes.js";
import { decodeSingleBytes } from "./windows-1252.js";

/** A text, and where its characters stand for one byte that is not UTF-8. */
export interface Strays {
  text: string;
  offsets: number[];
}

/** A valid sequence, or else a stray byte, in bytes read as ISO 8859-1. */
const SEQUENCE =
  /(?!\xE0[\x80-\x9F]|\xED[\xA0-\xBF]|\xF0[\x80-\x8F]|\xF4[\x90-\xBF])(?:[\xC2-\xDF]|[\xE0-\xEF][\x80-\xBF]|[\xF0-\xF4][\x80-\xBF]{2})[\x80-\xBF]|[\x80-\xFF]/g;
/** Windows-1252 is valid UTF-8 by chance where punctuation follows an accented letter, as in `ß“`, but not `Â` or `Ã`. */
const BY_CHANCE = /^[^\xC2\xC3][\x85\x91-\x94\x96\x97\x99\xA0\xAB\xAE\xBB]+$/;
/** How many more stray bytes than UTF-8 characters still count as a few. */
const FEW = 2;

/** Reads the bytes as UTF-8 if they are known to be, or look so. */
export function withStrays(
  bytes: Uint8Array,
  isKnown: boolean,
  decodeUtf8: (valid: Uint8Array) => string,
): Strays | undefined {
  const strayBytes: number[] = [];
  let characters = 0;
  let endOfCharacter: number | undefined;
  for (const { 0: sequence, index } of decodeSingleBytes(bytes, "").matchAll(SEQUENCE)) {
    // A character that touches a stray byte is no evidence: most chance ones in East Asian code pages do.
    if (sequence.length === 1) {
      strayBytes.push(index);
      if (index === endOfCharacter) characters--;
    } else if (index - 1 !== strayBytes.at(-1) && !BY_CHANCE.test(sequence)) {
      characters++;
      endOfCharacter = index + sequence.length;
    }
    // A large file in a code page need not be read to its end.
    if (!isKnown && strayBytes.length > characters + 1000) return undefined;
  }
  if (!isKnown && (characters === 0 || strayBytes.length > characters + FEW)) return undefined;
  const offsets: number[] = [];
  let [text, from] = ["", 0];
  for (const at of strayBytes) {
    text += decodeUtf8(bytes.subarray(from, at));
    offsets.push(text.length);
    from = at + 1;
    text += decodeSingleBytes(bytes.subarray(at, from));
  }
  return { text: text + decodeUtf8(bytes.subarray(from)), offsets };
}

/** The warning at the first stray byte. After edits, it is found again by the rest of its line. */
export function firstStray({ text: original, offsets: [first = 0] }: Strays, text: string): Finding[] {
  const rest = original.slice(first).split(/[\r\n]/, 1)[0] as string;
  const start = text.startsWith(rest, first) ? first : text.indexOf(rest);
  const warning: Finding = {
    code: "guessed-encoding",
    severity: "warning",
    start,
    message: "this byte is not UTF-8, and is read as Windows-1252; the rest is read as UTF-8",
    hint: "type the character again, in an editor set to UTF-8",
  };
  return start < 0 ? [] : [warning];
}
