// The definition that goes with dotenv.peggy.

export default {
  name: "dotenv",
  local: true,
  options: { caseSensitive: true, duplicateKeys: "last" },
  severity: { "ambiguous-indent": "ignore" },
  habit: { padding: "" },
  writeValue(text, { style }) {
    const spellings = {
      bare: text,
      single: `'${text}'`,
      double: `"${text.replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`,
      backtick: `\`${text}\``,
    };
    return [spellings[style] ?? text, ...Object.values(spellings)];
  },
};
