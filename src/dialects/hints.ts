// Which option or dialect reads a line as its author meant it. The patterns only guess at that; they define no syntax.
// This is data for the core, so it imports no code.
import type { Hint, Remedy } from "../options/terms.js";

const NO_SEPARATOR = /^missing-separator$/;
const OTHER_SYNTAX = /^ambiguous-syntax$/;
const BAD_LINE = /^(bad|empty|missing|unclosed)-/;
const SYNTAX = /^(bad|missing|unclosed|ambiguous)-/;
/** An entry that ends its line, and then a line that is indented deeper. After a value, `key = value` is only aligned. */
const INDENTED_LIST =
  /^([ \t]*)[^\s#;[=:][^\r\n=:]{0,200}[=:]([ \t]*|.*[^\\{\r\n](?!\r?\n([ \t]*([#;].*)?\r?\n)*[ \t]+\w[\w.]* += ))\r?\n([ \t]*([#;].*)?\r?\n)*\1[ \t]+[^\s#;[]/m;
/** Keys in capitals, and no quoted value: a language file of Joomla 1.5, which had a reader of its own. */
const OLD_JOOMLA = /^(?!(.*\n)?[\w.-]+ ?= ?")(.*\n)?[A-Z][A-Z\d_ ]*=/s;
/** A line that is no comment, with a comment after its text. A colour is none. */
const INLINE_COMMENT = /^[ \t]*[^\s#;[].{0,300}?[ \t][#;](?![\da-f]{3,8}\b)/im;
/** A value that opens a bracket, which a later line closes with no indent, as in Godot's files and in TOML. */
const BRACKETED_LINES = /=.{0,300}[[{(,][ \t]*\r?\n(.*\r?\n){0,200}?[\]})]/;
const COLON_ENTRY = /^\s*[A-Za-z_/][\w ./-]*:(?![/\\])/;
const HOST_LINE = /^[a-z]*[\d.-][\w.:[\]-]*[ \t]+[a-z]\w*=\S/m;
const KLIPPER =
  /^\[(gcode_|delayed_gcode |stepper_|tmc\d+ |heater_|bed_(mesh|screws)|input_shaper|extruder\d*]|virtual_sdcard|include .*\.cfg])|^(gcode|(\w+_)?pin|canbus_uuid|kinematics):|^serial: *\/dev\//m;
/** Other programs have such quotes too, as for a shell's command or the name of a button. */
const GO: Remedy = { dialect: "go", onlyIf: "the quotes are no part of the value" };
const COLON: Remedy = { adds: ["separators", ":"] };
const SKIP: Remedy = { options: { invalidLines: "skip" } };
const CONFIGOBJ: Remedy = { advice: "the ConfigObj example, grammar/examples/configobj.peggy" };
const TOML: Remedy = { advice: "a TOML parser", onlyIf: "this file is TOML" };
const YAML: Remedy = { advice: "a YAML parser", onlyIf: "this file is YAML" };
const VALUELESS: Remedy = { options: { valuelessKeys: true } };

/**
 * The first that fits, and has a remedy, is given. What the whole file looks like says more than one line does.
 * They are made on demand, since most starts need none.
 */
export const HINTS = (): Hint[] => [
  { codes: /^(missing-separator|ambiguous-comment)$/, line: /^\s*\/\//, remedies: [{ adds: ["commentMarks", "//"] }] },
  { codes: /^ambiguous-comment$/, line: /[\s=]\/\/\s/, remedies: [{ adds: ["commentMarks", "//"] }] },
  { codes: /^bad-header$/, line: /]\s*\/\//, remedies: [{ adds: ["commentMarks", "//"] }] },
  // An inventory may be YAML under the same name.
  { codes: /^bad-key$/, file: /^(---|all:)[ \t]*\r?$/m, remedies: [YAML] },
  { codes: NO_SEPARATOR, file: /^---[ \t]*\r?\n[^[]/, remedies: [YAML] },
  // ConfigObj's first section cannot be a nested one.
  { codes: SYNTAX, file: /^([^[]*\n)?\[\[[\w.-]+]]/, remedies: [TOML, CONFIGOBJ] },
  { codes: SYNTAX, file: /^[ \t]*\[\[.+]]/m, remedies: [CONFIGOBJ] },
  { codes: SYNTAX, file: /^[^=#;\r\n]{0,200}\[\$[eid]+]/m, remedies: [{ dialect: "kde" }] },
  { codes: SYNTAX, file: /=\s?"?@(ByteArray|Variant)\(/, remedies: [{ dialect: "qt" }] },
  {
    codes: SYNTAX,
    file: /^\[[\w.-]+:(vars|children)]|^[^\s#;=]+[ \t]+ansible_\w+=/m,
    remedies: [{ dialect: "inventory" }],
  },
  { codes: OTHER_SYNTAX, line: /^[^=]*=>\s/, remedies: [{ adds: ["separators", "=>"] }] },
  { codes: OTHER_SYNTAX, line: /=\s*(`|""")/, remedies: [GO] },
  { codes: OTHER_SYNTAX, line: /=\s*"?@/, remedies: [{ dialect: "qt" }] },
  { codes: OTHER_SYNTAX, line: /\[\$/, remedies: [{ dialect: "kde" }] },
  { codes: OTHER_SYNTAX, line: /^\s*\[\[/, remedies: [CONFIGOBJ] },
  { codes: OTHER_SYNTAX, remedies: [{ dialect: "inventory" }] },
  { codes: NO_SEPARATOR, file: /^[\w.-]+ *= *("""|`[^`\n]*$)/m, remedies: [{ dialect: "go" }] },
  { codes: NO_SEPARATOR, file: HOST_LINE, remedies: [{ dialect: "inventory" }] },
  { codes: SYNTAX, file: /^\[update_manager\b/m, remedies: [{ dialectOf: "moonraker.conf" }] },
  { codes: SYNTAX, file: KLIPPER, remedies: [{ dialectOf: "printer.cfg" }] },
  // Dolphin's lists of codes, in which a line that starts with "*" is data too.
  { codes: NO_SEPARATOR, file: /^\$[^=\r\n]+$/m, line: /^[$*]/, remedies: [VALUELESS, { dialect: "plain" }] },
  { codes: NO_SEPARATOR, line: /^(['*<>%]|--|\/\*|rem\s)/i, remedies: [SKIP] },
  { codes: /^bad-(key|value)$/, file: OLD_JOOMLA, remedies: [{ dialect: "plain", from: "php" }] },
  { codes: SYNTAX, file: /<\?php|^\[PHP]|^[a-z][\w.]*\[\w*] ?=/m, remedies: [{ dialect: "php" }] },
  { codes: SYNTAX, file: /^\[(core]\r?\n\t|(remote|branch|submodule) ".*])/m, remedies: [{ dialect: "git" }] },
  { codes: SYNTAX, file: /^\[(mysqld\w*|mariadb\w*)]|^!include/m, remedies: [{ dialect: "mysql" }] },
  { codes: SYNTAX, file: /^(\[Unit]|ExecStart=)/m, remedies: [{ dialect: "systemd" }] },
  { codes: BAD_LINE, file: BRACKETED_LINES, remedies: [] },
  // Programs that use configparser differ on such a comment, and the python dialect keeps it in the value.
  { codes: BAD_LINE, file: [INDENTED_LIST, INLINE_COMMENT], remedies: [] },
  { codes: /^(bad|empty|missing|unclosed)-|-indent$/, file: INDENTED_LIST, remedies: [{ dialect: "python" }] },
  // The end of a nested block, as in krb5.conf. Taking it for a key would mix the keys of all the blocks.
  { codes: NO_SEPARATOR, line: /^\s*}[,;*]?\s*$/, remedies: [] },
  { codes: NO_SEPARATOR, line: COLON_ENTRY, file: INLINE_COMMENT, remedies: [COLON] },
  { codes: NO_SEPARATOR, line: COLON_ENTRY, remedies: [COLON, { dialect: "python" }] },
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
  // The windows dialect keeps such a comment too, and skipping a header would move its keys to another section.
  { codes: /^bad-header$/, file: INLINE_COMMENT, remedies: [] },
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
  { codes: BAD_LINE, remedies: [SKIP] },
];
