import type { FlatEntry } from "../edit/flatten.js";
import { merge } from "../edit/merge.js";
import type { Statement } from "../model/statement.js";
import { flatSectionsOf } from "./contents.js";
import type { Places } from "./place.js";
import type { DocumentState } from "./state.js";

/** Merges one document into another, which remembers where each line stood, so that an error can point there. */
export function mergeFrom(state: DocumentState, other: DocumentState): void {
  // A place in a text with no name would pass for one in this document.
  const placesOf = (statements: Statement[]): Places[] =>
    other.settings.fileName
      ? statements.map((each) => ({ ofName: other.placeOfName(each), ofValue: other.placeOfValue(each) }))
      : [];
  const entryPlaces = new Map<FlatEntry, Places[]>();
  const sections = flatSectionsOf(other.index, (flat, entries) => entryPlaces.set(flat, placesOf(entries)));
  const headerPlaces = placesOf(other.index.sections());
  const merged = new Map<Statement, Places>();
  state.edit((editor) =>
    merge(editor, sections, {
      opened(header, at) {
        if (headerPlaces[at]) merged.set(header, headerPlaces[at]);
      },
      merged(flat, header) {
        const first = state.index.findKey(header, flat.key);
        const entries = first ? state.index.tally(first).items : [];
        // Where fewer values count here, they are the last ones.
        for (const [at, places] of (entryPlaces.get(flat) ?? []).toReversed().entries()) {
          const entry = entries.at(-1 - at);
          if (entry) merged.set(entry, places);
        }
      },
    }),
  );
  for (const [statement, places] of merged) state.noteSource(statement, places);
}
