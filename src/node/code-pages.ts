// Encodings beyond those that the main entry point reads, and the way back from text to bytes.
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import type { Origin } from "../document/origin.js";
import { errorAt } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { type Decoder, decode } from "../syntax/source.js";
import { WINDOWS_1252_HIGH } from "../syntax/windows-1252.js";

const OWN_ENCODINGS = ["utf-8", "utf-16le", "utf-16be", "windows-1252", "latin1"];

/** Loaded on demand: most files need no code page, and the command line should start fast. */
function iconvFor(encoding: string): typeof Iconv {
  const iconv: typeof Iconv = createRequire(import.meta.url)("iconv-lite");
  const isKnown: boolean = iconv.encodingExists(encoding) && !/^(base64|hex)$/.test(encoding);
  if (!isKnown) throw new IniError("bad-option", `the encoding ${quote(encoding)} is not known`);
  return iconv;
}

export const decodeAny: Decoder = (bytes, encoding) => {
  if (OWN_ENCODINGS.includes(encoding)) return decode(bytes, encoding);
  const text = iconvFor(encoding).decode(Buffer.from(bytes), encoding, { stripBOM: false });
  return text.includes("\uFFFD") ? undefined : text;
};

/** Encodes what it can. Only decoding the result shows whether that was everything. */
function encodeLoosely(text: string, encoding: string): Buffer {
  if (encoding === "utf-8" || encoding === "latin1") return Buffer.from(text, encoding);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  if (encoding !== "windows-1252") return iconvFor(encoding).encode(text, encoding, { addBOM: false });
  const bytes = Buffer.from(text, "latin1");
  for (const { 0: character, index } of text.matchAll(/[\u0100-\uFFFF]/g)) {
    bytes[index] = 0x80 + WINDOWS_1252_HIGH.indexOf(character);
  }
  return bytes;
}

/** The bytes of a document's text, in the encoding it came from or in another. */
export function encode(text: string, origin: Origin, encoding: string, fileName: string): Buffer {
  const converted = encoding === origin.encoding ? text : withBomFor(encoding, text);
  const bytes =
    encoding === origin.encoding && origin.bytes
      ? encodeLike(origin.bytes, text, encoding)
      : encodeLoosely(converted, encoding);
  if (decodeAny(bytes, encoding) === converted) return bytes;
  const seen = new Set<string>();
  for (const { 0: character, index } of converted.matchAll(/[^\0-\x7F]/gu)) {
    if (!seen.has(character) && decodeAny(encodeLoosely(character, encoding), encoding) !== character) {
      throw errorAt(
        converted,
        fileName,
        "unwritable",
        `${encoding} cannot hold the character ${quote(character)}`,
        index,
      );
    }
    seen.add(character);
  }
  throw new IniError("unwritable", `${encoding} cannot hold this text`, { fileName });
}

/** On a change of encoding, UTF-16 gains a BOM, UTF-8 keeps one, and a code page cannot have one. */
function withBomFor(encoding: string, text: string): string {
  if (encoding === "utf-8") return text;
  return (encoding.startsWith("utf-16") ? "\uFEFF" : "") + text.replace(/^\uFEFF/, "");
}

/** Some code pages have two spellings of a character, so each line that was read keeps the bytes it had. */
function encodeLike(original: Uint8Array, text: string, encoding: string): Buffer {
  const spellings = new Map<string | undefined, Buffer[]>();
  for (const line of Buffer.from(original)
    .toString("latin1")
    .split(/([\r\n]+)/)
    .reverse()) {
    const bytes = Buffer.from(line, "latin1");
    const decoded = decodeAny(bytes, encoding);
    if (!spellings.get(decoded)?.push(bytes)) spellings.set(decoded, [bytes]);
  }
  return Buffer.concat(
    text.split(/([\r\n]+)/).map((line) => spellings.get(line)?.pop() ?? encodeLoosely(line, encoding)),
  );
}

/** Whether encoding the text gives back the bytes it was decoded from. */
export function survivesEncoding(bytes: Uint8Array, text: string, encoding: string): boolean {
  return OWN_ENCODINGS.includes(encoding) || encodeLoosely(text, encoding).equals(bytes);
}
