import { grammar } from "../../generated/dialects/desktop.js";
import { booleanWord } from "../model/boolean-word.js";
import type { Dialect } from "../options/dialect.js";
import { substitute } from "../syntax/substitute.js";

const IN_VALUE = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r" };
// NUL cannot occur in a text file, so it can mark the semicolons that split.
const IN_LIST = { "\\s": " ", "\\n": "\n", "\\t": "\t", "\\r": "\r", "\\\\": "\\", "\\;": ";", ";": "\0" };

/** Desktop entries and other GLib key files. */
export const desktop: Dialect = {
  name: "desktop",
  grammar,
  options: {
    commentMarks: ["#"],
    inlineComments: false,
    quotes: false,
    continuation: false,
    escapes: "always",
    caseSensitive: true,
    duplicateKeys: "last",
    globalKeys: false,
  },
  habit: { padding: "" },
  programEncoding: "utf-8",
  readBoolean: (text) => booleanWord(text, /^(true|1)\s*$/, /^(false|0)\s*$/),
  readList(text, style) {
    const items = style === "undecoded" ? substitute(text, IN_LIST).split("\0") : text.split(";");
    return items.at(-1) === "" ? items.slice(0, -1) : items;
  },
  writeValue(text, { style }) {
    const escaped = substitute(text, IN_VALUE).replace(/^ /, "\\s");
    // A list that was read as written is written back that way, so that its "\;" keeps its meaning.
    return style === "undecoded" && text.includes("\\;") ? [text, escaped] : [escaped];
  },
};
