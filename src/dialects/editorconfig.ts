import { grammar } from "../../generated/dialects/editorconfig.js";
import type { Dialect, NameInFile, NameProblem } from "../options/dialect.js";
import type { ModelOptions } from "../options/options.js";

/** A later section overrides an earlier one, so merging two across a third changes their order. */
function mergesAcrossOthers(names: NameInFile[], { duplicateSections }: ModelOptions): NameProblem[] {
  const seen = new Set<string>();
  return names.flatMap(({ section }, index) => {
    const isApart = seen.has(section) && section !== names[index - 1]?.section;
    seen.add(section);
    if (!isApart || duplicateSections !== "merge") return [];
    return {
      index,
      message: `[${section}] is merged with its first header, but EditorConfig lets this one override the sections between them`,
    };
  });
}

/** `.editorconfig`, by its specification. A section's name is a glob, kept as written. */
export const editorconfig: Dialect = {
  name: "editorconfig",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["="],
    inlineComments: false,
    quotes: false,
    continuation: false,
    escapes: "never",
    caseSensitive: "sections",
    duplicateKeys: "last",
    duplicateSections: "merge",
  },
  severity: { "ambiguous-indent": "ignore", "case-merge": "ignore" },
  firstSection: "*",
  checkNames: mergesAcrossOthers,
};
