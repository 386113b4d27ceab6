import { grammar } from "../../generated/dialects/editorconfig.js";
import type { Dialect } from "../options/dialect.js";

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
};
