import { grammar } from "../../generated/dialects/systemd.js";
import { booleanWord } from "../model/boolean-word.js";
import type { Dialect } from "../options/dialect.js";

/** systemd unit and configuration files. Quotes and list resets belong to each setting, and are given as written. */
export const systemd: Dialect = {
  name: "systemd",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    inlineComments: false,
    quotes: false,
    escapes: "never",
    caseSensitive: true,
    duplicateKeys: "list",
    globalKeys: false,
  },
  severity: { "missing-separator": "warning", "empty-key": "warning", "global-key": "warning" },
  habit: { padding: "" },
  programEncoding: "utf-8",
  readBoolean: (text) => booleanWord(text, /^(1|yes|y|true|t|on)$/i, /^(0|no|n|false|f|off)$/i),
  writeValue: (text) => [text],
};
