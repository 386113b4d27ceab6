// The promises that hold for every input. The property tests and the fuzzer share them.
import assert from "node:assert/strict";
import * as dialects from "../../src/dialects/index.js";
import {
  type Diagnostic,
  type IniDocument,
  IniError,
  type IniObject,
  type IniOptions,
  parse,
  parseDocument,
  stringify,
  tokenize,
} from "../../src/index.js";
import { foldSection } from "../../src/model/walker.js";
import { CHOICES, SYNTAX_OPTIONS } from "../../src/options/options.js";
import { settingsFor } from "../../src/options/settings.js";
import type { Random } from "./random.js";

const { dialectFor: _, ...builtIn } = dialects;
export const DIALECTS = builtIn;

/** A dialect or none, and a few of the options that it takes. */
export function randomOptions(
  random: Random,
  dialect = random.oneIn(2) ? undefined : random.pick(Object.values(DIALECTS)),
): IniOptions {
  const choices = {
    ...CHOICES,
    commentMarks: [[], ["#"], ["//", ";"], ["#", "##"], ["é"]],
    separators: [[":"], ["=", ":"], ["=", "=="], [" "], ["=", "à"]],
    globalSection: ["global", "s"],
  };
  const { honours } = settingsFor({ dialect }).dialect.grammar;
  const options = Object.entries<readonly unknown[]>(choices)
    .filter(([name]) => random.oneIn(6) && (honours.includes(name) || !SYNTAX_OPTIONS.includes(name as "quotes")))
    .map(([name, values]) => [name, random.pick(values)]);
  return { dialect, ...(random.oneIn(3) ? {} : { invalidLines: "skip" }), ...Object.fromEntries(options) };
}

/** The result, or the code of an expected refusal. Any other exception is a fault. */
export function outcome<Value>(attempt: () => Value): { value: Value } | { code: string } {
  try {
    return { value: attempt() };
  } catch (error) {
    if (!(error instanceof IniError) || error.code === "bad-grammar") throw error;
    return { code: error.code };
  }
}

/** Checks the reading promises, and returns the document if the text is valid. */
export function checkReading(text: string, options: IniOptions): IniDocument | undefined {
  assert.equal(Array.from(tokenize(text, options), (token) => token.text).join(""), text);
  const object = outcome(() => parse(text, options));
  if ("value" in object) {
    const written = outcome(() => stringify(object.value, options));
    if ("value" in written) assert.deepEqual(asText(parse(written.value, options)), asText(object.value));
  }
  const document = outcome(() => parseDocument(text, options));
  if (!("value" in document)) {
    assert.ok("code" in object, "parse accepts what parseDocument refuses");
    return undefined;
  }
  assert.equal(document.value.toString(), text);
  if ("value" in object) checkAgreement(text, document.value, options);
  else assert.match(object.code, /^(name-collision|too-large)$/);
  return document.value;
}

/** An object and a document keep the data in different forms. Both must follow the same rules. */
function checkAgreement(text: string, document: IniDocument, options: IniOptions): void {
  const warnings: Diagnostic[] = [];
  const object = parse(text, { ...options, onWarning: (warning) => warnings.push(warning) });
  assert.deepEqual(warnings, document.diagnostics);
  const settings = settingsFor(options);
  const { typecast, dialect } = settings;
  if (typecast || dialect.nesting || dialect.readBlock) return;
  for (const name of document
    .sections()
    .filter((each) => foldSection(each, settings) !== "" && each !== dialect.unnamedSection)) {
    const section = [object[name]].flat().at(-1) as IniObject;
    assert.deepEqual(Object.keys(section).sort(), document.keys(name).sort());
    for (const [key, value] of Object.entries(section)) {
      const pairs = [...document.section(name)].filter((pair) => pair.key === key);
      if (pairs.length > 0)
        assert.deepEqual(
          [value].flat(),
          pairs.map((pair) => pair.value),
        );
    }
  }
}

/** Numbers come back as their text, a list of one as its item, and an empty list as nothing. */
function asText(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value), (_, inner) => {
    if (Array.isArray(inner) && inner.length <= 1) return inner[0];
    return typeof inner === "object" ? inner : String(inner);
  });
}
