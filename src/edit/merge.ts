import type { Statement } from "../model/statement.js";
import { afterReset, foldSection, sectionPolicy } from "../model/walker.js";
import type { Editor } from "./editor.js";
import { setValue, setValues } from "./entries.js";
import type { FlatEntry, FlatSection } from "./flatten.js";
import { openSection } from "./sections.js";

interface Listener {
  /** `at` counts the sections that were given. */
  opened(header: Statement, at: number): void;
  merged(entry: FlatEntry, header: Statement): void;
}

/** Writes the sections over the document's own. Separate sections pair off in order. */
export function merge(editor: Editor, sections: FlatSection[], listener?: Listener): void {
  const { root, index, settings } = editor;
  const namesakes = new Map<string, Statement[]>();
  function existing({ name, occurrence }: FlatSection): Statement | undefined {
    const own = name || root.name;
    if (occurrence === undefined || sectionPolicy(own, settings) !== "separate") return index.findSection(own);
    const folded = foldSection(own, settings);
    if (!namesakes.has(folded)) namesakes.set(folded, index.headersNamed(own));
    return namesakes.get(folded)?.[occurrence];
  }
  for (const [at, section] of sections.entries()) {
    if (section.name === "" && section.entries.length === 0) continue;
    const found = existing(section);
    const header = found ?? openSection(editor, section.name);
    if (!found) listener?.opened(header, at);
    for (const entry of section.entries) {
      mergeKey(editor, header, entry);
      listener?.merged(entry, header);
    }
  }
}

function mergeKey(editor: Editor, header: Statement, { key, value }: FlatEntry): void {
  const first = editor.index.findKey(header, key);
  const hasList = first !== undefined && afterReset(editor.index.tally(first).items, editor.settings).length > 1;
  if (Array.isArray(value)) setValues(editor, header, key, value);
  else if (hasList) setValues(editor, header, key, [value]);
  else setValue(editor, header, key, value);
}
