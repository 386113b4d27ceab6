// Lists that are built from their items, so that what they hold is known without asking any reader.
import type { Random } from "./random.js";

export interface KnownItem {
  text: string;
  /** How the file writes it. */
  spelling: string;
  /** The remark on its line, in a layout that has those. */
  comment: string;
}

/** Writes the lines of a key. */
type Layout = (key: string, items: KnownItem[]) => string;

export interface ListKind {
  /** Gives the dialect. */
  fileName: string;
  section: string;
  key: string;
  /** Each is an item, or an item and a spelling of it. Some are part of others, or of a comment. */
  items: (string | [text: string, spelling: string])[];
  layouts: Layout[];
  /** An item that the program needs first. */
  first?: string;
}

const inOneLine =
  (separator: string, delimiter: string, opening = "", closing = ""): Layout =>
  (key, items) =>
    `${key}${separator}${opening}${items.map(({ spelling }) => spelling).join(delimiter)}${closing}\n`;

const inLines =
  (after: (item: KnownItem) => string = () => ""): Layout =>
  (key, items) =>
    `${key} =${items.map((item) => `\n    ${item.spelling}${after(item)}`).join("")}\n`;

const inRepeatedKeys =
  (indent: string, after: (item: KnownItem) => string = () => ""): Layout =>
  (key, items) =>
    items.map((item) => `${indent}${key} = ${item.spelling}${after(item)}\n`).join("");

const withComment = (mark: string) => (item: KnownItem) => item.comment && `  ${mark} ${item.comment}`;

const REQUIREMENTS = ["a", "ab", "a-b>=3,<4", "b[x,y]", "c==1.0", 'd; python_version < "4"', "mock", "e>=1"];

export const LIST_KINDS: Record<string, ListKind> = {
  default: {
    fileName: "app.ini",
    section: "s",
    key: "k",
    items: ["a", "ab", "b", "a b", "x=1", "é", "C:/dir", "1"],
    layouts: [
      inOneLine(" = ", ", "),
      inOneLine("=", ",", "", " ; a, b"),
      inOneLine(" = ", ", ", '"', '"'),
      inOneLine(" = ", ", \\\n    "),
    ],
  },
  quoted: {
    fileName: "app.ini",
    section: "s",
    key: "k",
    items: ["a", "t", "a ; b", ["a\tb", "a\\tb"], ["c\td", "c\td"], ['say "a"', 'say \\"a\\"'], ["x\\y", "x\\\\y"]],
    layouts: [inOneLine(" = ", ", ", '"', '"'), inOneLine(" = ", ",\n  ", '"', '"')],
  },
  git: {
    fileName: ".gitconfig",
    section: "url",
    key: "insteadOf",
    items: ["h:", "gh:", ["a b", '"a b"'], ["a#b", '"a#b"'], ["c\\d", "c\\\\d"], ["ef", 'e"f"'], "git@h:"],
    layouts: [inRepeatedKeys("\t"), inRepeatedKeys("\t", withComment("#"))],
  },
  systemd: {
    fileName: "a.service",
    section: "Service",
    key: "ExecStart",
    first: "/bin/true",
    items: ["-a", "--all", "a", ["a b", '"a b"'], ["c d", "'c d'"], ["-m=x y", '-m="x y"'], ["it's", `"it's"`], "a,b"],
    layouts: [inOneLine("=", " "), inOneLine("=", "  "), inOneLine("=", " \\\n    ")],
  },
  samba: {
    fileName: "smb.conf",
    section: "share",
    key: "valid users",
    items: [
      "bob",
      "bo",
      "@staff",
      ["@Domain Users", '@"Domain Users"'],
      ["+D\\a b", '+D\\"a b"'],
      ["c d", '"c d"'],
      "D\\e",
    ],
    layouts: [inOneLine(" = ", " "), inOneLine(" = ", ", "), inOneLine(" = ", " \\\n    ")],
  },
  pacman: {
    fileName: "pacman.conf",
    section: "core",
    key: "Server",
    items: ["https://a.example/x", "https://a.example/x/y", "https://b.example/a,b", "file:///c", "file:///d"],
    layouts: [inRepeatedKeys("")],
  },
  desktop: {
    fileName: "a.desktop",
    section: "Desktop Entry",
    key: "Keywords",
    items: ["a", "ab", "a b", ["c d", "c\\sd"], ["x;y", "x\\;y"], ["p\\q", "p\\\\q"], "a,b"],
    layouts: [inOneLine("=", ";", "", ";")],
  },
  go: {
    fileName: "grafana.ini",
    section: "s",
    key: "k",
    items: ["a", "ab", "a b", ["x,y", "x\\,y"], "C:\\d", "é"],
    layouts: [inOneLine(" = ", ", "), inOneLine(" = ", ",", "`", "` # a, b"), inOneLine("=", ", ", '"', '"')],
  },
  qt: {
    fileName: "lxqt/panel.conf",
    section: "panel",
    key: "plugins",
    items: ["a", "ab", "a b", ["x, y", '"x, y"'], ["c;d", '"c;d"'], ["p\\q", "p\\\\q"], ["é", "\\xe9"], ["@e", "@@e"]],
    layouts: [inOneLine("=", ", "), inOneLine("=", ",", "", " ; a, b")],
  },
  kde: {
    fileName: "kwinrc",
    section: "s",
    key: "k",
    items: ["a", "ab", "a b", ["x,y", "x\\\\,y"], ["p\\q", "p\\\\\\\\q"], ["c\td", "c\\td"], "e;#"],
    layouts: [inOneLine("=", ","), inOneLine("[$e]=", ",")],
  },
  inventory: {
    fileName: "ansible/hosts",
    section: "web",
    key: "web1",
    items: ["a=1", "aa=1", "a=11", 'b="x y"', "c='#'", "d=1,2"],
    layouts: [inOneLine(" ", " "), inOneLine("\t", "  ", "", " # a=1")],
  },
  tox: {
    fileName: "tox.ini",
    section: "testenv",
    key: "commands",
    items: ["a", "ab", "flake8 --select=E1,E2 src", "py38,py39: mock", 'python -c "import a, b"', "py{38,39}", "b"],
    layouts: [inLines(), inLines(withComment("#"))],
  },
  setuptools: {
    fileName: "setup.cfg",
    section: "options",
    key: "install_requires",
    items: REQUIREMENTS,
    layouts: [inLines(), inLines(withComment("#"))],
  },
  platformio: {
    fileName: "platformio.ini",
    section: "env",
    key: "build_flags",
    items: ["-a", "-ab", "-Wl,-Map,out.map", "-D A=1", "Lib @ >=1, <2", "b"],
    layouts: [inLines(), inLines(withComment(";"))],
  },
};

