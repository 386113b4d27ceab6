// The fixed text of new lines, for when there is no neighbour to copy.
import { quote } from "../errors/excerpt.js";
import type { Templates } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import type { LineNode } from "./ast.js";
import { runParser } from "./run-parser.js";

const NO_TEMPLATE = "no template was found";
const RULES = { comment: "Comment", header: "Header", entry: "Entry" };
/** Any grammar should take one of these for a name. */
const PLAIN_WORDS = ["name", "NAME", "Name", "a", "1"];

/** What the definition states, or else what the grammar's literals suggest. */
export function templateOf<Name extends keyof Templates>({ dialect }: Settings, name: Name): Templates[Name] {
  return dialect.templates?.[name] ?? dialect.grammar.templates[name];
}

/**
 * For a line that could not be written: the rule and the remedy if its template is at fault, and otherwise "".
 * `lineWith` fills the template with a word.
 */
export function templateAdvice(
  settings: Settings,
  name: keyof typeof RULES,
  lineWith: (word: string) => string,
): string {
  if (PLAIN_WORDS.some((word) => readsAs(name, word, `${lineWith(word)}\n`, settings))) return "";
  const fields = `${name}: [before, after]${name === "entry" ? ", separator" : ""}`;
  const fault = `${NO_TEMPLATE} for rule ${RULES[name]}, which does not read ${quote(lineWith("name"))}`;
  return `; ${fault}: state one in the dialect's definition, as \`templates: { ${fields} }\``;
}

/** Whether an error holds that advice. */
export function blamesTemplate({ message }: Error): boolean {
  return message.includes(NO_TEMPLATE);
}

function readsAs(name: keyof typeof RULES, word: string, line: string, settings: Settings): boolean {
  let found: string | undefined;
  runParser(line, settings, "every line", (node) => {
    found = textOf(name, node);
    return true;
  });
  return found?.toLowerCase() === word.toLowerCase();
}

function textOf(name: keyof typeof RULES, node: LineNode): string | undefined {
  if (name === "header" && node.type === "header") return node.name.text;
  if (name === "entry" && node.type === "entry") return node.key.text;
  return name === "comment" && node.type === "comment-line" ? node.comment.text.trim() : undefined;
}
