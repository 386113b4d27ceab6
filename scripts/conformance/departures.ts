// The differences that docs/dialects.md lists. A file that shows one of these forms may read differently.
import { type Dialect, IniError, parseAst, parseDocument } from "../../src/index.js";

type Departure = [name: string, applies: (text: string, dialect: Dialect) => boolean];

function codesOf(text: string, dialect: Dialect): string[] {
  try {
    const document = parseDocument(text, { dialect });
    document.toObject();
    return document.diagnostics.map(({ code }) => code);
  } catch (error) {
    return error instanceof IniError ? error.diagnostics.map(({ code }) => code) : [];
  }
}

const rawValues = (text: string, dialect: Dialect): string[] =>
  parseAst(text, { dialect }).children.flatMap((node) =>
    node.type === "entry" && node.value ? text.slice(node.value.start, node.value.end) : [],
  );
const sectionNames = (text: string, dialect: Dialect): string[] =>
  parseAst(text, { dialect }).children.flatMap((node) => (node.type === "header" ? node.name.text : []));

const BOM: Departure = ["a BOM", (text) => text.startsWith("\uFEFF")];

function hasMisnestedSection(text: string, dialect: Dialect): boolean {
  return sectionNames(text, dialect).some((name, index, names) => {
    const followsChild = name.includes(".") && names.slice(0, index).some((other) => other.startsWith(`${name}.`));
    const hasTwin = name.includes("\\.") && names.includes(name.replaceAll("\\.", "."));
    return followsChild || hasTwin || /\\\..*(?<!\\)\./s.test(name);
  });
}

/** Data that the reader garbles however it is spelled. Only these are excused after an edit. */
export const UNAVOIDABLE: Record<string, Departure[]> = {
  npm: [
    ["sections that it nests wrongly", hasMisnestedSection],
    [
      "a dotted global key that is null",
      (text, dialect) =>
        parseDocument(text, { dialect })
          .keys("")
          .some((key) => key.includes(".")) && text.includes("null"),
    ],
  ],
  ruby: [["a number too large for JavaScript", (text) => /e[\d_]{3}|[\d_]{16}/.test(text)]],
};

export const DEPARTURES: Record<string, Departure[]> = {
  git: [
    [
      "an unquoted tab or CR",
      (text, dialect) =>
        rawValues(text, dialect).some((raw) => /\t|\r(?!\n)/.test(raw.replace(/\\.|"(\\.|[^"\\])*"/gs, ""))),
    ],
  ],
  python: [BOM],
  npm: [
    BOM,
    ["a form that warns", (text, dialect) => codesOf(text, dialect).includes("reader-differs")],
    ["a key and a section of one name", (text, dialect) => codesOf(text, dialect).includes("name-collision")],
    ["a line separator in a value", (text) => /=.*[\u2028\u2029]/.test(text)],
    ["__proto__", (text) => text.includes("__proto__")],
    ["a JSON array in single quotes", (text) => /=\s*'\s*\[/.test(text)],
  ],
  ruby: [
    BOM,
    [
      "a quote that starts a continuation line",
      (text, dialect) => rawValues(text, dialect).some((raw) => /^[^"].*\n\s*"/s.test(raw)),
    ],
  ],
  systemd: [["a BOM after the start", (text) => text.includes("\uFEFF", 1)]],
  desktop: [BOM],
  mysql: [
    BOM,
    ["an empty key", (text, dialect) => codesOf(text, dialect).includes("empty-key")],
    ["a name or value that ends in the byte 0xA0", (text) => /[à\u00A0][ \t\f\v\r]*([=#\]\n]|$)/.test(text)],
    ["a quote left open in a key", (text, dialect) => codesOf(text, dialect).includes("reader-differs")],
  ],
};
