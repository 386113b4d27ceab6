// Reads a text straight into one object for each section.
import type { Settings } from "../../options/settings.js";
import type { Source } from "../../syntax/source.js";
import { type Occurrence, RepeatChecker } from "../repeats.js";
import { Reporter } from "../reporter.js";
import { foldSection, sectionPolicy, walk } from "../walker.js";
import { allowance, type Charge } from "./allowance.js";
import { objectValue } from "./cast.js";
import type { KeyLog } from "./key-log.js";
import { isObject, ObjectMaker } from "./plain-object.js";
import { SectionObject } from "./section-object.js";

/**
 * The sections that have one name. As an `Occurrence`, it is their first header. It is made with no literal,
 * as V8 would learn that those last, and would then keep each result that they lead to until a full collection.
 */
export class Namesakes implements Occurrence {
  readonly value = null;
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

export class SectionReader {
  /** By folded name, in the file's order. */
  readonly namesakes = new Map<string, Namesakes>();
  readonly objects = new ObjectMaker();
  readonly reporter: Reporter;
  readonly charge: Charge;
  hasRepeatedKey = false;
  private readonly repeats: RepeatChecker;

  constructor(
    source: Source,
    readonly settings: Settings,
    /** Without one, repeated keys are counted but not reported. */
    readonly keys?: KeyLog,
  ) {
    this.reporter = new Reporter(source, settings);
    this.charge = allowance(settings);
    this.repeats = new RepeatChecker(settings, this.reporter);
    let section: SectionObject | undefined;
    let headerStart = 0;
    walk(source.text, settings, this.reporter, "data only", (node) => {
      if (node.type === "header") {
        headerStart = node.name.start;
        section = this.open(node.name.text, headerStart);
      } else if (node.type === "entry") {
        section ??= this.open(settings.globalSection, headerStart);
        const { text: name, start } = node.key;
        const value = node.value ? node.value.text : null;
        const held = objectValue(value, node.value ? node.value.style : "", settings);
        if (isObject(held)) this.charge(value?.length ?? 0);
        const isFirst = section.add(name, held);
        this.hasRepeatedKey ||= !isFirst;
        if (!keys) return;
        const entry = { name, value, start, headerStart };
        if (isFirst) keys.add(section, entry);
        else this.repeats.entry(entry, keys.find(section, name) as Occurrence);
      }
    });
  }

  private open(name: string, start: number): SectionObject {
    const { settings } = this;
    const folded = foldSection(name, settings);
    const first = this.namesakes.get(folded);
    const merged = first && sectionPolicy(name, settings) === "merge" ? first.sections[0] : undefined;
    const section = merged ?? new SectionObject(this.objects.make(), settings);
    if (first) this.repeats.header({ name, value: null, start, headerStart: start }, first);
    else this.namesakes.set(folded, new Namesakes(name, start, section));
    if (first && !merged) first.sections.push(section);
    return section;
  }
}
