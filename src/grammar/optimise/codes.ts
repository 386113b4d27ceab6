// The parser tests characters in an array of one byte for each UTF-16 unit of the input, which
// V8 reads several times faster than a string. ASCII stands for itself. Any other unit shares its
// byte with many more, and is looked up in the string where that matters. A last byte marks the end,
// so no test needs a bounds check.

export const END_CODE = 255;

export function codeOfUnit(unit: number): number {
  return unit < 128 ? unit : 128 | (unit & 63);
}

/** Source of `peg$codesOf`. Small inputs share one array, as allocating it would cost more than parsing. */
export const CODES_RUNTIME = `const peg$scratch = new Uint8Array(131072);
const peg$encoder = typeof TextEncoder === "function" ? new TextEncoder() : undefined;
function peg$codeOf(unit) {
return unit < 128 ? unit : 128 | (unit & 63);
}
function peg$codesOf(input, mayShare) {
const end = input.length;
const codes = mayShare && end < peg$scratch.length ? peg$scratch : new Uint8Array(end + 1);
for (let from = 0; from < end; from += 4096) {
const piece = input.slice(from, from + 4096);
const done = peg$encoder?.encodeInto(piece, from === 0 ? codes : codes.subarray(from));
if (done?.read === piece.length && done.written === piece.length) continue;
for (let at = 0; at < piece.length; at++) codes[from + at] = peg$codeOf(piece.charCodeAt(at));
}
codes[end] = ${END_CODE};
return codes;
}`;
