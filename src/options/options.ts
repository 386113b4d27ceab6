import type { Diagnostic } from "../errors/codes.js";

/** The options that a grammar reads. A dialect whose grammar does not read one refuses it. */
export interface SyntaxOptions {
  /** What starts a comment. Default `[";", "#"]`. */
  commentMarks: readonly string[];
  /** What stands between a key and its value. Default `["="]`. */
  separators: readonly string[];
  /** Whether a comment may follow a value. Default `true`. */
  inlineComments: boolean;
  /** Whether a value wholly inside quotes loses them. Default `true`. */
  quotes: boolean;
  /** What replaces a backslash that continues a value: a line break (the default), or nothing. */
  continuation: "newline" | "join" | false;
  /** Where `\0 \n \r \t \\` are decoded. Default `"quoted"`. */
  escapes: "quoted" | "always" | "never";
  /** Whether a line with no separator is a key whose value is `null`. Default `false`. */
  valuelessKeys: boolean;
}

/** How new lines look when there is no neighbour to copy. */
export interface Habit {
  /** Before a key. Default: none. */
  indent?: string;
  /** On each side of the separator. Default: one space. */
  padding?: string;
  /** Default: "\n". */
  lineBreak?: string;
}

/** The options that say what the statements mean. */
export interface ModelOptions {
  /** Which names are told apart by case. Default `false`: none. */
  caseSensitive: boolean | "sections" | "keys";
  /** What a repeated key means. Default `"last"`. */
  duplicateKeys: (typeof CHOICES.duplicateKeys)[number];
  /** What a repeated section means. Default `"merge"`. */
  duplicateSections: (typeof CHOICES.duplicateSections)[number];
  /** Whether keys may come before the first header. Default `true`. */
  globalKeys: boolean;
  /** The name of their section. With `""`, the default, they sit at the object's top level. */
  globalSection: string;
  /** A character at which section names nest in objects, or `false` for none. Default: the dialect's. */
  nesting: string | false;
  /** Whether objects hold booleans, numbers and `null`. Default `false`. */
  typecast: boolean;
  /** `"skip"` keeps bad lines in the text, as warnings. Default `"error"`. */
  invalidLines: "error" | "skip";
  /** How new lines look when there is no neighbour to copy. Default: the dialect's. */
  habit: Habit;
}

/** The options about one input. */
export interface InputOptions {
  /** The encoding of bytes that have no BOM. Default: detected. */
  encoding: string | undefined;
  /** For messages and `toJSON`. */
  fileName: string;
  /** The most bytes, or characters of a string, to accept. Default 64 MiB. */
  maxSize: number;
  /** The most lines to accept. Default 3,000,000. */
  maxLines: number;
  /** Whether messages may show lines and values of the input. Those that look secret never show. Default `true`. */
  excerpts: boolean;
  /** Called with each warning. */
  onWarning: ((warning: Diagnostic) => void) | undefined;
}

export type AllOptions = SyntaxOptions & ModelOptions & InputOptions;

/** Every option but `dialect`. An undefined one has its default. */
export type ReadingOptions = { [Name in keyof AllOptions]?: AllOptions[Name] | undefined };

export const SYNTAX_OPTIONS = [
  "commentMarks",
  "separators",
  "inlineComments",
  "quotes",
  "continuation",
  "escapes",
  "valuelessKeys",
] as const satisfies (keyof SyntaxOptions)[];

/** The options that take one of a few values. The first is the default. */
export const CHOICES = {
  inlineComments: [true, false],
  quotes: [true, false],
  continuation: ["newline", "join", false],
  escapes: ["quoted", "always", "never"],
  valuelessKeys: [false, true],
  caseSensitive: [false, true, "sections", "keys"],
  duplicateKeys: ["last", "first", "list", "error"],
  duplicateSections: ["merge", "first", "last", "separate", "error"],
  globalKeys: [true, false],
  typecast: [false, true],
  invalidLines: ["error", "skip"],
  excerpts: [true, false],
} as const;

export const DEFAULT_OPTIONS = {
  ...Object.fromEntries(Object.entries(CHOICES).map(([name, [first]]) => [name, first])),
  // The grammar lists the default marks and separators.
  commentMarks: [],
  separators: [],
  globalSection: "",
  nesting: false,
  habit: {},
  encoding: undefined,
  fileName: "",
  maxSize: 64 * 1024 * 1024,
  maxLines: 3_000_000,
  onWarning: undefined,
} as unknown as AllOptions;
