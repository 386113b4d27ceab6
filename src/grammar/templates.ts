// Reads from a grammar how to write a line when there is no neighbour to copy.
import type { ast } from "peggy";
import type { Templates } from "../options/dialect.js";
import { type Expression, ruleFinder } from "./tree.js";

/** Stands for text that varies: a name, a value or a comment. */
const HOLE = "\0";

export function templatesOf(rules: ast.Rule[], finalName: (publicName: string) => string): Templates {
  const findRule = ruleFinder(rules);

  /** The text of an expression's first alternative, with optional parts left out. */
  function sample(node: Expression, depth: number): string {
    const inner = (child: Expression): string => sample(child, depth + 1);
    if (depth > 50) return HOLE;
    switch (node.type) {
      case "literal":
        return node.value;
      case "class": {
        const first = [node.parts[0]].flat()[0];
        return typeof first === "string" && !node.inverted && !Array.isArray(node.parts[0]) ? first : HOLE;
      }
      case "rule_ref":
        if (node.name === "KeyNode" || node.name === "ValueNode") return HOLE;
        return node.name === finalName("Blank") ? " " : inner(findRule(node.name));
      case "sequence":
        return node.elements.map(inner).join("");
      case "choice":
        return inner(node.alternatives[0] as Expression);
      case "zero_or_more":
        return inner(node.expression).trim() === "" ? "" : HOLE;
      case "one_or_more":
      case "repeated": {
        const once = inner(node.expression);
        return once.includes(HOLE) || /\w/.test(once) ? HOLE : once;
      }
      case "optional":
        return inner(node.expression).includes(HOLE) ? HOLE : "";
      case "labeled": {
        // A labelled literal is fixed text, such as a kept mark. Anything else with a label varies.
        const text = inner(node.expression);
        return text.includes(HOLE) ? HOLE : text;
      }
      case "action":
      case "group":
      case "named":
      case "text":
        return inner(node.expression);
      case "any":
        return HOLE;
      default:
        return "";
    }
  }

  const split = (name: string): string[] => sample(findRule(finalName(name)), 0).split(/\0+/);
  const around = (parts: string[]): [string, string] => [parts[0] ?? "", parts.slice(1).at(-1) ?? ""];
  const entry = split("Entry");
  return {
    comment: around(split("Comment")),
    header: around(split("Header")),
    entry: around(entry),
    separator: entry.length > 2 ? (entry[1] as string) : (split("Separator")[0] as string),
  };
}
