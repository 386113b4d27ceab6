// What an edit warns of. Its steps only log what they wrote, and this judges the log once the edit is made.
import { quote } from "../errors/excerpt.js";
import { type KeyValue, keyValueOf, repeatsCount, resetsList } from "../model/key-value.js";
import { ringFrom } from "../model/name-index.js";
import type { StatementWarning } from "../model/reporter.js";
import { between, blockOf, rawValueOf, type Statement } from "../model/statement.js";
import { DEFAULT_DIALECT } from "../options/settings.js";
import type { Editor, Write } from "./editor.js";

/** The characters that common programs take in different ways, where no quotes are around them. */
const CONTESTED = ["#", ";", "\\"];
const QUOTES = "quotes";

export class EditWarnings {
  /** In the default syntax: which of those, and whether quotes, the file's values have. Its program must take them. */
  private readonly knownForms: Set<string> | undefined;

  /** Make it before the first edit. */
  constructor(private readonly editor: Editor) {
    const { root, settings } = editor;
    if (settings.dialect !== DEFAULT_DIALECT) return;
    const forms = between(root, root).flatMap((each) => formsOf(each, rawValueOf(each)));
    this.knownForms = new Set(settings.stated.quotes === undefined ? forms : [...forms, QUOTES]);
  }

  /** The warnings of the edit that was just made. */
  ofLastEdit(): StatementWarning[] {
    const writes = this.editor.log.filter(({ entry }) => entry.block !== undefined);
    const hidden = new Map<unknown, StatementWarning>();
    const warnings = writes.flatMap((write) => {
      const hiding = this.hiding(write);
      // One is enough for a key.
      if (hiding) hidden.set(this.editor.index.findKey(blockOf(write.entry).header, write.entry.name), hiding);
      return [this.discarding(write), this.guessing(write), this.programsObjection(write), this.unknownForm(write)];
    });
    for (const { entry } of writes) for (const form of formsOf(entry, rawValueOf(entry))) this.knownForms?.add(form);
    return [...warnings, ...hidden.values(), ...this.editor.nameWarnings].filter((warning) => warning !== undefined);
  }

  /** A line that will not be read, or a new one that hides another. */
  private hiding({ entry, old }: Write): StatementWarning | undefined {
    const { settings } = this.editor;
    const everyLineCounts = repeatsCount(entry.name, settings) && !resetsList("", settings);
    if (everyLineCounts || resetsList(entry.value, settings)) return undefined;
    const { value, rival } = this.rivalsOf(entry);
    const warning = { code: "hidden-value", statement: entry, offset: entry.nameStart };
    if (value.entry !== entry && !value.live.includes(entry)) {
      if (value.entry.value === entry.value) return undefined;
      return { ...warning, message: "this line will not be read, since it is hidden by the one", related: value.entry };
    }
    const hides =
      old === undefined &&
      rival !== entry &&
      rival.repeat !== "delete" &&
      value.entries.length === 1 &&
      rival.value !== entry.value;
    return hides ? { ...warning, message: "this line hides the different value", related: rival } : undefined;
  }

  /** The value that the program gives an entry's key, and the occurrence that would count without that entry. */
  private rivalsOf(entry: Statement): { value: KeyValue<Statement>; rival: Statement } {
    const { index, list, settings } = this.editor;
    const { header } = blockOf(entry);
    const isShared = (section: Statement): boolean => settings.dialect.ignoresSection?.(section.name) === true;
    const sections = isShared(header) ? index.sections().filter(isShared) : [header];
    const firsts = sections.flatMap((section) => index.findKey(section, entry.name) ?? []);
    const [first] = firsts;
    if (first && firsts.length === 1) {
      return { value: index.keyValue(first), rival: entry === first ? entry.later : entry.earlier };
    }
    const all = firsts.flatMap(ringFrom).sort((a, b) => (list.precedes(a, b) ? -1 : 1));
    return { value: keyValueOf(all, settings), rival: all.findLast((other) => other !== entry) ?? entry };
  }

  private discarding({ entry, old, text }: Write): StatementWarning | undefined {
    if (text !== null || typeof old?.value !== "string" || entry.value !== null) return undefined;
    const message = `key ${quote(entry.name)} now stands alone, and the value that it had is gone`;
    return { code: "discarded-value", message, statement: entry, offset: entry.nameStart };
  }

  private guessing({ entry, guessesSeparator }: Write): StatementWarning | undefined {
    const { dialect, terms } = this.editor.settings;
    if (!guessesSeparator || !dialect.listsDependOnKey) return undefined;
    const hint = `name it with ${terms.option("separator")} or, if each item takes a line, use ${terms.ensure}`;
    return readerDiffers(
      entry,
      "the separator before the new item is a guess: in this file it depends on the key",
      hint,
    );
  }

  private programsObjection({ entry, text }: Write): StatementWarning | undefined {
    const message =
      typeof text === "string" ? this.editor.settings.dialect.writeWarning?.(text, entry.name) : undefined;
    return message ? readerDiffers(entry, message) : undefined;
  }

  /** Nothing says what the program of an unknown file makes of a form, unless the file has that form already. */
  private unknownForm({ entry, text }: Write): StatementWarning | undefined {
    const { knownForms, editor } = this;
    if (!knownForms || typeof text !== "string" || entry.value === null) return undefined;
    const form = formsOf(entry, text === entry.value ? rawValueOf(entry) : text).find((each) => !knownForms.has(each));
    if (form === undefined) return undefined;
    const { terms } = editor.settings;
    if (form === QUOTES) {
      const message = "this value needs quotes, but no other has any, and the file's program may take them as text";
      return readerDiffers(entry, message, `if it has no quoting, set the value again with ${terms.dialect("plain")}`);
    }
    const risk = form === "\\" ? "take it for an escape" : "start a comment there";
    const hint = `pass the program's dialect: ${terms.dialect("plain")} if it takes the rest of a line as it is`;
    return readerDiffers(entry, `no other value has a "${form}", and the file's program may ${risk}`, hint);
  }
}

function formsOf({ value, style }: Statement, written: string): string[] {
  if (value === null) return [];
  return style === "bare" ? CONTESTED.filter((character) => written.includes(character)) : [QUOTES];
}

function readerDiffers(entry: Statement, message: string, hint?: string): StatementWarning {
  return { code: "reader-differs", message, statement: entry, offset: entry.valueStart, ...(hint && { hint }) };
}
