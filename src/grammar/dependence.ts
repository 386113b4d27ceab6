// What a grammar's code depends on: which options, and whether anything outside the statement.
//
// A grammar is local if no statement depends on the text before it, on its own offset, or on text that the
// parser has not looked at. An edit is then checked beside its neighbours, and not against the whole text.
import type { ast } from "peggy";
import type { GrammarSource } from "../options/dialect.js";
import { SYNTAX_OPTIONS } from "../options/options.js";
import { codeOf, descendantsOf, type Expression, initializersOf, reachableRules } from "./tree.js";

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const OPTION = String.raw`options\.(?:${SYNTAX_OPTIONS.join("|")})(?![\w$])`;
/** With no other call, no access to a member and no assignment, code made of these can only pass its labels on. */
const HARMLESS_TOKEN = new RegExp(
  String.raw`\s+|${STRING}|${OPTION}|ini\.entry\(|[!=]==|&&|\|\||[!{},;)]|\d+|\w+ *:|(?<name>[\w$]+)`,
  "gy",
);
const CONSTANTS = ["return", "null", "true", "false"];

function labelsOf(node: Expression): string[] {
  if (node.type !== "action") return [];
  const elements = node.expression.type === "sequence" ? node.expression.elements : [node.expression];
  return elements.flatMap((element) => (element.type === "labeled" && element.label) || []);
}

/** Whether the whole of some code is known to be harmless. Anything unknown in it makes it suspect. */
function isHarmless(code: string, labels: string[]): boolean {
  let known = 0;
  for (const token of code.matchAll(HARMLESS_TOKEN)) {
    const name = token.groups?.name;
    if (name !== undefined && !CONSTANTS.includes(name) && !labels.includes(name)) return false;
    known += token[0].length;
  }
  return known === code.length;
}

/** Whether one file, before it is composed, can neither keep state nor learn an offset. */
export function isPlainLayer(layer: ast.Grammar): boolean {
  const { topLevel, each } = initializersOf(layer);
  const isPlain = (node: Expression): boolean =>
    node.type === "rule_ref" ? node.name !== "Here" : codeOf(node).every((code) => isHarmless(code, labelsOf(node)));
  return (
    topLevel.length + each.length === 0 && layer.rules.every((rule) => descendantsOf(rule.expression).every(isPlain))
  );
}

/** Outside an entry, `DeeperIndent` compares with the indent of some earlier statement. */
function readsEarlierIndent(rules: ast.Rule[]): boolean {
  const outsideEntries = rules.filter(({ name }) => name !== "EntryLine");
  // The base grammar's own `Line` has tried an entry, and so noted the indent, before a line counts as bad.
  const replacesLine = rules.some(({ name }) => name.startsWith("Line$"));
  return reachableRules(outsideEntries, [replacesLine ? "Statement" : "Line"]).some(
    ({ name }) => name === "DeeperIndent",
  );
}

/** `plain` says of each source whether `isPlainLayer` holds. What a source declares covers those that it extends. */
export function isKnownLocal(sources: GrammarSource[], plain: boolean[], composed: ast.Rule[]): boolean {
  const declaring = sources.findLastIndex(({ local }) => local !== undefined);
  if (sources[declaring]?.local === false) return false;
  if (sources.at(-1)?.local) return true;
  return plain.slice(declaring + 1).every(Boolean) && !readsEarlierIndent(composed);
}

/** `options` other than before a member's name, as in `const { quotes } = options`. */
const PASSES_OPTIONS_ON = /\boptions\b(?!\.\w)/;

/**
 * The syntax options that some code may read. Where in doubt it counts one, since the others are refused.
 * Only the dialects' code can be unusual, so only that is searched for less direct ways.
 */
export function optionsRead(allCode: string[], dialectCode: string[]): string[] {
  const [all, own] = [allCode.join("\n"), dialectCode.join("\n")];
  const isIndirect = PASSES_OPTIONS_ON.test(own);
  return SYNTAX_OPTIONS.filter(
    (name) =>
      new RegExp(`\\b(options|ini)\\.${name}\\b`).test(all) || (isIndirect && new RegExp(`\\b${name}\\b`).test(own)),
  );
}
