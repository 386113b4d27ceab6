import { grammar } from "../../generated/dialects/desktop.js";
import { listOf } from "../model/lists.js";
import { booleanWord } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";
import { substitute } from "../syntax/substitute.js";
import { itemsEndedBy } from "./lists.js";

const IN_VALUE = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r" };
const IN_ITEM = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", ";": "\\;" };
const IN_LIST = { "\\s": " ", "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\\\": "\\", "\\;": ";" };

const decodeItem = (item: string): string => substitute(item, IN_LIST);
const escapeLeadingSpace = (text: string): string => text.replace(/^ /, "\\s");

/** Desktop entries and other GLib key files. */
export const desktop: Dialect = {
  name: "desktop",
  grammar,
  options: {
    commentMarks: ["#"],
    separators: ["="],
    inlineComments: false,
    quotes: false,
    continuation: false,
    escapes: "always",
    caseSensitive: true,
    duplicateKeys: "last",
    duplicateSections: "merge",
    globalKeys: false,
  },
  severity: { "ambiguous-indent": "ignore" },
  habit: { padding: "" },
  programEncoding: "utf-8",
  readBoolean: (text) => booleanWord(text, /^(true|1)\s*$/, /^(false|0)\s*$/),
  // A value keeps the blanks after it, and a number may have them.
  readInteger: (text) => (/^[+-]?\d+\s*$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined),
  readNumber: (text) => (/^[\d.e+-]+\s*$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined),
  readList: (text, style) => listOf(itemsEndedBy(text, ";", style === "undecoded" ? decodeItem : undefined)),
  writeList(items) {
    const terminated = (spelled: string[]): string => spelled.map((item) => `${item};`).join("");
    return [terminated(items), terminated(items.map((item) => escapeLeadingSpace(substitute(item, IN_ITEM))))];
  },
  writeValue(text, { style }) {
    const escaped = escapeLeadingSpace(substitute(text, IN_VALUE));
    // A list's "\;" is written as it is. Other text, such as a command that ends in "\;", has its backslash escaped.
    const isList = style === "undecoded" || /(?<!\\)(\\\\)*;$/.test(text);
    return isList && text.includes("\\;") ? [text, escaped] : [escaped];
  },
};
