// Puts the sections' objects together, and reports each key and section that would share a property.
import { errorIn } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import type { IniObject, IniValue } from "../options/dialect.js";
import { foldPath, MAX_DEPTH, pathOf } from "./nesting.js";
import { NESTED_OBJECT_COST, type ObjectReader, SectionGroup } from "./object-reader.js";
import type { Sighting } from "./repeats.js";
import { put, SectionObject } from "./section-object.js";
import { foldKey, foldSection, inheritedSection, keptSections, tellsSectionsByCase } from "./walker.js";

export function assemble(reader: ObjectReader): IniObject {
  const { settings, groups, objects } = reader;
  const result = objects.make();
  /** The objects that sections may nest in, as opposed to values, each with the section whose keys it holds. */
  const holders = new Map<IniValue | undefined, SectionObject | undefined>();
  /** For each folded path, its last part as first spelled. */
  const spellings = settings.nesting && !tellsSectionsByCase(settings) ? new Map<string, string>() : undefined;

  function collide(start: number, name: string, parent: IniObject, key?: Sighting): void {
    const message = `${quote(name)} would be both a section and a key in the object${key ? "; the key is" : ""}`;
    const related = key && { related: key.start };
    // The usual hint is for a global key, which is the only thing that collides unless sections nest.
    const isNested = settings.nesting && (parent !== result || !key);
    const hint = isNested && { hint: `try ${settings.terms.option("nesting", false)}` };
    reader.reporter.report({ code: "name-collision", severity: "error", message, start, ...related, ...hint });
  }

  function sectionsOf({ name, sections }: SectionGroup): SectionObject[] {
    const kept = keptSections(sections, name, settings);
    const inherited = inheritedSection(name, settings);
    const parent = inherited === undefined ? undefined : groups.get(foldSection(inherited, settings))?.sections[0];
    if (parent) for (const section of kept) section.inherit(parent, (entries) => reader.spend(entries));
    return kept;
  }

  /** For a section that comes after one that nests in it. */
  function fill(object: IniObject, section: SectionObject, header: Sighting): void {
    for (const [name, value] of Object.entries(section.object)) {
      if (Object.hasOwn(object, name)) collide((reader.firstKey(section, name) ?? header).start, name, object);
      else put(object, name, value);
    }
    holders.set(object, section);
  }

  /** Where case is ignored, `[db.pool]` nests in `[DB]`. */
  function spellingOf(path: string[], depth: number): string {
    const name = path[depth] as string;
    if (!spellings) return name;
    const folded = foldPath(path.slice(0, depth + 1), settings);
    if (!spellings.has(folded)) spellings.set(folded, name);
    return spellings.get(folded) as string;
  }

  function place(group: SectionGroup): void {
    const path = pathOf(group.name, settings);
    if (path.length > MAX_DEPTH) {
      throw errorIn(settings.fileName, "too-large", `sections nest deeper than ${MAX_DEPTH} levels`);
    }
    const sections = sectionsOf(group);
    const only = sections.length === 1 ? sections[0] : undefined;
    let parent = result;
    for (let depth = 0; depth < path.length; depth++) {
      const name = spellingOf(path, depth);
      const isLast = depth === path.length - 1;
      if (Object.hasOwn(parent, name)) {
        if (!holders.has(parent[name]) || (isLast && !only)) {
          collide(group.start, name, parent, reader.firstKey(holders.get(parent), name));
          return;
        }
        if (isLast && only) fill(parent[name] as IniObject, only, group);
      } else if (isLast) {
        put(parent, name, only ? only.object : sections.map(({ object }) => object));
        if (only && settings.nesting) holders.set(only.object, only);
      } else {
        reader.spend(NESTED_OBJECT_COST);
        put(parent, name, objects.make());
        holders.set(parent[name], undefined);
      }
      parent = parent[name] as IniObject;
    }
  }

  for (const { sections } of groups.values()) for (const section of sections) section.finish();
  const global = groups.get(foldSection("", settings));
  // A global key that is written under a header stays there.
  const aliases = [...reader.globalAliases].map(([name, { start, keys }]) => {
    const section = new SectionObject(objects.make(), settings);
    return { keys, object: section.object, group: new SectionGroup(name, start, section) };
  });
  for (const section of global ? sectionsOf(global) : []) {
    for (const name of Object.keys(section.object)) {
      const alias = aliases.findLast(({ keys }) => keys.has(foldKey(name, settings)));
      put(alias?.object ?? result, name, section.object[name] as IniValue);
    }
    holders.set(result, section);
  }
  for (const { group } of aliases) place(group);
  for (const group of groups.values()) if (group !== global) place(group);
  objects.finish();
  return result;
}
