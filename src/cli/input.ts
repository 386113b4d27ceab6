import { fstatSync } from "node:fs";
import { cannot, plainError } from "../node/file-error.js";
import { type Input, inputOf, readInput } from "../node/load.js";
import { runSync } from "../node/steps.js";
import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import { tooLarge } from "../syntax/source.js";
import { badUsage, warn } from "./output.js";

let standardInputUsed = false;

async function readStandardInput(settings: Settings): Promise<Buffer> {
  if (standardInputUsed) throw badUsage("standard input can be read only once");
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

/** The settings for these options, with warnings sent to standard error. */
export function withWarnings(options: IniOptions): Settings {
  return settingsFor({ ...options, onWarning: (warning) => warn(warning.fileName ?? options.fileName ?? "", warning) });
}

export async function readFile(file: string, settings: Settings): Promise<Input> {
  return file === "-" ? inputOf(await readStandardInput(settings), settings) : runSync(readInput(file, settings));
}
