import { grammar } from "../../generated/dialects/kde.js";
import { listOf } from "../model/lists.js";
import type { Dialect, List } from "../options/dialect.js";
import { itemsEndedBy } from "./lists.js";

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r", " ": "\\s" };

// KConfig cuts text at a NUL, even an escaped one, so that has no spelling.
const IN_VALUE = /[\\\n\r\t]|^ | $/g;
const IN_KEY = /[\n\r\t=]|^[ #[]| $/g;
const IN_GROUP = /[\\\n\r\t[\]]|^[ $]| $/g;

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (found) => ESCAPES[found] ?? `\\x${found.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

/** KConfig 5 decodes a key twice, and later releases once, so no backslash reads back in both. */
function writeKey(name: string): string[] {
  const spelling = escaped(name, IN_KEY);
  return name.includes("\\") ? [] : [spelling, spelling.replaceAll("[", "\\x5b")];
}

/** A name may be given as the file spells it, with the escapes that KConfig writes in names. */
function unescaped(name: string): string {
  return name.replace(/\\(?:s|x([0-7][\da-f]))/g, (_, code = "20") => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Commas stand between the items, which are not trimmed. A list of one empty item is written `\0`. */
function readList(text: string): List {
  if (text === "\\0") return listOf([{ type: "item", text: "", start: 0, end: text.length }]);
  const items = itemsEndedBy(text, ",", (written) => written.replace(/\\(.?)/gs, "$1"));
  const hasEmptyLast = (items.at(-1)?.end ?? 0) < text.length;
  return listOf(hasEmptyLast ? [...items, { type: "item", text: "", start: text.length, end: text.length }] : items);
}

/** KDE's KConfig. `[A][B]` is the section `A][B`, and flags such as `[$e]` are no part of a key's name. */
export const kde: Dialect = {
  name: "kde",
  grammar,
  options: {
    commentMarks: ["#"],
    separators: ["="],
    inlineComments: false,
    quotes: false,
    continuation: false,
    escapes: "always",
    caseSensitive: true,
    duplicateKeys: "last",
    duplicateSections: "merge",
  },
  severity: {
    "missing-separator": "warning",
    "empty-key": "warning",
    "bad-key": "warning",
    "bad-header": "warning",
    "ambiguous-indent": "ignore",
    "case-merge": "ignore",
  },
  habit: { padding: "" },
  programEncoding: "utf-8",
  unnamedSection: "[]",
  foldKey: (name) => unescaped(name.replace(/\[\$[a-z]*]/g, "")),
  sectionAlias: (name) => (name === "<default>" ? "" : unescaped(name.replace(/]\[\$i$/, ""))),
  readList,
  writeList: (items) => [items.map((item) => item.replace(/[\\,]/g, "\\$&")).join(",")],
  writeValue: (text) => [escaped(text, IN_VALUE)],
  writeKey,
  writeSection: (name) => [
    name
      .split("][")
      .map((group) => escaped(group, IN_GROUP))
      .join("]["),
  ],
};
