import { grammar } from "../../generated/dialects/samba.js";
import type { Dialect } from "../options/dialect.js";
import { wordLists } from "./lists.js";

const { readList, writeList } = /* @__PURE__ */ wordLists({ breaks: " \t,;", quotes: '"' });

const withoutBlanks = (name: string): string => name.replace(/[ \t\v\f\r]/g, "");

/** Samba's smb.conf. Neither case nor blanks count in a key. `include` lines are kept, and not followed. */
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
  foldKey: withoutBlanks,
  foldSection: (name) => (/^globals?$/i.test(withoutBlanks(name)) ? "global" : name.toLowerCase()),
  readList,
  writeList,
  writeValue: (text) => [text],
};
