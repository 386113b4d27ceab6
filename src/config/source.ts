// What a source of configuration holds, before a schema says what it should be.
import type { Location } from "../document/location.js";
import { readList } from "../model/lists.js";
import type { Value } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";
import { DEFAULT_DIALECT } from "../options/settings.js";
import type { Alternative } from "./json-schema.js";

/** One of `parseConfig`'s sources. */
export interface Source {
  /** From 0. */
  index: number;
  /** What stands for it in a message, where there is no file name. */
  label: string;
  isDocument: boolean;
  /** In whose words its text is read. */
  dialect: Dialect;
  /** The keys that it gives to every section that inherits, even to one that only another source has. */
  defaults?: Table | undefined;
  /** Reads values that the schema does not ask for, so that one which cannot be expanded does no harm. */
  leniently<Result>(read: () => Result): Result;
  /** Secrets that variables have brought into values of any name, with the names that tell. */
  filledSecrets?: ReadonlyMap<string, string> | undefined;
  /** Says that a value is passed over, if anyone listens. */
  warn?(message: string, location: SourceLocation): void;
}

/** Where something stands, as closely as can be said. */
export interface SourceLocation {
  source: Source;
  fileName: string;
  /** What stands for the file, the variable or the source in a message. */
  label: string;
  line?: Omit<Location, "fileName" | "label">;
}

/** Names, under one source's case rule. Asked twice for a table or a list, it gives the same node. */
export interface Table {
  names(): string[];
  /** Which of `names` is the same name as this one. */
  spellingOf(name: string): string | undefined;
  get(spelling: string): SourceNode;
  /** Whether it is a section that inherits keys, in a dialect that has such a rule. */
  readonly inherits?: boolean;
  /**
   * The section `base`, if any, with the `dotted` names in it, each without its first part.
   * Only a document's tables have this, and only their names match loosely.
   */
  nest?(base: string | undefined, dotted: string[]): SourceNode | undefined;
  /** For a source whose names mean nothing without a schema: the table that this alternative makes of it. */
  arrangedFor?(alternative: Alternative): Table;
  /** Whether it was made so, and its names are thus the schema's and not the source's. */
  readonly isArranged?: boolean;
}

/** It has a part for each way that it can be read: `a, b` is text and a list, and a section is a table and a list. */
export interface SourceNode {
  readonly source: Source;
  /** The value as it stands, unless it is a table or a list. */
  readonly value?: unknown;
  /** The same, if it is text, which can be read as other types. */
  readonly text?: Value | undefined;
  /** The name that says whether the value is a secret. */
  readonly key?: string;
  readonly table?: Table | undefined;
  items?(): SourceNode[];
  /** Whether it is a list even where no schema asks for one. */
  readonly isList?: boolean | undefined;
  /** Whether it is a key that occurs several times, all of which `items` reads. */
  readonly isRepeated?: boolean;
  /** The items that `isList` stands for, if they are not those that a schema gets. */
  occurrences?(): SourceNode[];
  /**
   * Why a schema should not always be shown it: it is a key that its section inherits, the section that such keys come
   * from, or an object in which everything is undefined.
   */
  readonly role?: "inherited" | "defaults" | "unset" | undefined;
  location(): SourceLocation;
  /** Where its name stands, if that is somewhere else. */
  keyLocation?(): SourceLocation;
}

/** A source that is no document. */
export function plainSource(index: number, label: string, dialect = DEFAULT_DIALECT): Source {
  return { index, label, isDocument: false, dialect, leniently: (read) => read() };
}

/** Text that is also a list, as `getList` reads it. */
export function textNode(source: Source, key: string, text: Value, location: () => SourceLocation): SourceNode {
  return { source, key, text, value: text.value, location, items: () => itemNodes(source, key, text, location) };
}

export function itemNodes(source: Source, key: string, text: Value, location: () => SourceLocation): SourceNode[] {
  return readList(text, source.dialect).map((value) => itemNode(source, key, { value, style: "bare" }, location));
}

/** An item is not split again, so a schema of lists within lists comes to an end. */
export function itemNode(source: Source, key: string, text: Value, location: () => SourceLocation): SourceNode {
  return { source, key, text, value: text.value, location };
}

/** Of a document's names for one property, the last wins. A section's own keys still come before those that it inherits. */
export function overrides(one: SourceNode, other: SourceNode): boolean {
  if (one.role !== other.role) return other.role === "inherited";
  return (one.location().line?.start ?? 0) > (other.location().line?.start ?? 0);
}

/** What `pool_size`, `POOL-SIZE` and `poolSize` have in common. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[_-]/g, "");
}

/** A dotted name's first part, and the rest. */
export function splitName(name: string): [first: string, rest: string] | undefined {
  const dot = name.indexOf(".");
  return dot < 0 ? undefined : [name.slice(0, dot), name.slice(dot + 1)];
}
