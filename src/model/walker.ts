// What statements mean: the rules for case, repeated sections, inheritance and global keys. key-value.ts has those
// for repeated keys. Documents and objects keep what they read in different forms, but both ask these two files.
import type { NameProblem } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import type { LineNode } from "../syntax/ast.js";
import { runParser, type Visitor } from "../syntax/run-parser.js";
import type { Reporter } from "./reporter.js";

/** Hands a text's statements to `visit`, and reports each problem that does not depend on a name. */
export function walk(
  text: string,
  settings: Settings,
  reporter: Reporter,
  wanted: "every line" | "data only",
  visit: Visitor,
): void {
  let isGlobal = true;
  let indentAbove: number | undefined;
  const named: (Named & { start: number })[] | undefined = settings.dialect.checkNames && [];
  checkLineBreaks(text, settings, reporter);
  runParser(text, settings, wanted, (node, start, end, progress) => {
    if (node.type === "entry") {
      const key = node.key.start;
      if (isGlobal && !settings.globalKeys) reporter.report({ code: "global-key", severity: "error", start: key });
      const indent = key === start ? 0 : key - start - text.slice(start, key).trimStart().length;
      if (indentAbove !== undefined && indent > indentAbove) {
        reporter.report({ code: "ambiguous-indent", severity: "warning", start: key });
      }
      indentAbove = indent;
      named?.push({ type: "entry", name: node.key.text, start: key });
    } else if (node.type === "header") {
      isGlobal = false;
      indentAbove = undefined;
      named?.push({ type: "header", name: node.name.text, start: node.name.start });
    }
    if (node.type === "invalid") reportBadLine(node, reporter, settings);
    else if (progress.warnings.length > 0) for (const warning of progress.warnings) reporter.report(warning);
    visit(node, start, end, progress);
  });
  for (const { at, message } of named ? problemsWithNames(named, settings) : []) {
    reporter.report({ code: "reader-differs", severity: "warning", start: at.start, message });
  }
}

/** Where a CR alone ends no line, a file whose lines end so is one line. */
function checkLineBreaks(text: string, settings: Settings, reporter: Reporter): void {
  const start = text.indexOf("\r");
  if (start < 0 || (text[start + 1] ?? "\n") === "\n" || text.lastIndexOf("\n", start) >= 0) return;
  let lines = 0;
  runParser("\r\r", settings, "every line", () => void lines++);
  const message = "to this file's program a CR alone ends no line, so it reads on past this one";
  if (lines < 2) reporter.report({ code: "reader-differs", severity: "warning", start, message });
}

/** A header or an entry. */
interface Named {
  type: string;
  name: string;
}

/** What the dialect has against some of a text's headers and entries, given them all. */
export function problemsWithNames<Each extends Named>(all: Each[], settings: Settings): (NameProblem & { at: Each })[] {
  let section = "";
  const names = all.map(({ type, name }) => {
    if (type === "header") section = name;
    return type === "header" ? { section } : { section, key: name };
  });
  return (settings.dialect.checkNames?.(names, settings) ?? []).flatMap((problem) => {
    const at = all[problem.index];
    return at ? { ...problem, at } : [];
  });
}

function reportBadLine(node: LineNode & { type: "invalid" }, reporter: Reporter, settings: Settings): void {
  const severity = settings.invalidLines === "skip" ? "warning" : "error";
  reporter.report({ code: node.code, start: node.at, message: node.message, severity });
}

// ---- Case: two names are one name if they fold to the same text ----

export function tellsSectionsByCase({ caseSensitive }: Settings): boolean {
  return caseSensitive === true || caseSensitive === "sections";
}

export function foldSection(written: string, settings: Settings): string {
  const { dialect, globalSection } = settings;
  const name = written && dialect.sectionAlias ? dialect.sectionAlias(written) || globalSection : written;
  if (tellsSectionsByCase(settings)) return name;
  return dialect.foldSection ? dialect.foldSection(name) : lowerCase(name);
}

export function foldKey(key: string, settings: Settings): string {
  return foldBareKey(withoutListSuffix(key, settings), settings);
}

/** Folds a key whose list suffix is already off. */
export function foldBareKey(name: string, { caseSensitive, dialect }: Settings): string {
  const common = dialect.foldKey ? dialect.foldKey(name) : name;
  return caseSensitive === true || caseSensitive === "keys" ? common : lowerCase(common);
}

/** A name that is lower case already stays the same string, which the engine then hashes and stores only once. */
function lowerCase(name: string): string {
  const lower = name.toLowerCase();
  return lower === name ? name : lower;
}

export function withoutListSuffix(key: string, { dialect: { listSuffix } }: Settings): string {
  return listSuffix && key.length > listSuffix.length && key.endsWith(listSuffix)
    ? key.slice(0, -listSuffix.length)
    : key;
}

export function hasListSuffix(key: string, settings: Settings): boolean {
  return withoutListSuffix(key, settings) !== key;
}

// ---- Repeated sections ----

export function isDefaultSection(name: string, settings: Settings): boolean {
  const { defaultSection } = settings.dialect;
  return defaultSection !== undefined && foldSection(name, settings) === foldSection(defaultSection, settings);
}

/** The name of the section that this one inherits keys from, if there is one. */
export function inheritedSection(name: string, settings: Settings): string | undefined {
  return name === "" || isDefaultSection(name, settings) ? undefined : settings.dialect.defaultSection;
}

export function sectionPolicy(name: string, settings: Settings): Settings["duplicateSections"] {
  if (isDefaultSection(name, settings)) return "merge";
  const isListed = settings.separateSections?.some(
    (other) => foldSection(other, settings) === foldSection(name, settings),
  );
  return isListed ? "separate" : settings.duplicateSections;
}

/** Of the sections with one name, the one that a look-up reaches. */
export function chosenSection<Section>(first: Section, last: Section, name: string, settings: Settings): Section {
  return first !== last && sectionPolicy(name, settings) === "first" ? first : last;
}

/** Of the sections with one name, those that count. */
export function keptSections<Section>(all: Section[], name: string, settings: Settings): Section[] {
  if (all.length < 2 || sectionPolicy(name, settings) === "separate") return all;
  return [chosenSection(all[0] as Section, all.at(-1) as Section, name, settings)];
}

/** Whether a header may repeat, with each section standing for itself, as far as the options and the dialect say. */
export function maySeparate(name: string, settings: Settings): boolean {
  return !settings.stated.duplicateSections || sectionPolicy(name, settings) === "separate";
}
