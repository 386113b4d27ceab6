import { grammar } from "../../generated/dialects/systemd.js";
import { booleanWord } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";
import { wordLists } from "./lists.js";
import { SYSTEMD_INCLUDES } from "./systemd-includes.js";

const { readList, writeList } = /* @__PURE__ */ wordLists({ breaks: " \t", quotes: `"'`, hasEscapes: true });

/** systemd unit and configuration files. Values are given as written. `getList` splits at blanks, and honours quotes and resets. */
export const systemd: Dialect = {
  name: "systemd",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["="],
    inlineComments: false,
    quotes: false,
    escapes: "never",
    caseSensitive: true,
    duplicateKeys: "list",
    duplicateSections: "merge",
    globalKeys: false,
  },
  severity: {
    "missing-separator": "warning",
    "empty-key": "warning",
    "global-key": "warning",
    "ambiguous-indent": "ignore",
  },
  listsDependOnKey: true,
  habit: { padding: "" },
  programEncoding: "utf-8",
  readBoolean: (text) => booleanWord(text, /^(1|yes|y|true|t|on)$/i, /^(0|no|n|false|f|off)$/i),
  emptyResetsList: true,
  includes: SYSTEMD_INCLUDES,
  readList,
  writeList,
  // systemd skips a BOM at the start of any line.
  writeKey: (name) => (name.startsWith("\uFEFF") ? [] : [name]),
  writeValue: (text) => [text],
};
