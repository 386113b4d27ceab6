// Finds the occurrences of a key by their value, without reading them all each time.
import { ringFrom } from "../model/name-index.js";
import { blockOf, type Section, type Statement } from "../model/statement.js";
import type { Observer } from "../model/statement-list.js";
import { foldKey } from "../model/walker.js";
import type { Editor } from "./editor.js";
import { hasText, holds, type NewValue, textsFor } from "./new-value.js";

type ByValue = Map<string | null, Set<Statement>>;

/** Has the keys that an edit has asked about. */
class ValueIndex implements Observer {
  private readonly sections = new Map<Section, Map<string, ByValue>>();

  constructor(private readonly editor: Editor) {
    editor.list.observe(this);
  }

  added(statement: Statement): void {
    const byValue = this.keyOf(statement);
    byValue?.set(statement.value, (byValue.get(statement.value) ?? new Set()).add(statement));
  }

  removed(statement: Statement): void {
    this.keyOf(statement)?.get(statement.value)?.delete(statement);
  }

  /** The occurrences with this value of the key whose first occurrence is given. */
  find(first: Statement, value: string | null): Statement[] {
    if (!this.keyOf(first)) {
      const { section } = blockOf(first);
      const keys = this.sections.get(section) ?? new Map();
      this.sections.set(section, keys.set(foldKey(first.name, this.editor.settings), new Map()));
      for (const entry of ringFrom(first)) this.added(entry);
    }
    return [...(this.keyOf(first)?.get(value) ?? [])];
  }

  private keyOf(statement: Statement): ByValue | undefined {
    if (statement.type !== "entry") return undefined;
    return this.sections.get(blockOf(statement).section)?.get(foldKey(statement.name, this.editor.settings));
  }
}

const indexValues = (editor: Editor): ValueIndex => new ValueIndex(editor);

/** The occurrences of a key in some sections, in order: all of them, or those that have a value. */
export function occurrencesIn(editor: Editor, headers: Statement[], key: string, want?: NewValue): Statement[] {
  const { index, list, settings } = editor;
  const firsts = headers.flatMap((header) => index.findLiveKey(header, key) ?? []);
  if (!want) return firsts.flatMap(ringFrom);
  return firsts
    .flatMap((first) => textsFor(want, settings).flatMap((text) => editor.once(indexValues).find(first, text)))
    .filter((entry) => hasText(entry, want) || holds(entry, want, "perfect", settings))
    .sort((a, b) => (list.precedes(a, b) ? -1 : 1));
}
