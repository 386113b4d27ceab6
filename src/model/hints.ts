// Says how to read a line as its author meant it. The patterns only guess at that; they define no syntax.
import type { Diagnostic } from "../errors/codes.js";
import { type AllOptions, SYNTAX_OPTIONS } from "../options/options.js";
import { DEFAULT_DIALECT, type Settings } from "../options/settings.js";

/** The words for a remedy, or false where it cannot be had. */
type Remedy = (settings: Settings) => string | false;

interface Hint {
  codes: RegExp;
  line?: RegExp;
  /** What the start of the file must have. */
  file?: RegExp;
  /** The likeliest first. */
  remedies: Remedy[];
}

const [LINE_SAMPLE, FILE_SAMPLE] = [200, 65_536];

function option<Name extends keyof AllOptions>(name: Name, value: AllOptions[Name]): Remedy {
  return (settings) => {
    const isTaken = !SYNTAX_OPTIONS.some((each) => each === name) || settings.dialect.grammar.honours.includes(name);
    return isTaken && settings[name] !== value && settings.terms.option(name, value);
  };
}

function oneMore(name: "commentMarks" | "separators", mark: string): Remedy {
  return (settings) => !settings[name].includes(mark) && option(name, [...settings[name], mark])(settings);
}

/** A dialect in place of the default syntax, or of the one called `inForce`. */
function dialect(name: string, inForce?: string): Remedy {
  return ({ dialect, terms }) =>
    (inForce ? dialect.name === inForce : dialect === DEFAULT_DIALECT) && terms.dialect(name);
}

/** For a line that is often read rightly as it is. */
function onlyIf(condition: string, remedy: Remedy): Remedy {
  return (settings) => {
    const words = remedy(settings);
    return words && `${words}, if ${condition}`;
  };
}

