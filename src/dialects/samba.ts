import { grammar } from "../../generated/dialects/samba.js";
import type { Dialect } from "../options/dialect.js";
import type { IncludeRules } from "../options/effective-rules.js";
import { wordLists } from "./lists.js";

const { readList, writeList } = /* @__PURE__ */ wordLists({ breaks: " \t,;", quotes: '"' });

const withoutBlanks = (name: string): string => name.replace(/[ \t\v\f\r]/g, "");

const INCLUDES: IncludeRules = {
  filesIn: ({ key, value }, context) =>
    value && withoutBlanks(key).toLowerCase() === "include"
      ? [{ path: context.resolve(context.cwd, value), place: "pasted" }]
      : [],
};

/** Samba's smb.conf. Neither case nor blanks count in a key. Only `pegini/effective` follows `include` lines. */
export const samba: Dialect = {
  name: "samba",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["="],
    inlineComments: false,
    quotes: false,
    continuation: "join",
    escapes: "never",
    duplicateKeys: "last",
    duplicateSections: "merge",
    globalSection: "global",
  },
  severity: { "missing-separator": "warning", "ambiguous-indent": "ignore", "case-merge": "ignore" },
  fallsBack: true,
  includeKeys: ["include"],
  includes: INCLUDES,
  foldKey: withoutBlanks,
  foldSection: (name) => (/^globals?$/i.test(withoutBlanks(name)) ? "global" : name.toLowerCase()),
  readList,
  writeList,
  writeValue: (text) => [text],
};
