import { resolve } from "node:path";
import { usualFilesOf } from "../dialects/names.js";
import { IniDocument } from "../document/document.js";
import type { Finding } from "../errors/codes.js";
import type { IniError } from "../errors/ini-error.js";
import type { Settings } from "../options/settings.js";
import { settleEarlierSave } from "./backup.js";
import { bytesOf, warnOfFirstAccent } from "./document-bytes.js";
import { cannot, plainError } from "./file-error.js";
import { inputOf, readBytes, stateFrom } from "./load.js";
import { lock, type ProgramLock } from "./lock.js";
import { saveBytes } from "./save-bytes.js";
import type * as io from "./steps.js";
import { checkRegular, type Target, targetOf } from "./target.js";

interface UpdateFileOptions {
  inPlace: boolean | undefined;
  /** Whether a missing file counts as an empty one. */
  create?: boolean | undefined;
  warnings?: Finding[];
  /** `runSync` leaves the event loop no turn between taking the locks and freeing them. */
  run: <Result>(steps: io.Steps<Result>) => Result | Promise<Result>;
}

/** Reads, edits and saves a file under its locks. */
export async function updateFile(
  name: string,
  settings: Settings,
  edit: (document: IniDocument) => unknown,
  { inPlace, create = false, warnings, run }: UpdateFileOptions,
): Promise<IniDocument> {
  const path = resolve(name);
  const target = await run(find(name, settings, create));
  const release = await lock(target, name, programLockOf(path, target, settings)).catch((error) => {
    throw plainError("write", name, error);
  });
  try {
    // The working folder may change while this waits.
    const stableName = (): string => (resolve(name) === path ? name : path);
    const bytes = await run(readSettled(stableName(), settings, create));
    const document = new IniDocument(stateFrom({ ...inputOf(bytes, settings, warnings), path }));
    const before = document.toString();
    const result = await edit(document);
    if (document.toString() === before && isChangedClone(result, document)) {
      const reason = "edit returned a changed clone, whose changes would be lost; change the document that it is given";
      throw cannot("update", name, "bad-argument", reason);
    }
    warnOfFirstAccent(document, bytes);
    await run(saveBytes(stableName(), bytesOf(document), { inPlace, expected: bytes, terms: settings.terms }));
    return document;
  } finally {
    release();
  }
}

/** The error for an edit of a file that is not there. */
export function missingFile(name: string, { terms }: Settings): IniError {
  return cannot("read", name, "file-not-found", `no such file or directory; to make it, use ${terms.option("create")}`);
}

function* find(name: string, settings: Settings, create: boolean): io.Steps<Target> {
  try {
    const target = yield* targetOf(name);
    checkRegular(target, name);
    if (!target.stats && !create) throw missingFile(name, settings);
    return target;
  } catch (error) {
    throw plainError(create ? "write" : "read", name, error);
  }
}

function* readSettled(name: string, settings: Settings, create: boolean): io.Steps<Uint8Array> {
  const target = yield* find(name, settings, create);
  if (!target.stats) return new Uint8Array();
  try {
    yield* settleEarlierSave(target, name);
  } catch (error) {
    throw plainError("write", name, error);
  }
  return yield* readBytes(name, settings);
}

/** By the file's name, the name of what it links to, or the caller's dialect. */
function programLockOf(path: string, target: Target, { dialect }: Settings): ProgramLock | undefined {
  const usual = [path, target.path].map(usualFilesOf).find((files) => files?.lockFile);
  const suffix = usual?.lockFile ?? dialect.lockFile;
  return suffix ? { suffix, program: usual?.dialect ?? dialect.name ?? "program that uses it" } : undefined;
}

function isChangedClone(result: unknown, document: IniDocument): boolean {
  if (!(result instanceof IniDocument)) return false;
  const [theirs, ours] = [IniDocument.stateOf(result, "result"), IniDocument.stateOf(document, "document")];
  // Only a document's clones, and theirs, share its file.
  return theirs.file === ours.file && theirs.text !== ours.text;
}
