/** Reads a boolean from two lists of words. Gives undefined for any other text. */
export function booleanWord(text: string, yes: RegExp, no: RegExp): boolean | undefined {
  return yes.test(text) ? true : no.test(text) ? false : undefined;
}
