/** Everything that has one name, in order. Most names occur once, and then need no array. */
export type Occurrences<Item extends object> = Item | Item[];

export function allOf<Item extends object>(found: Occurrences<Item> | undefined): Item[] {
  return Array.isArray(found) ? found : found ? [found] : [];
}

export function firstOf<Item extends object>(found: Occurrences<Item>): Item {
  return Array.isArray(found) ? (found[0] as Item) : found;
}

export function lastOf<Item extends object>(found: Occurrences<Item>): Item {
  return Array.isArray(found) ? (found[found.length - 1] as Item) : found;
}

/** Adds to the occurrences. The result may be a new value. */
export function withOneMore<Item extends object>(found: Occurrences<Item> | undefined, item: Item): Occurrences<Item> {
  if (!Array.isArray(found)) return found ? [found, item] : item;
  found.push(item);
  return found;
}
