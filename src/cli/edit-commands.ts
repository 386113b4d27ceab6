import type { IniDocument } from "../document/document.js";
import type { IniSection } from "../document/section.js";
import { IniError } from "../errors/ini-error.js";
import { documentFrom } from "../node/document-from.js";
import { settingsFor } from "../options/settings.js";
import { editFile } from "./edit-file.js";
import type { Flags } from "./flags.js";
import { readFile, withWarnings } from "./input.js";
import { badUsage } from "./output.js";
import { optionsFor, optionsFrom } from "./reading-options.js";

export async function set(flags: Flags, file: string, name: string, key: string, given?: string): Promise<void> {
  const options = await optionsFor(file, flags);
  if (given === undefined && !settingsFor(options).valuelessKeys) {
    throw badUsage('missing required argument VALUE: here a key cannot stand alone, but "" is an empty value');
  }
  await editFile(file, options, flags, (document) => setIn(document.section(name), key, given ?? null, flags));
}

function setIn(section: IniSection, key: string, value: string | null, flags: Flags): void {
  if (flags.add) section.add(key, value);
  // An array would turn a single key into a list, in a dialect that marks lists.
  else if (flags.all && section.getAll(key).length > 1) section.set(key, [value]);
  else explainingLists(() => section.set(key, value));
}

function explainingLists(edit: () => void): void {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof IniError) || error.code !== "duplicate-key") throw error;
    const remedy = "; use --all to replace them, or --add for one more";
    throw new IniError(error.code, error.message.replace(/; [^;]*$/, remedy));
  }
}

export async function del(flags: Flags, file: string, name: string, key?: string): Promise<void> {
  await editFile(file, await optionsFor(file, flags), flags, (document) =>
    key === undefined ? document.deleteSection(name) : document.delete(name, key),
  );
}

export async function merge(flags: Flags, file: string, ...others: string[]): Promise<void> {
  const optionsOf = await optionsFrom(flags);
  const options = await optionsOf(file);
  const documents: IniDocument[] = [];
  for (const other of others) {
    // A file whose name tells nothing is taken to be of the kind that it is merged into.
    const own = await optionsOf(other);
    const input = await readFile(other, withWarnings({ ...own, dialect: own.dialect ?? options.dialect }));
    documents.push(documentFrom(input));
  }
  await editFile(file, options, flags, (document) => {
    for (const other of documents) document.merge(other);
  });
}
