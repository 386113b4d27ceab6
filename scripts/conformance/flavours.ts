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

/** Only the letters x and y are replaced, so that most lines stay valid. */
const withPhpPieces = (text: string, random: Random): string =>
  text.replace(/[xy漢😀]/gu, () => random.text(PHP_PIECES, 1, 2));

const FLAVOURS: Record<string, Flavour> = {
  php: { file: withPhpPieces, argument: withPhpPieces },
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
