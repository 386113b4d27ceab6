// Says why an entry cannot be written.

import { quote } from "../errors/excerpt.js";
import { templateAdvice, templateOf } from "../syntax/templates.js";
import type { Editor } from "./editor.js";
import { habitOf } from "./layout.js";
import { keySpellings } from "./spelling.js";
import { unwritable } from "./unwritable.js";
import { afterKey, spellingsOf } from "./value-forms.js";
import { expecting, type Wanted } from "./wanted.js";
import { notAtStart, readWindow } from "./window.js";

/** Each way to write the entry with no neighbour to copy. */
function linesFor(editor: Editor, key: string, want: Wanted): string[] {
  const { opening, separator } = habitOf(editor.settings);
  const closing = templateOf(editor.settings, "entry")[1];
  return keySpellings(key, editor.settings).flatMap((name) =>
    spellingsOf(editor, want, "").map((spelling) => `${opening}${name}${afterKey(separator, spelling)}${closing}`),
  );
}

/** Whether some spelling of the entry reads back on a line of its own. */
function readsBackAlone(editor: Editor, key: string, want: Wanted): boolean {
  return linesFor(editor, key, want).some((line) => {
    const { statements, warnings } = readWindow(notAtStart(`${line}\n`), [], editor.settings);
    return expecting(editor, key, want, "tolerable")(statements, warnings.get(statements[0]) ?? []);
  });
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
  const advice = templateAdvice(editor.settings, "entry", (word) => linesFor(editor, word, anyValue)[0] ?? "");
  if (value === null && !editor.settings.valuelessKeys) {
    return unwritable(
      `key ${quote(key)} cannot be null: a key with no value needs ${editor.settings.terms.option("valuelessKeys", true)}`,
    );
  }
  return unwritable(
    `the value ${quote(String(value))} of key ${quote(key)} would not read back: this syntax has no way to write it${advice}`,
  );
}
