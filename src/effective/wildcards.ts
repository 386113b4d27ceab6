// Wildcards as git and glob(3) have them. A pattern may come from a file that nobody trusts, so it never becomes a
// regular expression, whose backtracking can take exponential time.

/** Tests one character, or one name. */
type Test = (unit: string) => boolean;

/** Stands for any number of units. */
const ANY = Symbol();

const CLASSES: Record<string, RegExp> = {
  alnum: /[\da-z]/i,
  alpha: /[a-z]/i,
  blank: /[ \t]/,
  digit: /\d/,
  graph: /[!-~]/,
  lower: /[a-z]/,
  print: /[ -~]/,
  punct: /[!-/:-@[-`{-~]/,
  space: /\s/,
  upper: /[A-Z]/,
  xdigit: /[\da-f]/i,
};

/** A run of stars, a set in brackets, or one character, which may be escaped. */
const TOKEN = /\*+|\[([!^]?)(\]?(?:\[:[a-z]+:\]|\\.|[^\]\\]){0,200})\]|\\?(.)/gsu;
const SET_MEMBER = /\[:([a-z]+):\]|\\?(.)(?:-\\?(.))?/gsu;

export function hasWildcard(name: string): boolean {
  return /[*?[\\]/.test(name);
}

/** A test of paths against a pattern. `spend` is told of the work, which may grow with the product of their lengths. */
export function pathTest(pattern: string, spend: (steps: number) => void): Test {
  const names = pattern.split("/");
  // At the end, it stands for at least one name.
  if (isAnyFolders(names.at(-1) as string)) names.push("*");
  const parts = names.map((name) => (isAnyFolders(name) ? ANY : nameTest(name, spend)));
  return (path) => matchesAll(parts, path.split("/"), spend);
}

export function nameTest(pattern: string, spend: (steps: number) => void): Test {
  const parts = Array.from(pattern.matchAll(TOKEN), ([token, negation, members, literal]): Test | typeof ANY => {
    if (token.startsWith("*")) return ANY;
    if (members !== undefined) return (character) => isInSet(character, members) === (negation === "");
    return (character) => token === "?" || character === literal;
  });
  return (name) => {
    spend(name.length);
    return matchesAll(parts, [...name], spend);
  };
}

function isAnyFolders(name: string): boolean {
  return /^\*\*+$/.test(name);
}

function isInSet(character: string, members: string): boolean {
  return [...members.matchAll(SET_MEMBER)].some(([, named, first = "", last = first]) =>
    named ? Object.hasOwn(CLASSES, named) && CLASSES[named]?.test(character) : first <= character && character <= last,
  );
}

/** After a mismatch, only the last `ANY` need take one unit more: no earlier one could do better. */
function matchesAll(parts: (Test | typeof ANY)[], units: string[], spend: (steps: number) => void): boolean {
  let [part, unit] = [0, 0];
  let retry: { part: number; unit: number } | undefined;
  while (unit < units.length) {
    spend(1);
    const test = parts[part++];
    if (test === ANY) retry = { part, unit };
    else if (test?.(units[unit] as string)) unit++;
    else if (retry) [part, unit] = [retry.part, ++retry.unit];
    else return false;
  }
  return parts.slice(part).every((rest) => rest === ANY);
}
