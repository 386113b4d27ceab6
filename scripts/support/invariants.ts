// The promises that hold for every input and every edit. The property tests and the fuzzer share them.
import assert from "node:assert/strict";
import * as dialects from "../../src/dialects/index.js";
import {
  type IniDocument,
  IniError,
  type IniOptions,
  parse,
  parseAst,
  parseDocument,
  stringify,
  tokenize,
} from "../../src/index.js";
import { foldKey, foldSection } from "../../src/model/walker.js";
import { CHOICES, SYNTAX_OPTIONS } from "../../src/options/options.js";
import { settingsFor } from "../../src/options/settings.js";
import type { Random } from "./random.js";
import { applyEdit, type Edit } from "./random-edit.js";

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
  // A listener makes both readers take their long way round.
  const listening = { ...options, onWarning: () => {} };
  for (const each of [options, listening]) {
    assert.deepEqual(JSON.stringify(outcome(() => parse(text, each))), JSON.stringify(object));
    const fromDocument = outcome(() => parseDocument(text, each).toObject());
    assert.deepEqual("value" in object ? fromDocument : "code" in fromDocument, "value" in object ? object : true);
  }
  if ("value" in object) {
    const written = outcome(() => stringify(object.value, options));
    if ("value" in written) assert.deepEqual(asText(parse(written.value, options)), asText(object.value));
  }
  const document = outcome(() => parseDocument(text, options));
  if (!("value" in document)) return undefined;
  assert.equal(document.value.toString(), text);
  assert.deepEqual(parseDocument(text, options).diagnostics, parseDocument(text, listening).diagnostics);
  return document.value;
}

/** Numbers come back as their text, and a list of one as its item. */
function asText(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value), (_, inner) => {
    if (Array.isArray(inner) && inner.length === 1) return inner[0];
    return typeof inner === "object" ? inner : String(inner);
  });
}

interface Row {
  section: string;
  key: string;
  value: string | null;
}

/** A model of a text that owes nothing to the editor: its entries, comments and bad lines, from the AST. */
function modelOf(text: string, options: IniOptions): { rows: Row[]; comments: string[]; badLines: number } {
  const settings = settingsFor(options);
  const rows: Row[] = [];
  let [section, badLines] = [foldSection(settings.globalSection, settings), 0];
  for (const node of parseAst(text, options).children) {
    if (node.type === "header") section = foldSection(node.name.text, settings);
    if (node.type === "entry")
      rows.push({ section, key: foldKey(node.key.text, settings), value: node.value?.text ?? null });
    if (node.type === "invalid") badLines++;
  }
  const comments = [...tokenize(text, options)].filter(({ type }) => type === "comment").map((token) => token.text);
  return { rows, comments: comments.sort(), badLines };
}

/** Everything that can be asked of a document. */
function viewOf(document: IniDocument): unknown {
  const perKey = (section: string, key?: string): unknown[] => [
    document.locate(section, key),
    document.getComment(section, key),
  ];
  const sections = document.sections().map((section) => ({
    header: perKey(section),
    keys: document.keys(section).map((key) => [key, document.getAll(section, key), perKey(section, key)]),
  }));
  return [sections, document.toJSON(), JSON.stringify(outcome(() => document.toObject())), document.diagnostics];
}

/** Applies an edit, checks the editing promises, and returns whether it was made. */
export function checkEdit(document: IniDocument, edit: Edit, options: IniOptions): boolean {
  const before = document.toString();
  const result = outcome(() => applyEdit(document, edit));
  const after = document.toString();
  assert.deepEqual(viewOf(document), viewOf(parseDocument(after, options)), "the document differs from its own text");
  if ("code" in result) {
    assert.match(result.code, /^(unwritable|duplicate-key|duplicate-section|not-found)$/);
    assert.equal(after, before, "a refused edit changed the text");
    return false;
  }
  if ("value" in outcome(() => parse(before, options))) parse(after, options);
  const [old, now] = [modelOf(before, options), modelOf(after, options)];
  const isTarget = checkTarget(document, edit, old.rows, now.rows, options);
  const others = (rows: Row[]): Row[] => rows.filter((row) => !isTarget(row));
  assert.deepEqual(others(now.rows), others(old.rows), "another entry changed");
  const [method, , , value] = edit;
  if (method !== "deleteSection") assert.equal(now.badLines, old.badLines);
  const mayDropLines = /^delete|^setComment|^merge/.test(method) || Array.isArray(value);
  // In npm, a comment inside a key shows as one only once the value goes.
  if (!mayDropLines)
    assert.deepEqual(
      now.comments.filter((comment) => value !== null || old.comments.includes(comment)),
      old.comments,
      "a comment changed",
    );
  return true;
}

/** Checks that the edit did what it was asked. Returns a test for the rows that it may change. */
function checkTarget(
  document: IniDocument,
  edit: Edit,
  old: Row[],
  now: Row[],
  options: IniOptions,
): (row: Row) => boolean {
  const settings = settingsFor(options);
  const at = (section: string, key?: string) => (row: Row) =>
    row.section === foldSection(section || settings.globalSection, settings) &&
    (key === undefined || row.key === foldKey(key, settings));
  const valuesAt = (rows: Row[], test: (row: Row) => boolean): unknown[] => rows.filter(test).map(({ value }) => value);
  switch (edit[0]) {
    case "set": {
      const [, section, key, value] = edit;
      if (typeof value === "string") assert.equal(document.get(section, key), value);
      else if (value?.length) assert.deepEqual(document.getAll(section, key), value);
      else if (value === null && !settings.typecast) assert.equal(document.get(section, key), null);
      return at(section, key);
    }
    case "add":
      assert.equal(document.getAll(edit[1], edit[2]).at(-1), edit[3]);
      assert.equal(now.length, old.length + 1);
      return at(edit[1], edit[2]);
    case "delete":
      if (settings.duplicateSections !== "separate") assert.deepEqual(valuesAt(now, at(edit[1], edit[2])), []);
      return at(edit[1], edit[2]);
    case "deleteSection":
      assert.equal(document.has(edit[1]), false);
      return at(edit[1]);
    case "renameKey":
    case "renameSection": {
      const [from, to] =
        edit[0] === "renameKey" ? [at(edit[1], edit[2]), at(edit[1], edit[3])] : [at(edit[1]), at(edit[2])];
      assert.ok(edit[0] === "renameKey" ? document.has(edit[1], edit[3]) : document.has(edit[2]));
      assert.deepEqual(
        valuesAt(now, () => true),
        valuesAt(old, () => true),
      );
      return (row) => from(row) || to(row);
    }
    case "setComment":
      assert.equal(document.getComment(edit[1], edit[2]) ?? "", edit[3].replace(/\r\n?/g, "\n"));
      return () => false;
    case "addSection":
      assert.ok(edit[1] === "" || document.has(edit[1]));
      return () => false;
    case "merge": {
      const keys = Object.values(edit[1])
        .flatMap(Object.keys)
        .map((key) => foldKey(key, settings));
      return (row) => keys.includes(row.key);
    }
  }
}
