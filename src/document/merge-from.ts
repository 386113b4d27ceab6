import type { FlatEntry } from "../edit/flatten.js";
import { merge } from "../edit/merge.js";
import type { Statement } from "../model/statement.js";
import { flatSectionsOf } from "./contents.js";
import type { Place } from "./place.js";
import type { DocumentState } from "./state.js";

/** Merges one document into another, which remembers where each value stood, so that an error can point there. */
export function mergeFrom(state: DocumentState, other: DocumentState): void {
  const places = new Map<FlatEntry, Place[]>();
  const sections = flatSectionsOf(other.index, (flat, entries) => {
    if (other.settings.fileName)
      places.set(
        flat,
        entries.map((entry) => other.placeOfValue(entry)),
      );
  });
  const merged = new Map<Statement, Place>();
  state.edit((editor) =>
    merge(editor, sections, (flat, header) => {
      const first = state.index.findKey(header, flat.key);
      const entries = first ? state.index.tally(first).items : [];
      // Where fewer values count here, they are the last ones.
      for (const [at, place] of [...(places.get(flat) ?? [])].reverse().entries()) {
        const entry = entries.at(-1 - at);
        if (entry) merged.set(entry, place);
      }
    }),
  );
  for (const [entry, place] of merged) state.noteSource(entry, place);
}
