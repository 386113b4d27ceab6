import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { IniDocument } from "../document/document.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { bytesOf, documentFrom } from "./document-bytes.js";
import { plainError } from "./file-error.js";
import { lock } from "./lock.js";
import { readBytes } from "./read-bytes.js";
import { replaceFile } from "./replace-file.js";
import { realpath, run, runSync, type Steps } from "./steps.js";

/** The last argument of `save`. */
export interface SaveOptions {
  /** Default: the one the document was read in. */
  encoding?: string | undefined;
}

/** Reads a file into a document that remembers its path, encoding and BOM. */
export function load(path: string | URL, options?: IniOptions): Promise<IniDocument> {
  return run(loading(path, options));
}

/** `load`, synchronously. */
export function loadSync(path: string | URL, options?: IniOptions): IniDocument {
  return runSync(loading(path, options));
}

/**
 * Writes a document atomically, by default where it was loaded from. Follows symlinks, keeps mode and
 * owner, and leaves an unchanged file alone. Throws `unwritable` for a character the encoding cannot hold.
 */
export function save(document: IniDocument, path?: string | URL, options?: SaveOptions): Promise<void> {
  return run(saving(document, path, options));
}

/** `save`, synchronously. */
export function saveSync(document: IniDocument, path?: string | URL, options?: SaveOptions): void {
  runSync(saving(document, path, options));
}

/**
 * Loads a file, calls `edit`, and saves it, under a lock, so that concurrent updates lose nothing.
 * `edit` may be async. If it throws, the file stays as it was.
 *
 * @example
 * await update("php.ini", (document) => document.set("PHP", "memory_limit", "256M"));
 */
export async function update(
  path: string | URL,
  edit: (document: IniDocument) => unknown,
  options?: IniOptions,
): Promise<IniDocument> {
  const [name, settings] = prepare(path, options);
  if (typeof edit !== "function") throw badArgument("edit", "a function", edit);
  const target = await run(realpath(name)).catch((error) => {
    throw plainError("read", name, error);
  });
  const absolute = resolve(name);
  const release = await lock(target, name);
  try {
    const bytes = await run(readBytes(name, settings));
    const document = documentFrom(bytes, settings, absolute);
    await edit(document);
    await run(replaceFile(resolve(name) === absolute ? name : absolute, bytesOf(document), bytes));
    return document;
  } finally {
    await release();
  }
}

function pathText(path: string | URL): string {
  const text = path instanceof URL && path.protocol === "file:" ? fileURLToPath(path) : path;
  if (typeof text !== "string" || text.includes("\0")) throw badArgument("path", "a path or a file URL", path);
  return text;
}

function prepare(path: string | URL, options: IniOptions | undefined): [name: string, settings: Settings] {
  const [name, settings] = [pathText(path), settingsFor(options)];
  return [name, { ...settings, fileName: settings.fileName || name }];
}

function* loading(path: string | URL, options: IniOptions | undefined): Steps<IniDocument> {
  const [name, settings] = prepare(path, options);
  return documentFrom(yield* readBytes(name, settings), settings, resolve(name));
}

function* saving(document: IniDocument, path: string | URL | undefined, options: SaveOptions = {}): Steps<void> {
  const destination = path ?? IniDocument.stateOf(document, "document").origin.path;
  if (destination === undefined)
    throw new IniError("bad-argument", "this document was not loaded from a file, so save needs a path");
  const { encoding } = settingsFor(options);
  const other = Object.keys(options).find((name) => name !== "encoding");
  if (other) throw new IniError("bad-option", `save takes the option encoding, and not ${other}`);
  yield* replaceFile(pathText(destination), bytesOf(document, encoding));
}
