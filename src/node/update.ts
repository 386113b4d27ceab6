import { resolve } from "node:path";
import { usualDialectName } from "../dialects/names.js";
import type { IniDocument } from "../document/document.js";
import type { Finding } from "../errors/codes.js";
import type { Settings } from "../options/settings.js";
import { bytesOf } from "./document-bytes.js";
import { plainError } from "./file-error.js";
import { documentFrom, inputOf, readBytes } from "./load.js";
import { lock } from "./lock.js";
import { saveBytes } from "./save-bytes.js";
import * as io from "./steps.js";
import { checkRegular, type Target, targetOf } from "./target.js";
import { settleEarlierSave } from "./write-in-place.js";
import { warnOfFirstAccent } from "./write-warnings.js";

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
  const target = await run(find(name, create));
  const release = await lock(target, name, isGits(path, target, settings)).catch((error) => {
    throw plainError("write", name, error);
  });
  try {
    // The working folder may change while this waits.
    const stableName = (): string => (resolve(name) === path ? name : path);
    const bytes = await run(readSettled(stableName(), settings, create));
    const document = documentFrom({ ...inputOf(bytes, settings, warnings), path });
    await edit(document);
    warnOfFirstAccent(document, bytes);
    await run(saveBytes(stableName(), bytesOf(document), { inPlace, expected: bytes }));
    return document;
  } finally {
    release();
  }
}

function* find(name: string, create: boolean): io.Steps<Target> {
  try {
    if (!create) yield* io.stat(name);
    const target = yield* targetOf(name);
    checkRegular(target, name);
    return target;
  } catch (error) {
    throw plainError(create ? "write" : "read", name, error);
  }
}

function* readSettled(name: string, settings: Settings, create: boolean): io.Steps<Uint8Array> {
  const target = yield* find(name, create);
  if (!target.stats) return new Uint8Array();
  yield* settleEarlierSave(target, name);
  return yield* readBytes(name, settings);
}

/** Whether git would lock this file: by its name, the name of what it links to, or the caller's word. */
function isGits(path: string, target: Target, { dialect }: Settings): boolean {
  return [usualDialectName(path), usualDialectName(target.path), dialect.name].includes("git");
}
