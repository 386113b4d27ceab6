// Says what would accept a line. The patterns only guess at what its author meant; they define no syntax.
import type { Diagnostic } from "../errors/codes.js";
import { SYNTAX_OPTIONS } from "../options/options.js";
import { DEFAULT_DIALECT, type Settings } from "../options/settings.js";

/** A code, a pattern for the line, an option and its value, and the dialect that such a line is typical of. */
type Hint = [code: string, line: RegExp, option: string, dialect?: string];

const ANY = /^/;
const HINTS: Hint[] = [
  ["missing-separator", /^\s*\/\//, 'commentMarks: [";", "#", "//"]'],
  ["missing-separator", /^\s*!include/, "", "mysql"],
  ["missing-separator", /^[\w .-]+:/, 'separators: ["=", ":"]', "python"],
  ["missing-separator", /^\t[a-z][a-z\d-]*$/i, "valuelessKeys: true", "git"],
  ["missing-separator", /^\s/, "valuelessKeys: true", "python"],
  ["missing-separator", /^[\w-]+\s*(#|$)/, "valuelessKeys: true", "mysql"],
  ["missing-separator", ANY, "valuelessKeys: true"],
  ["bad-header", /]\s*[a-z][a-z\d-]*\s*=/i, 'invalidLines: "skip"', "git"],
  ["bad-header", /[^[]]/, 'invalidLines: "skip"', "windows"],
  ["unclosed-quote", ANY, "quotes: false"],
  ["duplicate-key", ANY, 'duplicateKeys: "last"'],
  ["duplicate-section", ANY, 'duplicateSections: "merge"'],
  ["global-key", ANY, "globalKeys: true"],
  ["name-collision", ANY, 'globalSection: "global"'],
  ["case-merge", ANY, "caseSensitive: true"],
  ["ambiguous-backslash", ANY, "continuation: false", "systemd"],
  ["ambiguous-indent", ANY, "", "python"],
  ["ambiguous-comment", ANY, "inlineComments: false"],
  ["ambiguous-escape", ANY, 'escapes: "never"', "windows"],
  ["guessed-encoding", ANY, 'encoding: "windows-1252"'],
];
const SKIP: Hint = ["", ANY, 'invalidLines: "skip"'];

/** Makes a function that gives a diagnostic's hint. Equal hints share one string. */
export function hinter(text: string, settings: Settings): (diagnostic: Diagnostic) => string | undefined {
  const written = new Map<Hint, string>();
  return ({ code, start, end, column, severity }) => {
    const lineStart = start - column + 1;
    const line = text.slice(lineStart, Math.min(end, lineStart + 200));
    const isBadLine = severity === "error" && /^(bad-|empty-|missing-|unclosed-)/.test(code);
    const hints = [HINTS.find((hint) => hint[0] === code && hint[1].test(line)), isBadLine ? SKIP : undefined];
    for (const hint of hints) {
      if (!hint) continue;
      if (!written.has(hint)) written.set(hint, wording(hint, settings));
      if (written.get(hint)) return written.get(hint);
    }
    return undefined;
  };
}

function wording([code, , option, dialect]: Hint, settings: Settings): string {
  const name = option.split(":")[0] as (typeof SYNTAX_OPTIONS)[number];
  const applies = !SYNTAX_OPTIONS.includes(name) || settings.dialect.grammar.honours.includes(name);
  const remedies = [
    option && applies && `the option \`${option}\``,
    dialect && settings.dialect === DEFAULT_DIALECT && `the ${dialect} dialect`,
  ].filter(Boolean);
  const otherwise = code === "guessed-encoding" ? ", or the name of the right encoding" : "";
  return remedies.length > 0 ? `try ${remedies.join(", or ")}${otherwise}` : "";
}
