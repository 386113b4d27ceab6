// `--effective`, and the warning for a command that does without it. The code for several files loads only if need be.
import { DocumentReader } from "../document/document-reader.js";
import type { SectionReader } from "../document/section-reader.js";
import { DocumentState } from "../document/state.js";
import type { EffectiveConfig } from "../effective/config.js";
import { hasOtherFiles } from "../effective/includes.js";
import { quote, visible } from "../errors/excerpt.js";
import { isIgnored } from "../model/reporter.js";
import { runSync } from "../node/steps.js";
import type { Settings } from "../options/settings.js";
import type { Flags } from "./flags.js";
import { readFile } from "./input.js";
import { badUsage, warn } from "./output.js";

export interface KeyName {
  section: string;
  key: string;
}

export function wantsEffective({ effective, showOrigin, within, variables }: Flags): boolean {
  if (effective || showOrigin) return true;
  if (within === undefined && variables === undefined) return false;
  throw badUsage(`--${within === undefined ? "variables" : "within"} needs --effective`);
}

export async function effectiveOf(
  file: string,
  settings: Settings,
  { within, variables }: Flags,
): Promise<EffectiveConfig> {
  if (within === "") throw badUsage("--within needs its FOLDER");
  const { readEffective } = await import("../effective/config.js");
  const opened = file === "-" ? new DocumentState((await readFile(file, settings)).source, settings) : undefined;
  const name = opened ? settings.fileName : file;
  return runSync(readEffective({ name, settings, opened, env: process.env, within }, variables));
}

/** The key that a command names, if any. A section that `--where` picks is one of several, which no other file adds to. */
export function keysNamed(section: string | undefined, key: string | undefined, { where }: Flags): KeyName[] {
  return section === undefined || key === undefined || where ? [] : [{ section, key }];
}

/** Warns if another file has the last word on one of the keys. A failure to find that out is no failure of the command. */
export async function warnIfOverridden(
  file: string,
  document: DocumentReader<SectionReader>,
  keys: KeyName[],
): Promise<void> {
  const opened = DocumentReader.readingStateOf(document);
  const { settings, index } = opened;
  if (file === "-" || keys.length === 0 || !settings.dialect.includes || isIgnored("overridden", settings)) return;
  const request = { name: file, settings: { ...settings, onWarning: undefined }, opened, env: process.env };
  try {
    if (!hasOtherFiles(file, opened, request)) return;
    const { readEffective } = await import("../effective/config.js");
    const config = runSync(readEffective(request, false));
    for (const { section, key } of keys) {
      const winner = config.locate(section, key);
      if (!winner || winner.fileName === settings.fileName) continue;
      const own = index.visibleValue(index.findSection(section || settings.globalSection), key);
      const { line, column, start, end } = opened.locationOfName(own?.entry ?? opened.list.root);
      const message = `${visible(winner.fileName)}:${winner.line} has the last word on ${quote(key)}`;
      const hint = "get --show-origin prints the value that the program uses, and its file";
      warn(settings.fileName, { code: "overridden", severity: "warning", message, hint, line, column, start, end });
    }
  } catch {
    // Another file may be broken, or closed to this user.
  }
}
