// The functions that Peggy offers to a grammar's code.

const ALWAYS = `function text() { return peg$input.slice(peg$from, peg$to); }
function offset() { return peg$from; }
function range() { return { source: undefined, start: peg$from, end: peg$to }; }
function error(message) { throw new SyntaxError(message); }
`;

/** Lines are counted from the last place asked for, so that a whole parse stays linear. */
const LOCATION = `const peg$places = new WeakMap();
function peg$positionOf(to) {
let { offset, line, column } = peg$places.get(options) ?? { offset: 0, line: 1, column: 1 };
for (; offset > to; offset--) {
if (peg$input[offset - 1] !== "\\n") column--;
else [line, column] = [line - 1, offset - (offset > 1 ? peg$input.lastIndexOf("\\n", offset - 2) : -1) - 1];
}
for (; offset < to; offset++) {
if (peg$input[offset] !== "\\n") column++;
else [line, column] = [line + 1, 1];
}
peg$places.set(options, { offset, line, column });
return { offset, line, column };
}
function location() { return { source: undefined, start: peg$positionOf(peg$from), end: peg$positionOf(peg$to) }; }
`;

const EXPECTED = `function expected(description) { error("Expected " + description + " but " + JSON.stringify(text()) + " found."); }
`;

/** Source of those that the code may call. It cannot call one without spelling its name. */
export function peggyFunctionsFor(code: string[]): string {
  const ifNamed = (name: string, source: string): string => (code.some((text) => text.includes(name)) ? source : "");
  return ALWAYS + ifNamed("location", LOCATION) + ifNamed("expected", EXPECTED);
}
