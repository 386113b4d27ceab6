// Picks the hint for a diagnostic from the table that the settings hold, and words it.
import type { Diagnostic } from "../errors/codes.js";
import { type AllOptions, SYNTAX_OPTIONS } from "../options/options.js";
import { DEFAULT_DIALECT, type Settings } from "../options/settings.js";
import type { Hint, Remedy } from "../options/terms.js";

const [LINE_SAMPLE, FILE_SAMPLE] = [200, 65_536];
const BAD_LINE = /^(bad|empty|missing|unclosed)-/;

/** Makes a function that gives a diagnostic's hint. Equal hints share one string. */
export function hinter(text: string, settings: Settings): (diagnostic: Diagnostic) => string | undefined {
  const byCode = new Map<string, { line?: RegExp; words: string | undefined }[]>();
  return ({ code, start, end, line, column, severity }) => {
    let hints = byCode.get(code);
    if (!hints) {
      const forCode = settings.hints().filter(({ codes }) => codes.test(code));
      hints = forCode.map((hint) => ({ ...hint, words: wording(hint, severity, text, settings) }));
      byCode.set(code, hints);
    }
    const lineStart = start - column + 1;
    const sample = text.slice(lineStart, Math.min(end, lineStart + LINE_SAMPLE));
    const hint =
      hints.find((each) => each.words !== undefined && each.line?.test(sample) !== false)?.words || undefined;
    const further = BAD_LINE.test(code) ? settings.terms.badLine?.(line) : undefined;
    return hint && further ? `${hint}; ${further}` : (hint ?? further);
  };
}

/** Undefined for a hint that does not apply, and "" for one that withholds the others. */
function wording(
  { file = [], remedies }: Hint,
  severity: string,
  text: string,
  settings: Settings,
): string | undefined {
  const available = remedies.flatMap((remedy) => {
    // A bad line that only warns is skipped already.
    const words = (severity === "error" || !remedy.options?.invalidLines) && wordsFor(remedy, settings);
    return !words ? [] : remedy.onlyIf ? `${words}, if ${remedy.onlyIf}` : words;
  });
  const hasUse = remedies.length > 0 ? available.length > 0 : settings.dialect === DEFAULT_DIALECT;
  if (!hasUse || ![file].flat().every((pattern) => pattern.test(text.slice(0, FILE_SAMPLE)))) return undefined;
  return available.length > 0 ? `try ${available.join(", or ")}` : "";
}

/** False for a remedy that cannot be had, or is in force. */
function wordsFor(
  { options, adds, dialect, dialectOf, from, advice = "" }: Remedy,
  settings: Settings,
): string | false {
  if (dialectOf) return settings.dialect === DEFAULT_DIALECT && settings.terms.dialectOf(dialectOf);
  if (dialect) {
    const applies = from ? settings.dialect.name === from : settings.dialect === DEFAULT_DIALECT;
    return applies && settings.terms.dialect(dialect);
  }
  if (adds) {
    const [name, mark] = adds;
    return !settings[name].includes(mark) && wordsFor({ options: { [name]: [...settings[name], mark] } }, settings);
  }
  const [name, value] = Object.entries(options ?? {})[0] ?? [];
  if (name === undefined) return advice;
  const isTaken = !SYNTAX_OPTIONS.some((each) => each === name) || settings.dialect.grammar.honours.includes(name);
  return isTaken && settings[name as keyof AllOptions] !== value && settings.terms.option(name, value);
}
