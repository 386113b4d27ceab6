import type { IniCode } from "../errors/codes.js";
import type { IncludeRules, VariableRules, VariableStyle } from "./effective-rules.js";
import type { Habit, ModelOptions, ReadingOptions, SyntaxOptions } from "./options.js";

/** A value in an object from `parse`. It is a string unless an option or a dialect says otherwise. */
export type IniValue = string | number | boolean | null | IniValue[] | IniObject;

/** What `parse` returns: global keys and sections, or one section's keys. */
export interface IniObject {
  [name: string]: IniValue;
}

/** What a dialect knows when it spells a value. */
export interface WriteContext {
  /** The style of the value being replaced, as the grammar gave it, or "bare". */
  style: string;
  /** That value as it stands in the file, or "". */
  previous: string;
  /** A value that spans lines, as it stands in the file: the one being replaced if it does. Otherwise "". */
  multiLine: string;
  /** The entry's indent. */
  indent: string;
  options: SyntaxOptions;
}

/** A stretch of a value's text, by its offsets there. All that lies between two parts is their delimiter. */
export interface ListPart {
  /** An edit keeps a comment with its item, and leaves an "ignored" part, such as an empty word, in its place. */
  type: "item" | "comment" | "ignored";
  /** What it reads as, without quotes or escapes. */
  text: string;
  start: number;
  end: number;
}

/** A value's items. Edits cut and insert at its `parts`; without them, they search the value for each item. */
export type List = string[] & { parts?: ListPart[] };

/** A header, or with `key` an entry under that header. */
export interface NameInFile {
  section: string;
  key?: string;
}

/** What the file's program has against a header or an entry. */
export interface NameProblem {
  /** Which of the names it is. */
  index: number;
  message: string;
  /** Whether an edit that causes it is refused. Otherwise the edit is made, and warns. */
  refuses?: boolean;
}

/** What a dialect's statements mean, and how to write them. Every part is optional. */
export interface DialectMeaning {
  /** For messages. */
  name?: string;
  /** Defaults, which the caller's options override. */
  options?: ReadingOptions;
  /** Changes a diagnostic's severity. A bad line that is not an error is skipped. */
  severity?: { [Code in IniCode]?: "error" | "warning" | "ignore" };
  habit?: Habit;
  /** The fixed text of new lines, where it cannot be read from the grammar's rules. */
  templates?: Partial<Templates>;
  /**
   * A promise that the grammar's code keeps no state and does not depend on offsets or on `input`. Edits are then
   * checked beside their neighbours, and not against the whole text. Default: true if the rules show it.
   */
  local?: boolean;
  /** A section whose keys all others inherit. It may be repeated. */
  defaultSection?: string;
  /** A section that goes above all others when it is added, since they must override it. */
  firstSection?: string;
  /** A character at which section names nest in objects. A backslash before it makes it text. */
  nesting?: string;
  /** An ending that makes a key a list, such as "[]". It is not part of the key's name. */
  listSuffix?: string;
  /** Whether only keys with the suffix make a list, so that a change between `k` and `k[]` starts the key afresh. */
  strictListSuffix?: boolean;
  /** Keys that make a list when they are repeated, whatever `duplicateKeys` is. */
  listKeys?: readonly string[];
  /** Keys that bring in another file. They are list keys, and a new key goes above those that end its section. */
  includeKeys?: readonly string[];
  /** How the program finds its other files, for `pegini/effective`. Default: it reads only one. */
  includes?: IncludeRules;
  /** The variables that the program expands, for `pegini/effective`. Default: none. */
  variables?: VariableStyle | VariableRules | false;
  /** Whether an empty value discards a key's earlier values, for `getList` and for edits. */
  emptyResetsList?: boolean;
  /** Whether what parts a list's items depends on its key, so that `addItem` warns where it has no style to copy. */
  listsDependOnKey?: boolean;
  /** Sections that are separate when they are repeated, unless the caller passes `duplicateSections`. */
  separateSections?: readonly string[];
  /** The name that the grammar gives a header with none, since "" is the global section. In objects it is "". */
  unnamedSection?: string;
  /** How the file's program reads bytes with no BOM: always as UTF-8, or in the system's code page. */
  programEncoding?: "utf-8" | "system";
  /** The ending of the lock file that the file's program makes beside it, as git does with ".lock". `update` takes it too. */
  lockFile?: string;
  /** Whether a syntax option that the grammar does not take selects the default syntax, with a warning. */
  fallsBack?: boolean;
  /** Gives keys that are the same a common form. The case rule applies after it. */
  foldKey?(name: string): string;
  /** Gives section names that are the same a common form, where case is ignored. Default: lower case. */
  foldSection?(name: string): string;
  /** The section that a name stands for, with "" for the global one. The case rule applies after it. */
  sectionAlias?(name: string): string;
  /** The problems that only the whole file shows, given its names in order. Each is a `reader-differs` warning. */
  checkNames?(names: NameInFile[], options: ModelOptions): NameProblem[];
  /** Whether the program takes no notice of this header, and so reads the keys below it as the section's above. */
  ignoresSection?(name: string): boolean;
  /** A value for objects, under `typecast`. `text` is null for a key with no value. */
  cast?(text: string | null, style: string): IniValue;
  /** For `getBoolean`. Returns undefined for text that is not a boolean. */
  readBoolean?(text: string): boolean | undefined;
  /** For `getInteger`. Returns undefined for text that is not an integer. */
  readInteger?(text: string): number | undefined;
  /** For `getNumber`. Returns undefined for text that is not a number. Default: `readInteger`, or else a decimal. */
  readNumber?(text: string): number | undefined;
  /** For `getList`. */
  readList?(text: string, style: string): List;
  /**
   * Values that `readList` may read as these items, best first. It serves where there is no style to copy.
   * If it gives none for several items, each gets a line of its own.
   */
  writeList?(items: string[], key: string): string[];
  /** The keys of a value that objects hold as a nested block. Returns undefined for any other value. */
  readBlock?(text: string): Record<string, string> | undefined;
  /** The value that `readBlock` reads as these keys. */
  writeBlock?(block: Record<string, string>): string;
  /** Why some program may misread a value that an edit writes, if one may. The edit is made, and warns. */
  writeWarning?(text: string, key: string): string | undefined;
  /** Ways to spell a value, best first, with "\n" for line breaks. The first that reads back is written. */
  writeValue?(text: string, context: WriteContext): string[];
  /** Ways to spell a key, best first. */
  writeKey?(name: string): string[];
  /** Ways to spell what stands inside a header, best first. */
  writeSection?(name: string): string[];
}

