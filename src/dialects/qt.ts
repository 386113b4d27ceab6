import { grammar } from "../../generated/dialects/qt.js";
import { listOf } from "../model/lists.js";
import { booleanWord } from "../model/values.js";
import type { Dialect, List, ListPart, NameInFile, NameProblem, WriteContext } from "../options/dialect.js";
import { settingsFor } from "../options/settings.js";
import { runParser } from "../syntax/run-parser.js";
import { inStyle } from "./in-style.js";

const IN_VALUE: Record<string, string> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const NOT_ASCII = /[^\0-~]/;
const EMPTY_LIST = "@Invalid()";

const hex = (character: string): string => character.charCodeAt(0).toString(16);

/** Qt 5 reads a file as Latin-1, so all but ASCII is escaped. So is a hex digit that would lengthen such a code. */
function escaped(text: string): string {
  return text.replace(
    /["\\\n\r\t]|[^ -~][\da-fA-F]*/g,
    (found) => IN_VALUE[found] ?? found.replace(/./gs, (unit) => `\\x${hex(unit)}`),
  );
}

function spellings(text: string, style = "bare"): string[] {
  const body = escaped(text);
  return inStyle(style, /[,;=]|^ | $/.test(text) ? [] : [body], [`"${body}"`]);
}

const stringSpellings = (text: string, style?: string): string[] => spellings(text.replace(/^@/, "@@"), style);

/** A list, a byte array or a value of another type stays one, if the new text can be that. */
function writeValue(text: string, { style, previous }: WriteContext): string[] {
  const asString = stringSpellings(text, style);
  if (style === "bytes" && /^[\0-\xFF]*$/.test(text)) return spellings(`@ByteArray(${text})`);
  const wasList = style === "list" || previous === EMPTY_LIST;
  const keepsKind = (wasList && text.includes(",")) || (style === "typed" && /^"?@\w+\(/.test(text));
  if (!keepsKind) return [...asString, text];
  // Such text is given as written, so it cannot be escaped for Qt 5.
  return NOT_ASCII.test(text) && !NOT_ASCII.test(previous) ? [] : [text, ...asString];
}

/** People copy `@ByteArray(x)` from a file, though its value is `x`. */
function warnOfByteArray(text: string): string | undefined {
  return /^"?@ByteArray\(.*\)"?$/s.test(text)
    ? 'Qt will read "@ByteArray(" as part of this value: to change a byte array, give only what stands in its brackets'
    : undefined;
}

/** A name that Qt itself could have spelled so, as `Alt%2BF2` or `%General`, is taken for that spelling. */
const SPELLED = /^%general$|^([\w./\\-]|%[\dA-F]{2}|%U[\dA-F]{4})+$/i;

function writeName(name: string): string[] {
  // Qt makes a path of the names, and finds none that has an empty part.
  if (name.split(/[/\\]/).includes("")) return [];
  if (SPELLED.test(name)) return [name];
  const code = (unit: string): string => hex(unit).toUpperCase();
  return [
    name.replace(/[^\w./\\-]/g, (unit) =>
      unit > "\xFF" ? `%U${code(unit).padStart(4, "0")}` : `%${code(unit).padStart(2, "0")}`,
    ),
  ];
}

/** What the grammar reads from one line. */
function readLine(line: string): { key: string; value: string } {
  let read = { key: "", value: "" };
  runParser(line, settingsFor({ dialect: qt }), "data only", (node) => {
    if (node.type === "entry") read = { key: node.key.text, value: node.value?.text ?? "" };
  });
  return read;
}

/** To Qt, a name's escapes and the kind of its slashes make no difference. */
function foldName(name: string): string {
  if (!/[%/]/.test(name)) return name;
  // A name may come decoded or as it is spelled, so an escaped "%" counts as a plain one.
  const decoded = name.replace(/%(?:25)*(U?\w{2,4})?/g, (_, code = "") => readLine(`%${code}=`).key);
  return decoded.replaceAll("/", "\\");
}

const sectionAlias = (name: string): string => (/^general$/i.test(name) ? "" : foldName(name));

/** Qt joins a section and a key into a path, so `b\c` in `[a]` is `c` in `[a/b]`. */
function sharedPaths(names: NameInFile[]): NameProblem[] {
  const sections = new Map<string, string>();
  return names.flatMap(({ section, key }, index) => {
    if (key === undefined) return [];
    const group = sectionAlias(section);
    const path = (group && `${group}\\`) + foldName(key);
    const first = sections.get(path) ?? section;
    sections.set(path, first);
    if (sectionAlias(first) === group) return [];
    return { index, message: `to Qt, this key and one in [${first || "General"}] are the same setting, ${path}` };
  });
}

/** A list is given as written, so each of its items is read here as the value that it would be alone. */
function readList(text: string, style: string): List {
  if (text === "" || (style === "typed" && text === EMPTY_LIST)) return listOf([]);
  if (style !== "list") return listOf([{ type: "item", text, start: 0, end: text.length }]);
  const items: ListPart[] = [];
  let [start, isQuoted] = [0, false];
  for (let at = 0; at <= text.length; at++) {
    if (text[at] === "\\" && at + 1 < text.length) at++;
    else if (text[at] === '"') isQuoted = !isQuoted;
    else if (at === text.length || (text[at] === "," && !isQuoted)) {
      while (text[start] === " " || text[start] === "\t") start++;
      items.push({ type: "item", text: readLine(`k=${text.slice(start, at)}`).value, start, end: at });
      start = at + 1;
    }
  }
  return listOf(items);
}

/** One item alone is a plain value. */
function writeList(items: string[]): string[] {
  const written = items.map((item) => stringSpellings(item)[0]).join(", ");
  return items.length === 1 ? [written, ...items] : [written || EMPTY_LIST];
}

/** Qt's `QSettings`. `[General]` is the section of the global keys. Lists, and types such as `@Size(9 6)`, are given as written. */
export const qt: Dialect = {
  name: "qt",
  grammar,
  options: {
    commentMarks: [";"],
    separators: ["="],
    inlineComments: true,
    quotes: true,
    continuation: "join",
    escapes: "always",
    caseSensitive: true,
    duplicateKeys: "last",
    duplicateSections: "merge",
  },
  severity: {
    "missing-separator": "warning",
    "empty-key": "warning",
    "bad-key": "warning",
    "ambiguous-indent": "ignore",
    "case-merge": "ignore",
  },
  habit: { padding: "" },
  unnamedSection: "[]",
  foldKey: foldName,
  sectionAlias,
  checkNames: sharedPaths,
  // Qt takes any other text for true, even "no" and "off".
  readBoolean: (text) => booleanWord(text, /^(true|1)$/i, /^(false|0|)$/i),
  readList,
  writeList,
  writeValue,
  writeWarning: warnOfByteArray,
  writeKey: writeName,
  writeSection: writeName,
};
