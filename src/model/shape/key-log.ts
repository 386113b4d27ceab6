import type { Settings } from "../../options/settings.js";
import type { Occurrence } from "../repeats.js";
import { foldKey } from "../walker.js";
import type { SectionObject } from "./section-object.js";

/** Where each key of each section first occurs. An object does not say, and diagnostics must. */
export class KeyLog {
  private readonly sections = new Map<SectionObject, Map<string, Occurrence>>();

  constructor(private readonly settings: Settings) {}

  add(section: SectionObject, key: Occurrence): void {
    const keys = this.sections.get(section) ?? new Map();
    this.sections.set(section, keys.set(foldKey(key.name, this.settings), key));
  }

  find(section: SectionObject | undefined, key: string): Occurrence | undefined {
    return section && this.sections.get(section)?.get(foldKey(key, this.settings));
  }
}
