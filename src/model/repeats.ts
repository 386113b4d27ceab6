// The errors and warnings about repeated names.
import type { Finding } from "../errors/codes.js";
import { quote } from "../errors/excerpt.js";
import type { Settings } from "../options/settings.js";
import { KeyValue, mayRepeat, type Occurrence } from "./key-value.js";
import { isMadeAnError, type Reporter, severityOf } from "./reporter.js";
import { foldKey, sectionPolicy, withoutListSuffix } from "./walker.js";

/** A header or an entry, where a reader met it. */
export interface Sighting extends Occurrence {
  value: string | null;
  /** The offset of the name. */
  start: number;
  /** The offset of the header that it is under. */
  headerStart: number;
}

export function mayFailOnRepeatedKey(settings: Settings): boolean {
  return (
    settings.duplicateKeys === "error" ||
    isMadeAnError("case-merge", settings) ||
    isMadeAnError("hidden-value", settings)
  );
}

/** Is told of each header and entry whose name was seen before, in the file's order. */
export class RepeatChecker {
  /** By the offset of the key's first occurrence. */
  private readonly values = new Map<number, KeyValue<Sighting>>();
  /** By folded name, since the last header that the program does not ignore. */
  private readonly sharedKeys = new Map<string, KeyValue<Sighting>>();

  constructor(
    private readonly settings: Settings,
    private readonly reporter: Reporter,
  ) {}

  header(header: Sighting, first: Sighting): void {
    if (sectionPolicy(header.name, this.settings) === "error") this.forbid("section", header, first);
    else if (header.name !== first.name) this.reporter.report(respelling("section", header, first));
  }

  entry(entry: Sighting, first: Sighting): void {
    const { settings } = this;
    const hidden = settings.stated.duplicateKeys ? undefined : this.hiddenBy(entry, first);
    const isRespelled = withoutListSuffix(entry.name, settings) !== withoutListSuffix(first.name, settings);
    const respelled = isRespelled && respelling("key", entry, first);
    if (!mayRepeat(entry.name, settings)) this.forbid("key", entry, first);
    else if (respelled && severityOf(respelled, settings) !== "ignore") this.reporter.report(respelled);
    else if (hidden && hidden.value !== entry.value) this.warnHidden(entry, hidden);
  }

  /** This and `anyEntry` are told of every line, in a dialect whose program ignores some headers. */
  anyHeader(name: string): void {
    if (!this.settings.dialect.ignoresSection?.(name)) this.sharedKeys.clear();
  }

  anyEntry(entry: Sighting): void {
    const { settings, sharedKeys } = this;
    const key = foldKey(entry.name, settings);
    const value = sharedKeys.get(key);
    if (!value) sharedKeys.set(key, new KeyValue(entry, settings));
    const hidden = value?.add(entry);
    if (!hidden || hidden.headerStart === entry.headerStart || hidden.value === entry.value) return;
    const message = "sections mean nothing to this file's program, so this key hides the different value";
    this.reporter.report({
      code: "hidden-value",
      severity: "warning",
      message,
      start: entry.start,
      related: hidden.start,
    });
  }

  /** The occurrence that stops counting because of this one. */
  private hiddenBy(entry: Sighting, first: Sighting): Sighting | undefined {
    const value = this.values.get(first.start) ?? new KeyValue(first, this.settings);
    this.values.set(first.start, value);
    return value.add(entry);
  }

  private warnHidden(entry: Sighting, hidden: Sighting): void {
    const { terms } = this.settings;
    const isMerged = entry.headerStart !== hidden.headerStart;
    if (isMerged && this.settings.stated.duplicateSections) return;
    this.reporter.report({
      code: "hidden-value",
      severity: "warning",
      message: "this key hides the different value",
      start: entry.start,
      related: hidden.start,
      hint: `try ${isMerged ? terms.option("duplicateSections", "separate") : terms.option("duplicateKeys", "list")}`,
    });
  }

  private forbid(kind: "key" | "section", { start }: Sighting, first: Sighting): void {
    const message = `this ${kind} repeats the one`;
    this.reporter.report({ code: `duplicate-${kind}`, severity: "error", message, start, related: first.start });
  }
}

function respelling(kind: "key" | "section", { start }: Sighting, first: Sighting): Finding {
  const message = `this ${kind} is read as ${quote(first.name)}`;
  return { code: "case-merge", severity: "warning", message, start, related: first.start };
}
