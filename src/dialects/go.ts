import { grammar } from "../../generated/dialects/go.js";
import { listOf } from "../model/lists.js";
import { booleanWord } from "../model/values.js";
import type { Dialect, List, ListPart, WriteContext } from "../options/dialect.js";
import { itemsEndedBy } from "./lists.js";

const MARKS: Record<string, string> = { double: '"', single: "'", backtick: "`", triple: '"""' };
/** Some programs turn comments or continuations off, but all of them read a raw value alike. */
const NEEDS_RAW = /[#;\n]|^[\s"'`]|[\s\\]$/;

function writeValue(text: string, { style }: WriteContext): string[] {
  const raw = text.includes("`") ? ['"""', "`"] : ["`", '"""'];
  const old = MARKS[style] ?? "";
  const marks = raw.includes(old) || !NEEDS_RAW.test(text) ? [old, "", ...raw] : raw;
  return marks.map((mark) => mark + text + mark);
}

function trimmed(item: ListPart, value: string): ListPart {
  const written = value.slice(item.start, item.end);
  const start = item.end - written.trimStart().length;
  return { ...item, text: item.text.trim(), start, end: start + written.trim().length };
}

/** Items are trimmed. A backslash makes a comma or another backslash text. */
function readList(text: string): List {
  const items = itemsEndedBy(text, ",", (written) => written.replace(/\\([\\,])/g, "$1"));
  return listOf(items.map((item) => trimmed(item, text)));
}

/** As in C, `0x` starts a hexadecimal number and `0` an octal one. */
function readInteger(text: string): number | undefined {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]+|0b[01]+|0o?[0-7]*|[1-9]\d*)$/.exec(text.toLowerCase()) ?? [];
  const magnitude = Number(digits?.replace(/^0(?=\d)/, "0o"));
  if (!Number.isSafeInteger(magnitude)) return undefined;
  return sign === "-" ? 0 - magnitude : magnitude;
}

/** go-ini, which reads the files of Grafana, Gitea and Gogs. `[DEFAULT]` is the section of the global keys. */
export const go: Dialect = {
  name: "go",
  grammar,
  options: {
    commentMarks: ["#", ";"],
    separators: ["=", ":"],
    inlineComments: true,
    quotes: true,
    continuation: "join",
    escapes: "never",
    caseSensitive: true,
    duplicateKeys: "last",
    duplicateSections: "merge",
  },
  severity: { "ambiguous-indent": "ignore", "case-merge": "ignore" },
  programEncoding: "utf-8",
  // go-ini numbers these keys, and so keeps them all.
  listKeys: ["-"],
  // A key may be given with the quotes that the file has around it.
  foldKey: (name) => name.replace(/^("""|["`])(.+)\1$/s, "$2"),
  sectionAlias: (name) => (name === "DEFAULT" ? "" : name),
  readBoolean: (text) =>
    booleanWord(
      text,
      /^(1|[tT]|y|[tT]rue|TRUE|[yY]es|YES|[oO]n|ON)$/,
      /^(0|[fF]|n|[fF]alse|FALSE|[nN]o|NO|[oO]ff|OFF)$/,
    ),
  readInteger,
  readNumber: (text) => (/^[\d.e+-]+$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined),
  readList,
  writeList: (items) => [items.map((item) => item.replace(/,|\\(?=[\\,]|$)/g, "\\$&")).join(", ")],
  writeValue,
  writeKey: (name) => [...(/^["`]/.test(name) ? [] : [""]), '"', "`", '"""'].map((mark) => mark + name + mark),
};
