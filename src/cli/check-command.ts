import { DocumentReader } from "../document/document-reader.js";
import type { EffectiveState } from "../effective/state.js";
import type { Diagnostic } from "../errors/codes.js";
import { describe } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { diagnose } from "../model/parse.js";
import { type Settings, settingsFor } from "../options/settings.js";
import { effectiveOf, wantsEffective } from "./effective.js";
import type { Flags } from "./flags.js";
import { readFile } from "./input.js";
import { complain, EXIT, jsonArray, paint, print, printAll } from "./output.js";
import { type FileOptions, optionsFrom } from "./reading-options.js";

interface Report {
  file: string;
  diagnostics: readonly Diagnostic[];
  /** The diagnostics as they are printed. */
  messages(): Iterable<string>;
  /** Why the file could not be checked at all. */
  failure?: IniError;
}

function reportOn(text: string, { fileName, excerpts }: Settings, diagnostics: readonly Diagnostic[]): Report {
  function* messages(): Generator<string> {
    for (const diagnostic of diagnostics) yield describe(text, { fileName, excerpts }, diagnostic);
  }
  return { file: fileName, diagnostics, messages };
}

/** A report for each file that the program reads. A value that cannot be expanded is an error here. */
async function examineEffective(file: string, settings: Settings, flags: Flags): Promise<Report[]> {
  const state = DocumentReader.readingStateOf(await effectiveOf(file, settings, flags)) as EffectiveState;
  return state.diagnosticsByFile().map(({ file: { state: own }, diagnostics }) => {
    const graded = diagnostics.map(
      (each): Diagnostic => (each.code === "bad-variable" ? { ...each, severity: "error" } : each),
    );
    return reportOn(own.text, own.settings, graded);
  });
}

async function examine(file: string, options: FileOptions, flags: Flags): Promise<Report[]> {
  const isEffective = wantsEffective(flags);
  try {
    if (isEffective) return await examineEffective(file, settingsFor(options), flags);
    const { source, settings } = await readFile(file, settingsFor(options));
    return [reportOn(source.text, settings, diagnose(source, settings))];
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-option") throw error;
    const { fileName, diagnostics, message } = error;
    if (isEffective && diagnostics.length > 0) return [{ file: fileName, diagnostics, messages: () => [message] }];
    return [{ file: options.fileName, diagnostics: [], messages: () => [], failure: error }];
  }
}

function* asText(report: Report): Generator<string> {
  for (const message of report.messages()) yield `${paint(message, process.stdout)}\n`;
}

function* asData(reports: Omit<Report, "messages">[]): Generator<object> {
  for (const { file, diagnostics, failure } of reports) {
    if (failure) yield { file, code: failure.code, severity: "error", message: failure.message };
    for (const diagnostic of diagnostics) yield { file, ...diagnostic };
  }
}

export async function check(flags: Flags, ...files: string[]): Promise<void> {
  const optionsFor = await optionsFrom(flags);
  const reports: Omit<Report, "messages">[] = [];
  for (const file of files) {
    for (const report of await examine(file, await optionsFor(file), flags)) {
      if (report.failure || report.diagnostics.some(({ severity }) => severity === "error"))
        process.exitCode = EXIT.badFile;
      const { messages: _, ...data } = report;
      if (flags.json) reports.push(data);
      else if (report.failure) complain(`pegini: ${report.failure.message}`);
      else printAll(asText(report));
    }
  }
  if (!flags.json) return;
  printAll(jsonArray(asData(reports)));
  print("\n");
}
