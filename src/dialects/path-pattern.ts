type Test = (names: string[]) => boolean;

const tests = new Map<string, Test>();

/** The names of a path's folders and file. */
export function namesIn(path: string): string[] {
  return path.split(/[/\\]/).filter((name) => name !== "" && name !== ".");
}

/**
 * Whether a path ends with a pattern, whatever their case. In a name, `*` is any text, `?` is a character and
 * `{a,b}` is either word. A folder called `**` is any number of folders.
 * Names are matched one by one, so with one `*` in each, and one `**`, the time is linear in the path's length.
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
  return new RegExp(`^${name.replace(/[*?{,}.]/g, (character) => IN_REG_EXP[character] ?? character)}$`, "is");
}
