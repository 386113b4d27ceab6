// A model of a text that owes nothing to the editor. It comes from the syntax tree alone.
import { type IniOptions, parseAst, type StatementNode } from "../../src/index.js";
import { foldKey, foldSection } from "../../src/model/walker.js";
import { settingsFor } from "../../src/options/settings.js";

export interface Row {
  /** Folded, as is the key. */
  section: string;
  key: string;
  value: string | null;
}

export interface Line {
  type: StatementNode["type"];
  /** The folded name of the section that it stands in. */
  section: string;
  isGlobal: boolean;
  key?: string;
  comments: string[];
}

export interface TextModel {
  lines: Line[];
  rows: Row[];
  headers: string[];
  badLines: number;
}

export function modelOf(text: string, options: IniOptions): TextModel {
  const settings = settingsFor(options);
  const model: TextModel = { lines: [], rows: [], headers: [], badLines: 0 };
  let section = foldSection(settings.globalSection, settings);
  for (const node of parseAst(text, options).children) {
    if (node.type === "header") {
      section = foldSection(node.name.text, settings);
      model.headers.push(section);
    }
    const spans = [...((node.type === "entry" && node.value?.comments) || []), "comment" in node ? node.comment : null];
    const comments = spans.flatMap((span) => (span ? text.slice(span.start, span.end) : []));
    const line: Line = { type: node.type, section, isGlobal: model.headers.length === 0, comments };
    if (node.type === "entry") {
      line.key = foldKey(node.key.text, settings);
      model.rows.push({ section, key: line.key, value: node.value?.text ?? null });
    }
    if (node.type === "invalid") model.badLines++;
    model.lines.push(line);
  }
  return model;
}

/** The comment lines directly above the line at an index. */
export function commentsAbove(lines: Line[], index: number): Line[] {
  const top = lines.slice(0, index).findLastIndex(({ type }) => type !== "comment-line") + 1;
  return lines.slice(top, index);
}
