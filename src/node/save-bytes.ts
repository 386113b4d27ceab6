// Chooses how a file gets its new bytes.
import { constants } from "node:fs";
import { LIBRARY_TERMS, type Terms } from "../options/terms.js";
import { settleEarlierSave } from "./backup.js";
import { cannot, plainError } from "./file-error.js";
import * as io from "./steps.js";
import { checkRegular, standardStreamOf, targetOf } from "./target.js";
import { CannotReplace, writeAtomically } from "./write-atomically.js";
import { writeInPlace } from "./write-in-place.js";

interface WriteOptions {
  inPlace?: boolean | undefined;
  /** Refuses a file that no longer holds these bytes. A missing file holds none. */
  expected?: Uint8Array;
  terms?: Terms;
}

/** Makes the file hold these bytes: by a rename if that can keep all else about it, and otherwise in place. */
export function* saveBytes(path: string, bytes: Uint8Array, options: WriteOptions = {}): io.Steps<void> {
  const { inPlace, expected, terms = LIBRARY_TERMS } = options;
  try {
    const target = yield* targetOf(path);
    const stream = yield* standardStreamOf(target);
    if (stream !== undefined) return yield* io.writeAll(stream, bytes);
    checkRegular(target, path);
    yield* settleEarlierSave(target, path);
    const { stats } = target;
    if (stats?.size === bytes.length && (yield* io.unless(["EACCES"], io.readFile(target.path)))?.equals(bytes)) return;
    // Renaming needs only the folder's permission, and would get round a read-only file's.
    if (stats) yield* io.access(target.path, constants.W_OK);
    const lastCheck = (): io.Steps<void> => checkUnchanged(target.path, path, expected);
    try {
      if (!inPlace || !stats) return yield* writeAtomically(target, bytes, lastCheck());
    } catch (error) {
      if (!(error instanceof CannotReplace)) throw error;
      const reason = `${error.message}, and ${terms.option("inPlace", false)} forbids writing it in place`;
      if (inPlace === false) throw cannot("write", path, "permission-denied", reason, error.cause);
    }
    yield* writeInPlace(target, path, bytes, lastCheck());
  } catch (error) {
    throw plainError("write", path, error);
  }
}

function* checkUnchanged(target: string, name: string, expected: Uint8Array | undefined): io.Steps<void> {
  if (!expected) return;
  const current = (yield* io.unless(["ENOENT"], io.readFile(target))) ?? Buffer.alloc(0);
  if (!current.equals(expected)) throw cannot("write", name, "locked", "another program changed it during the update");
}
