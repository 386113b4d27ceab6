// A shortcut for `parse`. Most files need none of the walker's rules beyond its defaults, and can go
// straight into their object. This gives up at anything else, and a property test holds the two together.
import type { IniObject } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import { Reading } from "../syntax/reading.js";
import { objectValue } from "./cast.js";
import { foldKey, foldSection, withoutListSuffix } from "./names.js";
import { isObject, ObjectMaker, put } from "./plain-object.js";
import { isDefaultSection } from "./walker.js";

const GIVE_UP = true;
const MOST_SPELLINGS = 8;

/** Tells whether an object has a name under another spelling. Names that fold to themselves cost no memory. */
class Spellings {
  /** By folded name: that name, and the other spellings seen anywhere. */
  private readonly seen = new Map<string, string[]>();

  clash(object: IniObject, name: string, folded: string): boolean {
    let spellings = this.seen.size > 0 ? this.seen.get(folded) : undefined;
    if (spellings === undefined) {
      if (folded === name) return false;
      spellings = [folded];
      this.seen.set(folded, spellings);
    }
    let isKnown = false;
    for (const spelling of spellings) {
      if (spelling === name) isKnown = true;
      else if (Object.hasOwn(object, spelling)) return true;
    }
    return !isKnown && spellings.push(name) > MOST_SPELLINGS;
  }
}

export function directObject(text: string, settings: Settings): IniObject | undefined {
  const { dialect, onWarning, globalKeys, globalSection } = settings;
  const heedsWarnings = onWarning !== undefined || Object.values(dialect.severity ?? {}).includes("error");
  const overwrites = settings.duplicateKeys === "last";
  const [keys, sections] = [new Spellings(), new Spellings()];
  const objects = new ObjectMaker();
  const result = objects.make();
  let target: IniObject | undefined;

  function open(name: string): IniObject | undefined {
    const isSpecial =
      isDefaultSection(name, settings) || (dialect.nesting && (name.includes(dialect.nesting) || name === "[]"));
    if (isSpecial || name === "" || sections.clash(result, name, foldSection(name, settings))) return undefined;
    if (Object.hasOwn(result, name)) {
      const known = result[name];
      return settings.duplicateSections === "merge" && isObject(known) ? known : undefined;
    }
    const object = objects.make();
    put(result, name, object);
    return object;
  }

  const finished = new Reading(text, settings, (node, _start, _end, reading) => {
    if (node.type === "entry") {
      if (target === undefined && globalKeys) target = globalSection === "" ? result : open(globalSection);
      const {
        key: { text: key },
        value,
      } = node;
      if (target === undefined || withoutListSuffix(key, settings) !== key) return GIVE_UP;
      if (keys.clash(target, key, foldKey(key, settings)) || (!overwrites && Object.hasOwn(target, key)))
        return GIVE_UP;
      const cast = value === null ? objectValue(null, "", settings) : objectValue(value.text, value.style, settings);
      if (isObject(cast)) return GIVE_UP;
      put(target, key, cast);
    } else if (node.type === "header") {
      target = open(node.name.text);
      if (target === undefined) return GIVE_UP;
    } else if (node.type === "invalid") {
      return GIVE_UP;
    }
    return heedsWarnings && reading.warnings.length > 0;
  }).run("data only");
  if (!finished) return undefined;
  objects.finish();
  return result;
}
