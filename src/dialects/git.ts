import { grammar } from "../../generated/dialects/git.js";
import { booleanWord } from "../model/boolean-word.js";
import type { Dialect } from "../options/dialect.js";
import { substitute } from "../syntax/substitute.js";
import { inStyle } from "./in-style.js";

const IN_SUBSECTION = { "\\": "\\\\", '"': '\\"' };
const IN_VALUE = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t", "\b": "\\b" };

/** git config. `[remote "origin"]` is the section `remote.origin`. */
export const git: Dialect = {
  name: "git",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    inlineComments: true,
    quotes: true,
    continuation: "join",
    escapes: "always",
    valuelessKeys: true,
    duplicateKeys: "list",
  },
  severity: { "case-merge": "ignore" },
  habit: { indent: "\t" },
  // A subsection's case counts.
  foldSection: (name) => name.replace(/^[^.]*/, (section) => section.toLowerCase()),
  readBoolean: (text) =>
    booleanWord(
      text,
      /^(true|yes|on|[+-]?(0*[1-9]\d*|0x0*[1-9a-f][\da-f]*)[kmg]?)$/i,
      /^(false|no|off|[+-]?(0x)?0+[kmg]?|)$/i,
    ),
  writeValue(text, { style }) {
    const escaped = substitute(text, IN_VALUE);
    // Before 2.45, git turns a CR outside quotes into a space.
    return inStyle(style, text.includes("\r") ? [] : [escaped], [`"${escaped}"`]);
  },
  writeSection(name) {
    const dot = name.indexOf(".");
    return [dot < 0 ? name : `${name.slice(0, dot)} "${substitute(name.slice(dot + 1), IN_SUBSECTION)}"`];
  },
};
