// Works out which of a document's values must change for a schema to give a wanted value. Only the schema knows its
// defaults and transforms, so it is shown the document's values, and then more of the wanted ones, until it agrees.
import { IniError } from "../errors/ini-error.js";
import { addTo } from "../model/maps.js";
import { MAX_DEPTH } from "../model/nesting.js";
import { align } from "../objects/align.js";
import { type Converted, winner } from "./convert.js";
import type { Alternative } from "./json-schema.js";
import { isData, isEqual, ownValue } from "./object-source.js";

/** One part of the wanted value, beside what the document has for it. */
export interface Draft {
  /** Undefined if the part is to go. */
  wanted: unknown;
  original: Converted | undefined;
  alternatives: Alternative[];
  /** For an object, the properties that the schema has. For a list of objects, the items. */
  children: Map<PropertyKey, Draft> | undefined;
  isChanged: boolean;
}

/** A draft that changes nothing yet. `output` is what the schema makes of the original, if it accepts the document. */
export function draftOf(
  wanted: unknown,
  original: Converted | undefined,
  output: unknown,
  alternatives: Alternative[],
  depth = 0,
): Draft {
  if (depth > MAX_DEPTH) {
    throw new IniError("bad-argument", `value holds itself, or nests deeper than ${MAX_DEPTH} levels`);
  }
  const draft: Draft = { wanted, original, alternatives, children: undefined, isChanged: false };
  const kind = Array.isArray(wanted) ? "array" : "object";
  const holders = alternatives.filter(({ type = kind }) => type === kind);
  const olds = keptChildren(draft);
  if (holders.length === 0) return draft;
  if (isData(wanted)) {
    draft.children = new Map();
    for (const name of new Set([...Object.keys(wanted), ...(olds?.keys() ?? [])].map(String))) {
      const [value, old] = [ownValue(wanted, name), olds?.get(name)];
      const isDescribed = holders.some((each) => each.describes(name));
      if (!isDescribed && (value === undefined || !old)) continue;
      const describing = isDescribed ? holders.filter((each) => each.describes(name)) : holders;
      const inner = [...new Set(describing.flatMap((each) => each.property(name)))];
      draft.children.set(name, draftOf(value, old, ownValue(output, name), inner, depth + 1));
    }
  } else if (Array.isArray(wanted) && wanted.every(isData) && (wanted.length > 0 || olds)) {
    const items = [...(olds?.values() ?? [])];
    const outputs = Array.isArray(output) && output.length === items.length ? output : items.map(({ value }) => value);
    const drafts = counterparts(outputs, wanted).map((at = -1, index) => {
      const inner = [...new Set(holders.flatMap((each) => each.item(index)))];
      return draftOf(wanted[index], items[at], outputs[at], inner, depth + 1);
    });
    draft.children = new Map(drafts.entries());
  }
  return draft;
}

/** The original's properties if an object is wanted, or its sections if a list is. Otherwise it cannot be built on. */
export function keptChildren({ wanted, original }: Draft): Converted["children"] {
  if (!original?.children || Array.isArray(wanted) !== Array.isArray(original.value)) return undefined;
  return Array.isArray(wanted) && winner(original.layers).text ? undefined : original.children;
}

/** For each new item, the index of the old one that it comes from: an equal one anywhere, or a similar one in order. */
function counterparts(olds: unknown[], news: object[]): (number | undefined)[] {
  const likeness = (old: number, fresh: object): number => {
    const names = Object.keys({ ...Object(olds[old]), ...fresh });
    const same = names.filter((name) => isEqual(ownValue(olds[old], name), ownValue(fresh, name)));
    return names.length === 0 ? 1 : same.length / names.length;
  };
  const inOrder = align([...olds.keys()], news, likeness);
  const found = inOrder.map((old, at) => (old !== undefined && isEqual(olds[old], news[at]) ? old : undefined));
  const taken = new Set(found);
  const free = new Map<string, number[]>();
  for (const old of [...olds.keys()].reverse()) if (!taken.has(old)) addTo(free, fingerprint(olds[old]), old);
  for (const [at, fresh] of news.entries()) {
    found[at] ??= free.get(fingerprint(fresh))?.pop();
    taken.add(found[at]);
  }
  return found.map((old, at) => old ?? (taken.has(inOrder[at]) ? undefined : inOrder[at]));
}

