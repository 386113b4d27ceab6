import { grammar } from "../../generated/dialects/mysql.js";
import { booleanWord } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";
import type { IncludeRules } from "../options/effective-rules.js";
import { substitute } from "../syntax/substitute.js";
import { inStyle } from "./in-style.js";

const IN_VALUE = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\b": "\\b" };
const IN_QUOTES = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", "\b": "\\b", '"': '\\"', "'": "\\'" };
/** MariaDB reads a line in pieces of 4 KiB, and takes each piece for a line. This leaves room for the key. */
const LONGEST_VALUE = 3900;

/** In UTF-8. Not every environment has a `TextEncoder`. */
function byteLength(text: string): number {
  return text.replace(/[^\0-\x7F]/g, (unit) => (/[\x80-\u07FF\uD800-\uDFFF]/.test(unit) ? ".." : "...")).length;
}

/** MariaDB trims the byte 0xA0, with which letters such as "à" end in UTF-8. */
function unlessTrimmed(spelling: string): string[] {
  const last = spelling.charCodeAt(spelling.length - 1);
  return last > 0x7f && (0x80 | (last & 0x3f)) === 0xa0 ? [] : [spelling];
}

const INCLUDES: IncludeRules = {
  filesIn({ directive = "" }, context) {
    const [, isFolder, written] = /^!\s*include(dir)?(\s.*|$)/s.exec(directive) ?? [];
    if (written === undefined) return [];
    if (written === "") context.fail("this directive names no path");
    const path = context.resolve(context.cwd, context.fromHome(written.trim()));
    if (!isFolder) return [{ path, failsOn: [] }];
    const names = context.list(path) ?? context.fail("there is no such folder to include");
    return names.filter((name) => name.endsWith(".cnf")).map((name) => ({ path: `${path}/${name}`, failsOn: [] }));
  },
};

/** MySQL and MariaDB option files: my.cnf. `!include` lines are kept, and only `pegini/effective` follows them. */
export const mysql: Dialect = {
  name: "mysql",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["="],
    inlineComments: true,
    quotes: true,
    continuation: false,
    escapes: "always",
    valuelessKeys: true,
    caseSensitive: "keys",
    duplicateKeys: "list",
    duplicateSections: "merge",
    globalKeys: false,
  },
  severity: { "empty-key": "warning", "case-merge": "ignore", "ambiguous-indent": "ignore" },
  listsDependOnKey: true,
  includes: INCLUDES,
  foldKey: (name) => name.replaceAll("_", "-").replace(/^loose-/, ""),
  readBoolean: (text) => booleanWord(text, /^(1|true|on)$/i, /^(0|false|off)$/i),
  // A blank after the comma would be part of the next item.
  writeList: (items) => [items.join(",")],
  writeKey: unlessTrimmed,
  writeSection: unlessTrimmed,
  writeValue(text, { style }) {
    const quoted = substitute(text, IN_QUOTES);
    return inStyle(style, unlessTrimmed(substitute(text, IN_VALUE)), [`"${quoted}"`], [`'${quoted}'`]).filter(
      (spelling) => byteLength(spelling) <= LONGEST_VALUE,
    );
  },
};
