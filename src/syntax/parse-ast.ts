import { type IniOptions, type Settings, settingsFor } from "../options/settings.js";
import type { DocumentNode, LineNode, StatementNode } from "./ast.js";
import { runParser } from "./run-parser.js";
import { type IniInput, readSource } from "./source.js";

/** Reads the lossless syntax tree, as plain JSON. A bad line is a node, not an error. */
export function parseAst(input: IniInput, options?: IniOptions): DocumentNode {
  const settings = settingsFor(options);
  return astOf(readSource(input, settings).text, settings);
}

export function astOf(text: string, settings: Settings): DocumentNode {
  const children: StatementNode[] = [];
  runParser(text, settings, "every line", (node, start, end) => children.push(withSpan(node, start, end)));
  return { type: "document", start: 0, end: text.length, children };
}

function withSpan(node: LineNode, start: number, end: number): StatementNode {
  // Entries are most of a tree, and an object literal takes half the memory of a copy.
  if (node.type !== "entry") return Object.assign({ type: node.type, start, end }, node) as StatementNode;
  return { type: "entry", start, end, key: node.key, value: node.value, comment: node.comment ?? null };
}
