// Lines up the keys of several sources, each of which has its own case rule.
import type { SourceNode, Table } from "./source.js";

/** One key of the result. */
export interface Layered {
  name: string;
  isDeclared: boolean;
  /** What each source has for it. The last one wins. */
  layers: SourceNode[];
}

interface Key extends Omit<Layered, "layers"> {
  bySource: Map<Table, SourceNode>;
}

/** The keys that the schema declares, in its spelling, and then the rest, as first spelled. */
export function layerKeys(declared: string[], tables: Table[]): Layered[] {
  const keys = declared.map((name): Key => ({ name, isDeclared: true, bySource: new Map() }));
  const earlier: { table: Table; keyOf: Map<string | undefined, Key> }[] = [];
  for (const table of tables) {
    const keyOf = new Map<string | undefined, Key>();
    const fill = (key: Key, spelling: string): void => {
      key.bySource.set(table, table.get(spelling));
      keyOf.set(spelling, key);
    };
    for (const key of keys) {
      const spelling = table.spellingOf(key.name);
      if (spelling !== undefined) fill(key, spelling);
    }
    for (const name of table.names.filter((spelling) => !keyOf.has(spelling))) {
      // A source that ignores case has the same key under any spelling, so this one overrides it.
      const namesakes = earlier.map((source) => source.keyOf.get(source.table.spellingOf(name)));
      const namesake = namesakes.find((key) => key && !key.isDeclared && !key.bySource.has(table));
      const key = namesake ?? { name, isDeclared: false, bySource: new Map() };
      if (!namesake) keys.push(key);
      fill(key, name);
    }
    earlier.push({ table, keyOf });
  }
  return keys.map(({ name, isDeclared, bySource }) => ({ name, isDeclared, layers: layersOf(bySource, tables) }));
}

/** Sources that inherit act as one file: each section has the defaults of them all, and its own keys come first. */
function layersOf(bySource: Map<Table, SourceNode>, tables: Table[]): SourceNode[] {
  const layers: SourceNode[] = [];
  const section = [...bySource.values()].find(({ table }) => table?.inherits);
  let isOwn = false;
  for (const table of tables) {
    const given = bySource.get(table);
    const nearest = layers.at(-1) ?? section;
    if (given && !(isOwn && given.role === "inherited")) layers.push(given);
    else if (!given && section && nearest?.table && table.defaults) layers.push({ ...nearest, table: table.defaults });
    isOwn ||= table.inherits === true && given !== undefined && given.role !== "inherited";
  }
  return layers;
}
