// The differences that docs/dialects.md lists. Each is known by its form in the text, never by a warning of pegini's.
// The statements that show one are taken out of a file, and all the rest must still read alike.
import { type Dialect, parseAst } from "../../src/index.js";

interface Statement {
  type: string;
  /** As it stands in the file. */
  text: string;
  /** A key, or a section's name. */
  name: string;
  /** As it stands in the file. */
  value: string;
  /** The value's, as the grammar gives it. */
  style: string;
  /** The header above it. */
  section: string | undefined;
}

interface Departure {
  about: string;
  /** `all` are the file's statements. */
  shows(statement: Statement, all: Statement[]): boolean;
  /** The reader garbles such data however it is spelled, so an edit may write it too. */
  unavoidable?: true;
}

const isEntry = ({ type }: Statement): boolean => type === "entry";
const isHeader = ({ type }: Statement): boolean => type === "header";
const isGlobalEntry = (statement: Statement): boolean => isEntry(statement) && statement.section === undefined;
const headersAbove = (statement: Statement, all: Statement[]): Statement[] =>
  all.slice(0, all.indexOf(statement)).filter(isHeader);
const withoutQuoted = (value: string): string => value.replace(/"(\\.|[^"\\])*"|'[^']+'/gs, '""');

const inText = (about: string, form: RegExp): Departure => ({ about, shows: ({ text }) => form.test(text) });
const inValue = (about: string, form: RegExp): Departure => ({ about, shows: ({ value }) => form.test(value) });
const unavoidable = (departure: Departure): Departure => ({ ...departure, unavoidable: true });

const BOM = inText("a BOM", /^\uFEFF/);

const REPEATED_SECTION = unavoidable({
  about: "a repeated section",
  shows(each, all) {
    const fold = ({ name }: Statement): string => name.trim().toLowerCase();
    return isHeader(each) && headersAbove(each, all).some((other) => fold(other) === fold(each));
  },
});

