// Reads headers and entries straight into one object for each section.
import type { Settings } from "../options/settings.js";
import { overLimit } from "../syntax/run-parser.js";
import { RepeatChecker, type Sighting } from "./repeats.js";
import type { Reporter } from "./reporter.js";
import { ObjectMaker, SectionObject } from "./section-object.js";
import { isObject, objectValue } from "./values.js";
import { foldKey, foldSection, sectionPolicy } from "./walker.js";

/** What an object that is made only to nest others counts for, in entries' worth of memory. */
export const NESTED_OBJECT_COST = 3;

/**
 * The sections that have one name. As a `Sighting`, it is their first header. It is made with no literal,
 * as V8 would learn that those last, and would then keep each result that they lead to until a full collection.
 */
export class SectionGroup implements Sighting {
  readonly value = null;
  readonly style = "";
  readonly headerStart: number;
  readonly sections: SectionObject[];

  constructor(
    readonly name: string,
    readonly start: number,
    first: SectionObject,
  ) {
    this.headerStart = start;
    this.sections = Array.of(first);
  }
}

export class ObjectReader {
  /** By folded name, in the file's order. */
  readonly groups = new Map<string, SectionGroup>();
  /** The headers that stand for the global section, by name, each with the folded keys that are written under it. */
  readonly globalAliases = new Map<string, { start: number; keys: Set<string> }>();
  readonly objects = new ObjectMaker();
  hasRepeatedKey = false;
  private readonly repeats: RepeatChecker;
  /** Where each key of each section first occurs. An object does not say, and diagnostics must. */
  private readonly firstKeys: Map<SectionObject, Map<string, Sighting>> | undefined;
  private section: SectionObject | undefined = undefined;
  private aliasKeys: Set<string> | undefined = undefined;
  private headerStart = 0;
  private spent = 0;

  /** Unless it logs the keys, repeated ones are counted but not reported. */
  constructor(
    readonly settings: Settings,
    readonly reporter: Reporter,
    logsKeys = false,
  ) {
    this.repeats = new RepeatChecker(settings, reporter);
    this.firstKeys = logsKeys ? new Map() : undefined;
  }

  header(name: string, start: number): SectionObject {
    const { settings } = this;
    const folded = foldSection(name, settings);
    const group = this.groups.get(folded);
    const merged = group && sectionPolicy(name, settings) === "merge" ? group.sections[0] : undefined;
    const section = merged ?? new SectionObject(this.objects.make(), settings);
    if (group) this.repeats.header({ name, value: null, style: "", start, headerStart: start }, group);
    else this.groups.set(folded, new SectionGroup(name, start, section));
    if (group && !merged) group.sections.push(section);
    this.section = section;
    if (settings.dialect.ignoresSection) this.repeats.anyHeader(name);
    this.headerStart = start;
    if (folded === "" && name !== "" && settings.dialect.sectionAlias) {
      const alias = this.globalAliases.get(name) ?? { start, keys: new Set<string>() };
      this.globalAliases.set(name, alias);
      this.aliasKeys = alias.keys;
    } else this.aliasKeys = undefined;
    return section;
  }

  entry(name: string, value: string | null, style: string, start: number, repeat?: Sighting["repeat"]): void {
    const { settings } = this;
    const section = this.section ?? this.header(settings.globalSection, 0);
    const held = objectValue(value, style, settings);
    if (isObject(held)) this.spend(value?.length ?? 0);
    const isFirst = section.add(name, held, repeat);
    this.aliasKeys?.add(foldKey(name, settings));
    this.hasRepeatedKey ||= !isFirst;
    if (this.firstKeys || settings.dialect.ignoresSection) {
      this.log(section, { name, value, style, repeat, start, headerStart: this.headerStart }, isFirst);
    }
  }

  private log(section: SectionObject, entry: Sighting, isFirst: boolean): void {
    const { settings, firstKeys } = this;
    const { name } = entry;
    if (settings.dialect.ignoresSection) this.repeats.anyEntry(entry);
    if (!firstKeys) return;
    if (isFirst) firstKeys.set(section, (firstKeys.get(section) ?? new Map()).set(foldKey(name, settings), entry));
    else this.repeats.entry(entry, this.firstKey(section, name) as Sighting);
  }

  firstKey(section: SectionObject | undefined, key: string): Sighting | undefined {
    return section && this.firstKeys?.get(section)?.get(foldKey(key, this.settings));
  }

  /** Nesting, inheritance and structured values can make an object far larger than its text. This limits them. */
  spend(entries: number): void {
    this.spent += entries;
    if (this.spent > this.settings.maxLines) {
      throw overLimit(this.settings, "its share of inherited keys, nested sections and structured values");
    }
  }
}
