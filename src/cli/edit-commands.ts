import type { IniDocument } from "../document/document.js";
import { IniError } from "../errors/ini-error.js";
import { bytesOf } from "../node/document-bytes.js";
import { update } from "../node/index.js";
import type { IniOptions } from "../options/settings.js";
import { type Flags, optionsFrom } from "./flags.js";
import { inputDocument, withWarnings } from "./input.js";
import { print } from "./output.js";

type EditFlags = Flags & { dryRun?: boolean };

async function edit(
  file: string,
  options: IniOptions,
  flags: EditFlags,
  change: (document: IniDocument) => unknown,
): Promise<void> {
  if (file === "-" || flags.dryRun) {
    const document = await inputDocument(file, options);
    change(document);
    await print(bytesOf(document));
  } else {
    await update(file, change, withWarnings(options));
  }
}

export function set(
  file: string,
  section: string,
  key: string,
  value: string,
  flags: EditFlags & { add?: boolean; all?: boolean },
): Promise<void> {
  return edit(file, optionsFrom(flags)(file), flags, (document) => {
    if (flags.add) return document.add(section, key, value);
    // An array would turn a single key into a list, in a dialect that marks lists.
    if (flags.all && document.getAll(section, key).length > 1) return document.set(section, key, [value]);
    try {
      return document.set(section, key, value);
    } catch (error) {
      if (!(error instanceof IniError) || error.code !== "duplicate-key") throw error;
      throw new IniError(
        error.code,
        error.message.replace(/; [^;]*$/, "; use --all to replace them, or --add for one more"),
      );
    }
  });
}

export function del(file: string, section: string, key: string | undefined, flags: EditFlags): Promise<void> {
  return edit(file, optionsFrom(flags)(file), flags, (document) =>
    key === undefined ? document.deleteSection(section) : document.delete(section, key),
  );
}

export async function merge(file: string, others: string[], flags: EditFlags): Promise<void> {
  const optionsFor = optionsFrom(flags);
  const options = optionsFor(file);
  const documents: IniDocument[] = [];
  for (const other of others) {
    // A file whose name tells nothing is taken to be of the kind that it is merged into.
    const own = optionsFor(other);
    documents.push(await inputDocument(other, { ...own, dialect: own.dialect ?? options.dialect }));
  }
  await edit(file, options, flags, (document) => {
    for (const other of documents) document.merge(other);
  });
}
