import fc from "fast-check";
import peggy from "peggy";
import { expect, test } from "vitest";
import { base } from "../../generated/base-source.js";
import { awkwardFile } from "../../scripts/support/awkward.js";
import { DIALECTS, outcome, randomOptions } from "../../scripts/support/invariants.js";
import { Random } from "../../scripts/support/random.js";
import { applyEdit, randomEdit } from "../../scripts/support/random-edit.js";
import { checkLoops } from "../../src/grammar/check-loops.js";
import { compileGrammar, evaluateGrammar } from "../../src/grammar/compile.js";
import { optimiser } from "../../src/grammar/optimise/plugin.js";
import { parseAst, parseDocument } from "../../src/index.js";
import { DEFAULT_DIALECT, settingsFor } from "../../src/options/settings.js";
import { isLocal } from "../../src/syntax/run-parser.js";

const seed = 7;
const randoms = fc.noBias(fc.noShrink(fc.integer())).map((state) => new Random(state));

/** A header decides how the lines under it are read: as hosts or as variables, and as locked or not. */
const NOT_LOCAL = ["inventory", "kde"];
/** The default syntax edits unlike any dialect, and its stock parser can only come in one. So both sides are copies. */
const DEFAULT_COPY = { ...DEFAULT_DIALECT, severity: { "ambiguous-syntax": "warning" } };

// The stock parser does not say how far it looked, so this also compares local checks of edits with whole-text ones.
test.each(Object.entries({ default: DEFAULT_COPY, ...DIALECTS }))(
  "%s reads and edits as its stock parser does",
  (name, dialect) => {
    const stock = { ...dialect, grammar: evaluateGrammar(compileGrammar(base, dialect.grammar.sources, false)) };
    expect([dialect, stock].map((each) => isLocal(settingsFor({ dialect: each })))).toEqual([
      !NOT_LOCAL.includes(name),
      false,
    ]);
    const property = fc.property(randoms, (random) => {
      const options = { ...randomOptions(random, dialect), invalidLines: "skip" };
      const text = awkwardFile(random) + awkwardFile(random);
      expect(parseAst(text, options)).toEqual(parseAst(text, { ...options, dialect: stock }));
      const [ours, theirs] = [dialect, stock].map(
        (each) => outcome(() => parseDocument(text, { ...options, dialect: each })).value,
      );
      expect(ours?.diagnostics.map(({ code, start }) => code + start)).toEqual(
        theirs?.diagnostics.map(({ code, start }) => code + start),
      );
      for (let step = 0; ours && step < 3; step++) {
        const edit = randomEdit(random, ours);
        for (const document of [ours, theirs]) outcome(() => applyEdit(document, edit));
        expect(ours.toString()).toBe(theirs.toString());
      }
    });
    fc.assert(property, { seed, numRuns: 200 });
  },
);

const TERMINALS =
  String.raw`"a" "b" "ab" "aba" "" "\n" "\r\n" "a\nb" "é" "A"i "éb"i . . [ab] [^a] [^\n] [^\r\n] [a-é] [^é] [A]i [\p{L}] [^😀]u`.split(
    " ",
  );