/** A list, an edit of it, and what that must give. */
export interface ListEdit {
  text: string;
  method: "addItem" | "deleteItem";
  item: string;
  /** The items after the edit. */
  items: string[];
  /** The text after it, unless that depends on how a new item is spelled, or on a style that nothing shows. */
  expected: string | undefined;
}

export function randomListEdit({ section, key, items: pool, layouts, first }: ListKind, random: Random): ListEdit {
  const shuffled = pool
    .map((item) => ({ item: [item].flat() as [string, string?], order: random.below(1000) }))
    .sort((a, b) => a.order - b.order)
    .map(({ item: [text, spelling = text] }, at) => ({
      text,
      spelling,
      comment: random.oneIn(3) ? "" : `why a, b ${at}`,
    }));
  const [spare, ...present] = shuffled.slice(0, 3 + random.below(3)) as [KnownItem, KnownItem, ...KnownItem[]];
  const lead = first === undefined ? [] : [{ text: first, spelling: first, comment: "" }];
  const [layout, lineBreak] = [random.pick(layouts), random.pick(["\n", "\r\n"])];
  const render = (items: KnownItem[]): string =>
    `[${section}]\n${layout(key, [...lead, ...items])}\n# below\n`.replaceAll("\n", lineBreak);

  const isAdded = random.oneIn(2);
  const item = isAdded ? { ...spare, comment: "" } : random.pick(present);
  const after = isAdded ? [...present, item] : present.filter((other) => other !== item);
  return {
    text: render(present),
    method: isAdded ? "addItem" : "deleteItem",
    item: item.text,
    items: [...lead, ...after].map(({ text }) => text),
    expected: !isAdded || (item.spelling === item.text && !item.text.includes("\t")) ? render(after) : undefined,
  };
}
