export type Substitutions = Readonly<Record<string, string>>;

const patterns = new WeakMap<Substitutions, RegExp>();

/** Replaces each of the table's keys in the text by its value. At one place, the longest key wins. */
export function substitute(text: string, table: Substitutions): string {
  let pattern = patterns.get(table);
  if (!pattern) {
    const keys = Object.keys(table)
      .filter(Boolean)
      .sort((a, b) => b.length - a.length);
    pattern = new RegExp(keys.map((key) => key.replace(/[^\w\s]/g, "\\$&")).join("|") || "(?!)", "g");
    patterns.set(table, pattern);
  }
  // `String.replace` would hold every match at once, which a line of 30 million escapes makes too many.
  let [done, from] = ["", 0];
  let parts: string[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    parts.push(text.slice(from, match.index), table[match[0]] as string);
    from = pattern.lastIndex;
    if (parts.length > 4096) {
      done += parts.join("");
      parts = [];
    }
  }
  return from === 0 ? text : done + parts.join("") + text.slice(from);
}
