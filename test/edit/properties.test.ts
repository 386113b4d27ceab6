import fc from "fast-check";
import { expect, test } from "vitest";
import { awkwardFile } from "../../scripts/support/awkward.js";
import { EditRun } from "../../scripts/support/edit-run.js";
import { checkReading, DIALECTS, outcome, randomOptions } from "../../scripts/support/invariants.js";
import { livedInFile } from "../../scripts/support/lived-in.js";
import { Random } from "../../scripts/support/random.js";
import { dialectFor } from "../../src/dialects/index.js";
import { compileDialect } from "../../src/grammar/index.js";
import { parse, parseAst, tokenize } from "../../src/index.js";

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
    // These programs keep the file's own line breaks in a value that spans lines.
    const keepsBreaks = ["go", "php", "qt"].includes(options.dialect?.name);
    const read = (version) => {
      const result = JSON.stringify(outcome(() => parse(version, options)));
      return keepsBreaks ? result.replaceAll("\\r\\n", "\\n") : result;
    };
    for (const version of versions) expect(read(version)).toBe(read(text));
  });
  fc.assert(property, { seed, numRuns: 1500 });
});

/** Makes runs of edits, and counts by method those that changed the text. */
function runEdits(numRuns, optionsFor) {
  const made = {};
  const property = fc.property(randoms, (random) => {
    const options = optionsFor(random);
    const document = checkReading(livedInFile(random), options);
    if (!document) return;
    const run = new EditRun(document, options);
    for (let step = 0; step < 8; step++) run.step(random);
    run.finish();
    for (const method of run.made) made[method] = (made[method] ?? 0) + 1;
  });
  fc.assert(property, { seed, numRuns });
  return made;
}

test("objects and documents agree, and runs of random edits keep their promises", () => {
  const made = runEdits(1200, randomOptions);
  // Refusing every edit would keep the promises too.
  expect(Object.keys(made)).toHaveLength(15);
  expect(Object.entries(made).filter(([, count]) => count < 25)).toEqual([]);
});

test.each([
  [
    "keeps state",
    `Header = name:BaseHeader { options.raw = name === "t"; return name; }
    Value = &{ return options.raw; } @$RestOfLine / BaseValue`,
    {},
  ],
  [
    "makes warnings errors",
    "",
    { severity: { "case-merge": "error", "hidden-value": "error", "ambiguous-backslash": "error" } },
  ],
  [
    "nests, inherits and has lists",
    "",
    { nesting: ".", defaultSection: "DEFAULT", listKeys: ["a"], includeKeys: ["b"] },
  ],
])("so do they in a user's dialect that %s", (_, source, definition) => {
  const dialect = compileDialect(source, definition);
  expect(runEdits(150, (random) => randomOptions(random, dialect)).set).toBeGreaterThan(50);
});

test.each(["tox.ini", "setup.cfg", "platformio.ini", "printer.cfg", "pacman.conf", "php.ini", "a.network", "wg0.conf"])(
  "so do they in the dialect of %s, with its warnings heard",
  (name) => {
    const options = { dialect: dialectFor(name), invalidLines: "skip", onWarning() {} };
    expect(runEdits(80, () => options).set).toBeGreaterThan(10);
  },
);