function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, part) => {
    if (isData(part)) return Object.entries(part).sort(([one], [other]) => (one < other ? -1 : 1));
    return typeof part === "bigint" ? String(part) : part;
  });
}

/** What a document with the draft's changes would hold. `spell` gives that for a changed value. */
export function inputOf(draft: Draft, spell: (draft: Draft) => unknown): unknown {
  const { wanted, original, children, isChanged } = draft;
  if (!isChanged) return original?.value;
  if (!children) return spell(draft);
  const inputs = Array.from(children, ([step, child]) => [step, inputOf(child, spell)] as const);
  if (Array.isArray(wanted)) return inputs.map(([, input]) => input ?? {});
  const all = { ...(keptChildren(draft) && (original?.value as object)), ...Object.fromEntries(inputs) };
  return Object.fromEntries(Object.entries(all).filter(([, input]) => input !== undefined));
}

/** The paths at which a schema's output is not what is wanted. */
export function differences(draft: Draft, output: unknown, path: PropertyKey[] = []): PropertyKey[][] {
  const { wanted, children } = draft;
  const isLike = Array.isArray(wanted) ? Array.isArray(output) && output.length === wanted.length : isData(output);
  if (!children || !isLike) return isEqual(output, wanted) ? [] : [path];
  const steps = Array.isArray(wanted) ? [...wanted.keys()] : Object.keys({ ...Object(wanted), ...Object(output) });
  const found = steps.flatMap((step) => {
    const [child, expected, actual] = [children.get(step), ownValue(wanted, step), ownValue(output, step)];
    if (child) return differences(child, actual, [...path, step]);
    // ArkType passes on the keys that a schema does not have.
    const isForeign = expected === undefined && keptChildren(draft)?.has(step);
    return isForeign || isEqual(actual, expected) ? [] : [[...path, step]];
  });
  // A key that is there may choose another member of a union, whose defaults differ.
  const mayChoose = (each: PropertyKey[]): boolean => {
    const child = children.get(each[path.length] as PropertyKey);
    return child?.original !== undefined && !child.isChanged;
  };
  const first = draft.alternatives.filter(({ type }) => type === "object").length > 1 ? found.filter(mayChoose) : [];
  return first.length > 0 ? first : found;
}

/** Changes more of the draft, as near to these paths as it can. Says where, unless there is nothing more to change. */
export function revise(root: Draft, paths: PropertyKey[][]): "at the paths" | "around them" | undefined {
  const trails = paths.map((path) => trailTo(root, path));
  if (change(trails.flat())) return "at the paths";
  // A union, a refinement or a transform puts the blame on a whole object, or on another of its keys.
  for (let height = 1; trails.some(({ length }) => length >= height); height++) {
    const blamed = [...new Set(trails.flatMap((trail) => trail.at(-height) ?? []))];
    for (const withOptional of [false, true]) {
      if (change(blamed.flatMap((each) => within(each, withOptional)))) return "around them";
    }
  }
  return undefined;
}

function change(drafts: Draft[]): boolean {
  const fresh = drafts.filter(({ isChanged }) => !isChanged);
  for (const draft of fresh) draft.isChanged = true;
  return fresh.length > 0;
}

function trailTo(root: Draft, path: PropertyKey[]): Draft[] {
  const trail = [root];
  let draft: Draft | undefined = root;
  for (const step of path) {
    // Until a list is changed, an index counts the old items.
    if (Array.isArray(draft.wanted) && !draft.isChanged) break;
    draft = draft.children?.get(step);
    if (!draft) break;
    trail.push(draft);
  }
  return trail;
}

function within({ children, alternatives }: Draft, withOptional: boolean): Draft[] {
  return [...(children ?? [])].flatMap(([step, child]) => {
    const isNeeded = child.original || typeof step !== "string" || alternatives.some((each) => each.requires(step));
    return withOptional || isNeeded ? [child, ...within(child, withOptional)] : [];
  });
}
