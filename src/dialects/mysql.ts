import { grammar } from "../../generated/dialects/mysql.js";
import type { Dialect } from "../options/dialect.js";
import { substitute } from "../syntax/substitute.js";
import { booleanWord, inStyle } from "./shared.js";

const IN_VALUE = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\b": "\\b" };
const IN_QUOTES = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\b": "\\b", '"': '\\"', "'": "\\'" };
/** MariaDB reads a line in pieces of 4 KiB, and takes each piece for a line. This leaves room for the key. */
const LONGEST_VALUE = 3900;

/** MySQL and MariaDB option files: my.cnf. `!include` lines are kept, and not followed. */
export const mysql: Dialect = {
  name: "mysql",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    inlineComments: true,
    quotes: true,
    continuation: false,
    escapes: "always",
    valuelessKeys: true,
    caseSensitive: "keys",
    duplicateKeys: "list",
    globalKeys: false,
  },
  severity: { "case-merge": "ignore" },
  readBoolean: (text) => booleanWord(text, /^(1|true|on)$/i, /^(0|false|off)$/i),
  writeValue(text, { style }) {
    const bytesOf = (spelling: string): Uint8Array => new TextEncoder().encode(spelling);
    const quoted = substitute(text, IN_QUOTES);
    // MariaDB trims the byte 0xA0, with which letters such as "à" end in UTF-8.
    const bare = bytesOf(text.slice(-2)).at(-1) === 0xa0 ? [] : [substitute(text, IN_VALUE)];
    return inStyle(style, bare, [`"${quoted}"`], [`'${quoted}'`]).filter(
      (spelling) => bytesOf(spelling).length <= LONGEST_VALUE,
    );
  },
};
