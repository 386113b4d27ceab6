import { DocumentReader } from "../document/document-reader.js";
import { SectionReader } from "../document/section-reader.js";
import type { EffectiveSection } from "../effective/config.js";
import { quote, visible } from "../errors/excerpt.js";
import { stateFrom } from "../node/load.js";
import { effectiveOf, keysNamed, wantsEffective, warnIfOverridden } from "./effective.js";
import type { Flags } from "./flags.js";
import { readFile, withWarnings } from "./input.js";
import { badUsage, CommandError, EXIT, printAll } from "./output.js";
import { optionsFor } from "./reading-options.js";
import { shellAssignment } from "./shell.js";
import {
  conditionsOf,
  noSuchSection,
  pickSection,
  sectionsNamed,
  warnIfSeveral,
  withSeparateSections,
} from "./where.js";

type Place = { fileName?: string; line: number };

/** A line of the output. Its origin is looked for only if it is to be shown. */
interface Line {
  text: string | null | undefined;
  origin?(): Place | undefined;
}

export async function get(flags: Flags, file: string, name?: string, key?: string): Promise<void> {
  if ((flags.default !== undefined || flags.list) && key === undefined) {
    throw badUsage(`--${flags.list ? "list" : "default"} needs a KEY`);
  }
  if (flags.listSep !== undefined && !flags.list) throw badUsage("--list-sep needs --list");
  if (flags.prefix !== undefined && !flags.shell) throw badUsage("--prefix needs --shell");
  if ((flags.shell || flags.where) && name === undefined) {
    throw badUsage(`--${flags.shell ? "shell" : "where"} needs a SECTION`);
  }
  const conditions = conditionsOf(flags);
  const settings = withWarnings(withSeparateSections(await optionsFor(file, flags), conditions));
  if (wantsEffective(flags))
    return printLines(answer(await effectiveOf(file, settings, flags), name, key, flags), flags);
  // A reader, so that the editor is not loaded.
  const document = new DocumentReader(stateFrom(await readFile(file, settings)), SectionReader);
  await warnIfOverridden(file, document, keysNamed(name, key, flags));
  printLines(answer(document, name, key, flags), flags);
}

function answer(
  document: DocumentReader<SectionReader>,
  name: string | undefined,
  key: string | undefined,
  flags: Flags,
): Line[] {
  const conditions = conditionsOf(flags);
  if (name === undefined) return document.sections().map((text) => ({ text, origin: () => document.locate(text) }));
  if (flags.all && key !== undefined && conditions.length === 0) {
    const lines = sectionsNamed(document, name).flatMap((each) => linesOf(each, key, flags));
    if (lines.length > 0) return lines;
  } else warnIfSeveral(document, name, conditions);
  const section = pickSection(document, name, conditions);
  if (section?.has(key)) return linesOf(section, key, flags);
  if (flags.default !== undefined) return [{ text: flags.default }];
  if (key === undefined || !section?.has()) throw noSuchSection(name, conditions);
  throw new CommandError(`there is no key ${quote(key)} in section ${quote(name)}`, EXIT.notFound);
}

function linesOf(section: SectionReader, key: string | undefined, flags: Flags): Line[] {
  const keys = key === undefined ? section.keys() : [key];
  if (flags.shell) return keys.map((name) => ({ text: shellAssignment(name, section.get(name) ?? "", flags.prefix) }));
  if (key === undefined) return keys.map((text) => ({ text, origin: () => section.locate(text) }));
  if (!flags.list && !flags.all) return [{ text: section.get(key), origin: () => section.locate(key) }];
  const texts = flags.list ? section.getList(key, [], { separator: flags.listSep }) : section.getAll(key);
  const view = flags.showOrigin ? (section as EffectiveSection) : undefined;
  const origins = flags.list ? view?.locateItems(key, flags.listSep) : view?.locateAll(key);
  return texts.map((text, at) => ({ text, origin: () => origins?.[at] }));
}

function printLines(lines: Line[], { showOrigin }: Flags): void {
  const labelOf = (place: Place | undefined): string => (place ? `${visible(place.fileName ?? "")}:${place.line}` : "");
  printAll(lines.map(({ text, origin }) => `${showOrigin ? `${labelOf(origin?.())}\t` : ""}${text ?? ""}\n`));
}
