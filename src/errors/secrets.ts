// What a message may show of the input. Masked text keeps its length, so that columns and carets stay right.

/** The option that says how much messages show. */
export interface Discretion {
  excerpts: boolean;
}

const SECRET_NAME = /pass|pwd|secret|token|credential|auth|key\W*$/i;
const URL_PASSWORD = /(:\/\/[^\s:/]{0,200}:)([^\s/]{1,2000}|\S{1,2000}(?=@))(?=@)/g;
/** As in `Environment=DB_PASS=x`, `--token x` and `Server=a;Pwd=x`. */
const INNER_NAME = /([\w.-]{1,100})["']?[ \t]*[=:][ \t]*|--([\w-]{1,100})[ \t]+/g;

const stars = (text: string): string => text.replace(/[^\r\n]/g, "*");

export function looksSecret(key: string): boolean {
  return SECRET_NAME.test(key);
}

/** A key's value, or part of one, with stars for all that may not be shown. */
export function maskValue(value: string, key: string, { excerpts }: Discretion): string {
  if (!excerpts || looksSecret(key)) return stars(value);
  const shown = value.replace(URL_PASSWORD, (_, user, password) => user + stars(password));
  for (const { 0: assignment, 1: name, 2: flag, index } of shown.matchAll(INNER_NAME)) {
    // Where such a value ends is its program's business.
    const start = index + assignment.length;
    if (looksSecret(name ?? flag ?? "")) return shown.slice(0, start) + stars(shown.slice(start));
  }
  return shown;
}
