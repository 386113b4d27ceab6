// Warnings about text that is right for pegini, but may not be for the file's own program.

import { IniDocument } from "../document/document.js";
import { toDiagnostic } from "../errors/diagnostics.js";
import { Lines } from "../errors/lines.js";
import { isIgnored } from "../model/reporter.js";

const NOT_ASCII = /[^\0-\x7F]/;

export function warnReaderDiffers(document: IniDocument, start: number, message: string, hint: string): void {
  const { text, settings } = IniDocument.stateOf(document, "document");
  const code = "reader-differs";
  if (isIgnored(code, settings)) return;
  settings.onWarning?.({ ...toDiagnostic({ code, severity: "warning", message, start }, new Lines(text)), hint });
}

/** Whether the text would be saved as UTF-8 that nobody asked for, to a program that reads the system's code page. */
export function hasDoubtfulAccents(document: IniDocument): boolean {
  const { origin, text, settings } = IniDocument.stateOf(document, "document");
  if (settings.dialect.programEncoding !== "system" || settings.encoding || origin.encoding !== "utf-8") return false;
  return !text.startsWith("\uFEFF") && NOT_ASCII.test(text);
}

/** Warns of such text if the file, which holds `old`, has had none. */
export function warnOfFirstAccent(document: IniDocument, old: Uint8Array): void {
  if (!hasDoubtfulAccents(document) || old.some((byte) => byte >= 0x80)) return;
  const { terms } = IniDocument.stateOf(document, "document").settings;
  const message = "this is written as UTF-8, but with no BOM the file's program reads the system's code page";
  const hint = `name that code page, as with ${terms.option("encoding", "windows-1252")}`;
  warnReaderDiffers(document, document.toString().search(NOT_ASCII), message, hint);
}
