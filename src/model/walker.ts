// What statements mean: the rules for repeated keys, repeated sections, case and global keys.
import type { Finding, IniCode } from "../errors/codes.js";
import { quote } from "../errors/excerpt.js";
import type { Settings } from "../options/settings.js";
import type { Model, Section } from "./model.js";
import { foldSection, withoutListSuffix } from "./names.js";
import { allOf, firstOf, lastOf, type Occurrences, withOneMore } from "./occurrences.js";
import { placeOf, type Statement } from "./statement.js";

/** Takes a file's statements in order, files them in a model, and reports what the rules forbid. */
export class Walker {
  private section: Section | undefined = undefined;

  constructor(
    private readonly model: Model,
    private readonly root: Statement,
    private readonly report: (finding: Finding) => void,
  ) {}

  visit(statement: Statement): void {
    if (statement.type === "entry") this.entry(statement);
    else if (statement.type === "header") this.header(statement);
  }

  private header(header: Statement): void {
    const { model } = this;
    const found = model.findSections(header.name);
    if (!found) {
      this.section = model.addSection(header.name, header);
      return;
    }
    const first = firstOf(found);
    const policy = sectionPolicy(header.name, model.settings);
    const forbidden = policy === "error";
    if (forbidden || header.name !== first.name) this.repeated(header, "section", firstOf(first.headers), forbidden);
    if (policy === "merge") {
      first.headers = withOneMore(first.headers, header);
      first.tail = header;
      this.section = first;
    } else {
      this.section = model.addSection(first.name, header);
    }
  }

  private entry(entry: Statement): void {
    const { settings } = this.model;
    this.section ??= this.model.addSection(settings.globalSection, this.root);
    if (!settings.globalKeys && lastOf(this.section.headers) === this.root) {
      this.report({ code: "global-key", severity: "error", start: placeOf(entry) });
    }
    this.section.tail = entry;
    const first = firstOf(this.model.addEntry(this.section, entry));
    if (first === entry) return;
    const forbidden = settings.duplicateKeys === "error" && !hasListSuffix(entry, settings);
    const respelled = withoutListSuffix(entry.name, settings) !== withoutListSuffix(first.name, settings);
    if (forbidden || respelled) this.repeated(entry, "key", first, forbidden);
  }

  private repeated(statement: Statement, kind: "key" | "section", first: Statement, forbidden: boolean): void {
    const code: IniCode = forbidden ? `duplicate-${kind}` : "case-merge";
    const message = forbidden ? `this ${kind} repeats the one` : `this ${kind} is read as ${quote(first.name)}`;
    const severity = forbidden ? "error" : "warning";
    this.report({ code, severity, message, start: placeOf(statement), related: placeOf(first) });
  }
}

export function isDefaultSection(name: string, settings: Settings): boolean {
  const { defaultSection } = settings.dialect;
  return defaultSection !== undefined && foldSection(name, settings) === foldSection(defaultSection, settings);
}

function sectionPolicy(name: string, settings: Settings): Settings["duplicateSections"] {
  return isDefaultSection(name, settings) ? "merge" : settings.duplicateSections;
}

/** The section that a look-up by name reaches. */
export function chosenSection(found: Occurrences<Section>, settings: Settings): Section {
  return settings.duplicateSections === "first" ? firstOf(found) : lastOf(found);
}

/** The sections of one name that count. */
export function keptSections(found: Occurrences<Section>, settings: Settings): Section[] {
  return settings.duplicateSections === "separate" ? allOf(found) : [chosenSection(found, settings)];
}

/** The occurrence of a key that `get` reads. */
export function chosenEntry(found: Occurrences<Statement>, settings: Settings): Statement {
  return settings.duplicateKeys === "first" && !listOf(found, settings) ? firstOf(found) : lastOf(found);
}

/** The occurrences of a key that make a list, or undefined if the key has a single value. */
export function listOf(found: Occurrences<Statement>, settings: Settings): Statement[] | undefined {
  if (settings.duplicateKeys === "list" && Array.isArray(found)) return found;
  if (!settings.dialect.listSuffix) return undefined;
  if (!Array.isArray(found)) return hasListSuffix(found, settings) ? [found] : undefined;
  // The first `key[]` turns the value that the key has by then into the list's first item.
  const marked = found.findIndex((entry) => hasListSuffix(entry, settings));
  return marked < 0 ? undefined : marked < 2 ? found : found.slice(marked - 1);
}

export function hasListSuffix({ name }: Statement, settings: Settings): boolean {
  return withoutListSuffix(name, settings) !== name;
}
