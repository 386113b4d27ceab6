import { grammar } from "../../generated/dialects/inventory.js";
import { itemsBetween, listOf } from "../model/lists.js";
import type { Dialect, List, NameInFile, NameProblem } from "../options/dialect.js";
import { inStyle } from "./in-style.js";

/** JSON's escapes are Python's too, but Python also splits lines at these. */
function pythonString(text: string): string {
  return JSON.stringify(text).replace(
    /[\x85\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Ansible fails on Python that it can parse but not evaluate, such as `{{ "a" }}`, a set of sets. */
const UNHASHABLE = /^\{\s*[[{]\s*[-\d"'[\]{}(]/;

/** A word of a host's line, split as a shell splits it. */
const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^ \t])+/g;

/** Python's brackets, but not Jinja's. */
const COLLECTION = /^([[(]|\{(?![{%]))/;

/** A host's items are its variables, as they are written. A variable's have commas between them, unless it is Python. */
function readList(text: string, style: string): List {
  if (style === "bare" && COLLECTION.test(text)) return listOf([{ type: "item", text, start: 0, end: text.length }]);
  if (style !== "host") return listOf(itemsBetween(text, /[,\r\n]/));
  return listOf(
    [...text.matchAll(WORD)].map(({ 0: word, index }) => ({
      type: "item",
      text: word,
      start: index,
      end: index + word.length,
    })),
  );
}

/** A group is declared by a header for its hosts or its children. Another file of the inventory may do that. */
function undeclaredGroups(names: NameInFile[]): NameProblem[] {
  const declared = new Set(["all", "ungrouped"]);
  for (const { section } of names) if (!section.endsWith(":vars")) declared.add(section.replace(/:.*/, ""));
  return names.flatMap(({ section, key }, index) => {
    const [name, kind] = section.split(":");
    const group = kind === "vars" && key === undefined ? name : kind === "children" ? key : undefined;
    if (group === undefined || declared.has(group)) return [];
    return { index, message: `Ansible rejects this file unless the group is declared: add a section [${group}]` };
  });
}

/** Ansible's INI inventories. A host is a key, and its value is its variables as they are written. */
export const inventory: Dialect = {
  name: "inventory",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["=", " "],
    inlineComments: true,
    quotes: true,
    continuation: false,
    valuelessKeys: true,
    caseSensitive: true,
    duplicateKeys: "last",
    duplicateSections: "merge",
  },
  severity: { "empty-key": "warning", "ambiguous-indent": "ignore" },
  habit: { padding: "" },
  programEncoding: "utf-8",
  templates: { entry: ["", ""] },
  checkNames: undeclaredGroups,
  readList,
  writeList: (items) => [items.join(","), items.join(" ")],
  writeValue: (text, { style }) =>
    inStyle(style, UNHASHABLE.test(text) ? [] : [text], [pythonString(text)], [`'${text}'`]),
};
