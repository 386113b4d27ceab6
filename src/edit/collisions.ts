// Refuses edits after which a key and a section would share a property, as `parse` would then fail.
import { quote } from "../errors/excerpt.js";
import type { Model, Section } from "../model/model.js";
import { withoutListSuffix } from "../model/names.js";
import { MAX_DEPTH, nameOf, pathOf } from "../model/nesting.js";
import { firstOf } from "../model/occurrences.js";
import { exists } from "../model/to-object.js";
import { unwritable } from "./splice.js";

/** Every name that a section has or nests in. It is never trimmed, so a hit needs confirming. */
const nestedNames = new WeakMap<Model, Set<string>>();

function namesAlong(section: string, { settings }: Model): string[] {
  const path = section === "" ? [] : pathOf(section, settings);
  return path.slice(0, MAX_DEPTH).map((_, depth) => nameOf(path.slice(0, depth + 1), settings));
}

function collision(name: string): Error {
  return unwritable(`${quote(name)} would be both a key and a section in the object`);
}

function sectionSpelled(name: string, model: Model): Section | undefined {
  const found = model.findSections(name);
  return found && firstOf(found).name === name && exists(firstOf(found)) ? firstOf(found) : undefined;
}

export function checkNewKey(model: Model, section: string, key: string): void {
  const { settings } = model;
  const property = withoutListSuffix(key, settings);
  if (!settings.dialect.nesting) {
    if (section === "" && key !== "" && sectionSpelled(property, model)) throw collision(property);
    return;
  }
  const name = nameOf([...(section === "" ? [] : pathOf(section, settings)), property], settings);
  if (firstWithin(model, name)) throw collision(property);
}

/** The first section that has this name or nests in it. */
export function firstWithin(model: Model, name: string): Section | undefined {
  const names = nestedNames.get(model) ?? new Set(model.order.flatMap((other) => namesAlong(other.name, model)));
  nestedNames.set(model, names);
  if (!names.has(name)) return undefined;
  const found = model.order.find((other) => exists(other) && namesAlong(other.name, model).includes(name));
  if (!found) names.delete(name);
  return found;
}

export function checkNewSection(model: Model, name: string): void {
  const along = namesAlong(name, model);
  if (pathOf(name, model.settings).length > MAX_DEPTH)
    throw unwritable(`sections nest no deeper than ${MAX_DEPTH} levels`);
  for (const [depth, property] of (name === "" ? [] : pathOf(name, model.settings)).entries()) {
    const key = model.findEntries(sectionSpelled(along[depth - 1] ?? "", model), property);
    if (key && withoutListSuffix(firstOf(key).name, model.settings) === property) throw collision(property);
  }
  for (const nested of along) nestedNames.get(model)?.add(nested);
}
