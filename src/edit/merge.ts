import type { Statement } from "../model/statement.js";
import { foldSection, sectionPolicy } from "../model/walker.js";
import type { Editor } from "./editor.js";
import { replaceValue } from "./entries.js";
import type { NewValue } from "./new-value.js";
import { openSection } from "./sections.js";

export interface FlatEntry {
  key: string;
  value: NewValue | NewValue[];
}

export interface FlatSection {
  /** "" for the global section. */
  name: string;
  entries: FlatEntry[];
  /** Which of the sections with this name it is. Without it, the one that a look-up reaches. */
  occurrence?: number | undefined;
}

interface Listener {
  /** `at` counts the sections that were given. */
  opened(header: Statement, at: number): void;
  merged(entry: FlatEntry, header: Statement): void;
}

/** Writes the sections over the document's own. Separate sections pair off in order. */
export function merge(editor: Editor, sections: FlatSection[], listener?: Listener): void {
  const { root, index, settings } = editor;
  const headersByName = new Map<string, Statement[]>();
  function existing({ name, occurrence }: FlatSection): Statement | undefined {
    const own = name || root.name;
    if (occurrence === undefined || sectionPolicy(own, settings) !== "separate") return index.findSection(own);
    const folded = foldSection(own, settings);
    if (!headersByName.has(folded)) headersByName.set(folded, index.headersNamed(own));
    return headersByName.get(folded)?.[occurrence];
  }
  for (const [at, section] of sections.entries()) {
    if (section.name === "" && section.entries.length === 0) continue;
    const found = existing(section);
    const header = found ?? openSection(editor, section.name);
    if (!found) listener?.opened(header, at);
    for (const entry of section.entries) {
      replaceValue(editor, header, entry.key, entry.value);
      listener?.merged(entry, header);
    }
  }
}
