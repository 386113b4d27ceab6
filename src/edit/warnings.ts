// What an edit warns of. Its steps only log what they wrote, and this judges the log once the edit is made.
import { quote } from "../errors/excerpt.js";
import { type KeyValue, keyValueOf, repeatsCount, resetsList } from "../model/key-value.js";
import { ringFrom } from "../model/name-index.js";
import type { StatementWarning } from "../model/reporter.js";
import { between, blockOf, rawValueOf, type Statement } from "../model/statement.js";
import { maySeparate, sectionPolicy } from "../model/walker.js";
import { DEFAULT_DIALECT, settingsFor } from "../options/settings.js";
import type { Editor, Write } from "./editor.js";
import { headersInScopeOf } from "./placement.js";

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
      const hiding = this.misplacement(write) ?? this.hiding(write);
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
    const headers = this.headersReadWith(header);
    if (!headers) {
      const first = index.findKey(header, entry.name) ?? entry;
      return { value: index.keyValue(first), rival: entry === first ? entry.later : entry.earlier };
    }
    const isRead = new Set(headers);
    const all = [...new Set(headers.map((each) => index.findKey(each, entry.name)))]
      .flatMap(ringFrom)
      .filter((each) => isRead.has(blockOf(each).header))
      .sort((a, b) => (list.precedes(a, b) ? -1 : 1));
    return { value: keyValueOf(all, settings), rival: all.findLast((other) => other !== entry) ?? entry };
  }

  /** The headers that the program reads as one section with this one, where the document holds them apart. */
  private headersReadWith(header: Statement): Statement[] | undefined {
    const { index, settings } = this.editor;
    const { dialect } = settings;
    if (dialect.ignoresSection) return headersInScopeOf(this.editor, header);
    const isHeldApart = sectionPolicy(header.name, settings) === "separate";
    const own = isHeldApart && dialect.options?.duplicateSections === "merge" && settingsFor({ dialect });
    return own && !maySeparate(header.name, own) ? index.headersNamed(header.name) : undefined;
  }

  /** A header that the program ignores does not end the section above it. */
  private misplacement({ entry }: Write): StatementWarning | undefined {
    const { header } = blockOf(entry);
    if (!this.editor.settings.dialect.ignoresSection?.(header.name)) return undefined;
    const [first = header] = headersInScopeOf(this.editor, header);
    if (first.type === "root") return undefined;
    const message = "this file's program ignores this line's header, and reads it as part of the section";
    return { code: "hidden-value", message, statement: entry, offset: entry.nameStart, related: first };
  }

  private discarding({ entry, old, text }: Write): StatementWarning | undefined {
    if (text !== null || typeof old?.value !== "string" || !this.editor.settings.valuelessKeys) return undefined;
    const message = `key ${quote(entry.name)} now has no value, and the one that it had is gone`;
    return { code: "discarded-value", message, statement: entry, offset: entry.nameStart };
  }

  private guessing({ entry, guess }: Write): StatementWarning | undefined {
    const { dialect, terms } = this.editor.settings;
    if (!guess || !dialect.listsDependOnKey) return undefined;
    if (guess === "empty value") {
      const message = "the key stays with an empty value, which for some keys of this file is not an empty list";
      return readerDiffers(entry, message, "delete the key if it should have no line");
    }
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
