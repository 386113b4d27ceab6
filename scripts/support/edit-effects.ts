// What each edit must do to the data, and that it does nothing else.
import assert from "node:assert/strict";
import type { IniDocument, IniOptions } from "../../src/index.js";
import { sectionPolicy } from "../../src/model/walker.js";
import { settingsFor } from "../../src/options/settings.js";
import type { At } from "./kept-comments.js";
import type { Edit } from "./random-edit.js";
import type { Row, TextModel } from "./text-model.js";

interface Change {
  edit: Edit;
  old: TextModel;
  now: TextModel;
  /** Fresh readings of the two texts. */
  before: IniDocument;
  after: IniDocument;
  at: At;
  options: IniOptions;
}

type RowTest = (row: Row) => boolean;

const valuesAt = ({ rows }: TextModel, test: RowTest): Row["value"][] => rows.filter(test).map(({ value }) => value);

export function checkEffect(change: Change): void {
  const { edit, old, now } = change;
  const isTarget = checkTarget(change);
  const others = ({ rows }: TextModel): Row[] => rows.filter((row) => !isTarget(row));
  assert.deepEqual(others(now), others(old), "another entry changed");
  if (edit[0] !== "deleteSection") assert.equal(now.badLines, old.badLines);
  if (edit[0] !== "deleteSection") assert.ok(now.headers.length >= old.headers.length, "a header is lost");
}

/** Checks that the edit did what it was asked. Returns a test for the rows that it may change. */
function checkTarget(change: Change): RowTest {
  const { edit, old, now, after, at, options } = change;
  switch (edit[0]) {
    case "deleteSection":
      if (!isSeparate(edit[1], options)) assert.equal(after.has(edit[1]), false);
      return at(edit[1]);
    case "renameKey":
    case "renameSection": {
      const [from, to] =
        edit[0] === "renameKey" ? [at(edit[1], edit[2]), at(edit[1], edit[3])] : [at(edit[1]), at(edit[2])];
      assert.ok(edit[0] === "renameKey" ? after.has(edit[1], edit[3]) : after.has(edit[2]));
      assert.deepEqual(
        valuesAt(now, () => true),
        valuesAt(old, () => true),
      );
      return (row) => from(row) || to(row);
    }
    case "setComment":
      assert.equal(after.getComment(edit[1], edit[2]) ?? "", edit[3].replace(/\r\n?/g, "\n"));
      return () => false;
    case "addSection": {
      const isNew = edit[1] !== "" && (edit[2]?.repeat || !change.before.has(edit[1]));
      assert.equal(now.headers.length, old.headers.length + (isNew ? 1 : 0));
      assert.ok(edit[1] === "" || after.has(edit[1]));
      return () => false;
    }
    case "merge": {
      const pairs = Object.entries(edit[1]).flatMap(([section, keys]) =>
        Object.entries(keys).map(([key, value]) => ({ section: asHeader(section, options), key, value })),
      );
      for (const { section, key, value } of pairs) {
        const isOverwritten = pairs.filter((pair) => pair.key.toLowerCase() === key.toLowerCase()).length > 1;
        if (!isOverwritten) assert.equal(after.get(section, key), value);
      }
      return (row) => pairs.some(({ section, key }) => at(section, key)(row));
    }
    default:
      checkKey(change, edit);
      return at(edit[1], edit[2]);
  }
}

type KeyEdit = Exclude<Edit, [`${string}Section` | "renameKey" | "setComment" | "merge", ...unknown[]]>;

function checkKey({ old, now, before, after, at, options }: Change, edit: KeyEdit): void {
  const [method, section, key, value] = edit;
  const [oldValues, values] = [valuesAt(old, at(section, key)), valuesAt(now, at(section, key))];
  // A section that the edit makes starts with what it inherits.
  const isNew = section !== "" && !before.has(section) && after.has(section);
  const source = isNew ? (options.dialect?.defaultSection ?? section) : section;
  const oldItems = before.getList(source, key, [] as string[]);
  const items = after.getList(section, key, []);
  switch (method) {
    case "set":
      if (typeof value === "string") assert.equal(after.get(section, key), value);
      else if (value?.length) assert.deepEqual(after.getAll(section, key), value);
      else if (value === null && !settingsFor(options).typecast) assert.equal(after.get(section, key), null);
      return;
    case "add":
      if ((edit[4]?.before ?? edit[4]?.after) === undefined) assert.equal(after.getAll(section, key).at(-1), value);
      assert.deepEqual([...values].sort(), [...oldValues, value].sort());
      return;
    case "ensure":
      assert.ok(after.getAll(section, key).includes(value));
      assert.ok(values.length - oldValues.length <= 1);
      return;
    case "addItem":
      assert.deepEqual(items, oldItems.includes(value) ? oldItems : [...oldItems, value]);
      return;
    case "deleteItem":
      assert.deepEqual(
        items,
        oldItems.filter((item) => item !== value),
      );
      return;
    case "uncomment":
      assert.ok(value === undefined ? after.has(section, key) : after.getAll(section, key).includes(value));
      assert.ok(values.length - oldValues.length <= 1);
      return;
    default: {
      const staying = oldValues.filter((each) => value !== undefined && each !== value);
      if (!isSeparate(section, options)) assert.deepEqual(values, staying);
    }
  }
}

function isSeparate(section: string, options: IniOptions): boolean {
  const settings = settingsFor(options);
  return sectionPolicy(section || settings.globalSection, settings) === "separate";
}

/** The name of the section that a property of an object stands for. */
function asHeader(property: string, { dialect }: IniOptions): string {
  if (property === "") return dialect?.unnamedSection ?? "";
  return dialect?.nesting ? property.replaceAll(dialect.nesting, `\\${dialect.nesting}`) : property;
}
