// Reads a text into statements.
import type { Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";
import { RepeatChecker, type Sighting } from "./repeats.js";
import { Reporter } from "./reporter.js";
import { blockOf, type Statement, statementOf } from "./statement.js";
import { StatementList } from "./statement-list.js";
import { walk } from "./walker.js";

export function readStatements(source: Source, settings: Settings): { list: StatementList; reporter: Reporter } {
  const { text } = source;
  const list = new StatementList(text, settings);
  const reporter = new Reporter(source, settings);
  const repeats = new RepeatChecker(settings, reporter);
  let reach = 0;
  walk(text, settings, reporter, "every line", (node, start, end, progress) => {
    const statement = statementOf(node, text.slice(start, end), start, reach >= end);
    reach = progress.reach;
    list.append(statement);
    if (settings.dialect.ignoresSection) {
      if (node.type === "header") repeats.anyHeader(statement.name);
      else if (node.type === "entry") repeats.anyEntry(sightingOf(statement));
    }
    // The last of a ring of one name is followed by the first.
    if (node.type === "entry" && statement.later !== statement) {
      repeats.entry(sightingOf(statement), sightingOf(statement.later));
    } else if (node.type === "header" && statement.later !== statement) {
      const first = list.index.firstHeader(statement.name) as Statement;
      if (first !== statement) repeats.header(sightingOf(statement), sightingOf(first));
    }
  });
  return { list, reporter };
}

function sightingOf(statement: Statement): Sighting {
  const startOf = ({ readAt, nameStart }: Statement): number => readAt + nameStart;
  const { name, value, style, repeat } = statement;
  return { name, value, style, repeat, start: startOf(statement), headerStart: startOf(blockOf(statement).header) };
}
