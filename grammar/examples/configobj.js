// The definition that goes with configobj.peggy.

const ITEM = /"([^"]*)"|'([^']*)'|[^,\s](?:[^,]*[^,\s])?/g;

function itemsOf(list) {
  return Array.from(list.matchAll(ITEM), ([item, double, single]) => double ?? single ?? item);
}

function spellingsOf(text) {
  return [text, `"${text}"`, `'${text}'`];
}

function spellItem(item) {
  if (/^[^\s"',#]([^,#]*[^\s,#])?$/.test(item)) return item;
  return item.includes('"') ? `'${item}'` : `"${item}"`;
}

export default {
  name: "configobj",
  nesting: ".",
  options: { caseSensitive: true, duplicateKeys: "error", duplicateSections: "error", escapes: "never" },
  severity: { "ambiguous-indent": "ignore" },
  readList: (text, style) => (style === "list" ? itemsOf(text) : [text].filter(Boolean)),
  // A last comma makes a list of one item, or of none.
  writeList: (items) => [items.map(spellItem).join(", ") + (items.length < 2 ? "," : "")],
  writeKey: spellingsOf,
  writeValue(text, { style }) {
    const [bare, ...quoted] = [...spellingsOf(text), `"""${text}"""`, `'''${text}'''`];
    // Bare text with a comma is a list, so a quoted string keeps its quotes.
    return style === "bare" || style === "list" ? [bare, ...quoted] : quoted;
  },
  // pegini adds the outermost brackets.
  writeSection(name) {
    const path = name.split(/(?<!\\)\./);
    const depth = path.length - 1;
    return spellingsOf(path[depth].replaceAll("\\.", ".")).map((own) => "[".repeat(depth) + own + "]".repeat(depth));
  },
};
