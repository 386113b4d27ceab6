// Merging one document into another.
import { type FlatEntry, type FlatSection, merge } from "../edit/merge.js";
import { copyOf } from "../edit/new-value.js";
import type { Statement } from "../model/statement.js";
import { withoutListSuffix } from "../model/walker.js";
import type { Settings } from "../options/settings.js";
import type { Locations } from "./location.js";
import type { DocumentState } from "./state.js";

/** The document remembers where each line stood in the other, so that an error can point there. */
export function mergeDocument(state: DocumentState, other: DocumentState): void {
  // A location in a text with no name would pass for one in this document.
  const locationsOf = (statements: Statement[]): Locations[] =>
    other.settings.fileName
      ? statements.map((each) => ({ ofName: other.locationOfName(each), ofValue: other.locationOfValue(each) }))
      : [];
  const ofEntries = new Map<FlatEntry, Locations[]>();
  const sections = flatSectionsOf(other, state.settings, (flat, entries) => ofEntries.set(flat, locationsOf(entries)));
  const ofHeaders = locationsOf(other.index.sections());
  const merged = new Map<Statement, Locations>();
  state.edit((editor) =>
    merge(editor, sections, {
      opened(header, at) {
        if (ofHeaders[at]) merged.set(header, ofHeaders[at]);
      },
      merged(flat, header) {
        const entries = state.index.ownValue(header, flat.key)?.entries ?? [];
        // Where fewer values count here, they are the last ones.
        for (const [at, locations] of (ofEntries.get(flat) ?? []).toReversed().entries()) {
          const entry = entries.at(-1 - at);
          if (entry) merged.set(entry, locations);
        }
      },
    }),
  );
  for (const [statement, locations] of merged) state.noteSource(statement, locations);
}

/** The data, to be written under other settings. `describe` is told which entries each key stands for. */
function flatSectionsOf(
  { index, settings }: DocumentState,
  target: Settings,
  describe: (flat: FlatEntry, entries: Statement[]) => void,
): FlatSection[] {
  const counts = new Map<string, number>();
  const sharesSuffix =
    settings.dialect.listSuffix !== undefined && settings.dialect.listSuffix === target.dialect.listSuffix;
  return index.sections().map((header) => {
    const keyOfLine = new Map<Statement, string>();
    const entries = index.keysOf(header).map((first) => {
      const { isList, isSuffixed, values, last, entries } = index.keyValue(first);
      const value = isList ? values.map((each) => copyOf(each, settings, target)) : copyOf(last, settings, target);
      const flat = { key: withoutListSuffix(first.name, settings), value, ...(sharesSuffix && { isSuffixed }) };
      for (const entry of entries) keyOfLine.set(entry, flat.key);
      describe(flat, entries);
      return flat;
    });
    const name = index.nameOf(header);
    const occurrence = counts.get(name) ?? 0;
    counts.set(name, occurrence + 1);
    const order =
      keyOfLine.size > entries.length && index.entriesOf(header).flatMap((each) => keyOfLine.get(each) ?? []);
    return { name, entries, occurrence, ...(order && isInterleaved(order) && { order }) };
  });
}

function isInterleaved(keys: string[]): boolean {
  return keys.filter((key, at) => key !== keys[at - 1]).length > new Set(keys).size;
}
