import type { Diagnostic } from "../errors/codes.js";
import { describe } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { diagnose } from "../model/parse.js";
import { settingsFor } from "../options/settings.js";
import type { Flags } from "./flags.js";
import { readFile } from "./input.js";
import { complain, EXIT, jsonArray, paint, print, printAll } from "./output.js";
import { type FileOptions, optionsFrom } from "./reading-options.js";

interface Report {
  file: string;
  text: string;
  diagnostics: Diagnostic[];
  /** Why the file could not be checked at all. */
  failure?: IniError;
}

async function examine(file: string, options: FileOptions): Promise<Report> {
  try {
    const { source, settings } = await readFile(file, settingsFor(options));
    return {
      file: options.fileName,
      text: source.text,
      diagnostics: diagnose(source, settings),
    };
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-option") throw error;
    return { file: options.fileName, text: "", diagnostics: [], failure: error };
  }
}

function* asText({ file, text, diagnostics }: Report, { excerpts = true }: Flags): Generator<string> {
  for (const diagnostic of diagnostics)
    yield `${paint(describe(text, { fileName: file, excerpts }, diagnostic), process.stdout)}\n`;
}

function* asData(reports: Report[]): Generator<object> {
  for (const { file, diagnostics, failure } of reports) {
    if (failure) yield { file, code: failure.code, severity: "error", message: failure.message };
    for (const diagnostic of diagnostics) yield { file, ...diagnostic };
  }
}

export async function check(flags: Flags, ...files: string[]): Promise<void> {
  const optionsFor = await optionsFrom(flags);
  const reports: Report[] = [];
  for (const file of files) {
    const report = await examine(file, await optionsFor(file));
    if (report.failure || report.diagnostics.some(({ severity }) => severity === "error"))
      process.exitCode = EXIT.badFile;
    if (flags.json) reports.push({ ...report, text: "" });
    else if (report.failure) complain(`pegini: ${report.failure.message}`);
    else printAll(asText(report, flags));
  }
  if (!flags.json) return;
  printAll(jsonArray(asData(reports)));
  print("\n");
}
