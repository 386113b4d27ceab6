import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { awkwardValue } from "../../scripts/support/awkward.js";
import { outcome, randomOptions } from "../../scripts/support/invariants.js";
import { LIST_KINDS } from "../../scripts/support/known-lists.js";
import { livedInFile } from "../../scripts/support/lived-in.js";
import { Random } from "../../scripts/support/random.js";
import { dialectFor } from "../../src/dialects/index.js";
import { parse, parseDocument } from "../../src/index.js";
import { settingsFor } from "../../src/options/settings.js";

const ROUNDS = Number(process.env.ROUNDS ?? 1000);
const FILE_NAMES = "tox.ini setup.cfg pacman.conf php.ini a.network wg0.conf uwsgi.ini kdeglobals grafana.ini".split(
  " ",
);

/** Texts that parse, with their options and objects. */
function* files(random) {
  for (let round = 0; round < ROUNDS; round++) {
    const options = random.oneIn(4)
      ? { dialect: dialectFor(random.pick(FILE_NAMES)), invalidLines: "skip" }
      : { ...randomOptions(random), ...(random.oneIn(6) && { nesting: "." }) };
    const text = livedInFile(random);
    const read = outcome(() => parse(text, options));
    const label = JSON.stringify([text, { ...options, dialect: options.dialect?.name }]);
    if ("value" in read) yield { text, options, object: read.value, label };
  }
}

const isSection = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

test("a document's own object changes no byte, nor does a view's", () => {
  for (const { text, options, object, label } of files(new Random(1))) {
    const document = parseDocument(text, options);
    expect(String(document.assign(object)), label).toBe(text);
    for (const view of document.match(/^/)) view.assign(view.toObject());
    expect(String(document), label).toBe(text);
  }
});

test("after a random change, the text reads as the object, or the edit is refused whole", () => {
  const random = new Random(2);
  const scalar = () => random.pick([awkwardValue(random), "x", "y z", "/p"]);
  let made = 0;
  for (const { text, options, object, label } of files(random)) {
    const { globalSection, typecast, nesting, dialect } = settingsFor(options);
    // With these, an object may hold the same data in another form.
    if (globalSection || typecast || dialect.defaultSection || dialect.sectionAlias) continue;
    if (nesting && text.includes("[S]")) continue;
    const sections = Object.values(object).flat().filter(isSection);
    const target = random.pick([object, ...sections, ...sections]);
    const name = random.pick([...Object.keys(target), "fresh"]);
    const section = target === object ? [{ k: scalar() }] : [];
    const value = random.pick([undefined, scalar(), scalar(), random.list(2, 3, scalar), ...section]);
    // A reset stays above the new values.
    if (dialect.emptyResetsList && [target[name]].flat().includes("")) continue;
    if (value === undefined) delete target[name];
    else Object.defineProperty(target, name, { value, enumerable: true, writable: true });

    const document = parseDocument(text, options);
    const about = `${label} ${JSON.stringify([name, value])}`;
    if ("code" in outcome(() => document.assign(object))) {
      expect(String(document), about).toBe(text);
      continue;
    }
    made++;
    const result = String(document);
    expect(String(document.assign(object)), about).toBe(result);
    const list =
      Array.isArray(value) && document.match(/^/).find((view) => isDeepStrictEqual(view.getList(name), value));
    if (list) target[name] = list.toObject()[name];
    expect(parse(result, options), about).toEqual(object);
  }
  // Refusing every edit would keep the promise too.
  expect(made).toBeGreaterThan(ROUNDS / 3);
});

test.each(Object.entries(LIST_KINDS))("in a %s list, items that stay or move keep their comments", (_, kind) => {
  const { fileName, section, key, items: pool, layouts, first } = kind;
  const random = new Random(3);
  const shuffled = (items) =>
    items
      .map((item) => [random.below(1000), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const lead = first === undefined ? [] : [{ text: first, spelling: first, comment: "" }];
  for (let round = 0; round < ROUNDS / 25; round++) {
    const all = pool.map((item, at) => {
      const [text, spelling = text] = [item].flat();
      return { text, spelling, comment: `why ${at}` };
    });
    const olds = shuffled(all).slice(0, 2 + random.below(3));
    const news = shuffled(all)
      .slice(0, 2 + random.below(3))
      .map((item) => (olds.includes(item) ? item : { ...item, comment: "" }));
    const [layout, lineBreak] = [random.pick(layouts), random.pick(["\n", "\r\n"])];
    const render = (items) =>
      `[${section}]\n${layout(key, [...lead, ...items])}\n# below\n`.replaceAll("\n", lineBreak);
    const texts = [...lead, ...news].map(({ text }) => text);
    const document = parseDocument(render(olds), { dialect: dialectFor(fileName) });
    const label = JSON.stringify([render(olds), texts]);
    expect(() => document.assign({ [section]: { [key]: texts } }), label).not.toThrow();
    expect(document.getList(section, key), label).toEqual(texts);
    const isPlain = [...olds, ...news].every(({ text, spelling }) => text === spelling && !text.includes("\t"));
    if (isPlain) expect(String(document), label).toBe(render(news));
  }
});
