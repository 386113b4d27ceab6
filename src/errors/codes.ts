/** What went wrong, for programs to test. docs/errors.md explains each code. */
export type IniCode =
  | "missing-separator"
  | "empty-key"
  | "bad-key"
  | "bad-header"
  | "bad-escape"
  | "unclosed-quote"
  | "duplicate-key"
  | "duplicate-section"
  | "global-key"
  | "name-collision"
  | "not-text"
  | "too-large"
  | "bad-argument"
  | "bad-option"
  | "bad-value"
  | "not-found"
  | "unwritable"
  | "frozen"
  | "bad-grammar"
  | "missing-peggy"
  | "file-not-found"
  | "not-a-file"
  | "permission-denied"
  | "io-error"
  | "locked"
  | "unfinished-save"
  | "invalid-config"
  | "bad-include"
  | "bad-variable"
  | "overridden"
  | "case-merge"
  | "hidden-value"
  | "discarded-value"
  | "case-mismatch"
  | "usual-dialect"
  | "ambiguous-backslash"
  | "ambiguous-indent"
  | "ambiguous-comment"
  | "ambiguous-escape"
  | "ambiguous-syntax"
  | "guessed-encoding"
  | "reader-differs"
  // A dialect's grammar may report codes of its own.
  | (string & {});

/** A place in a text. Both numbers count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** An error or a warning at a place in the text. */
export interface Diagnostic extends Position {
  code: IniCode;
  severity: "error" | "warning";
  message: string;
  /** Offset into the text, in UTF-16 code units. */
  start: number;
  /** Offset of the end of that line. */
  end: number;
  /** An option or a dialect that would accept the line. */
  hint?: string;
  /** The other place, for a duplicate or a collision. */
  related?: Position;
  /** From `pegini/effective`, which reads several files: the one that it is in. */
  fileName?: string;
}

/** A diagnostic before it has a line number and a severity. */
export interface Finding {
  code: IniCode;
  start: number;
  message?: string | undefined;
  /** The offset of the other place. */
  related?: number;
  /** A remedy, where the finder knows it better than the line's text can tell. */
  hint?: string;
  /** The severity unless the dialect says otherwise. */
  severity: Diagnostic["severity"];
}

const MESSAGES: Record<string, string> = {
  "missing-separator": "this line has no separator, and is not a header or a comment",
  "empty-key": "there is no key before the separator",
  "bad-key": "this is not a valid key",
  "bad-header": "this is not a valid section header",
  "bad-escape": "this backslash starts no known escape",
  "bad-value": "this is not a valid value",
  "unclosed-quote": "this quote is never properly closed",
  "global-key": "this key comes before the first section header",
  "ambiguous-backslash": "this backslash is read as text, but may be meant to continue the value",
  "ambiguous-indent": "this line is read as an entry, but may be meant to continue the value above",
  "ambiguous-comment": "this mark is read as text, but may be meant to start a comment",
  "ambiguous-escape": "escapes are decoded in this value, which may be a path",
  "guessed-encoding": "the text is not UTF-8, and is read as Windows-1252",
};

export function messageFor(code: IniCode): string {
  return Object.hasOwn(MESSAGES, code) ? (MESSAGES[code] as string) : "the grammar reports a problem here";
}
