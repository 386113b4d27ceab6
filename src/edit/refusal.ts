// Says why an entry cannot be written.
import { quote } from "../errors/excerpt.js";
import type { Editor } from "./editor.js";
import { habitOf } from "./layout.js";
import { keySpellings } from "./spelling.js";
import { unwritable } from "./unwritable.js";
import { afterKey, spellingsOf } from "./value-forms.js";
import { expecting, type Wanted } from "./wanted.js";
import { NOT_AT_START, readWindow } from "./window.js";

/** Whether some spelling of the entry reads back on a line of its own. */
function readsBackAlone(editor: Editor, key: string, want: Wanted): boolean {
  const { opening, separator } = habitOf(editor.settings);
  const closing = editor.settings.dialect.grammar.templates.entry[1];
  return keySpellings(key, editor.settings).some((name) =>
    spellingsOf(editor, want, "").some((spelling) => {
      const line = `${NOT_AT_START}${opening}${name}${afterKey(separator, spelling)}${closing}\n`;
      const { statements, warnings } = readWindow(line, [], editor.settings);
      return expecting(editor, key, want, "tolerable")(statements, warnings.get(statements[0]) ?? []);
    }),
  );
}

export function badKey(key: string): Error {
  return unwritable(`the key ${quote(key)} would not read back: this syntax does not allow it as a key`);
}

/** Finds out whether the key, the value or the place is at fault. */
export function refusal(editor: Editor, key: string, want: Wanted): Error {
  const { value } = want;
  if (readsBackAlone(editor, key, want)) {
    return unwritable(`writing key ${quote(key)} here would join it to a line nearby, or change that line's meaning`);
  }
  const anyValue = { value: "1", style: "bare" };
  if (!readsBackAlone(editor, key, anyValue) && readsBackAlone(editor, "k", anyValue)) return badKey(key);
  if (value === null && !editor.settings.valuelessKeys) {
    return unwritable(`key ${quote(key)} cannot be null: a key with no value needs the option \`valuelessKeys: true\``);
  }
  return unwritable(
    `the value ${quote(String(value))} of key ${quote(key)} would not read back: this syntax has no way to write it`,
  );
}
