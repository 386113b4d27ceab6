import { grammar } from "../../generated/dialects/php.js";
import { booleanWord } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";
import { writeKey, writeName, writeValue } from "./php-spelling.js";

/** PHP's `parse_ini_file`, and php.ini. What PHP evaluates, such as `On` or `E_ALL & ~E_NOTICE`, is given as written. */
export const php: Dialect = {
  name: "php",
  grammar,
  options: {
    commentMarks: [";"],
    separators: ["="],
    inlineComments: true,
    quotes: true,
    continuation: false,
    escapes: "quoted",
    caseSensitive: "keys",
    duplicateKeys: "last",
    duplicateSections: "merge",
  },
  severity: { "missing-separator": "warning", "ambiguous-indent": "ignore" },
  listsDependOnKey: true,
  fallsBack: true,
  listSuffix: "[]",
  strictListSuffix: true,
  listKeys: ["extension", "zend_extension"],
  unnamedSection: "[]",
  foldSection: (name) => name.trim().toLowerCase(),
  readBoolean: (text) => booleanWord(text, /^(true|on|yes|1)$/i, /^(false|off|no|none|null|0|)$/i),
  writeValue,
  writeKey,
  writeSection: (name) => (name === "[]" ? [""] : writeName(name)),
};
