// A shortcut for `parse`. Most files need none of the walker's rules beyond its defaults, and can go
// straight into their object. This gives up at anything else, and a property test holds the two together.
import type { IniObject } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import { Reading } from "../syntax/reading.js";
import { objectValue } from "./cast.js";
import { foldKey, foldSection } from "./names.js";
import { put } from "./to-object.js";
import { isDefaultSection } from "./walker.js";

interface Target {
  name: string;
  object: IniObject;
  /** The keys that are not spelled as they fold. The object itself is the index of the others. */
  spellings: Map<string, string> | undefined;
}

const GIVE_UP = true;

export function directObject(text: string, settings: Settings): IniObject | undefined {
  const { dialect, onWarning, globalKeys, globalSection } = settings;
  if (dialect.nesting || dialect.listSuffix) return undefined;
  const heedsWarnings = onWarning !== undefined || Object.values(dialect.severity ?? {}).includes("error");
  const overwrites = settings.duplicateKeys === "last";
  const result: IniObject = {};
  const targets = new Map<string, Target>();
  let target: Target | undefined;

  function open(name: string): Target | undefined {
    const folded = foldSection(name, settings);
    const known = targets.get(folded);
    if (known) return settings.duplicateSections === "merge" && known.name === name ? known : undefined;
    if (Object.hasOwn(result, name) || isDefaultSection(name, settings)) return undefined;
    const opened: Target = { name, object: name === "" ? result : {}, spellings: undefined };
    if (name !== "") put(result, name, opened.object);
    targets.set(folded, opened);
    return opened;
  }

  const finished = new Reading(text, settings, (node, _start, _end, reading) => {
    if (node.type === "entry") {
      if (target === undefined && globalKeys) target = open(globalSection);
      if (target === undefined) return GIVE_UP;
      const { object } = target;
      const key = node.key.text;
      const folded = foldKey(key, settings);
      const spelling = target.spellings?.get(folded);
      if (spelling !== undefined && spelling !== key) return GIVE_UP;
      if (spelling === undefined && folded !== key) {
        if (Object.hasOwn(object, folded)) return GIVE_UP;
        target.spellings ??= new Map();
        target.spellings.set(folded, key);
      }
      if (!overwrites && Object.hasOwn(object, key)) return GIVE_UP;
      put(object, key, objectValue(node.value ? node.value.text : null, node.value?.style ?? "", settings));
    } else if (node.type === "header") {
      target = node.name.text === "" ? undefined : open(node.name.text);
      if (target === undefined) return GIVE_UP;
    } else if (node.type === "invalid") {
      return GIVE_UP;
    }
    return heedsWarnings && reading.warnings.length > 0;
  }).run();
  return finished ? result : undefined;
}
