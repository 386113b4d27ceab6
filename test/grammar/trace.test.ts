import { describe, expect, test } from "vitest";
import { awkwardFile } from "../../scripts/support/awkward.js";
import { DIALECTS } from "../../scripts/support/invariants.js";
import { Random } from "../../scripts/support/random.js";
import { git } from "../../src/dialects/index.js";
import { Outliner } from "../../src/grammar/debug/outline.js";
import { Tracer } from "../../src/grammar/debug/tracer.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parseAst } from "../../src/index.js";
import { DEFAULT_DIALECT, settingsFor } from "../../src/options/settings.js";
import stored from "../fixtures/format-1/stored.mjs";
import { errorOf } from "../helpers.js";

function tracing(options = {}) {
  const tracer = new Tracer(settingsFor(options));
  return (text, line = 1) =>
    Array.from(
      new Outliner(text).traces(tracer.trace(text, line)),
      ({ depth, pieces }) => `${"  ".repeat(depth)}${pieces.map(([, piece]) => piece).join(" ")}\n`,
    ).join("");
}

const tracingRules = (rules) => tracing({ dialect: compileDialect(rules, { name: "dir/g.peggy" }) });
const trace = tracing();
const COLOUR = 'Colour = $("#" [0-9a-f]|6|)';

describe("a bad line", () => {
  test("shows the rules that were tried, and what the furthest one wanted", () => {
    expect(tracingRules(`Value = Colour\n${COLOUR}`)("a = #00ff00\nb = #00fg00\n", 2)).toBe(`✗ Line 2:1 "b = #00f"
  ✗ BlankLine 2:1 wanted EndOfLine
  ✗ CommentLine 2:1 wanted ";" / "#"
  ✗ HeaderLine 2:1 wanted "["
  ✗ EntryLine 2:1 "b = #00f"
    ✗ Entry 2:1 "b = #00f"
      ✓ Key 2:1 "b"
        ✓ KeyText 2:1 "b"
      ✓ Separator 2:3 "="
      ✗ Value 2:5 "#00f" (g.peggy:1)
        ✗ Colour 2:5 "#00f" then wanted [0-9a-f] (g.peggy:2)
✓ BadLine 2:1 "b = #00fg00\\n"
Result: invalid bad-value
Furthest failure: 2:9 at "g00"
  Colour wanted [0-9a-f] (dir/g.peggy:2)
`);
  });

  test.each([
    ["Value = $[0-9]+", "k = 12x", /1:7 at "x"\n {2}Value wanted \[0-9] .*\n {2}LineEnd wanted EndOfLine/],
    ["Value = @n:$[0-9]+ &{ return n < 10; }", "k = 12", /end of the file\n.*&{ return n < 10; }/],
    ['Value = !"-" @BaseValue', "k = -1\n", /1:5 at "-1"\n {2}Value wanted !"-"/],
    ['Value = &("<" [a-z]) @BaseValue', "k = <1\n", /1:6 at "1"\n {2}Value wanted \[a-z]/],
    ['Value = offset:"a" range:"b" { return offset + range; }', "k = a\n", /end of the line\n {2}Value wanted "b"/],
    ['Value = $("a" "b") &{ return peg$currPos > 0; } { return ""; }', "k = ax", /Value wanted "b"/],
  ])("under %s", (rules, text, expected) => {
    expect(tracingRules(rules)(text)).toMatch(expected);
  });

  test("names the separators that the options give", () => {
    expect(tracing({ separators: [":", "->"] })("k v")).toContain('Separator wanted ":" / "->"');
  });

  test("points past the line if a rule ran on", () => {
    expect(trace('k = "open\nn = 1\n')).toMatch(/3:1 at the end of the file\n {2}DoubleQuotedText wanted '"'/);
  });
});

describe("a good line", () => {
  test("shows why an alternative gave way", () => {
    const shown = tracingRules(`Value = Colour / BaseValue\n${COLOUR}`)("b = #00fg00");
    expect(shown).toMatch(/✗ Colour 1:5 "#00f" then wanted \[0-9a-f].*\n +✓ BaseValue 1:5 "#00fg00"/);
    expect(shown).toMatch(/Result: entry\n$/);
  });

  test("is shown with all of its statement, after a BOM too", () => {
    expect(trace("\uFEFFk = a, \\\n b\nn = 1", 2)).toMatch(/^✓ Line 1:1 "k = a, \\\\\\n b\\n"/);
  });

  test("shows each of its statements", () => {
    expect(tracing({ dialect: git })("[a] k = 1\nn = 2").match(/Result: .*/g)).toEqual([
      "Result: header",
      "Result: entry",
    ]);
  });

  test("is read with the state that the lines above it left", () => {
    const traceCounted = tracingRules('{ let count = 0; }\nValue = &{ return ++count > 1; } @$"x" / $"y"');
    expect(traceCounted("a = y\nb = x", 2)).toContain("Result: entry");
  });

  test("counts the matches of a rule that takes a character at a time", () => {
    const shown = tracingRules("Value = $Digit+\nDigit = [0-9]")(`k = ${"1".repeat(5000)}`);
    expect(shown.match(/Digit.*/g)).toEqual([`Digit 1:5 "${"1".repeat(20)}…${"1".repeat(19)}" 5000 times (g.peggy:2)`]);
  });

  test("cannot drive the terminal", () => {
    expect(trace("k = \x1b[2J\x9b\u202e")).not.toMatch(/[^\n -~✓✗]/);
  });

  test("can be traced in a stored module", () => {
    expect(tracing({ dialect: stored })("a <- 1")).toMatch(/✓ Entry 1:1 "a <- 1" \(stored.peggy/);
  });
});

test.each([
  ["a = 1\nb = 2\n", 3, "the file has lines 1 to 2"],
  ["a = 1\nb = 2", 0, "the file has lines 1 to 2"],
  ["", 1, "the file is empty"],
])("%j has no line %i", (text, line, reason) => {
  expect(errorOf(() => trace(text, line)).message).toBe(`there is no line ${line} to trace: ${reason}`);
});

test.each(Object.entries({ default: DEFAULT_DIALECT, ...DIALECTS }))(
  "under %s, probes change no statement, and a long line still takes a screenful",
  (_, dialect) => {
    const tracer = new Tracer(settingsFor({ dialect }));
    const random = new Random(3);
    for (const text of random.list(30, 30, () => `${awkwardFile(random)}k=v`)) {
      const { children } = parseAst(text, { dialect });
      for (const { node, start, end } of tracer.trace(text, 1))
        expect(children).toContainEqual({ ...node, start, end });
    }
    const line = `some-key = ${"word, /a/path 12 ".repeat(30)}end\n`;
    expect([...new Outliner(line).traces(tracer.trace(line, 1))].length).toBeLessThan(45);
  },
);
