import type { Section } from "../model/model.js";
import { allOf } from "../model/occurrences.js";
import { chosenSection } from "../model/walker.js";
import { setValue, setValues } from "./entries.js";
import type { FlatSection } from "./flatten.js";
import { openSection } from "./sections.js";
import type { Tree } from "./tree.js";

/** Writes the sections over the tree's own, or changes nothing. Repeated sections pair off in order. */
export function merge(tree: Tree, sections: FlatSection[]): void {
  tree.transaction(() => {
    for (const { name, entries, occurrence } of sections) {
      const open = (): Section => existing(tree, name, occurrence) ?? openSection(tree, name);
      if (name !== "") open();
      for (const [key, value] of entries) {
        // The global section comes and goes with its keys.
        const section = open();
        if (Array.isArray(value)) setValues(tree, section, key, value);
        else setValue(tree, section, key, value, true);
      }
    }
  });
}

function existing({ model, settings }: Tree, name: string, occurrence: number | undefined): Section | undefined {
  const found = model.findSections(name || settings.globalSection);
  const pairsOff = occurrence !== undefined && settings.duplicateSections === "separate";
  return found && (pairsOff ? allOf(found)[occurrence] : chosenSection(found, settings));
}
