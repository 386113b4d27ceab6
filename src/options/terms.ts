// Remedies: which to offer for a line, and the words to name them in.
import type { ReadingOptions } from "./options.js";

/** How messages name a remedy. The library speaks of options and methods; the command line passes its flags instead. */
export interface Terms {
  /** With no value, the option's name alone. */
  option(name: string, value?: unknown): string;
  dialect(name: string): string;
  /** The dialect that a file of this name gets. */
  dialectOf(fileName: string): string;
  /** The edit that adds a line unless it is there. */
  ensure: string;
  /** What to do about a key that has several values, when one was to be set. */
  severalValues: string;
  /** How to find out more about a line that the grammar rejects. */
  badLine?(line: number): string;
}

export const LIBRARY_TERMS: Terms = {
  option: (name, value) =>
    `the option \`${name}${value === undefined ? "" : `: ${JSON.stringify(value).replaceAll('","', '", "')}`}\``,
  dialect: (name) => `the ${name} dialect`,
  dialectOf: (fileName) => `the dialect \`dialectFor("${fileName}")\``,
  ensure: "`ensure`",
  severalValues: "set an array to replace them all",
};

/** The key of the terms in an options object. It is a symbol, since it is no public option. */
export const TERMS: unique symbol = Symbol("terms");

/** One way to have a line read as its author meant it. It is offered only where it would change something. */
export interface Remedy {
  /** One option, with its value. */
  options?: ReadingOptions;
  /** One more string for an option that lists them. */
  adds?: [option: "commentMarks" | "separators", mark: string];
  /** A dialect in place of the default syntax or, with `from`, of the dialect of that name. */
  dialect?: string;
  from?: string;
  /** The dialect of a file with this name, in place of the default syntax. */
  dialectOf?: string;
  /** Any other advice. */
  advice?: string;
  /** When it applies, for a line that is often read rightly as it is. */
  onlyIf?: string;
}

/** The remedies for some diagnostics. */
export interface Hint {
  codes: RegExp;
  line?: RegExp;
  /** What the start of the file must have: one pattern, or each of several. */
  file?: RegExp | RegExp[];
  /** The likeliest first. With none, the default syntax gives no hint, since the later ones would misread the file. */
  remedies: Remedy[];
}
