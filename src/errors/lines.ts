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

/** Whether the text has more lines than `limit`. Stops counting there. */
export function hasMoreLines(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let lines = 1;
  for (const end of ["\n", "\r"]) {
    for (
      let at = text.indexOf(end);
      at >= 0 && at < text.length - 1 && lines <= limit;
      at = text.indexOf(end, at + 1)
    ) {
      if (end === "\n" || text[at + 1] !== "\n") lines++;
    }
  }
  return lines > limit;
}
