import type { Settings } from "../../options/settings.js";
import type { Occurrence } from "../repeats.js";
import { foldKey } from "../walker.js";
import type { SectionObject } from "./section-object.js";

interface LoggedHeader {
  section: SectionObject;
  start: number;
  /** How many keys were logged before it. */
  keysBefore: number;
}

/**
 * Remembers where each key first occurs, for diagnostics. Most files never ask, so the keys
 * are only listed as they come, and are filed by name when someone does.
 */
export class KeyLog {
  private headers: LoggedHeader[] = [];
  private names: string[] = [];
  private values: (string | null)[] = [];
  private starts: number[] = [];
  private readonly filed = new Map<SectionObject, Map<string, Occurrence>>();

  constructor(private readonly settings: Settings) {}

  addHeader(section: SectionObject, start: number): void {
    this.headers.push({ section, start, keysBefore: this.names.length });
  }

  addKey(name: string, value: string | null, start: number): void {
    this.names.push(name);
    this.values.push(value);
    this.starts.push(start);
  }

  find(section: SectionObject, key: string): Occurrence | undefined {
    if (this.names.length > 0) this.file();
    return this.filed.get(section)?.get(foldKey(key, this.settings));
  }

  private file(): void {
    const { headers, names, values, starts } = this;
    for (const [index, { section, start: headerStart, keysBefore }] of headers.entries()) {
      for (let at = keysBefore; at < (headers[index + 1]?.keysBefore ?? names.length); at++) {
        const key = { name: names[at], value: values[at], start: starts[at], headerStart } as Occurrence;
        const keys = this.filed.get(section) ?? new Map();
        this.filed.set(section, keys.set(foldKey(key.name, this.settings), key));
      }
    }
    // More keys may follow under the last header.
    this.headers = headers.slice(-1).map((header) => ({ ...header, keysBefore: 0 }));
    this.names = [];
    this.values = [];
    this.starts = [];
  }
}
