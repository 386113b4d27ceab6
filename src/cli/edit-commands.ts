import { IniDocument, parseDocument } from "../document/document.js";
import type { IniSection } from "../document/section.js";
import { quote } from "../errors/excerpt.js";
import { maySeparate } from "../model/walker.js";
import { stateFrom } from "../node/load.js";
import { type IniOptions, settingsFor } from "../options/settings.js";
import { editFile } from "./edit-file.js";
import { keysNamed } from "./effective.js";
import type { Flags } from "./flags.js";
import { readFile, withWarnings } from "./input.js";
import { badUsage, CommandError, EXIT } from "./output.js";
import { optionsFor, optionsFrom } from "./reading-options.js";
import {
  type Condition,
  conditionsOf,
  meets,
  noSuchSection,
  pickSection,
  warnIfSeveral,
  withSeparateSections,
} from "./where.js";

export async function set(flags: Flags, file: string, name: string, key: string, given?: string): Promise<void> {
  const conditions = conditionsOf(flags);
  const options = await optionsFor(file, flags);
  const settings = settingsFor(options);
  checkListFlags(flags);
  if (given === undefined && flags.item) throw badUsage("--item needs a VALUE");
  if (given === undefined && !settings.valuelessKeys) {
    throw badUsage('missing required argument VALUE: here a key cannot stand alone, but "" is an empty value');
  }
  const change = (section: IniSection): void => setIn(section, key, given ?? null, flags);
  await editFile(file, withSeparateSections(options, conditions), flags, keysNamed(name, key, flags), (document) => {
    warnIfSeveral(document, name, conditions);
    const section =
      pickSection(document, name, conditions) ??
      pickSection(document, name, conditionsAfter(change, name, conditions, options));
    if (!section && !maySeparate(name, settings) && document.has(name)) {
      const { message } = noSuchSection(name, conditions);
      throw new CommandError(`${message}, and this file cannot have two of that name`, EXIT.badFile);
    }
    change(section ?? addSectionWith(document, name, conditions));
  });
}

function checkListFlags({ item, listSep }: Flags): void {
  if (listSep !== undefined && !item) throw badUsage("--list-sep needs --item");
}

function setIn(section: IniSection, key: string, value: string | null, flags: Flags): void {
  const { before, after, comment, listSep: separator } = flags;
  const place = { before, after };
  const [oldComment, oldValues] = [section.getComment(key), section.getAll(key)];
  if (flags.item) section.addItem(key, value as string, { separator });
  else if (flags.add) section.add(key, value, place);
  else if (flags.ensure) section.ensure(key, value, place);
  // An array would turn a single key into a list, in a dialect that marks lists.
  else section.set(key, flags.all && oldValues.length > 1 ? [value] : value, place);
  if (comment === undefined) return;
  // A comment goes above the occurrence that `get` reads, which may be another.
  if (flags.item || section.get(key) === value) section.setRemark(key, comment, section.getComment(key) !== oldComment);
  else if (flags.add || !oldValues.includes(value)) {
    throw new CommandError(`--comment reaches only the occurrence of ${quote(key)} that get reads`, EXIT.badFile);
  }
}

function addSectionWith(document: IniDocument, name: string, conditions: Condition[]): IniSection {
  const section = document.addSection(name, { repeat: true });
  if (!section) throw new CommandError(`there can be only one section ${quote(name)}`, EXIT.badFile);
  for (const { key, value } of conditions) section.ensure(key, value);
  return section;
}

/** A change to the key that `--where` names hides its section from the next run, which must not add another. */
function conditionsAfter(
  change: (section: IniSection) => void,
  name: string,
  conditions: Condition[],
  options: IniOptions,
): Condition[] {
  const trial = addSectionWith(parseDocument("", options), name, conditions);
  change(trial);
  return meets(trial, conditions) ? conditions : conditions.map(({ key }) => ({ key, value: trial.get(key) ?? "" }));
}

/** Calls `change` with the section that the command names, or with undefined if `--where` finds none. */
async function editSection(
  flags: Flags,
  file: string,
  name: string,
  key: string | undefined,
  change: (section: IniSection | undefined, document: IniDocument) => unknown,
): Promise<void> {
  const conditions = conditionsOf(flags);
  const options = withSeparateSections(await optionsFor(file, flags), conditions);
  await editFile(file, options, flags, keysNamed(name, key, flags), (document) => {
    if (key !== undefined) warnIfSeveral(document, name, conditions);
    change(pickSection(document, name, conditions), document);
  });
}

export async function del(flags: Flags, file: string, name: string, key?: string, value?: string): Promise<void> {
  if (flags.item && value === undefined) throw badUsage("--item needs a KEY and a VALUE");
  checkListFlags(flags);
  await editSection(flags, file, name, key, (section, document) => {
    if (key === undefined) return flags.where ? section?.deleteSection() : document.deleteSection(name);
    if (value === undefined) return section?.delete(key);
    return flags.item
      ? section?.deleteItem(key, value, { separator: flags.listSep })
      : section?.deleteValue(key, value);
  });
}

export function commentOut(flags: Flags, file: string, name: string, key: string, value?: string): Promise<void> {
  return editSection(flags, file, name, key, (section) => section?.commentOut(key, value));
}

export function uncomment(flags: Flags, file: string, name: string, key: string, value?: string): Promise<void> {
  return editSection(flags, file, name, key, (section) => {
    if (!section) throw noSuchSection(name, conditionsOf(flags));
    section.uncomment(key, value);
  });
}

export function rename(flags: Flags, file: string, name: string, first: string, second?: string): Promise<void> {
  return editSection(flags, file, name, second, (section, document) => {
    if (!section) throw noSuchSection(name, conditionsOf(flags));
    if (second !== undefined) return section.renameKey(first, second);
    return flags.where ? section.renameSection(first) : document.renameSection(name, first);
  });
}

export async function merge(flags: Flags, file: string, ...others: string[]): Promise<void> {
  const optionsOf = await optionsFrom(flags);
  const options = await optionsOf(file);
  const documents: IniDocument[] = [];
  for (const other of others) {
    // A file whose name tells nothing is taken to be of the kind that it is merged into.
    const own = await optionsOf(other);
    const input = await readFile(other, withWarnings({ ...own, dialect: own.dialect ?? options.dialect }));
    documents.push(new IniDocument(stateFrom(input)));
  }
  await editFile(
    file,
    options,
    flags,
    documents.flatMap((other) => [...other]),
    (document) => {
      for (const other of documents) document.merge(other);
    },
  );
}
