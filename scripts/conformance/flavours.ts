// Makes the general random files and edits try what is peculiar to one program.
import type { Random } from "../support/random.js";

import type { Edit } from "../support/random-edit.js";

interface Flavour {
  file(text: string, random: Random): string;
  /** Changes one argument of an edit. `isKey` says whether it names a key. */
  argument(text: string, random: Random, isKey: boolean): string;
}

const PHP_PIECES = [
  ..."()|&^~!$${}'\"\\=[]",
  ...["On", "off", " no ", "None", " yes", "null", "E_ALL", " E_ALL ", "ROOT", "\x24{V}", "\x24{", "$\\", "''", "[x]"],
];

const GO_PIECES = ["`", "`", '"""', '"""', "\n", ":", "\\", "]"];

const QT_PIECES = [
  ...[", ", "@", "@@", "@ByteArray(", "@Size(", ")", "%20", "%U6F22", "%", "/", '" "'],
  ...["\\xe9", "\\x", "\\12", "\\q", "\\\n", "General"],
];

const KDE_PIECES = ["[$e]", "[$i]", "[$d]", "[de]", "][", "\\xc3\\xa9", "\\x41", "\\x", "\\,", "\\q"];

const PYTHON_PIECES = [
  ...["[1, 2]", "{'a': 1}", "(", ")", "1#", "1.", "-", "True", "None", " # c", "{{ v }}", "10.0.0.1"],
  ...["'''", '"""', "r'", "\\x41", "\\u00e9", "\\U", "\\101"],
];
const HOST_WORDS = ["a=1", "b=x", 'c="d e"', "f='#'", "g=\\ h", "[0:2]", ":22", "# c", "; c", "word"];

/** Only the letters x and y are replaced, so that most lines stay valid. */
function withPieces(pieces: string[]): Flavour {
  const replace = (text: string, random: Random): string => text.replace(/[xy漢😀]/gu, () => random.text(pieces, 1, 2));
  return { file: replace, argument: replace };
}

/** Gives some keys and headers a flag or a language. */
function kdeFile(text: string, random: Random): string {
  const ending = (): string => random.pick(["", "", "", "[$i]", "[$e]", "[$d]", "[de]"]);
  return withPieces(KDE_PIECES)
    .file(text, random)
    .replace(/^\w+(?=[ \t]*=)|^\[\w+]/gm, (name) => name + ending());
}

/** Turns each section into hosts, child groups or variables. */
function inventoryFile(text: string, random: Random): string {
  const words = (): string[] => random.list(0, 2, () => random.pick(HOST_WORDS));
  const host = (line: string): string =>
    random.oneIn(8) ? line : [random.pick(["h", "web", "db.x"]), ...words()].join(" ");
  const sections = text.split(/^(?=\[\w+])/m).map((section) => {
    const name = /^\[(\w+)]/.exec(section)?.[1];
    if (name === undefined || random.oneIn(3)) return section.replace(/^.*=.*/gm, host);
    if (random.oneIn(6)) return `[child]\n[${name}:children]\nchild${random.pick(["", " # c", "#c d", " x"])}\n`;
    return withPieces(PYTHON_PIECES).file(section, random).replace("]", `]\n[${name}:vars]`);
  });
  return sections.join("");
}

const GO = withPieces(GO_PIECES);

const FLAVOURS: Record<string, Flavour> = {
  php: withPieces(PHP_PIECES),
  go: GO,
  gitea: GO,
  gogs: GO,
  qt: withPieces(QT_PIECES),
  kde: { ...withPieces(KDE_PIECES), file: kdeFile },
  inventory: { ...withPieces([...PYTHON_PIECES, ...HOST_WORDS]), file: inventoryFile },
  aws: {
    // An empty value with indented lines below it is a block.
    file: (text, random) => text.replace(/\n(?=[a-e]\d)/g, () => random.pick(["\n", "\n  ", "\nblock =\n  "])),
    argument: (text) => text,
  },
  // testparm prints an unknown key only if it has a colon.
  samba: {
    file: (text) => text.replace(/^([^=\n]*?[^\s=])(?=[ \t]*=)/gm, "$1:o"),
    argument: (text, _, isKey) => (isKey && !text.includes(":") ? `${text}:o` : text),
  },
};

export function flavouredFile(program: string, text: string, random: Random): string {
  return FLAVOURS[program]?.file(text, random) ?? text;
}

export function flavouredEdit(program: string, [method, ...args]: Edit, random: Random): Edit {
  const flavour = FLAVOURS[program];
  const isKey = (index: number): boolean =>
    method === "renameKey" ? index > 0 : index === 1 && method !== "renameSection";
  const changed = args.map((each, index) =>
    flavour && typeof each === "string" ? flavour.argument(each, random, isKey(index)) : each,
  );
  return [method, ...changed] as Edit;
}
