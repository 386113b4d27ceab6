import { resolve } from "node:path";
import { usualDialectName } from "../dialects/names.js";
import { IniDocument } from "../document/document.js";
import type { Finding } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { BOOLEAN, checkOptions, STRING } from "../options/check.js";
import { type IniOptions, OPTION_CHECKS, type Settings, settingsFor } from "../options/settings.js";
import { bytesOf, hasDoubtfulAccents, warnOfFirstAccent } from "./document-bytes.js";
import { pathText, readInput, stateFrom } from "./load.js";
import { saveBytes } from "./save-bytes.js";
import { readFile, run, runSync, type Steps, stat, unless } from "./steps.js";
import { updateFile } from "./update.js";

/** The last argument of `save`. */
export interface SaveOptions {
  /** Default: the one the document was read in. */
  encoding?: string | undefined;
  /** Whether to write into the file itself, which keeps hard links but is not atomic. Default: only if need be. */
  inPlace?: boolean | undefined;
}

/** The last argument of `update`. */
export interface UpdateOptions extends IniOptions, Pick<SaveOptions, "inPlace"> {
  /** Whether a missing file is made, from an empty document. Its folder must exist. Default: false. */
  create?: boolean | undefined;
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
 * Writes a document, by default where it was loaded from, and atomically where it can. Follows symlinks, keeps who
 * can read and write the file, and leaves an unchanged one alone.
 * Throws `unwritable` for a character the encoding cannot hold.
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
 * `edit` changes the document that it is given, and may be async. If it throws, the file stays as it was.
 *
 * @example
 * await update("php.ini", (document) => document.set("PHP", "memory_limit", "256M"), { dialect: php });
 */
export async function update(
  path: string | URL,
  edit: (document: IniDocument) => unknown,
  options: UpdateOptions = {},
): Promise<IniDocument> {
  checkOptions(options, { ...OPTION_CHECKS, inPlace: BOOLEAN, create: BOOLEAN });
  const { inPlace, create, ...others } = options;
  const { name, settings, warnings } = prepare(path, others);
  if (typeof edit !== "function") throw badArgument("edit", "a function", edit);
  return updateFile(name, settings, edit, { inPlace, create, warnings, run });
}

function prepare(
  path: string | URL,
  options: IniOptions = {},
): { name: string; settings: Settings; warnings: Finding[] } {
  const [name, settings] = [pathText(path), settingsFor(options)];
  const warnings = "dialect" in options ? [] : usualDialectWarnings(name);
  return { name, settings: { ...settings, fileName: settings.fileName || name }, warnings };
}

function usualDialectWarnings(name: string): Finding[] {
  const usual = usualDialectName(resolve(name));
  if (usual === undefined) return [];
  const message = `a file of this name is usually in the ${usual} dialect, but is read in the default syntax`;
  const hint = "pass `dialect: dialectFor(path)`, or `dialect: undefined` to keep the default syntax";
  return [{ code: "usual-dialect", severity: "warning", start: 0, message, hint }];
}

function* loading(path: string | URL, options: IniOptions | undefined): Steps<IniDocument> {
  const { name, settings, warnings } = prepare(path, options);
  return new IniDocument(stateFrom(yield* readInput(name, settings, warnings)));
}

function* saving(document: IniDocument, path: string | URL | undefined, options: SaveOptions = {}): Steps<void> {
  const destination = path ?? IniDocument.stateOf(document, "document").file.path;
  if (destination === undefined)
    throw new IniError("bad-argument", "this document was not loaded from a file, so save needs a path");
  checkOptions(options, { encoding: STRING, inPlace: BOOLEAN });
  const { encoding, inPlace } = options;
  const [name, bytes] = [pathText(destination), bytesOf(document, encoding)];
  if (!encoding && hasDoubtfulAccents(document)) {
    const isFile = (yield* unless([], stat(name)))?.isFile();
    const old = isFile ? yield* unless([], readFile(name)) : undefined;
    warnOfFirstAccent(document, old ?? new Uint8Array());
  }
  yield* saveBytes(name, bytes, { inPlace });
}
