import { grammar } from "../../generated/ini.js";
import type { Dialect } from "../options/dialect.js";

/** For a program that has no quoting: the rest of the line is the value. A key may stand alone, or be repeated. */
export const plain: Dialect = {
  name: "plain",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["="],
    inlineComments: false,
    quotes: false,
    continuation: false,
    escapes: "never",
    valuelessKeys: true,
    caseSensitive: true,
    duplicateKeys: "list",
  },
  severity: { "ambiguous-indent": "ignore" },
  listsDependOnKey: true,
  habit: { padding: "" },
};
