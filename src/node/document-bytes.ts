// The way back from a document to bytes.
import { IniDocument } from "../document/document.js";
import { errorAt } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { decodeAny, encodeLoosely, encodingNamed } from "./code-pages.js";
import { encodeWithStrays } from "./keep-strays.js";

/** The bytes of a document's text, in the encoding it came from or in the one named. */
export function bytesOf(document: IniDocument, named?: string): Buffer {
  const { origin, text, settings } = IniDocument.stateOf(document, "document");
  const encoding = named ? encodingNamed(named, origin.encoding === "utf-32be") : origin.encoding;
  const isSame = encoding === origin.encoding;
  const converted = isSame ? text : withBomFor(encoding, text);
  const bytes = isSame && origin.bytes ? encodeLike(origin.bytes, text, encoding) : encodeLoosely(converted, encoding);
  if (decodeAny(bytes, encoding) !== converted) throw cannotHold(converted, encoding, settings.fileName);
  // A caller who names UTF-8 wants nothing else in the file.
  return origin.strays && !named ? encodeWithStrays(text, origin.strays, settings) : bytes;
}

function cannotHold(text: string, encoding: string, fileName: string): IniError {
  const seen = new Set<string>();
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7F]/gu)) {
    if (!seen.has(character) && decodeAny(encodeLoosely(character, encoding), encoding) !== character) {
      return errorAt(text, fileName, "unwritable", `${encoding} cannot hold the character ${quote(character)}`, index);
    }
    seen.add(character);
  }
  return new IniError("unwritable", `${encoding} cannot hold this text`, { fileName });
}

/** On a change of encoding, UTF-16 and UTF-32 gain a BOM, UTF-8 keeps one, and a code page cannot have one. */
function withBomFor(encoding: string, text: string): string {
  if (encoding === "utf-8") return text;
  return (/^utf-(16|32)/.test(encoding) ? "\uFEFF" : "") + text.replace(/^\uFEFF/, "");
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
