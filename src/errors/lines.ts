import type { Position } from "./codes.js";

/** Finds lines by offset. A line ends in LF, CRLF or CR, and a BOM takes no column. */
export class Lines {
  private readonly starts: number[];

  constructor(private readonly text: string) {
    this.starts = [text.startsWith("\uFEFF") ? 1 : 0];
    const lineBreak = /\r\n?|\n/g;
    while (lineBreak.test(text)) this.starts.push(lineBreak.lastIndex);
  }

  positionOf(offset: number): Position {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((this.starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: Math.max(offset - (this.starts[low] as number), 0) + 1 };
  }

  /** The offset of the line's break, or of the end of the text. */
  endOf(line: number): number {
    const next = this.starts[line];
    return next === undefined ? this.text.length : next - (this.text.startsWith("\r\n", next - 2) ? 2 : 1);
  }
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1)) if (text[at + 1] !== "\n") count++;
  return count;
}

export function hasMoreLines(text: string, limit: number): boolean {
  return text.length > limit && countLineBreaks(text) + (/[\r\n]/.test(text.slice(-1)) ? 0 : 1) > limit;
}
