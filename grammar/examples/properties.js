// The definition that goes with properties.peggy.

const LETTERS = { "\t": "t", "\n": "n", "\r": "r", "\f": "f" };

/** Java may read the file as ISO 8859-1, so all but ASCII is written as \uXXXX. */
function escaped(text, special) {
  return text
    .replace(special, (character) => `\\${LETTERS[character] ?? character}`)
    .replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export default {
  name: "properties",
  local: true,
  options: { caseSensitive: true, duplicateKeys: "last", typecast: true },
  severity: { "ambiguous-indent": "ignore" },
  habit: { padding: "" },
  // To Java, a key that stands alone has an empty value.
  cast: (text) => text ?? "",
  writeKey: (name) => [escaped(name, /[\\\t\n\r\f =:#!]/g)],
  writeValue: (text) => [escaped(text, /[\\\t\n\r\f]|^[ =:]/g)],
};