const NPM: Departure[] = [
  BOM,
  {
    about: "an indented or commented header",
    shows: (each) => isHeader(each) && !/^\[[^\]]*\]\s*$/.test(each.text),
  },
  {
    about: "a comment after quotes",
    shows: ({ text, value }) =>
      /^["']/.test(value) && /^\s*[;#]/.test(text.slice(text.indexOf(value, text.indexOf("=")) + value.length)),
  },
  {
    about: "a key and a section of one name",
    shows(each, all) {
      const path = [each.section ?? [], each.name.replace(/\[]$/, "")].flat().join(".");
      return (
        isEntry(each) &&
        all.some((other) => isHeader(other) && `${other.name.replace(/^\[]$/, "")}.`.startsWith(`${path}.`))
      );
    },
  },
  inText("a line separator in a value", /=.*[\u2028\u2029]/),
  { about: "__proto__", shows: ({ name }) => /(^|\.)__proto__($|\.|\[)/.test(name) },
  inValue("a JSON array in single quotes", /^'\s*\[/),
  unavoidable({
    about: "sections that it nests wrongly",
    shows(each, all) {
      const { name } = each;
      const followsChild =
        name.includes(".") && headersAbove(each, all).some((other) => other.name.startsWith(`${name}.`));
      const hasTwin = name.includes("\\.") && all.some((other) => other.name === name.replaceAll("\\.", "."));
      return isHeader(each) && (followsChild || hasTwin || /\\\..*(?<!\\)\.|(?<!\\)\..*\\\./s.test(name));
    },
  }),
  unavoidable({
    about: "a dotted global key that is null",
    shows: (each) => isGlobalEntry(each) && each.name.includes(".") && each.value.includes("null"),
  }),
];

const PHP: Departure[] = [
  unavoidable(inValue("a boolean word", /^(true|false|on|off|yes|no)$/i)),
  inValue("a word for nothing", /^(none|null)$/i),
  { about: "an expression", shows: ({ value }) => /[&|^~!]/.test(withoutQuoted(value)) },
  {
    about: "a constant among words",
    shows: ({ value }) => /\bE_ALL\b/.test(withoutQuoted(value)),
  },
  unavoidable({
    about: "constants, with operators or strings",
    shows: ({ value }) => /^(?=.*(E_ALL|ROOT))[A-Z\d_ &|^~!()"-]+$/.test(withoutQuoted(value)),
  }),
  unavoidable(inText("a variable", /\$\{[\w.]+(:-.*)?\}/)),
  inText("an odd variable", /\$\{.+\}/),
  {
    about: "text in quotes beside a constant",
    shows: ({ value }) => /["']/.test(value) && /(^|[ \t"])[A-Z_][A-Z\d_]*($|[ \t"])/.test(withoutQuoted(value)),
  },
  {
    about: "an apostrophe that opens no string",
    shows: ({ value }) => value !== "''" && withoutQuoted(value).includes("'"),
  },
  {
    about: 'a "#" line that PHP does not skip',
    shows: ({ text }) => /^\uFEFF?([ \t]*\[.*\])?[ \t]*#[^;]*[=&|^$~(){}!"[\t]/.test(text),
  },
  inText("a last line with no line break", /(=[ \t]*;[^\r\n]*|=.*([ \t]|\$\\?))$/),
  inText("an index with no key before it", /^ +\[.*\][ \t]*=/),
  REPEATED_SECTION,
  unavoidable({
    about: "an index that is a number or a constant, or of a key that also stands without it",
    shows(each, all) {
      const [, label, index] = /^([^[]*)\[(.+)\]$/s.exec(isEntry(each) ? each.name : "") ?? [];
      const isAlsoPlain = all.some(({ name }) => name === label || name === `${label}[]`);
      return index !== undefined && (isAlsoPlain || /^(\d+|E_ALL|true|false|null)$/i.test(index));
    },
  }),
];

/** configparser looks for each mark's first place in the line, then for each one's second, and so on. */
const LATER_MARK = unavoidable(inText("a comment that it finds too late", /\S([#;]).*\s\1.*\s(?!\1)[#;]/));

const GO: Departure[] = [unavoidable({ about: "the key -", shows: (each) => isEntry(each) && each.name === "-" })];

const UNNAMED_SECTION: Departure = {
  about: "a section with no name",
  shows: (each) => isHeader(each) && each.name === "[]" && !/%5B|\\x5b/.test(each.text),
};

const INNER_BOM = inValue("text that starts with U+FEFF", /\uFEFF/);

/** The reader has to guess how Qt's paths were spelled, and leaves out the values that pegini gives as written. */
const QT: Departure[] = [
  BOM,
  INNER_BOM,
  inText("a backslash before a letter of several bytes", /\\[^\0-~]/),
  {
    about: "a name that is not ASCII",
    shows: ({ type, text }) => type !== "comment-line" && /^[^=]*[^\t-~]/.test(text),
  },
  {
    about: "a line break in a header or a form feed or vertical tab around a key, which the reader's search misses",
    shows: (each) =>
      isHeader(each) ? /^[^\]]*\n.*\]/s.test(each.text) : isEntry(each) && /^[\v\f]|[\v\f]$/.test(each.name),
  },
  UNNAMED_SECTION,
  inText("a quote or a backslash after an empty key", /^\s*=.*["\\]/),
  { about: "a path with an empty part", shows: ({ name }) => /^[\\/]|[\\/]([\\/]|$)/.test(name) },
  {
    about: "a name with quotes, a comment or a line break",
    shows: (each) =>
      (isHeader(each) ? /^[^\]]*[";]|^[^\]]*$|\].*["\\]/ : /^(?!\s*;)[^=]*(["\r;]|\\[\n= \t])/).test(
        each.text.trimEnd(),
      ),
  },
  unavoidable({ about: "a name beyond 16 bits", shows: ({ name }) => /[\uD800-\uDFFF]/.test(name) }),
  unavoidable({ about: "half of a surrogate pair", shows: ({ text }) => /\\x[\da-f]{4}|\\[0-7]{6}/i.test(text) }),
  unavoidable({
    about: "a list or a type",
    shows: ({ style, value }) => style === "list" || /^"?@(?!ByteArray)\w+\(/.test(value),
  }),
];

const KDE: Departure[] = [
  BOM,
  UNNAMED_SECTION,
  inText("text after a key's flags", /^[^=]*\[\$[^\]]*\](?![ \t]*(=|\[\$|\r?\n|$))/),
  unavoidable(inText("a language after a key's flags, which the reader's copy loses", /^[^=]*\[\$\w*]\[[^$]/)),
  unavoidable({
    about: "a group's name that is not UTF-8, by which the reader cannot ask for it",
    shows: (each) => isHeader(each) && each.name.includes("\uFFFD"),
  }),
  unavoidable({ about: "a name that starts with U+FEFF", shows: ({ name }) => name.includes("\uFEFF") }),
  {
    about: "blanks around a group's name that has an escape",
    shows: (each) => isHeader(each) && /\\/.test(each.text) && /\[\s|\s]/.test(each.text),
  },
  unavoidable({
    about: "a nested group with no name, which the reader cannot list",
    shows: (each) => isHeader(each) && /\]\[(\]\[|$)/.test(each.name),
  }),
  inText("a CR inside a line", /\r(?!\n)/),
  unavoidable(INNER_BOM),
  inText("a bad byte escape before a letter of several bytes", /\\x.?[^\0-~]/),
  { about: "a backslash in a key", shows: (each) => isEntry(each) && each.name.includes("\\") },
];

const INVENTORY: Departure[] = [
  BOM,
  inText("an empty key", /^\s*=/),
  { about: "an escaped bracket in a host", shows: (each) => isEntry(each) && each.name.includes("\\[") },
  unavoidable(inValue("variables that start with a blank of Unicode's, which the reader trims", /^\s/)),
  unavoidable({
    about: "a host with a blank in its name, where the reader cuts it",
    shows: (each) => isEntry(each) && !each.section?.endsWith(":vars") && /\s/.test(each.name),
  }),
  unavoidable({
    about: "a group that the file does not declare",
    shows(each, all) {
      const isChild = isEntry(each) && each.section?.endsWith(":children");
      const group = isChild ? each.name : isHeader(each) ? /^(.*):vars$/.exec(each.name)?.[1] : undefined;
      const declarations = ["", ":hosts", ":children"].map((kind) => group + kind);
      return group !== undefined && !all.some((other) => isHeader(other) && declarations.includes(other.name));
    },
  }),
];

const DEPARTURES: Record<string, Departure[]> = {
  git: [
    {
      about: "an unquoted tab or CR",
      shows: ({ value }) => /\t|\r(?!\n)/.test(value.replace(/\\.|"(\\.|[^"\\])*"/gs, "")),
    },
  ],
  python: [BOM],
  aws: [BOM],
  ansible: [BOM],
  supervisor: [BOM, LATER_MARK],
  klipper: [BOM],
  go: GO,
  gitea: GO,
  gogs: GO,
  qt: QT,
  kde: KDE,
  inventory: INVENTORY,
  npm: NPM,
  php: PHP,
  ruby: [
    BOM,
    inValue("a quote that starts a continuation line", /^[^"].*\n\s*"/s),
    unavoidable(inValue("a number too large for JavaScript", /e[\d_]{3}|[\d_]{16}/)),
  ],
  samba: [BOM, REPEATED_SECTION],
  systemd: [inText("a BOM after the start", /\uFEFF/)],
  desktop: [BOM],
  mysql: [
    BOM,
    inText("an empty key", /^\s*=/),
    inText("a name or value that ends in the byte 0xA0", /[à\u00A0][ \t\f\v\r]*([=#\]\n]|$)/),
    {
      about: "a quote left open in a key",
      shows: (each) => isEntry(each) && /["']/.test(each.name.replace(/"(\\["\\]|[^"])*"|'(\\['\\]|[^'])*'/g, "")),
    },
  ],
};

/** A BOM is given as a statement of its own. */
function statementsOf(text: string, dialect: Dialect): Statement[] {
  let section: string | undefined;
  const statements = parseAst(text, { dialect }).children.map((node): Statement => {
    const entry = node.type === "entry" ? node : undefined;
    if (node.type === "header") section = node.name.text;
    return {
      type: node.type,
      text: text.slice(node.start, node.end),
      name: node.type === "header" ? node.name.text : (entry?.key.text ?? ""),
      value: entry?.value ? text.slice(entry.value.start, entry.value.end) : "",
      style: entry?.value?.style ?? "",
      section,
    };
  });
  const bom = { type: "bom", text: "\uFEFF", name: "", value: "", style: "", section: undefined };
  return text.startsWith(bom.text) ? [bom, ...statements] : statements;
}

export interface Remainder {
  text: string;
  /** How many statements were taken out. */
  excused: number;
}

/** The text without the statements that show a departure. Such a header is renamed, so that its entries stay apart. */
export function withoutDepartures(
  text: string,
  program: string,
  dialect: Dialect,
  which: "all" | "unavoidable",
): Remainder {
  const departures = (DEPARTURES[program] ?? []).filter((departure) => which === "all" || departure.unavoidable);
  let remainder = { text, excused: 0 };
  // Taking one statement out can change how the next is read.
  for (;;) {
    const all = statementsOf(remainder.text, dialect);
    const found = all.find((statement) => departures.some(({ shows }) => shows(statement, all)));
    if (!found) return remainder;
    const instead = isHeader(found) ? `[renamed${remainder.excused}]\n` : "";
    const rest = all.map((statement) => (statement === found ? instead : statement.text)).join("");
    remainder = { text: rest, excused: remainder.excused + 1 };
  }
}
