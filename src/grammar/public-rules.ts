// The names that dialects rely on. Adding a replaceable rule would capture users' helpers of that
// name, so that list is fixed. A helper hides a building block, so those may be added freely.

interface Shape {
  /** What the rule must return, in words. */
  description: string;
  /** A JavaScript test of `it`. */
  test: string;
}

const TEXT: Shape = { description: "a string ($ before an expression gives its text)", test: 'typeof it === "string"' };
const isNode = (path: string, type: string): string => `${path}?.type === "${type}"`;
const isEntry = `${isNode("it?.key", "key")} && (it.value === null || ${isNode("it.value", "value")})`;

/** The rules a dialect may replace, with what each must return. */
export const REPLACEABLE_RULES = new Map<string, Shape | undefined>([
  [
    "Line",
    {
      description: 'what BaseLine or BadLine returns, or { type: "directive" }',
      test: `${isNode("it", "entry")} ? ${isEntry} : ${isNode("it", "header")} ? ${isNode("it.name", "name")}
        : ${isNode("it", "comment-line")} ? ${isNode("it.comment", "comment")}
        : ${isNode("it", "invalid")} ? typeof it.code === "string" && it.at >= 0
        : ${isNode("it", "blank")} || ${isNode("it", "directive")}`,
    },
  ],
  [
    "Problem",
    {
      description: "{ code, at?, message? }",
      test: 'typeof it?.code === "string" && (!("at" in it) || Number.isInteger(it.at))',
    },
  ],
  ["Comment", TEXT],
  ["CommentMark", undefined],
  ["Header", TEXT],
  ["HeaderEnd", { description: "a comment node or null", test: `it === null || ${isNode("it", "comment")}` }],
  [
    "Entry",
    {
      description: "ini.entry(key, value), from KeyNode and from ValueNode or null",
      test: `${isNode("it", "entry")} && ${isEntry}`,
    },
  ],
  ["Key", TEXT],
  ["Separator", undefined],
  [
    "Value",
    {
      description: "a string or { text, style?, comments? } ($ before an expression gives its text)",
      test: `typeof it === "string" || (typeof it?.text === "string" && typeof (it.style ?? "") === "string"
        && (!it.comments || (Array.isArray(it.comments) && it.comments.every((each) => ${isNode("each", "comment")}))))`,
    },
  ],
  ["Blank", undefined],
  ["LineBreak", undefined],
]);

/** The rules a dialect may use, but not replace. */
export const BUILDING_BLOCKS = new Set([
  "BadLine",
  "Blanks",
  "CommentNode",
  "DeeperIndent",
  "DoubleQuoted",
  "EndOfFile",
  "EndOfLine",
  "Gap",
  "Here",
  "KeyNode",
  "LineChar",
  "LineEnd",
  "RestOfLine",
  "SingleQuoted",
  "ValueNode",
  "Visible",
]);
