type Test = (names: string[]) => boolean;

const tests = new Map<string, Test>();

/** The names of a path's folders and file. */
export function namesIn(path: string): string[] {
  return path.split(/[/\\]/).filter((name) => name !== "" && name !== ".");
}

/**
 * Whether a path ends with a pattern. In a name, `*` is any text, `?` a character, `[0-9]` one of those and `{a,b}`
 * either word. A folder called `**` is any number of folders. Case counts only in a name that has a capital.
 * Names are matched one by one, so with one `*` in each choice, and one `**`, the time is linear in the path's length.
 */
export function endsWithPattern(names: string[], pattern: string): boolean {
  const test = tests.get(pattern) ?? compile(pattern);
  tests.set(pattern, test);
  return test(names);
}

function compile(pattern: string): Test {
  const parts = pattern.split("/");
  const gap = parts.indexOf("**");
  const above = parts.slice(0, Math.max(gap, 0)).map(toRegExp);
  const end = parts.slice(gap + 1).map(toRegExp);
  return (names) => {
    const standsAt = (wanted: RegExp[], start: number): boolean =>
      start >= 0 && wanted.every((name, index) => name.test(names[start + index] ?? ""));
    const start = names.length - end.length;
    return standsAt(end, start) && names.some((_, index) => index + above.length <= start && standsAt(above, index));
  };
}

const IN_REG_EXP: Record<string, string> = { "*": ".*", "?": ".", "{": "(?:", ",": "|", "}": ")", ".": "\\." };

function toRegExp(name: string): RegExp {
  const source = name.replace(/[*?{,}.]/g, (character) => IN_REG_EXP[character] ?? character);
  return new RegExp(`^${source}$`, /[A-Z]/.test(name) ? "s" : "is");
}
