import type { Statement } from "../model/statement.js";
import { foldSection, sectionPolicy } from "../model/walker.js";
import type { Editor, Write } from "./editor.js";
import { replaceValue, setListSuffix } from "./entries.js";
import { insertEntry } from "./entry-text.js";
import { copyOf, type NewValue } from "./new-value.js";
import { openSection } from "./sections.js";
import { removeEntry } from "./splice.js";

export interface FlatEntry {
  key: string;
  value: NewValue | NewValue[];
  /** Whether the key has the list suffix, where it comes from a document that has the same one. */
  isSuffixed?: boolean;
}

export interface FlatSection {
  /** "" for the global section. */
  name: string;
  entries: FlatEntry[];
  /** Which of the sections with this name it is. Without it, the one that a look-up reaches. */
  occurrence?: number | undefined;
  /** The key of each line in turn, where the lines of one key stand among those of others. */
  order?: string[];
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
    const logged = editor.log.length;
    for (const { key, value, isSuffixed } of section.entries) {
      replaceValue(editor, header, key, value);
      if (isSuffixed !== undefined) setListSuffix(editor, header, key, isSuffixed);
    }
    if (section.order) keepOrder(editor, header, section.order, editor.log.slice(logged));
    for (const entry of section.entries) listener?.merged(entry, header);
  }
}

/**
 * A merge writes a key's lines together, but programs such as pacman and uWSGI read their lines in turn.
 * This moves the new lines down to where they stood. Lines that were there stay.
 */
function keepOrder(editor: Editor, header: Statement, order: string[], writes: Write[]): void {
  const { index, list, settings } = editor;
  const added = new Set(writes.flatMap(({ entry, old }) => (old ? [] : entry)));
  const linesLeft = new Map<string, Statement[]>();
  let previous: Statement | undefined;
  for (const key of order) {
    const lines = linesLeft.get(key) ?? index.ownValue(header, key)?.entries.toReversed() ?? [];
    linesLeft.set(key, lines);
    const line = lines.pop();
    if (!line || !previous || !list.precedes(line, previous)) previous = line ?? previous;
    else if (added.has(line) && lines.every((later) => added.has(later))) {
      previous = insertEntry(editor, [previous], line.name, copyOf(line, settings, settings));
      removeEntry(editor, line);
    }
  }
}
