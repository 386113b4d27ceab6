// Rewrites rules of the composed grammar, in plain Peggy, so that either code generator can take them.
import type { ast } from "peggy";
import { grammarError, loadPeggy } from "./grammar-file.js";
import { REPLACEABLE_RULES } from "./public-rules.js";
import { descendantsOf, type Expression, type Slot, type SlotOption } from "./tree.js";

const SLOT_RULES = new Map<string, SlotOption>([
  ["CommentMark", "commentMarks"],
  ["Separator", "separators"],
]);

const LONGEST_MATCH = `
function peg$longest(choices, input, at) {
let length = 0;
for (let index = 0; index < choices.length; index++) {
const choice = choices[index];
if (choice.length > length && (choice.length === 1 ? at < input.length && input.charCodeAt(at) === choice.charCodeAt(0) : input.startsWith(choice, at))) length = choice.length;
}
return length;
}`;

/** Parses a rule's body, and places it where `rule` is, for messages. */
function snippet(body: string, rule: ast.Rule): Expression {
  const { expression } = loadPeggy().parser.parse(`Rule = ${body}`, { reservedWords: [] }).rules[0] as ast.Rule;
  for (const node of descendantsOf(expression)) node.location = rule.location;
  return expression;
}

/** The strings of a rule that an option fills. An option can stand in for nothing but a list of them. */
function literalsOf({ name, expression }: ast.Rule): string[] {
  const choices = expression.type === "choice" ? expression.alternatives : [expression];
  return choices.flatMap((node) => {
    if (node.type === "literal" && node.value && !node.ignoreCase) return node.value;
    const isList = node.type === "class" && !node.inverted && !node.ignoreCase;
    if (isList && node.parts.every((part) => typeof part === "string")) return node.parts;
    const advice = "list plain strings here, since an option fills this rule; a dialect may replace it with anything";
    throw grammarError(node.location, advice, name);
  });
}

/** Makes the base grammar's lists of literals read an option, and returns the literals as its default. */
export function openSlots(grammar: ast.Grammar, replaced: string[]): Partial<Record<SlotOption, string[]>> {
  const defaults: Partial<Record<SlotOption, string[]>> = {};
  for (const rule of grammar.rules) {
    const slot = SLOT_RULES.get(rule.name);
    if (!slot || replaced.includes(rule.name)) continue;
    defaults[slot] = literalsOf(rule);
    const length = `length:("" { return peg$longest(options.${slot}, input, offset()); })`;
    const body = snippet(`$(${length} &{ return length > 0; } . .|{ return length - 1; }|)`, rule);
    rule.expression = Object.assign(body, { slot }) satisfies Slot;
  }
  const { location } = grammar;
  const helper = { type: "top_level_initializer", code: LONGEST_MATCH, location, codeLocation: location } as const;
  grammar.topLevelInitializer = [grammar.topLevelInitializer ?? [], helper].flat();
  return defaults;
}

/** Makes a rule that replaces a public one check what it returns. */
export function checkShape(rule: ast.Rule, publicName: string): void {
  const shape = REPLACEABLE_RULES.get(publicName);
  if (!shape) return;
  const place = `${rule.location.source.name}:${rule.location.start.line}`;
  const message = JSON.stringify(`rule ${publicName} (${place}) must return ${shape.description}`);
  const code = `const it = ini$result; if (!(${shape.test})) ini.wrongShape(${message}, it, offset()); return it;`;
  const checked = snippet(`ini$result:. { ${code} }`, rule) as ast.Action;
  const body = rule.expression.type === "named" ? rule.expression.expression : rule.expression;
  (checked.expression as ast.Labeled).expression = {
    type: "group",
    expression: body as ast.Sequence,
    location: rule.location,
  };
  rule.expression = checked;
}
