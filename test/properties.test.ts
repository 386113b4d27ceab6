import fc from "fast-check";
import { expect, test } from "vitest";
import { awkwardFile } from "../scripts/support/awkward.js";
import { checkEdit, checkReading, DIALECTS, outcome, randomOptions } from "../scripts/support/invariants.js";
import { Random } from "../scripts/support/random.js";
import { randomEdit } from "../scripts/support/random-edit.js";
import { parse, parseAst, tokenize } from "../src/index.js";

const seed = 20;
const randoms = fc.noBias(fc.noShrink(fc.integer())).map((state) => new Random(state));
const syntaxSoup = fc.string({ unit: fc.constantFrom(..."ab \t\r\n\n=;#\"'\\[]\uFEFF\0"), maxLength: 40, size: "max" });

test("any text parses to plain JSON whose tokens join back to it", () => {
  const anyText = fc.oneof(fc.string({ unit: "binary" }), syntaxSoup);
  const property = fc.property(anyText, fc.constantFrom(undefined, ...Object.values(DIALECTS)), (text, dialect) => {
    const tree = parseAst(text, { dialect });
    expect(JSON.parse(JSON.stringify(tree))).toStrictEqual(tree);
    let joined = "";
    for (const token of tokenize(text, { dialect })) {
      expect(token.start).toBe(joined.length);
      joined += token.text;
    }
    expect(joined).toBe(text);
  });
  fc.assert(property, { seed, numRuns: 1500 });
});

test("LF, CRLF and BOM versions of a file give the same values", () => {
  const property = fc.property(randoms, (random) => {
    const [text, options] = [awkwardFile(random).replace(/[\r\uFEFF]/g, ""), randomOptions(random)];
    const versions = [text.replaceAll("\n", "\r\n"), `\uFEFF${text}`];
    if (!options.dialect) versions.push(text.replaceAll("\n", "\r"));
    for (const version of versions)
      expect(outcome(() => parse(version, options))).toEqual(outcome(() => parse(text, options)));
  });
  fc.assert(property, { seed, numRuns: 1500 });
});

test("all the readers agree, and random edits keep their promises", () => {
  let edits = 0;
  const property = fc.property(randoms, (random) => {
    const options = randomOptions(random);
    const document = checkReading(awkwardFile(random), options);
    for (let step = 0; document && step < 6; step++)
      if (checkEdit(document, randomEdit(random, document), options)) edits++;
  });
  fc.assert(property, { seed, numRuns: 1200 });
  // Refusing every edit would keep the promises too.
  expect(edits).toBeGreaterThan(3500);
});
