// What a key's value is, given its occurrences in a section. Every reader and every edit asks here.
import type { Settings } from "../options/settings.js";
import type { EntryNode } from "../syntax/ast.js";
import { foldKey, hasListSuffix } from "./walker.js";

type Policy = Settings["duplicateKeys"];

/** One line of a key. Documents hold its text as the value, and objects what that is cast to. */
export interface Occurrence {
  /** The key as it is spelled there. */
  name: string;
  value: unknown;
  style: string;
  repeat?: EntryNode["repeat"];
}

/** What becomes of an occurrence that follows another. An error is reported too, by repeats.ts. */
const ON_REPEAT: Record<Policy, "joins the list" | "hides the earlier" | "is hidden"> = {
  last: "hides the earlier",
  first: "is hidden",
  list: "joins the list",
  error: "hides the earlier",
};

/** A key's value under the rules for repeats and resets. Readers take its values, and edits its entries. */
export class KeyValue<Entry extends Occurrence> {
  /** The occurrences that count, in order. */
  entries: Entry[];
  /** Whether the list suffix makes them a list, even if there is only one. */
  isSuffixed: boolean;

  constructor(
    first: Entry,
    private readonly settings: Settings,
  ) {
    this.entries = [first];
    this.isSuffixed = hasListSuffix(first.name, settings);
  }

  /** Takes the next occurrence. Returns the one that this leaves hidden, if any, which may be itself. */
  add(entry: Entry): Entry | undefined {
    const { settings } = this;
    if (this.entry.repeat === "lock") return entry;
    const isDeletion = this.isDeleted || entry.repeat === "delete";
    const effect =
      ON_REPEAT[isDeletion ? "last" : entry.repeat === "append" ? "list" : keyPolicy(entry.name, settings)];
    const isSuffixed = hasListSuffix(entry.name, settings);
    const startsAfresh = settings.dialect.strictListSuffix && isSuffixed !== this.isSuffixed;
    if (effect === "joins the list" || (!startsAfresh && (isSuffixed || this.isSuffixed))) {
      this.entries.push(entry);
      this.isSuffixed ||= isSuffixed;
      return undefined;
    }
    if (effect === "is hidden" && !startsAfresh) return entry;
    const hidden = this.entry;
    this.entries = [entry];
    this.isSuffixed = isSuffixed;
    return hidden;
  }

  /** The last occurrence that counts: where the key is said to be. */
  get entry(): Entry {
    return this.entries.at(-1) as Entry;
  }

  /** Whether the key is absent, because the occurrence that counts deletes it. */
  get isDeleted(): boolean {
    return this.entry.repeat === "delete";
  }

  /** The occurrences that count, and that no empty value has discarded. */
  get live(): Entry[] {
    return afterReset(this.entries, this.settings);
  }

  /** What objects, iteration and merges hold. */
  get values(): Pick<Entry, "value" | "style">[] {
    return this.entries;
  }

  /** Whether the values are a list, and not one value. */
  get isList(): boolean {
    return this.isSuffixed || this.values.length > 1;
  }

  /** What `get` and the typed getters read. */
  get last(): Pick<Entry, "value" | "style"> {
    return this.values.at(-1) as Pick<Entry, "value" | "style">;
  }

  /** What `getList` reads. */
  get listed(): Pick<Entry, "value" | "style">[] {
    return afterReset(this.values, this.settings);
  }
}

/** The value of a key that has these occurrences, of which there must be one. */
export function keyValueOf<Entry extends Occurrence>(occurrences: Entry[], settings: Settings): KeyValue<Entry> {
  const value = new KeyValue(occurrences[0] as Entry, settings);
  for (let at = 1; at < occurrences.length; at++) value.add(occurrences[at] as Entry);
  return value;
}

/** Whether a value discards those above it. */
export function resetsList(value: unknown, { dialect }: Settings): boolean {
  return value === "" && dialect.emptyResetsList === true;
}

function afterReset<Value extends Pick<Occurrence, "value">>(values: Value[], settings: Settings): Value[] {
  if (!resetsList("", settings)) return values;
  return values.slice(values.findLastIndex(({ value }) => resetsList(value, settings)) + 1);
}

function isAmong(keys: readonly string[] | undefined, key: string, settings: Settings): boolean {
  return keys?.some((other) => foldKey(other, settings) === foldKey(key, settings)) ?? false;
}

export function isIncludeKey(key: string, settings: Settings): boolean {
  return isAmong(settings.dialect.includeKeys, key, settings);
}

/** Whether the dialect names this key as a list, whatever `duplicateKeys` is. */
export function isListKey(key: string, settings: Settings): boolean {
  return isAmong(settings.dialect.listKeys, key, settings) || isIncludeKey(key, settings);
}

function keyPolicy(key: string, settings: Settings): Policy {
  return isListKey(key, settings) ? "list" : settings.duplicateKeys;
}

/** Whether every occurrence of a key counts, with or without the list suffix. */
export function repeatsCount(key: string, settings: Settings): boolean {
  return ON_REPEAT[keyPolicy(key, settings)] === "joins the list";
}

/** Whether a key, spelled this way, may come after another occurrence. */
export function mayRepeat(key: string, settings: Settings): boolean {
  return keyPolicy(key, settings) !== "error" || hasListSuffix(key, settings);
}
