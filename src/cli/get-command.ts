import type { IniSection } from "../document/section.js";
import { quote } from "../errors/excerpt.js";
import { documentFrom } from "../node/load.js";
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
  const options = withSeparateSections(await optionsFor(file, flags), conditions);
  const document = documentFrom(await readFile(file, withWarnings(options)));
  if (name === undefined) return printLines(document.sections());
  if (flags.all && key !== undefined && conditions.length === 0) {
    const values = sectionsNamed(document, name).flatMap((each) => each.getAll(key));
    if (values.length > 0) return printLines(values);
  } else warnIfSeveral(document, name, conditions);
  const section = pickSection(document, name, conditions);
  if (section?.has(key)) return printLines(linesOf(section, key, flags));
  if (flags.default !== undefined) return printLines([flags.default]);
  if (key === undefined || !section?.has()) throw noSuchSection(name, conditions);
  throw new CommandError(`there is no key ${quote(key)} in section ${quote(name)}`, EXIT.notFound);
}

function linesOf(section: IniSection, key: string | undefined, flags: Flags): (string | null | undefined)[] {
  const keys = key === undefined ? section.keys() : [key];
  if (flags.shell) return keys.map((name) => shellAssignment(name, section.get(name) ?? "", flags.prefix));
  if (key === undefined) return keys;
  if (flags.list) return section.getList(key, [], { separator: flags.listSep });
  return flags.all ? section.getAll(key) : [section.get(key)];
}

function printLines(lines: (string | null | undefined)[]): void {
  printAll(lines.map((line) => `${line ?? ""}\n`));
}
