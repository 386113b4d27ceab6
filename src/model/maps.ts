// Maps as groups and as caches.

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** What the map has for a key, which `make` gives the first time. */
export function cached<Key, Made>(cache: Map<Key, Made>, key: Key, make: () => Made): Made {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Made;
}
