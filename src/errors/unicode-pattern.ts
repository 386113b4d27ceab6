/**
 * A regular expression with Unicode properties, made at its first use. V8 builds the character sets of such a
 * literal while it loads the file, even in a function that never runs, and a few of them take milliseconds.
 */
export function unicodePattern(source: string, flags = ""): () => RegExp {
  let pattern: RegExp | undefined;
  return () => {
    pattern ??= new RegExp(source, `${flags}u`);
    return pattern;
  };
}
