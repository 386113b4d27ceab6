// Lines up the keys of several sources, each of which has its own case rule.
import type { Given, Table } from "./given.js";

/** One key of the result. */
export interface Layered {
  name: string;
  isDeclared: boolean;
  /** What each source has for it. The last one wins. */
  layers: Given[];
}

/** The keys that the schema declares, in its spelling, and then the rest, as first spelled. */
export function layerKeys(declared: string[], tables: Table[]): Layered[] {
  const keys = declared.map((name): Layered => ({ name, isDeclared: true, layers: [] }));
  const earlier: { table: Table; keyOf: Map<string | undefined, Layered> }[] = [];
  for (const table of tables) {
    const keyOf = new Map<string | undefined, Layered>();
    const filled = new Set<Layered | undefined>();
    const fill = (key: Layered, spelling: string): void => {
      key.layers.push(table.get(spelling));
      keyOf.set(spelling, key);
      filled.add(key);
    };
    for (const key of keys) {
      const spelling = table.spellingOf(key.name);
      if (spelling !== undefined) fill(key, spelling);
    }
    for (const name of table.names.filter((spelling) => !keyOf.has(spelling))) {
      // A source that ignores case has the same key under any spelling, so this one overrides it.
      const namesakes = earlier.map((source) => source.keyOf.get(source.table.spellingOf(name)));
      const namesake = namesakes.find((key) => key && !key.isDeclared && !filled.has(key));
      const key = namesake ?? { name, isDeclared: false, layers: [] };
      if (!namesake) keys.push(key);
      fill(key, name);
    }
    earlier.push({ table, keyOf });
  }
  return keys;
}
