/** Reads a boolean from two lists of words. Gives undefined for any other text. */
export function booleanWord(text: string, yes: RegExp, no: RegExp): boolean | undefined {
  return yes.test(text) ? true : no.test(text) ? false : undefined;
}

/** Puts the quoted spelling first if the old value had those quotes. */
export function inStyle(style: string, bare: string[], double: string[], single: string[] = []): string[] {
  const kept = style.startsWith("double") ? double : style === "single" ? single : [];
  return [...kept, ...bare, ...double, ...single];
}
