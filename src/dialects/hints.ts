// Which option or dialect reads a line as its author meant it. The patterns only guess at that; they define no syntax.
// This is data for the core, so it imports no code.
import type { Hint, Remedy } from "../options/terms.js";

const NO_SEPARATOR = /^missing-separator$/;
const SYNTAX = /^(bad|missing|unclosed|ambiguous)-/;
/** An entry that ends its line, and then a line that is indented deeper. After a value, `key = value` is only aligned. */
const INDENTED_LIST =
  /^([ \t]*)[^\s#;[=:][^\r\n=:]{0,200}[=:]([ \t]*|.*[^\\{\r\n](?!\r?\n([ \t]*([#;].*)?\r?\n)*[ \t]+\w[\w.]* += ))\r?\n([ \t]*([#;].*)?\r?\n)*\1[ \t]+[^\s#;[]/m;
/** Keys in capitals, and no quoted value: a language file of Joomla 1.5, which had a reader of its own. */
const OLD_JOOMLA = /^(?!(.*\n)?[\w.-]+ ?= ?")(.*\n)?[A-Z][A-Z\d_ ]*=/s;
const SKIP: Remedy = { options: { invalidLines: "skip" } };
const VALUELESS: Remedy = { options: { valuelessKeys: true } };

/**
 * The first that fits, and has a remedy, is given. What the whole file looks like says more than one line does.
 * They are made on demand, since most starts need none.
 */
export const HINTS = (): Hint[] => [
  { codes: /^(missing-separator|ambiguous-comment)$/, line: /^\s*\/\//, remedies: [{ adds: ["commentMarks", "//"] }] },
  // Dolphin's lists of codes, in which a line that starts with "*" is data too.
  { codes: NO_SEPARATOR, file: /^\$[^=\r\n]+$/m, line: /^[$*]/, remedies: [VALUELESS, { dialect: "plain" }] },
  { codes: NO_SEPARATOR, line: /^(['*<>%]|--|\/\*|rem\s)/i, remedies: [SKIP] },
  { codes: /^bad-(key|value)$/, file: OLD_JOOMLA, remedies: [{ dialect: "plain", from: "php" }] },
  { codes: SYNTAX, file: /<\?php|^\[PHP]|^[\w.]+\[\w*] ?=/m, remedies: [{ dialect: "php" }] },
  { codes: SYNTAX, file: /^\[(core|(remote|branch|submodule) ".*)]/m, remedies: [{ dialect: "git" }] },
  { codes: SYNTAX, file: /^\[(mysqld\w*|mariadb\w*)]|^!include/m, remedies: [{ dialect: "mysql" }] },
  { codes: SYNTAX, file: /^\[(Unit|Service)]/m, remedies: [{ dialect: "systemd" }] },
  { codes: /^(bad|empty|missing|unclosed)-|-indent$/, file: INDENTED_LIST, remedies: [{ dialect: "python" }] },
  {
    codes: NO_SEPARATOR,
    line: /^\s*[A-Za-z_/][\w ./-]*:(?![/\\])/,
    remedies: [{ adds: ["separators", ":"] }, { dialect: "python" }],
  },
  { codes: NO_SEPARATOR, line: /^\t[a-z][a-z\d-]*$/i, remedies: [VALUELESS, { dialect: "git" }] },
  {
    codes: NO_SEPARATOR,
    line: /^\s*[A-Za-z_][\w.-]* +[^\s#;]/,
    // In a file with sections, such lines are items of a list.
    file: /^(?!\[|.*\n\[)[^=]*$/s,
    remedies: [{ adds: ["separators", " "] }],
  },
  { codes: NO_SEPARATOR, remedies: [VALUELESS, { dialect: "plain" }] },
  { codes: /^bad-header$/, line: /]\s*[a-z][a-z\d-]*\s*=/i, remedies: [{ dialect: "git" }, SKIP] },
  { codes: /^bad-header$/, line: /[^[]]/, remedies: [{ dialect: "windows" }, SKIP] },
  { codes: /^unclosed-quote$/, line: /\\"\s*$/, remedies: [{ options: { escapes: "never" } }, { dialect: "windows" }] },
  { codes: /^unclosed-quote$/, remedies: [{ options: { quotes: false } }, { dialect: "plain" }] },
  { codes: /^duplicate-key$/, remedies: [{ options: { duplicateKeys: "last" } }] },
  { codes: /^duplicate-section$/, remedies: [{ options: { duplicateSections: "merge" } }] },
  { codes: /^global-key$/, remedies: [{ options: { globalKeys: true } }] },
  { codes: /^name-collision$/, remedies: [{ options: { globalSection: "global" } }] },
  { codes: /^case-merge$/, remedies: [{ options: { caseSensitive: true } }] },
  {
    codes: /^ambiguous-backslash$/,
    line: /\b[A-Z]:\\/i,
    remedies: [{ options: { continuation: false } }, { dialect: "plain" }],
  },
  {
    codes: /^ambiguous-backslash$/,
    remedies: [{ advice: "a blank before the backslash" }, { options: { continuation: false } }],
  },
  { codes: /^ambiguous-indent$/, remedies: [{ dialect: "python", onlyIf: "this line continues the value above" }] },
  { codes: /^ambiguous-comment$/, remedies: [{ options: { inlineComments: false } }] },
  { codes: /^ambiguous-escape$/, remedies: [{ options: { escapes: "never" } }, { dialect: "windows" }] },
  {
    codes: /^guessed-encoding$/,
    remedies: [{ options: { encoding: "windows-1252" } }, { advice: "the name of the right encoding" }],
  },
  { codes: /^(bad|empty|missing|unclosed)-/, remedies: [SKIP] },
];
