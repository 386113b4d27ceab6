// Puts the stray bytes of a UTF-8 file back, wherever edits have moved them. New text is UTF-8.
import type { Settings } from "../options/settings.js";
import type { Strays } from "../syntax/stray-bytes.js";
import { tokensOf } from "../syntax/tokenize.js";
import { encodeLoosely } from "./code-pages.js";

interface Piece {
  text: string;
  start: number;
}

export function encodeWithStrays(text: string, old: Strays, settings: Settings): Buffer {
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
    for (const { text, start } of unpaired(oldPieces, oldPaired).reverse()) {
      if (!startsByText.get(text)?.push(start)) startsByText.set(text, [start]);
    }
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
