// The parser tests characters in an array of one byte for each UTF-16 unit of the input, which V8 reads several
// times faster than a string. ASCII stands for itself. Other units share a code where the grammar treats them
// alike. A last byte marks the end, so no test needs a bounds check.

const ASCII = 128;
export const END_CODE = 255;

export class Codes {
  /** The units past ASCII at which a new code starts. Should the codes run out, the last one takes all the rest. */
  private readonly starts: number[];
  readonly all: number[];

  /** `cuts` are the units, in order, that the grammar may treat differently from the unit before. */
  constructor(cuts: number[]) {
    this.starts = cuts.filter((unit) => unit > ASCII).slice(0, END_CODE - ASCII - 1);
    this.all = [...Array(ASCII + this.starts.length + 1).keys(), END_CODE];
  }

  /** The codes of a range of units. */
  between(first: number, last: number): number[] {
    return this.all.slice(this.codeOf(first), this.codeOf(last) + 1);
  }

  private codeOf(unit: number): number {
    return unit < ASCII ? unit : ASCII + this.starts.filter((start) => start <= unit).length;
  }

  /** Source of `peg$codeOf` and `peg$codesOf`. Small inputs share one array, as making it costs more than parsing. */
  runtime(): string {
    return `const peg$codeStarts = [${[...this.starts, 0x10000].join(", ")}];
const peg$scratch = new Uint8Array(131072);
const peg$encoder = typeof TextEncoder === "function" ? new TextEncoder() : undefined;
function peg$codeOf(unit) {
if (unit < ${ASCII}) return unit;
let index = 0;
while (unit >= peg$codeStarts[index]) index++;
return ${ASCII} + index;
}
function peg$codesOf(text, mayShare) {
const end = text.length;
const codes = mayShare && end < peg$scratch.length ? peg$scratch : new Uint8Array(end + 1);
for (let from = 0; from < end; from += 4096) {
const piece = text.slice(from, from + 4096);
const done = peg$encoder?.encodeInto(piece, from === 0 ? codes : codes.subarray(from));
if (done?.read === piece.length && done.written === piece.length) continue;
for (let at = 0; at < piece.length; at++) codes[from + at] = peg$codeOf(piece.charCodeAt(at));
}
codes[end] = ${END_CODE};
return codes;
}
`;
  }
}
