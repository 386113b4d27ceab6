// Asks a dialect's hooks which files belong together. The command line asks too, before it loads the rest.
import { dirname } from "node:path";
import type { DocumentState } from "../document/state.js";
import { between, blockOf, type Statement } from "../model/statement.js";
import { type Check, oneOf, STRING, STRINGS } from "../options/check.js";
import type { Include, IncludeContext, IncludeLine, IncludeRules } from "../options/effective-rules.js";
import { FileSystem, type Surroundings } from "./file-system.js";
import { callHook } from "./hooks.js";

const [, isPlace] = oneOf(undefined, "nested", "pasted", "before", "after");
const INCLUDES: Check = [
  "an array of { path, place, failsOn }",
  (value) =>
    Array.isArray(value) &&
    value.every((each) => STRING[1](each?.path) && isPlace(each.place) && STRINGS[1](each.failsOn ?? [])),
];

/** A file's headers, entries and directives. */
export function contentOf({ list: { root } }: DocumentState): Statement[] {
  return between(root, root).filter(({ type }) => type === "header" || type === "entry" || type === "directive");
}

export function lineOf(
  { type, name, value, text }: Statement,
  section: string,
  { path, folder }: Pick<IncludeLine, "path" | "folder">,
  includedBy?: IncludeLine,
): IncludeLine {
  const line = { section, key: name, value, path, folder, includedBy };
  return type === "directive" ? { ...line, directive: text.trim() } : line;
}

export function filesIn(line: IncludeLine, rules: IncludeRules | undefined, context: IncludeContext): Include[] {
  return callHook("filesIn", INCLUDES, () => (rules?.filesIn ? rules.filesIn(line, context) : []));
}

export function layersOf(rules: IncludeRules | undefined, context: IncludeContext): string[] {
  const { path } = context;
  const layers = callHook("layersOf", STRINGS, () => (rules?.layersOf ? rules.layersOf(path, context) : []));
  return layers.length > 0 ? layers.map((layer) => context.resolve(dirname(path), layer)) : [path];
}

/** Whether the program of a file that is already read may read others with it. This opens none of them. */
export function hasOtherFiles(name: string, state: DocumentState, surroundings: Surroundings): boolean {
  const rules = state.settings.dialect.includes;
  if (!rules) return false;
  const context = new FileSystem(name, surroundings, state.settings.terms, true).contextWith(() => undefined);
  const file = { path: context.path, folder: dirname(context.path) };
  const namesFiles = (statement: Statement): boolean =>
    statement.type !== "header" &&
    filesIn(lineOf(statement, blockOf(statement).header.name, file), rules, context).length > 0;
  return layersOf(rules, context).some((layer) => layer !== file.path) || contentOf(state).some(namesFiles);
}
