// What a source holds under one name, before a schema says what it should be.
import type { Location } from "../document/location.js";
import { readList } from "../model/lists.js";
import { toBoolean, toInteger, toNumber, type Value } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";

/** Where something stands, as closely as can be said. */
export interface SourceLocation {
  /** Which source it is in, from 0. */
  source: number;
  /** Whether that source is a plain object. */
  isObject: boolean;
  fileName: string;
  /** What stands for the file or the source in a message. */
  label: string;
  line?: Omit<Location, "fileName" | "label">;
}

/** Text, which can be read as other types in its own dialect's words. Each gives undefined for text of another type. */
export interface Conversions {
  boolean(): boolean | undefined;
  integer(): number | undefined;
  number(): number | undefined;
}

/** Names, under one source's case rule. */
export interface Table {
  names: string[];
  /** Which of `names` is the same name as this one. */
  spellingOf(name: string): string | undefined;
  get(spelling: string): SourceNode;
  /** Whether it is a section that inherits keys, in a dialect that has such a rule. */
  inherits?: boolean;
  /** For a whole document: the keys that it gives to such a section, even to one that only another source has. */
  defaults?: Table | undefined;
}

/** It has a part for each way that it can be read: `a, b` is text and a list, and a section is a table and a list. */
export interface SourceNode {
  /** The value as it stands, unless it is a table or a list. */
  value?: unknown;
  conversions?: Conversions;
  table?: Table | undefined;
  items?(): SourceNode[];
  /** Whether it is a list even where no schema asks for one. */
  isList?: boolean;
  /** Whether it is a key that occurs several times, all of which `items` reads. */
  isRepeated?: boolean;
  /** The items that `isList` stands for, if they are not those that a schema gets. */
  occurrences?(): SourceNode[];
  /**
   * Why a schema should not always be shown it: it is a key that its section inherits, the section that such keys come
   * from, or an object in which everything is undefined.
   */
  role?: "inherited" | "defaults" | "unset" | undefined;
  location(): SourceLocation;
  /** Where its name stands, if that is somewhere else. */
  keyLocation?(): SourceLocation;
}

export function nodeOfText(text: Value, dialect: Dialect, location: () => SourceLocation): SourceNode {
  return { ...nodeOfScalar(text, dialect, location), items: () => itemsOf(text, dialect, location) };
}

/** An item is not split again, so a schema of lists within lists comes to an end. */
export function itemsOf(text: Value, dialect: Dialect, location: () => SourceLocation): SourceNode[] {
  return readList(text, dialect).map((value) => nodeOfScalar({ value, style: "bare" }, dialect, location));
}

function nodeOfScalar(text: Value, dialect: Dialect, location: () => SourceLocation): SourceNode {
  const conversions = {
    boolean: () => toBoolean(text, dialect),
    integer: () => toInteger(text, dialect),
    number: () => toNumber(text, dialect),
  };
  return { value: text.value, conversions, location };
}
