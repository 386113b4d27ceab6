import type { Diagnostic, IniCode } from "../errors/codes.js";
import { excerptOf, headingOf } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { endsLine, type Statement } from "../model/statement.js";
import type { StatementList } from "../model/statement-list.js";

/** A place in a document, with all that a message needs. */
export interface Location extends Pick<Diagnostic, "line" | "column" | "start" | "end"> {
  fileName: string;
  /** How to name the file. After an edit, the line need not be in the file as it is stored. */
  label: string;
  excerpt: string;
}

/** The locations of one statement. */
export interface Locations {
  ofName: Location;
  ofValue: Location;
}

/** Costs the statement's own size, and not the text's. */
export function locationIn(list: StatementList, statement: Statement, offset: number, isEdited: boolean): Location {
  let text = statement.text;
  let within = offset;
  for (let at = statement.previous; statement !== list.root && !endsLine(at); at = at.previous) {
    text = at.text + text;
    within += at.text.length;
  }
  const { line, column } = list.positionOf(statement, offset);
  const rest = text.slice(within).search(/[\r\n]|$/);
  const excerpt = excerptOf(text, { line, column, start: within, end: within + rest }, list.settings);
  const start = list.offsetOf(statement) + offset;
  const { fileName } = list.settings;
  const label = fileName && isEdited ? `${fileName} (as edited)` : fileName;
  return { fileName, label, line, column, start, end: start + rest, excerpt };
}

export function errorAtLocation(
  { fileName, label, excerpt, ...position }: Location,
  code: IniCode,
  message: string,
): IniError {
  const diagnostic: Diagnostic = { code, severity: "error", message, ...position };
  return new IniError(code, `${headingOf(label, diagnostic)}${excerpt && `\n${excerpt}`}`, {
    diagnostics: [diagnostic],
    excerpt,
    fileName,
  });
}
