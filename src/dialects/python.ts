import { grammar } from "../../generated/dialects/python.js";
import type { Dialect } from "../options/dialect.js";

/** Python's `configparser.RawConfigParser`: tox.ini, setup.cfg. Look-ups and objects inherit from `[DEFAULT]`. */
export const python: Dialect = {
  name: "python",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["=", ":"],
    inlineComments: false,
    quotes: false,
    escapes: "never",
    caseSensitive: "sections",
    duplicateKeys: "error",
    duplicateSections: "error",
    globalKeys: false,
  },
  defaultSection: "DEFAULT",
  writeValue(text, { multiLine, indent }) {
    const usual = /[\r\n]([^\S\r\n]+)[^\s#;]/.exec(multiLine)?.[1] ?? [];
    return [usual, `${indent}    `].flat().map((deeper) => text.replace(/\n(?!\n)/g, () => `\n${deeper}`));
  },
};
