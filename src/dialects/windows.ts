import { grammar } from "../../generated/dialects/windows.js";
import type { Dialect } from "../options/dialect.js";
import { inStyle } from "./in-style.js";

/** The Windows profile API (`GetPrivateProfileString`), by the rules of Wine's implementation. */
export const windows: Dialect = {
  name: "windows",
  grammar,
  options: {
    commentMarks: [";"],
    separators: ["="],
    inlineComments: false,
    continuation: false,
    escapes: "never",
    duplicateKeys: "first",
    duplicateSections: "first",
  },
  severity: {
    "missing-separator": "warning",
    "empty-key": "warning",
    "bad-header": "warning",
    "case-merge": "ignore",
    "ambiguous-indent": "ignore",
  },
  listsDependOnKey: true,
  habit: { padding: "", lineBreak: "\r\n" },
  programEncoding: "system",
  writeValue: (text, { style }) => inStyle(style, [text], [`"${text}"`], [`'${text}'`]),
};
