// The errors and warnings about repeated names.
import type { Finding } from "../errors/codes.js";
import { quote } from "../errors/excerpt.js";
import type { Settings } from "../options/settings.js";
import { isMadeAnError, type Reporter, severityOf } from "./reporter.js";
import { countRepeat, mayRepeat, sectionPolicy, startTally, type Tally, withoutListSuffix } from "./walker.js";

/** A header or an entry. */
export interface Occurrence {
  name: string;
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
  private readonly tallies = new Map<number, Tally<Occurrence>>();

  constructor(
    private readonly settings: Settings,
    private readonly reporter: Reporter,
  ) {}

  header(header: Occurrence, first: Occurrence): void {
    if (sectionPolicy(header.name, this.settings) === "error") this.forbid("section", header, first);
    else if (header.name !== first.name) this.reporter.report(respelling("section", header, first));
  }

  entry(entry: Occurrence, first: Occurrence): void {
    const { settings } = this;
    const hidden = settings.choseKeyPolicy ? undefined : this.hiddenBy(entry, first);
    const isRespelled = withoutListSuffix(entry.name, settings) !== withoutListSuffix(first.name, settings);
    const respelled = isRespelled && respelling("key", entry, first);
    if (!mayRepeat(entry.name, settings)) this.forbid("key", entry, first);
    else if (respelled && severityOf(respelled, settings) !== "ignore") this.reporter.report(respelled);
    else if (hidden && hidden.value !== entry.value) this.warnHidden(entry, hidden);
  }

  /** The occurrence that stops counting because of this one. */
  private hiddenBy(entry: Occurrence, first: Occurrence): Occurrence | undefined {
    const tally = this.tallies.get(first.start) ?? startTally(first, first.name, this.settings);
    this.tallies.set(first.start, tally);
    const previous = tally.items.at(-1);
    countRepeat(tally, entry, entry.name, this.settings);
    return tally.items.length === 1 ? previous : undefined;
  }

  private warnHidden(entry: Occurrence, hidden: Occurrence): void {
    const { terms } = this.settings;
    const isMerged = entry.headerStart !== hidden.headerStart;
    if (isMerged && this.settings.choseSectionPolicy) return;
    this.reporter.report({
      code: "hidden-value",
      severity: "warning",
      message: "this key hides the different value",
      start: entry.start,
      related: hidden.start,
      hint: `try ${isMerged ? terms.option("duplicateSections", "separate") : terms.option("duplicateKeys", "list")}`,
    });
  }

  private forbid(kind: "key" | "section", { start }: Occurrence, first: Occurrence): void {
    const message = `this ${kind} repeats the one`;
    this.reporter.report({ code: `duplicate-${kind}`, severity: "error", message, start, related: first.start });
  }
}

function respelling(kind: "key" | "section", { start }: Occurrence, first: Occurrence): Finding {
  const message = `this ${kind} is read as ${quote(first.name)}`;
  return { code: "case-merge", severity: "warning", message, start, related: first.start };
}
