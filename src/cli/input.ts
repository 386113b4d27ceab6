import { fstatSync } from "node:fs";
import type { IniDocument } from "../document/document.js";
import { decodeAny } from "../node/code-pages.js";
import { documentFrom } from "../node/document-bytes.js";
import { cannot, plainError } from "../node/file-error.js";
import { readBytes } from "../node/read-bytes.js";
import { run } from "../node/steps.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { readSource, type Source, tooLarge } from "../syntax/source.js";
import { CommandError, EXIT, warn } from "./output.js";

let standardInputUsed = false;

async function readStandardInput(settings: Settings): Promise<Buffer> {
  if (standardInputUsed) throw new CommandError("standard input can be read only once", EXIT.badUsage);
  standardInputUsed = true;
  // Node gives an empty stream for a directory.
  if (fstatSync(0).isDirectory()) throw cannot("read", "standard input", "not-a-file", "it is a directory");
  const chunks: Buffer[] = [];
  let total = 0;
  try {
    for await (const chunk of process.stdin) {
      total += chunk.length;
      if (total > settings.maxSize) throw tooLarge(settings);
      chunks.push(chunk);
    }
  } catch (error) {
    throw plainError("read", "standard input", error);
  }
  return Buffer.concat(chunks);
}

/** The same options, with warnings sent to standard error. */
export function withWarnings(options: IniOptions): IniOptions {
  return { ...options, onWarning: (warning) => warn(options.fileName ?? "", warning) };
}

function inputBytes(file: string, settings: Settings): Promise<Buffer> {
  return file === "-" ? readStandardInput(settings) : run(readBytes(file, settings));
}

export async function inputSource(file: string, options: IniOptions): Promise<[Source, Settings]> {
  const settings = settingsFor(options);
  return [readSource(await inputBytes(file, settings), settings, decodeAny), settings];
}

export async function inputDocument(file: string, options: IniOptions): Promise<IniDocument> {
  const settings = settingsFor(withWarnings(options));
  return documentFrom(await inputBytes(file, settings), settings);
}
