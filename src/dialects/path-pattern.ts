const regExps = new Map<string, RegExp>();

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
  const parts = pattern.split("/");
  const gap = parts.indexOf("**");
  const end = parts.slice(gap + 1);
  const start = names.length - end.length;
  if (start < 0 || !standsAt(names, end, start)) return false;
  const above = parts.slice(0, Math.max(gap, 0));
  return names.some((_, index) => index + above.length <= start && standsAt(names, above, index));
}

function standsAt(names: string[], parts: string[], start: number): boolean {
  function nameFor(part: string, index: number): string {
    const name = names[start + index] as string;
    return part === part.toLowerCase() ? name.toLowerCase() : name;
  }
  // Compiling every pattern would take longer than reading a small file, and their plain ends rule out most.
  return (
    parts.every((part, index) => hasPlainEnds(nameFor(part, index), part)) &&
    parts.every((part, index) => regExpOf(part).test(nameFor(part, index)))
  );
}

function hasPlainEnds(name: string, part: string): boolean {
  const texts = part.split(/[*?{}[\]]/);
  return name.startsWith(texts[0] as string) && name.endsWith(texts.at(-1) as string);
}

const IN_REG_EXP: Record<string, string> = { "*": ".*", "?": ".", "{": "(?:", ",": "|", "}": ")", ".": "\\." };

function regExpOf(part: string): RegExp {
  const known = regExps.get(part);
  if (known) return known;
  const source = part.replace(/[*?{,}.]/g, (character) => IN_REG_EXP[character] ?? character);
  const regExp = new RegExp(`^${source}$`, "s");
  regExps.set(part, regExp);
  return regExp;
}
