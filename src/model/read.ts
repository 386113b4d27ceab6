// Runs the parser, and hands its statements to the walker.
import type { Finding } from "../errors/codes.js";
import type { Settings } from "../options/settings.js";
import type { LineNode } from "../syntax/ast.js";
import { Reading } from "../syntax/reading.js";
import type { Source } from "../syntax/source.js";
import { Model } from "./model.js";
import { Reporter } from "./reporter.js";
import { link, rootOf, type Statement, statementOf } from "./statement.js";
import { Walker } from "./walker.js";

export interface ReadResult {
  model: Model;
  root: Statement;
  reporter: Reporter;
}

/** Without `keepText` there is no ring of statements, only the model of those that hold data. */
export function read({ text, findingsIn }: Source, settings: Settings, keepText: boolean): ReadResult {
  const model = new Model(settings);
  const root = rootOf(text);
  const reporter = new Reporter(text, settings);
  const walker = new Walker(model, root, reporter.report);
  findingsIn?.(text).forEach(reporter.report);
  let [last, reach] = [root, 0];
  new Reading(text, settings, (node, start, end, reading) => {
    if (keepText || node.type === "entry" || node.type === "header") {
      const statement = statementOf(node, keepText ? text.slice(start, end) : "", start, reach >= end);
      if (keepText) {
        reach = reading.reach;
        link(last, statement);
        last = statement;
      }
      walker.visit(statement);
    }
    if (node.type === "invalid") reporter.report(badLine(node, settings));
    else if (reading.warnings.length > 0) reading.warnings.forEach(reporter.report);
  }).run(keepText ? "every line" : "data only");
  link(last, root);
  return { model, root, reporter };
}

function badLine({ code, at, message }: LineNode & { type: "invalid" }, settings: Settings): Finding {
  return { code, start: at, message, severity: settings.invalidLines === "skip" ? "warning" : "error" };
}
