// How a dialect describes its program's includes and variables. `pegini/effective` carries them out.

/** What every hook of includes and variables is given. */
export interface HookContext {
  /** The option `env`. */
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly hostName: string;
  /** Calls `make` only the first time that one load asks for this name. */
  remember<Value>(name: string, make: () => Value): Value;
  /** Throws `bad-include` or `bad-variable`, at the line in hand. The reason must not show a value. */
  fail(reason: string): never;
}

// ---- Includes ----

/** How a program gets from one file to the others. Every part is optional. */
export interface IncludeRules {
  /** The files that a line names, in order: none, for most lines. */
  filesIn?(line: IncludeLine, context: IncludeContext): Include[];
  /** The files that the opened file's name implies, with itself among them. Each is read over those before it. */
  layersOf?(path: string, context: IncludeContext): string[];
  /** A second name that the program gives an entry, if it gives one. */
  aliasOf?(section: string, key: string): { section: string; key: string } | undefined;
}

/** An entry or a directive, as it is written. */
export interface IncludeLine {
  section: string;
  /** "" for a directive. */
  key: string;
  value: string | null;
  /** The whole of a line that is neither a header nor an entry, such as `!include a.cnf`. */
  directive?: string;
  /** The line's file, and that file's folder. */
  path: string;
  folder: string;
  /** The line that brought that file in. */
  includedBy?: IncludeLine | undefined;
}

/** A file that a line names. */
export interface Include {
  /** A relative path starts at the including file's folder. */
  path: string;
  /**
   * "nested", the default, is read where the line stands, and starts with no section. "pasted" is too, but sections
   * run into it and out of it. "before" and "after" are read as layers under and over the whole including file.
   */
  place?: "nested" | "pasted" | "before" | "after";
  /** What the program fails on. It skips the others. Default: `["cycle"]`. */
  failsOn?: readonly ("missing" | "folder" | "cycle")[];
}

/** What a hook may ask of the file system. The paths that it gets are absolute, and have forward slashes. */
export interface IncludeContext extends HookContext {
  /** The file that was opened. */
  readonly path: string;
  /** The option `cwd`. */
  readonly cwd: string;
  /** A path with a first `~` replaced by the home folder. */
  fromHome(path: string): string;
  /** A path's folder, with no slash after it, and its last name. */
  split(path: string): [folder: string, name: string];
  /** A path from a folder. A `..` stays, since links decide where it leads. */
  resolve(folder: string, path: string): string;
  /** The path with no links in it, or undefined if nothing is there. */
  realPath(path: string): string | undefined;
  /** The names in a folder, sorted by their bytes, or undefined if there is no such folder. */
  list(folder: string): string[] | undefined;
  /** The paths that match a pattern from a folder, sorted by their bytes. As in a shell, `*` skips hidden names. */
  glob(folder: string, pattern: string): string[];
  /** Whether text matches a pattern of `?`, `[a-z]`, `*`, which stops at a slash, and `**`, for any number of folders. */
  matches(pattern: string, text: string): boolean;
  /** The text of a small file that is no part of the configuration, or undefined if it cannot be read. */
  peek(path: string): string | undefined;
  /** The entries of a file and its includes, for a condition that looks ahead. Undefined during such a look. */
  lookAhead(path: string): IncludeLine[] | undefined;
}

// ---- Variables ----

/** configparser's two interpolations, and `${NAME}` from the environment. */
export type VariableStyle = "basic" | "extended" | "env";

/** A program's own kind of variables. */
export interface VariableRules {
  /** Matches each variable and each escape, and whatever the program takes for a bad one. */
  pattern: RegExp;
  /** The text that takes a match's place. It is not expanded again. */
  replace(match: RegExpMatchArray, context: VariableContext): string;
  /** Whether keys are expanded too. */
  inKeys?: boolean;
}

/** The value that is being expanded, and the configuration around it. */
export interface VariableContext extends HookContext {
  /** The section that asks for the value, which may have inherited it. */
  readonly section: string;
  readonly key: string;
  /** As the grammar gave it: "bare", "single" or "double". */
  readonly style: string;
  /** The folder of the value's file. */
  readonly folder: string;
  sections(): string[];
  has(section: string, key: string): boolean;
  /** Another key's expanded value. It fails if there is none. */
  get(section: string, key: string, options?: ReferenceOptions): string;
  /** Expands text as a part of this value. */
  expand(text: string): string;
}

export interface ReferenceOptions {
  /** The section in which that value's own variables are looked up. Default: the one that is named. */
  askedBy?: string;
  /** Whether to take the value that the section's last one hid, or else the one that the section inherits. */
  earlier?: boolean;
}