/** The second argument of `compileDialect`. */
export interface DialectDefinition extends DialectMeaning {
  /** The dialect whose rules and meaning this one starts from. Default: the default syntax. */
  extends?: Dialect;
}

/** A value for the `dialect` option: a compiled grammar, and what its statements mean. */
export interface Dialect extends DialectMeaning {
  /** Made by `compileDialect` or `pegini generate`. Its contents are private. */
  readonly grammar: CompiledGrammar;
}

/** A dialect with some differences laid over it. The fields that are tables keep their other rows. */
export function withDifferences(dialect: DialectMeaning, differences: DialectMeaning): DialectMeaning {
  return {
    ...dialect,
    ...differences,
    options: { ...dialect.options, ...differences.options },
    severity: { ...dialect.severity, ...differences.severity },
    habit: { ...dialect.habit, ...differences.habit },
    templates: { ...dialect.templates, ...differences.templates },
  };
}

/**
 * The version of `CompiledGrammar`, and of the `Actions` that its code calls.
 * Users store modules in this format, so later releases must go on reading it.
 */
export const GRAMMAR_FORMAT = 1;

export interface GrammarSource {
  name: string;
  text: string;
  /** What its definition says of the dialect, up to and with this file. */
  local?: boolean;
}

/** The fixed text before and after the parts of a line that vary. */
export interface Templates {
  comment: [before: string, after: string];
  header: [before: string, after: string];
  /** Before the key, and after the value. */
  entry: [before: string, after: string];
  separator: string;
}

export interface CompiledGrammar {
  format: number;
  /** The syntax options that the grammar reads. */
  honours: string[];
  /** The lists in the base grammar's `CommentMark` and `Separator`, where options fill those rules. */
  defaults: Partial<Record<"commentMarks" | "separators", string[]>>;
  templates: Templates;
  /** Whether the grammar is known to be local. The first release's modules do not say. */
  local?: boolean;
  /** Whether the parser keeps `Actions.reach`. */
  tracksReach: boolean;
  /** Whether blank and comment lines are the base grammar's, so that nothing else can hide in a run of them. */
  hasPlainFiller: boolean;
  /** The dialect's own grammar files, for those that extend it. */
  sources: GrammarSource[];
  parse(text: string, actions: object): unknown;
}
