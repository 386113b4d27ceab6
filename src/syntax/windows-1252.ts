// Node 20's TextDecoder reads this code page as Latin-1, and iconv-lite loses its five unassigned
// bytes. Here those stand for themselves, so every byte has a character of its own and survives a save.

/** The characters of the bytes 0x80 to 0x9F. All other bytes are their own code point. */
export const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";

/** Reads Windows-1252, or ISO 8859-1 if `high` is "". */
export function decodeSingleBytes(bytes: Uint8Array, high = WINDOWS_1252_HIGH): string {
  const units = new Uint16Array(bytes);
  for (let at = 0; at < units.length; at++) {
    const index = (units[at] as number) - 0x80;
    if (index >= 0 && index < high.length) units[at] = high.charCodeAt(index);
  }
  const chunks: string[] = [];
  for (let at = 0; at < units.length; at += 8192) {
    chunks.push(Reflect.apply(String.fromCharCode, null, units.subarray(at, at + 8192)));
  }
  return chunks.join("");
}
