// Finds out whether a line cannot be written because the grammar does not read its own template.
import { quote } from "../errors/excerpt.js";
import { IniError, unwritable } from "../errors/ini-error.js";
import type { Settings } from "../options/settings.js";
import type { LineNode } from "../syntax/ast.js";
import { isLocal, runParser } from "../syntax/run-parser.js";

const RULES = { comment: "Comment", header: "Header", entry: "Entry" };
/** Any grammar should take one of these for a name. */
const PLAIN_WORDS = ["name", "NAME", "Name", "a", "1"];

/** A refusal that is the dialect's fault, and not the data's. */
export class TemplateFault extends IniError {}

/** The error for a line that could not be written. `lineWith` fills the line's template with a word. */
export function unwritableLine(
  reason: string,
  settings: Settings,
  name: keyof typeof RULES,
  lineWith: (word: string) => string,
): IniError {
  // In a grammar that keeps state, a template may serve only under some headers.
  if (!isLocal(settings) && settings.dialect.templates?.[name]) return unwritable(reason);
  if (PLAIN_WORDS.some((word) => readsAs(name, word, `${lineWith(word)}\n`, settings))) return unwritable(reason);
  const fields = `${name}: [before, after]${name === "entry" ? ", separator" : ""}`;
  const fault = `no template was found for rule ${RULES[name]}, which does not read ${quote(lineWith("name"))}`;
  const remedy = `state one in the dialect's definition, as \`templates: { ${fields} }\``;
  return new TemplateFault("unwritable", `${reason}; ${fault}: ${remedy}`);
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
