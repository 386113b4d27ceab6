import { grammar } from "../../generated/dialects/git.js";
import { booleanWord } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";
import { substitute } from "../syntax/substitute.js";
import { GIT_INCLUDES } from "./git-includes.js";
import { inStyle } from "./in-style.js";

const IN_SUBSECTION = { "\\": "\\\\", '"': '\\"' };
const IN_VALUE = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t", "\b": "\\b" };

const UNITS: Record<string, number> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

/** As in C, `0x` starts a hexadecimal number and `0` an octal one. */
function readInteger(text: string): number | undefined {
  const [, sign, digits, unit = ""] = /^([+-]?)(0x[\da-f]+|0[0-7]*|[1-9]\d*)([kmg]?)$/.exec(text.toLowerCase()) ?? [];
  const magnitude = Number(digits?.replace(/^0(?=\d)/, "0o")) * (UNITS[unit] ?? 1);
  if (!Number.isSafeInteger(magnitude)) return undefined;
  return sign === "-" ? 0 - magnitude : magnitude;
}

/** git config. `[remote "origin"]` is the section `remote.origin`. */
export const git: Dialect = {
  name: "git",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["="],
    inlineComments: true,
    quotes: true,
    continuation: "join",
    escapes: "always",
    valuelessKeys: true,
    duplicateKeys: "list",
    duplicateSections: "merge",
  },
  severity: { "case-merge": "ignore", "ambiguous-indent": "ignore" },
  habit: { indent: "\t" },
  lockFile: ".lock",
  includes: GIT_INCLUDES,
  // A subsection's case counts.
  foldSection: (name) => name.replace(/^[^.]*/, (section) => section.toLowerCase()),
  readBoolean: (text) =>
    booleanWord(
      text,
      /^(true|yes|on|[+-]?(0*[1-9]\d*|0x0*[1-9a-f][\da-f]*)[kmg]?)$/i,
      /^(false|no|off|[+-]?(0x)?0+[kmg]?|)$/i,
    ),
  readInteger,
  // A list of several items is several lines. Only a few keys, such as core.whitespace, take commas.
  listsDependOnKey: true,
  writeList: (items) => (items.length > 1 ? [] : items),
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
