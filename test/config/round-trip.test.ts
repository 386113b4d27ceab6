import { expect, test } from "vitest";
import { z } from "zod";
import { Random } from "../../scripts/support/random.js";
import { git, python } from "../../src/dialects/index.js";
import { applyConfig, parseConfig, parseDocument } from "../../src/index.js";

const Options = z.object({
  maxSize: z.number().default(5),
  isOn: z.boolean(),
  title: z.string().optional(),
  limit: z.int().nullable().optional(),
  tags: z.array(z.string()).default([]),
});
const Config = z.object({
  main: Options,
  db: z.object({ pool: Options.optional(), servers: z.record(z.string(), Options).default({}) }).prefault({}),
  peer: z.array(Options).default([]),
});

function randomValue(random, mostPeers) {
  const options = () => ({
    maxSize: random.pick([5, 5, 0, -1, 2.5]),
    isOn: random.oneIn(2),
    ...(random.oneIn(2) && { title: random.pick(["a", "two words", "007", "true", "x=y", "a, b", ""]) }),
    ...(random.oneIn(2) && { limit: random.pick([null, 1, 20]) }),
    tags: random.list(0, 3, () => random.pick(["a", "b", "c", "1"])),
  });
  const servers = Object.fromEntries(random.list(0, 2, () => [random.pick(["eu", "us", "a.b"]), options()]));
  return {
    main: options(),
    db: { ...(random.oneIn(2) && { pool: options() }), servers },
    peer: random.list(0, mostPeers, options),
  };
}

/** A text for a value, as a person might write it. Each comment names the section and the property that it is about. */
function textOf(random, { main, db, peer }, isGit) {
  const SPELLINGS = { maxSize: ["max-size", "MaxSize"], isOn: ["is-on", "isOn"] };
  const spell = (value) =>
    typeof value === "boolean"
      ? random.pick([
          ["no", "yes"],
          ["0", "1"],
          ["Off", "On"],
        ])[Number(value)]
      : [value ?? ""].flat().join(", ");
  const section = (name, options) => {
    const header = isGit ? name.replace(/\.(.*)/, ' "$1"') : name;
    const keys = Object.entries(options).filter(([key, value]) => key !== "maxSize" || value !== 5 || random.oneIn(2));
    const lines = keys.map(
      ([key, value]) => `# ${name}/${key}\n${random.pick(SPELLINGS[key] ?? [key])} = ${spell(value)}\n`,
    );
    return `# ${name}/\n[${header}]\n${lines.join("")}foreign = ${name}/\n`;
  };
  const sections = [
    ["main", main],
    ...(db.pool ? [["db.pool", db.pool]] : []),
    ...Object.entries(db.servers).map(([name, options]) => [`db.servers.${name}`, options]),
    ...peer.map((options) => ["peer", options]),
  ];
  const text = ["# heading/\n", ...sections.map(([name, options]) => section(name, options))].join("\n");
  return random.oneIn(4) ? text.replaceAll("\n", "\r\n") : text;
}

/** Whether the value still has what a comment or a foreign key is about. */
function isStillThere(label, { main, db, peer }, old) {
  const [name, key] = label.split("/");
  if (name === "heading") return true;
  if (name === "peer") return peer.length === old.peer.length && peer.every((each) => old.peer.includes(each));
  const options = name === "main" ? main : name === "db.pool" ? db.pool : db.servers[name.slice("db.servers.".length)];
  return options !== undefined && (key === "" || options[key] !== undefined);
}

test.each([
  ["the default syntax", {}, 3],
  ["separate sections", { duplicateSections: "separate", duplicateKeys: "list" }, 3],
  ["git", { dialect: git }, 3],
  ["python", { dialect: python }, 1],
])("in %s, parseConfig gives what applyConfig wrote, and comments stay", (_, options, mostPeers) => {
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const text = textOf(random, randomValue(random, mostPeers), options.dialect === git);
    const document = parseDocument(text, options);
    const old = parseConfig(Config, document);
    expect(String(applyConfig(Config, document, old))).toBe(text);

    const value = randomValue(random, mostPeers);
    if (random.oneIn(2)) value.peer = old.peer.toReversed();
    const result = String(applyConfig(Config, document, value));
    const context = `seed ${seed}:\n${text}\n----\n${result}`;
    expect(parseConfig(Config, parseDocument(result, options)), context).toEqual(value);
    expect(document.toJSON(), context).toEqual(parseDocument(result, options).toJSON());
    const remarks = (each) =>
      Array.from(each.matchAll(/^(?:# |foreign = )(\S+)/gm))
        .filter(([, label]) => isStillThere(label, value, old))
        .map(([line]) => line)
        .sort();
    expect(remarks(result), context).toEqual(remarks(text));
  }
});
