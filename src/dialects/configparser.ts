import type { DialectMeaning, WriteContext } from "../options/dialect.js";

/** A value's later lines are indented, as the file's others are if it has any. */
export function indentedLines(text: string, { multiLine, indent }: WriteContext): string[] {
  const usual = /[\r\n]([^\S\r\n]+)[^\s#;]/.exec(multiLine)?.[1] ?? [];
  return [usual, `${indent}    `].flat().map((deeper) => text.replace(/\n(?!\n)/g, () => `\n${deeper}`));
}

/** What the dialects that follow Python's `configparser` share. */
export const CONFIGPARSER: DialectMeaning = {
  options: {
    commentMarks: ["#", ";"],
    separators: ["=", ":"],
    inlineComments: false,
    quotes: false,
    escapes: "never",
    caseSensitive: "sections",
    duplicateKeys: "error",
    duplicateSections: "error",
    globalKeys: false,
  },
  severity: { "ambiguous-indent": "ignore", "case-merge": "ignore" },
  defaultSection: "DEFAULT",
  writeValue: indentedLines,
};
