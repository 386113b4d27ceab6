// `--where KEY=VALUE` picks among the sections of one name.
import type { DocumentReader } from "../document/document-reader.js";
import type { SectionReader } from "../document/section-reader.js";
import { quote, quoteValue } from "../errors/excerpt.js";
import { maskValue } from "../errors/secrets.js";
import type { Flags } from "./flags.js";
import { badUsage, CommandError, complain, EXIT } from "./output.js";
import type { FileOptions } from "./reading-options.js";

export interface Condition {
  key: string;
  value: string;
  /** The value as a message may show it. */
  shown?: string;
}

export function conditionsOf({ where = [], excerpts = true }: Flags): Condition[] {
  return where.map((text) => {
    const at = text.indexOf("=");
    if (at < 1) throw badUsage(`--where takes KEY=VALUE, not ${quoteValue(text, "", { excerpts })}`);
    const [key, value] = [text.slice(0, at), text.slice(at + 1)];
    return { key, value, shown: maskValue(value, key, { excerpts }) };
  });
}

export function withSeparateSections(options: FileOptions, conditions: Condition[]): FileOptions {
  if (conditions.length === 0) return options;
  const { duplicateSections = "separate" } = options;
  if (duplicateSections !== "separate") {
    throw badUsage(`--where cannot be used with --duplicate-sections ${duplicateSections}`);
  }
  return { ...options, duplicateSections };
}

export function meets(section: SectionReader, conditions: Condition[]): boolean {
  return conditions.every(({ key, value }) => section.getAll(key).includes(value));
}

/** A view of each section of a name. Spellings that the file takes for one name all lead to the same section. */
export function sectionsNamed<View extends SectionReader>(document: DocumentReader<View>, name: string): View[] {
  const spelling = document.section(name).name;
  return document.match(/^/).filter((section) => section.name === spelling);
}

/** The one section that meets the conditions, if any does. With no conditions, the view of that name. */
export function pickSection<View extends SectionReader>(
  document: DocumentReader<View>,
  name: string,
  conditions: Condition[],
): View | undefined {
  if (conditions.length === 0) return document.section(name);
  const found = sectionsNamed(document, name).filter((section) => meets(section, conditions));
  if (found.length <= 1) return found[0];
  const lines = found.slice(0, 10).map((section) => section.locate()?.line);
  const places = `on lines ${lines.join(", ")}${found.length > lines.length ? ", …" : ""}`;
  const message = `${found.length} sections ${describe(name, conditions)} are ${places}; add a --where that tells them apart`;
  throw new CommandError(message, EXIT.badFile);
}

/** For a command about keys, which reaches one section only. */
export function warnIfSeveral(document: DocumentReader<SectionReader>, name: string, conditions: Condition[]): void {
  const count = conditions.length > 0 ? 0 : sectionsNamed(document, name).length;
  if (count < 2) return;
  complain(
    `pegini: warning: this reaches only the last of ${count} sections ${quote(name)}; --where KEY=VALUE picks one`,
  );
}

export function noSuchSection(name: string, conditions: Condition[]): CommandError {
  return new CommandError(`there is no section ${describe(name, conditions)}`, EXIT.notFound);
}

function describe(name: string, conditions: Condition[]): string {
  const entries = conditions.map(({ key, shown }) => quote(`${key}=${shown}`));
  return entries.length > 0 ? `${quote(name)} with ${entries.join(" and ")}` : quote(name);
}