const NO_SEPARATOR = /^missing-separator$/;
const BAD_LINE = /^(bad|empty|missing|unclosed)-/;
const SYNTAX = /^(bad|missing|unclosed|ambiguous)-/;
/** An entry that ends its line, and then a line that is indented deeper. After a value, `key = value` is only aligned. */
const INDENTED_LIST =
  /^([ \t]*)[^\s#;[=:][^\r\n=:]{0,200}[=:]([ \t]*|.*[^\\{\r\n](?!\r?\n([ \t]*([#;].*)?\r?\n)*[ \t]+\w[\w.]* += ))\r?\n([ \t]*([#;].*)?\r?\n)*\1[ \t]+[^\s#;[]/m;
/** Keys in capitals, and no quoted value: a language file of Joomla 1.5, which had a reader of its own. */
const OLD_JOOMLA = /^(?!(.*\n)?[\w.-]+ ?= ?")(.*\n)?[A-Z][A-Z\d_ ]*=/s;
const SKIP = option("invalidLines", "skip");
const VALUELESS = option("valuelessKeys", true);

/**
 * The first that fits, and has a remedy, is given. What the whole file looks like says more than one line does.
 * They are made on demand, since most starts need none.
 */
const allHints = (): Hint[] => [
  { codes: /^(missing-separator|ambiguous-comment)$/, line: /^\s*\/\//, remedies: [oneMore("commentMarks", "//")] },
  // Dolphin's lists of codes, in which a line that starts with "*" is data too.
  { codes: NO_SEPARATOR, file: /^\$[^=\r\n]+$/m, line: /^[$*]/, remedies: [VALUELESS, dialect("plain")] },
  { codes: NO_SEPARATOR, line: /^(['*<>%]|--|\/\*|rem\s)/i, remedies: [SKIP] },
  { codes: /^bad-(key|value)$/, file: OLD_JOOMLA, remedies: [dialect("plain", "php")] },
  { codes: SYNTAX, file: /<\?php|^\[PHP]|^[\w.]+\[\w*] ?=/m, remedies: [dialect("php")] },
  { codes: SYNTAX, file: /^\[(core|(remote|branch|submodule) ".*)]/m, remedies: [dialect("git")] },
  { codes: SYNTAX, file: /^\[(mysqld\w*|mariadb\w*)]|^!include/m, remedies: [dialect("mysql")] },
  { codes: SYNTAX, file: /^\[(Unit|Service)]/m, remedies: [dialect("systemd")] },
  { codes: /^(bad|empty|missing|unclosed)-|-indent$/, file: INDENTED_LIST, remedies: [dialect("python")] },
  {
    codes: NO_SEPARATOR,
    line: /^\s*[A-Za-z_/][\w ./-]*:(?![/\\])/,
    remedies: [oneMore("separators", ":"), dialect("python")],
  },
  { codes: NO_SEPARATOR, line: /^\t[a-z][a-z\d-]*$/i, remedies: [VALUELESS, dialect("git")] },
  {
    codes: NO_SEPARATOR,
    line: /^\s*[A-Za-z_][\w.-]* +[^\s#;]/,
    // In a file with sections, such lines are items of a list.
    file: /^(?!\[|.*\n\[)[^=]*$/s,
    remedies: [oneMore("separators", " ")],
  },
  { codes: NO_SEPARATOR, remedies: [VALUELESS, dialect("plain")] },
  { codes: /^bad-header$/, line: /]\s*[a-z][a-z\d-]*\s*=/i, remedies: [dialect("git"), SKIP] },
  { codes: /^bad-header$/, line: /[^[]]/, remedies: [dialect("windows"), SKIP] },
  { codes: /^unclosed-quote$/, line: /\\"\s*$/, remedies: [option("escapes", "never"), dialect("windows")] },
  { codes: /^unclosed-quote$/, remedies: [option("quotes", false), dialect("plain")] },
  { codes: /^duplicate-key$/, remedies: [option("duplicateKeys", "last")] },
  { codes: /^duplicate-section$/, remedies: [option("duplicateSections", "merge")] },
  { codes: /^global-key$/, remedies: [option("globalKeys", true)] },
  { codes: /^name-collision$/, remedies: [option("globalSection", "global")] },
  { codes: /^case-merge$/, remedies: [option("caseSensitive", true)] },
  { codes: /^ambiguous-backslash$/, line: /\b[A-Z]:\\/i, remedies: [option("continuation", false), dialect("plain")] },
  { codes: /^ambiguous-backslash$/, remedies: [() => "a blank before the backslash", option("continuation", false)] },
  { codes: /^ambiguous-indent$/, remedies: [onlyIf("this line continues the value above", dialect("python"))] },
  { codes: /^ambiguous-comment$/, remedies: [option("inlineComments", false)] },
  { codes: /^ambiguous-escape$/, remedies: [option("escapes", "never"), dialect("windows")] },
  {
    codes: /^guessed-encoding$/,
    remedies: [option("encoding", "windows-1252"), () => "the name of the right encoding"],
  },
  { codes: BAD_LINE, remedies: [SKIP] },
];

/** Makes a function that gives a diagnostic's hint. Equal hints share one string. */
export function hinter(text: string, settings: Settings): (diagnostic: Diagnostic) => string | undefined {
  const byCode = new Map<string, { line?: RegExp; words: string }[]>();
  return ({ code, start, end, line, column, severity }) => {
    let hints = byCode.get(code);
    if (!hints) {
      const forCode = allHints().filter(({ codes }) => codes.test(code));
      hints = forCode.map((hint) => ({ ...hint, words: wording(hint, severity, text, settings) }));
      byCode.set(code, hints);
    }
    const lineStart = start - column + 1;
    const sample = text.slice(lineStart, Math.min(end, lineStart + LINE_SAMPLE));
    const hint = hints.find((each) => each.words && each.line?.test(sample) !== false)?.words;
    const further = BAD_LINE.test(code) ? settings.terms.badLine?.(line) : undefined;
    return hint && further ? `${hint}; ${further}` : (hint ?? further);
  };
}

function wording({ file, remedies }: Hint, severity: string, text: string, settings: Settings): string {
  // A bad line that only warns is skipped already.
  const available = remedies.flatMap((remedy) => ((remedy !== SKIP || severity === "error") && remedy(settings)) || []);
  const applies = available.length > 0 && file?.test(text.slice(0, FILE_SAMPLE)) !== false;
  return applies ? `try ${available.join(", or ")}` : "";
}
