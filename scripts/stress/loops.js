// Loops of edits that must cost time in proportion to their length. Each makes `count` rounds on a text of that size.
import { parseDocument } from "pegini";
import { npm, python } from "pegini/dialects";

const SEPARATE = { duplicateSections: "separate" };
const LIST = { duplicateKeys: "list" };
const KEYS = (at) => `k${at} = 1\n`;
const COMMENTED_KEYS = (at) => `# about ${at}\nk${at} = 1\n`;
const SECTIONS = (at) => `[s${at}]\nk = 1\n`;
const PEERS = (at) => `[Peer]\nid = ${at}\n\n`;
const DEFAULTS = (at) => `;k${at} = 0\n`;

/** A round gets its number counted up, in a scattered order that suits no cache, and counted down. */
function loop(line, options, prepare) {
  return (count) => {
    const document = parseDocument(`[s]\n${Array.from({ length: count }, (_, at) => line(at)).join("")}`, options);
    const round = prepare(document);
    for (let at = 0; at < count; at++) round(at, (at * 7919) % count, count - 1 - at);
    return document.toString();
  };
}

function refused(attempt) {
  try {
    attempt();
  } catch (error) {
    if (error.code === "bad-value") return;
  }
  throw new Error("the value was not refused");
}

export const LOOPS = {
  "locate, then set": loop(KEYS, {}, (d) => (_, any) => d.set("s", `k${any}`, `${d.locate("s", `k${any}`).line}\n`)),
  "set, then a typed getter": loop(KEYS, {}, (d) => (_, any) => d.set("s", `k${any}`, any).getInteger("s", `k${any}`)),
  "set, then a getter that throws": loop(
    KEYS,
    {},
    (d) => (_, any) => refused(() => d.set("s", `k${any}`, "x").getNumber("s", `k${any}`)),
  ),
  "rename a key, then a view": loop(
    KEYS,
    {},
    (d) => (at) => d.renameKey("s", `k${at}`, `n${at}`).section("s").get("k0"),
  ),
  "rename a section, then a view": loop(
    SECTIONS,
    {},
    (d) => (at) => d.renameSection(`s${at}`, `t${at}`).section(`t${at}`).keys(),
  ),
  "held views, and renames": loop(SECTIONS, {}, (d) => {
    const views = d.match(/\d/);
    return (at, any) => views[any].renameSection(`t${at}`).set("n", views[at].name);
  }),
  "delete separate sections": loop(PEERS, SEPARATE, (d) => {
    const views = d.match(/Peer/);
    return (_, any) => views[any].deleteSection();
  }),
  "add separate sections": loop(PEERS, SEPARATE, (d) => (at) => d.addSection("Peer", { repeat: true }).set("id", at)),
  "delete commented keys, down": loop(COMMENTED_KEYS, { dialect: python }, (d) => (at) => d.delete("s", `k${at}`)),
  "delete commented keys, up": loop(
    COMMENTED_KEYS,
    { dialect: python },
    (d) => (_, __, back) => d.delete("s", `k${back}`),
  ),
  "delete commented keys under one": loop(
    COMMENTED_KEYS,
    { dialect: python },
    (d) => (at) => at > 0 && d.delete("s", `k${at}`),
  ),
  "new keys under their defaults": loop(DEFAULTS, {}, (d) => (_, __, back) => d.set("s", `k${back}`, 1)),
  "new keys with comments": loop(DEFAULTS, {}, (d) => (at) => d.set("s", `n${at}`, 1).setComment("s", `n${at}`, "why")),
  "new global keys": loop(SECTIONS, {}, (d) => (at) => d.set("", `g${at}`, 1)),
  "new keys before another": loop(KEYS, {}, (d) => (at, any) => d.set("s", `n${at}`, 1, { before: `k${any}` })),
  "more values of one key": loop(
    () => "k = 1\n",
    LIST,
    (d) => (at) => d.add("s", "k", at).get("s", "k"),
  ),
  "comment keys out": loop(KEYS, { dialect: python }, (d) => (at) => d.commentOut("s", `k${at}`)),
  "uncomment keys": loop(DEFAULTS, {}, (d) => (_, any) => d.uncomment("s", `k${any}`)),
  "uncomment values of one key": loop(
    (at) => `;k = ${at}\n`,
    LIST,
    (d) => (_, any) => d.uncomment("s", "k", any),
  ),
  "ensure and delete values of one key": loop(
    (at) => `k = ${at}\n`,
    LIST,
    (d) => (at, any) => d.ensure("s", "k", `n${at}`).deleteValue("s", "k", any),
  ),
  "new keys, with their warnings": loop(
    KEYS,
    { onWarning() {} },
    (d) => (at) => d.set("s", `n${at}`, "a#b").add("s", `k${at}`, 2),
  ),
  "items of many lists": loop(KEYS, {}, (d) => (at) => d.addItem("s", `k${at}`, "x").deleteItem("s", `k${at}`, 1)),
  "nested sections, and keys in them": loop(SECTIONS, { dialect: npm }, (d) => (at) => d.set(`s.n${at}`, "k", 1)),
};