/** An expression over the rules from `firstRule` on. Its actions and predicates log that they ran. */
function randomExpression(random, depth, firstRule, labels = []) {
  const inner = (scope = labels) => `(${randomExpression(random, depth - 1, firstRule, scope)})`;
  const log = (scope) =>
    `options.log.push([${random.below(99)}, text(), range().start, offset(), location(), ${scope}])`;
  const label = `l${depth}`;
  const leaves = [
    () => random.pick(TERMINALS),
    () => random.pick(TERMINALS),
    () => (firstRule < 3 ? `R${firstRule}` : '"a" R0 / "b"'),
  ];
  if (depth === 0) return random.pick(leaves)();
  return random.pick([
    ...leaves,
    () => `${inner()} ${inner()}`,
    () => `${inner()} @${inner()} ${random.pick(["", "@"])}${inner()}`,
    () => `${inner()} / ${inner()}`,
    () => `${inner()} / ${inner()} / ${inner()}`,
    () => `${random.pick(["$", "$", "&", "!"])}${inner()}`,
    () => `${inner()}${random.pick(["?", "*", "+"])}`,
    () => `$(!${inner()} .)${random.pick(["*", "+"])}`,
    () =>
      `${inner()}|${random.pick(["2", "1..2", "..2", "1..", '1..3, "b"', '.., "a"', "{ return 2; }", '..{ return 0; }, "b"', "{ return 1; }..{ return 0; }"])}|`,
    () => `${label}:${inner()} ${inner([...labels, label])} { return ${log([...labels, label])}; }`,
    () => `${label}:("" { return 2; }) ${inner()}|1..${label}|`,
    () => `${label}:("" { return ${random.below(3)}; }) ${inner()}|${random.pick(["", "..", "1.."])}${label}, "b"|`,
    () =>
      `${random.pick(["&", "!"])}{ return ${random.pick([`${log(labels)} % 2`, "options.on", "!options.on"])}; } ${inner()}`,
  ])();
}

function run(parser, text) {
  const options = { log: [], on: true };
  try {
    return [parser.parse(text, options), options.log];
  } catch (error) {
    expect(error).toBeInstanceOf(SyntaxError);
    return ["no match", options.log];
  }
}

test("random grammars match the same text, run the same actions and return the same values", () => {
  let compared = 0;
  const property = fc.property(randoms, (random) => {
    const rules = [0, 1, 2].map((index) => `R${index} = ${randomExpression(random, 3, index + 1)}`);
    const source = `Start = R0${random.oneIn(4) ? "" : "? $.*"}\n${rules.join("\n")}`;
    let stock: peggy.Parser;
    try {
      stock = peggy.generate(source, { plugins: [checkLoops] });
    } catch (error) {
      expect(error.message).toMatch(/infinite loop|"@" cannot be used/);
      return;
    }
    const optimised = peggy.generate(source, { plugins: [optimiser()] });
    for (const text of random.list(25, 25, () => random.text([..."aaabb\n\rAé©😀", "\r\n", "ab"], 0, 7))) {
      expect(run(optimised, text), `${source}\non ${JSON.stringify(text)}`).toEqual(run(stock, text));
    }
    compared++;
  });
  fc.assert(property, { seed, numRuns: 500 });
  expect(compared).toBeGreaterThan(250);
});

test("a parser can run inside its own action", () => {
  const parser = peggy.generate(
    'S = a:$[^;]* ";" b:I c:$.* { return a + b + c; } / $.*\nI = "" { return options.inner(); }',
    { plugins: [optimiser()] },
  );
  expect(parser.parse("ab;cd", { inner: () => parser.parse("XYZXYZ") })).toBe("abXYZXYZcd");
});

test("text longer than the shared array, with stretches that are not ASCII, reads whole", () => {
  const line = (index) => `k${index} = ${index % 997 === 0 ? "é\u00A0" : "v"}\n`;
  const { children } = parseAst(Array.from({ length: 20_000 }, (_, index) => line(index)).join(""));
  expect(children.map(({ value }) => value.text)).toEqual(children.map((_, index) => (index % 997 === 0 ? "é" : "v")));
  expect(children).toHaveLength(20_000);
});

test("classes that tell more characters apart than there are codes", () => {
  const classFrom = (first) =>
    `[${Array.from({ length: 40 }, (_, at) => String.fromCharCode(first + 2 * at)).join("")}]`;
  const source = `S = (a:$A+ { return a.length; } / .)*\nA = ${[0x4e00, 0x4f00, 0x5000].map(classFrom).join(" / ")}`;
  const text = String.fromCharCode(...Array.from({ length: 0x280 }, (_, at) => 0x4df0 + at));
  expect(peggy.generate(source, { plugins: [optimiser()] }).parse(text)).toEqual(peggy.generate(source).parse(text));
});
