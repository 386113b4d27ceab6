import { Lines } from "../errors/lines.js";
import { BOOLEAN, checkOptions } from "../options/check.js";
import { type IniOptions, OPTION_CHECKS, type Settings, settingsFor } from "../options/settings.js";
import type { AstNode, DocumentNode, LineNode, PartNode, StatementNode } from "./ast.js";
import { runParser } from "./run-parser.js";
import { type IniInput, readSource } from "./source.js";

interface AstOptions extends IniOptions {
  /** Gives each node a `loc`, with its lines and columns. Default: false. */
  locations?: boolean | undefined;
}

/** Reads the lossless syntax tree, as plain JSON. A bad line is a node, not an error. */
export function parseAst(input: IniInput, options: AstOptions = {}): DocumentNode {
  checkOptions(options, { ...OPTION_CHECKS, locations: BOOLEAN });
  const { locations, ...reading } = options;
  const settings = settingsFor(reading);
  return astOf(readSource(input, settings).text, settings, locations);
}

export function astOf(text: string, settings: Settings, locations = false): DocumentNode {
  const children: StatementNode[] = [];
  runParser(text, settings, "every line", (node, start, end) => children.push(withSpan(node, start, end)));
  const tree: DocumentNode = { type: "document", start: 0, end: text.length, children };
  if (locations) addLocations(tree, new Lines(text));
  return tree;
}

function withSpan(node: LineNode, start: number, end: number): StatementNode {
  // Entries are most of a tree, and an object literal takes half the memory of a copy.
  if (node.type !== "entry" || node.repeat)
    return Object.assign({ type: node.type, start, end }, node) as StatementNode;
  return { type: "entry", start, end, key: node.key, value: node.value, comment: node.comment ?? null };
}

function addLocations(node: AstNode, lines: Lines): void {
  node.loc = { start: lines.positionOf(node.start), end: lines.positionOf(node.end) };
  for (const child of childrenOf(node)) addLocations(child, lines);
}

/** The nodes directly inside a node, in the text's order. */
export function childrenOf(node: StatementNode): PartNode[];
export function childrenOf(node: AstNode): AstNode[];
export function childrenOf(node: AstNode): AstNode[] {
  switch (node.type) {
    case "document":
      return node.children;
    case "entry":
      return [node.key, node.value, node.comment].filter((part) => part !== null);
    case "header":
      return node.comment ? [node.name, node.comment] : [node.name];
    case "comment-line":
      return [node.comment];
    case "value":
      return node.comments ?? [];
    default:
      return [];
  }
}
