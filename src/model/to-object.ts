import type { Finding } from "../errors/codes.js";
import { errorIn } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import type { IniObject, IniValue } from "../options/dialect.js";
import { overLimit } from "../syntax/reading.js";
import { objectValue } from "./cast.js";
import type { Model, Section } from "./model.js";
import { withoutListSuffix } from "./names.js";
import { MAX_DEPTH, pathOf } from "./nesting.js";
import { firstOf, type Occurrences } from "./occurrences.js";
import { isObject, ObjectMaker, put } from "./plain-object.js";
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

/** In entries' worth of memory. */
const NESTED_OBJECT_COST = 3;

interface Listeners {
  /** Hears of memory that the number of lines does not account for. */
  charge?(amount: number): void;
  /** Hears of a key that is left out because a section is nested there already. */
  onTaken?(key: Statement): void;
}

/** Adds a section's keys, and those it inherits, to an object. */
export function fillObject(
  object: IniObject,
  section: Section,
  model: Model,
  { charge, onTaken }: Listeners = {},
): IniObject {
  const { settings } = model;
  const cast = ({ value, style }: Statement): IniValue => {
    const result = objectValue(value, style, settings);
    if (isObject(result)) charge?.(value?.length ?? 0);
    return result;
  };
  const add = (found: Occurrences<Statement>): void => {
    const name = withoutListSuffix(firstOf(found).name, settings);
    if (onTaken && Object.hasOwn(object, name)) onTaken(firstOf(found));
    else put(object, name, listOf(found, settings)?.map(cast) ?? cast(chosenEntry(found, settings)));
  };
  section.entries?.forEach(add);
  parentOf(section, model)?.entries?.forEach((found, folded) => {
    if (section.entries?.has(folded)) return;
    charge?.(Array.isArray(found) ? found.length : 1);
    add(found);
  });
  return object;
}

/** Builds the whole object. Reports each key and section that would share a property. */
export function toObject(model: Model, report: (finding: Finding) => void): IniObject {
  const { settings } = model;
  const maker = new ObjectMaker();
  // Nesting, inheritance and a dialect's cast can make an object far larger than its text.
  let extra = 0;
  const charge = (amount: number): void => {
    extra += amount;
    if (extra > settings.maxLines)
      throw overLimit(settings, "its share of inherited keys, nested sections and structured values");
  };
  const result = maker.make();
  const global = model.findSections("");
  for (const section of global ? keptSections(global, settings) : []) fillObject(result, section, model, { charge });
  /** The objects that sections may nest in, as opposed to values, each with the section that filled it. */
  const owners = new Map<IniValue | undefined, Section | undefined>().set(result, global && firstOf(global));
  const collide = (statement: Statement, name: string, key?: Occurrences<Statement>): void => {
    const message = `${quote(name)} would be both a section and a key in the object${key ? "; the key is" : ""}`;
    const related = key && { related: placeOf(firstOf(key)) };
    report({ code: "name-collision", severity: "error", message, start: placeOf(statement), ...related });
  };
  for (const found of model.sections.values()) {
    const first = firstOf(found);
    if (found === global || !exists(first)) continue;
    const sections = keptSections(found, settings);
    const path = pathOf(first.name, settings);
    if (path.length > MAX_DEPTH)
      throw errorIn(settings.fileName, "too-large", `sections nest deeper than ${MAX_DEPTH} levels`);
    let parent = result;
    for (const [depth, name] of path.entries()) {
      const isLast = depth === path.length - 1;
      if (!Object.hasOwn(parent, name)) {
        if (!isLast) charge(NESTED_OBJECT_COST);
        const objects = isLast
          ? sections.map((section) => fillObject(maker.make(), section, model, { charge }))
          : [maker.make()];
        put(parent, name, objects.length > 1 ? objects : (objects[0] as IniObject));
        if (settings.dialect.nesting && objects.length === 1) owners.set(objects[0], isLast ? first : undefined);
      } else if (!owners.has(parent[name]) || (isLast && sections.length > 1)) {
        collide(firstOf(first.headers), name, model.findEntries(owners.get(parent), name));
        break;
      } else if (isLast) {
        fillObject(parent[name] as IniObject, sections[0] as Section, model, {
          charge,
          onTaken: (key) => collide(key, key.name),
        });
      }
      parent = parent[name] as IniObject;
    }
  }
  maker.finish();
  return result;
}
