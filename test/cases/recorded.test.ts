import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { DIALECTS as dialects } from "../../scripts/support/invariants.js";
import { parse, parseDocument } from "../../src/index.js";
import { edited, errorOf, refusal } from "../helpers.js";

function checkEntries(document, { entries, dialect }) {
  const keepsRepeats = dialects[dialect].options.duplicateKeys === "list";
  const read = (section, key) => (keepsRepeats ? document.getAll(section, key) : [document.get(section, key)]);
  expect(entries.map(([section, key]) => [section, key, read(section, key)])).toEqual(entries);
  expect(document.sections().flatMap((section) => document.keys(section))).toHaveLength(entries.length);
}

function checkEdits(sample, options) {
  const edit = (document) => {
    for (const [method, ...args] of sample.edits) document[method](...args);
  };
  if (sample.throws) return expect(refusal(sample.input, edit, options)).toBe(sample.throws);
  const output = edited(sample.input, edit, options);
  return "output" in sample ? expect(output).toBe(sample.output) : expect(parse(output, options)).toEqual(sample.then);
}

describe.each(["read", "edit", "dialects"])("%s cases", (file) => {
  const lines = readFileSync(new URL(`${file}.jsonl`, import.meta.url), "utf8")
    .trimEnd()
    .split("\n");
  const samples = lines.map((line) => JSON.parse(line));
  test.each(samples.map((sample) => [sample.name ?? `${sample.dialect} ${JSON.stringify(sample.input)}`, sample]))(
    "%s",
    (_, sample) => {
      const options = { ...sample.options, dialect: dialects[sample.dialect] };
      if (sample.error) {
        expect(errorOf(() => parse(sample.input, options))).toMatchObject(
          sample.error === true ? { line: expect.any(Number) } : sample.error,
        );
        return;
      }
      const document = parseDocument(sample.input, options);
      expect(document.toString()).toBe(sample.input);
      if (sample.object)
        expect([parse(sample.input, options), document.toObject()]).toEqual([sample.object, sample.object]);
      if (sample.model) expect(document.toJSON()).toEqual(sample.model);
      if (sample.entries) checkEntries(document, sample);
      if (sample.warnings) expect(document.diagnostics.map(({ code }) => code)).toEqual(sample.warnings);
      if (sample.edits) checkEdits(sample, options);
    },
  );
});
