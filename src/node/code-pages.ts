// Encodings beyond those that the main entry point reads.
import { createRequire } from "node:module";
import { TextDecoder } from "node:util";
import type Iconv from "iconv-lite";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import type { Settings } from "../options/settings.js";
import { canonicalEncoding, type Decoder, decode, readSource, type Source } from "../syntax/source.js";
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
  // Jest's jsdom environment hides the global one.
  if (OWN_ENCODINGS.includes(encoding)) return decode(bytes, encoding, TextDecoder);
  const text = iconvFor(encoding).decode(Buffer.from(bytes), encoding, { stripBOM: false });
  return text.includes("\uFFFD") ? undefined : text;
};

/** Encodes what it can. Only decoding the result shows whether that was everything. */
export function encodeLoosely(text: string, encoding: string): Buffer {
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

/** One name for each encoding. A plain "utf-32" takes the byte order that the caller has found. */
export function encodingNamed(label: string, isBigEndian: boolean): string {
  const [isUtf32, order] = /^(?:utf[-_]?32|ucs-?4)[-_]?([lb]e)?$/.exec(label.toLowerCase()) ?? [];
  return isUtf32 ? `utf-32${order ?? (isBigEndian ? "be" : "le")}` : canonicalEncoding(label);
}

/** `readSource`, with every encoding. */
export function sourceOf(bytes: Uint8Array, settings: Settings): Source {
  const encoding = settings.encoding && encodingNamed(settings.encoding, bytes[0] === 0 && bytes[1] === 0);
  return readSource(bytes, { ...settings, encoding }, decodeAny);
}

/** Whether encoding the text gives back the bytes it was decoded from. */
export function survivesEncoding(bytes: Uint8Array, text: string, encoding: string): boolean {
  return OWN_ENCODINGS.includes(encoding) || encodeLoosely(text, encoding).equals(bytes);
}
