import type { Finding } from "../errors/codes.js";
import { errorIn } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import type { IniObject, IniValue } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import { objectValue } from "./cast.js";
import type { Model, Section } from "./model.js";
import { withoutListSuffix } from "./names.js";
import { MAX_DEPTH, pathOf } from "./nesting.js";
import { firstOf, type Occurrences } from "./occurrences.js";
import { ObjectMaker, put } from "./plain-object.js";
import { placeOf, type Statement } from "./statement.js";
import { chosenEntry, keptSections, listOf } from "./walker.js";

/** The section that this one inherits keys from, if there is one. */
export function parentOf(section: Section, model: Model): Section | undefined {
  const { defaultSection } = model.settings.dialect;
  const found = defaultSection === undefined || section.name === "" ? undefined : model.findSections(defaultSection);
  return found && firstOf(found) !== section ? firstOf(found) : undefined;
}

/** Whether a section has a header or a key. The global section may have neither. */
export function exists({ headers, entries, unread }: Section): boolean {
  return unread || Array.isArray(headers) || headers.type !== "root" || Boolean(entries?.size);
}

/**
 * Adds a section's keys, and those it inherits, to an object. A key is not added over a section that
 * is nested there already: `onTaken` hears of it instead.
 */
export function fillObject(
  object: IniObject,
  section: Section,
  model: Model,
  onTaken?: (key: Statement) => void,
): IniObject {
  const { settings } = model;
  const cast = ({ value, style }: Statement): IniValue => objectValue(value, style, settings);
  const add = (found: Occurrences<Statement>): void => {
    const name = withoutListSuffix(firstOf(found).name, settings);
    if (onTaken && Object.hasOwn(object, name)) onTaken(firstOf(found));
    else put(object, name, listOf(found, settings)?.map(cast) ?? cast(chosenEntry(found, settings)));
  };
  section.entries?.forEach(add);
  parentOf(section, model)?.entries?.forEach((found, folded) => {
    if (!section.entries?.has(folded)) add(found);
  });
  return object;
}

/** Builds the whole object. Reports each key and section that would share a property. */
export function toObject(model: Model, report: (finding: Finding) => void): IniObject {
  const { settings } = model;
  const maker = new ObjectMaker();
  const result = maker.make();
  const global = model.findSections("");
  for (const section of global ? keptSections(global, settings) : []) fillObject(result, section, model);
  /** The objects that sections may nest in, as opposed to values, each with the section that filled it. */
  const owners = new Map<IniValue | undefined, Section | undefined>().set(result, global && firstOf(global));
  const collide = (statement: Statement, name: string, key?: Occurrences<Statement>): void => {
    const message = `${quote(name)} would be both a section and a key in the object${key ? "; the key is" : ""}`;
    const related = key && { related: placeOf(firstOf(key)) };
    report({ code: "name-collision", severity: "error", message, start: placeOf(statement), ...related });
  };
  let added = 0;
  for (const found of model.sections.values()) {
    const first = firstOf(found);
    if (found === global || !exists(first)) continue;
    const sections = keptSections(found, settings);
    const path = pathOf(first.name, settings);
    added += path.length - 1 + sections.length * (parentOf(first, model)?.entries?.size ?? 0);
    checkSize(path, added, settings);
    let parent = result;
    for (const [depth, name] of path.entries()) {
      const isLast = depth === path.length - 1;
      if (!Object.hasOwn(parent, name)) {
        const objects = isLast ? sections.map((section) => fillObject(maker.make(), section, model)) : [maker.make()];
        put(parent, name, objects.length > 1 ? objects : (objects[0] as IniObject));
        if (settings.dialect.nesting && objects.length === 1) owners.set(objects[0], isLast ? first : undefined);
      } else if (!owners.has(parent[name]) || (isLast && sections.length > 1)) {
        collide(firstOf(first.headers), name, model.findEntries(owners.get(parent), name));
        break;
      } else if (isLast) {
        fillObject(parent[name] as IniObject, sections[0] as Section, model, (key) => collide(key, key.name));
      }
      parent = parent[name] as IniObject;
    }
  }
  maker.finish();
  return result;
}

/** Nesting and inheritance can make an object far larger than its text. */
function checkSize(path: string[], added: number, { maxLines, fileName }: Settings): void {
  if (path.length <= MAX_DEPTH && added <= maxLines) return;
  const excess =
    added > maxLines ? "more inherited keys and nested sections than `maxLines`" : `over ${MAX_DEPTH} levels`;
  throw errorIn(fileName, "too-large", `the object would have ${excess}; a document can hold this input`);
}
