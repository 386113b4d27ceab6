// A shortcut for `parseDocument`. It checks every line, but keeps only the headers: the text under each
// stays one "unread" statement until something asks for its section. It gives up at anything to report.
import type { Settings } from "../options/settings.js";
import { Reading } from "../syntax/reading.js";
import { Model, type Section } from "./model.js";
import { allOf } from "./occurrences.js";
import { link, rootOf, type Statement, statementOf } from "./statement.js";
import { Walker } from "./walker.js";
import { NOT_AT_START, readWindow, type Window } from "./window.js";

export function outline(text: string, settings: Settings): { root: Statement; model: Model } | undefined {
  const { grammar, severity = {} } = settings.dialect;
  const needsEveryKey =
    settings.onWarning || settings.duplicateKeys === "error" || Object.values(severity).includes("error");
  if (needsEveryKey || !grammar.tracksReach) return undefined;
  const model = new Model(settings);
  const root = rootOf(text);
  let isClean = true;
  const walker = new Walker(model, root, () => {
    isClean = false;
  });
  let [last, bodyStart, reach, bodyIsWatched] = [root, root.text.length, 0, false];

  function append(statement: Statement): void {
    link(last, statement);
    last = statement;
  }

  function closeBody(end: number): void {
    if (end > bodyStart) append(statementOf({ type: "unread" }, text.slice(bodyStart, end), bodyStart, bodyIsWatched));
  }

  new Reading(text, settings, (node, start, end, reading) => {
    if (node.type === "header") {
      closeBody(start);
      append(statementOf(node, text.slice(start, end), start, reach >= end));
      walker.visit(last);
      bodyStart = end;
      bodyIsWatched = reading.reach > end;
    } else if (node.type === "entry" && last === root && model.sections.size === 0) {
      model.addSection(settings.globalSection, root);
      isClean = settings.globalKeys;
    } else if (node.type === "invalid") {
      isClean = false;
    }
    reach = reading.reach;
    return !isClean;
  }).run("data only");
  closeBody(text.length);
  link(last, root);
  for (const section of model.order) section.unread = true;
  return isClean ? { root, model } : undefined;
}

/** Reads the unread text after a header, or after the root. Its entries go into `section`. */
export function readBody(header: Statement, section: Section | undefined, model: Model): void {
  const body = header.next;
  if (section) section.tail = header;
  if (body.type !== "unread") return;
  const { statements } = readWindow(NOT_AT_START + body.text, body.next, model.settings) as Window;
  let last = header;
  for (const statement of statements) {
    statement.start += body.start - NOT_AT_START.length;
    statement.watched ||= body.watched;
    link(last, statement);
    last = statement;
    if (!section || statement.type !== "entry") continue;
    model.addEntry(section, statement);
    section.tail = statement;
  }
  link(last, body.next);
}

export function readSection(section: Section, model: Model): void {
  if (!section.unread) return;
  section.unread = false;
  for (const header of allOf(section.headers)) readBody(header, section, model);
}
