// The way back from a document to bytes.
import { IniDocument } from "../document/document.js";
import { errorAt, toDiagnostic } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { Lines } from "../errors/lines.js";
import { maskLine } from "../errors/secrets.js";
import { addTo } from "../model/maps.js";
import { isIgnored } from "../model/reporter.js";
import type { Settings } from "../options/settings.js";
import type { Strays } from "../syntax/stray-bytes.js";
import { tokensOf } from "../syntax/tokenize.js";
import { decodeAny, encodeLoosely, encodingNamed } from "./code-pages.js";

/** The bytes of a document's text, in the encoding it came from or in the one named. */
export function bytesOf(document: IniDocument, named?: string): Buffer {
  const { file, text, settings } = IniDocument.stateOf(document, "document");
  const encoding = named ? encodingNamed(named, file.encoding === "utf-32be") : file.encoding;
  const isSame = encoding === file.encoding;
  const converted = isSame ? text : withBomFor(encoding, text);
  const bytes = isSame && file.bytes ? encodeLike(file.bytes, text, encoding) : encodeLoosely(converted, encoding);
  if (decodeAny(bytes, encoding) !== converted) throw cannotHold(converted, encoding, settings);
  // A caller who names UTF-8 wants nothing else in the file.
  return file.strays && !named ? encodeWithStrays(text, file.strays, settings) : bytes;
}

function cannotHold(text: string, encoding: string, settings: Settings): IniError {
  const seen = new Set<string>();
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7F]/gu)) {
    if (!seen.has(character) && decodeAny(encodeLoosely(character, encoding), encoding) !== character) {
      const isShown = maskLine(text, text.lastIndexOf("\n", index) + 1, index, index + 1, settings) !== "*";
      const what = isShown ? `the character ${quote(character)}` : "this character";
      return errorAt(text, settings, "unwritable", `${encoding} cannot hold ${what}`, index);
    }
    seen.add(character);
  }
  return new IniError("unwritable", `${encoding} cannot hold this text`, { fileName: settings.fileName });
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

interface Piece {
  text: string;
  start: number;
}

/** Puts the stray bytes of a UTF-8 file back, wherever edits have moved them. New text is UTF-8. */
function encodeWithStrays(text: string, old: Strays, settings: Settings): Buffer {
  const parts: Buffer[] = [];
  let from = 0;
  for (const at of straysIn(text, old, settings).sort((a, b) => a - b)) {
    parts.push(Buffer.from(text.slice(from, at)), encodeLoosely(text.charAt(at), "windows-1252"));
    from = at + 1;
  }
  return Buffer.concat([...parts, Buffer.from(text.slice(from))]);
}

/** A line that is as it was keeps its stray bytes. So does a key, value or comment that is, on a line that changed. */
function straysIn(text: string, old: Strays, settings: Settings): number[] {
  const unplaced = new Set(old.offsets);
  const placed: number[] = [];
  const [oldPaired, newPaired] = [new Uint8Array(old.text.length), new Uint8Array(text.length)];
  const pairOff = (oldPieces: Iterable<Piece>, newPieces: Iterable<Piece>): void => {
    const startsByText = new Map<string, number[]>();
    for (const { text, start } of unpaired(oldPieces, oldPaired).reverse()) addTo(startsByText, text, start);
    for (const { text, start } of unpaired(newPieces, newPaired)) {
      const oldStart = startsByText.get(text)?.pop();
      if (oldStart === undefined) continue;
      oldPaired.fill(1, oldStart, oldStart + text.length);
      newPaired.fill(1, start, start + text.length);
      for (let at = 0; at < text.length; at++) if (unplaced.delete(oldStart + at)) placed.push(start + at);
    }
  };
  pairOff(linesOf(old.text), linesOf(text));
  if (unplaced.size > 0) pairOff(tokensOf(old.text, settings), tokensOf(text, settings));
  return placed;
}

/** The pieces that could hold a stray byte, and have no partner yet. */
function unpaired(pieces: Iterable<Piece>, paired: Uint8Array): Piece[] {
  return [...pieces].filter(
    ({ text, start }) => /[^\0-\x7F]/.test(text) && !paired.subarray(start, start + text.length).includes(1),
  );
}

function linesOf(text: string): Piece[] {
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: line, index }) => ({ text: line, start: index }));
}

const NOT_ASCII = /[^\0-\x7F]/;

/** Whether the text would be saved as UTF-8 that nobody asked for, to a program that reads the system's code page. */
export function hasDoubtfulAccents(document: IniDocument): boolean {
  const { file, text, settings } = IniDocument.stateOf(document, "document");
  if (settings.dialect.programEncoding !== "system" || settings.encoding || file.encoding !== "utf-8") return false;
  return !text.startsWith("\uFEFF") && NOT_ASCII.test(text);
}

/** Warns of such text if the file, which holds `old`, has had none. Only a save knows that, and no edit. */
export function warnOfFirstAccent(document: IniDocument, old: Uint8Array): void {
  const { text, settings } = IniDocument.stateOf(document, "document");
  const code = "reader-differs";
  if (!hasDoubtfulAccents(document) || old.some((byte) => byte >= 0x80) || isIgnored(code, settings)) return;
  const message = "this is written as UTF-8, but with no BOM the file's program reads the system's code page";
  const hint = `name that code page, as with ${settings.terms.option("encoding", "windows-1252")}`;
  const warning = toDiagnostic({ code, severity: "warning", message, start: text.search(NOT_ASCII) }, new Lines(text));
  settings.onWarning?.({ ...warning, hint });
}
