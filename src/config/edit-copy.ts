// Edits a document under other rules for repeats than its own: the edit is made in a copy, and then carried over.
import { DocumentState } from "../document/state.js";
import type { Editor } from "../edit/editor.js";
import { sameMeaning } from "../edit/splice.js";
import type { Diagnostic } from "../errors/codes.js";
import { between, type Statement, statementOf } from "../model/statement.js";
import type { Replacement } from "../model/statement-list.js";
import type { Settings } from "../options/settings.js";

export interface CopyEdit {
  editor: Editor;
  /** The copy's statement for one of the document's. */
  twinOf(statement: Statement): Statement;
}

/** `editor` is the document's, within an edit. Returns the warnings of the change. */
export function editCopy(
  state: DocumentState,
  editor: Editor,
  rules: Partial<Settings>,
  change: (edit: CopyEdit) => void,
): Diagnostic[] {
  const copy = new DocumentState(state.source, { ...state.settings, ...rules, onWarning: undefined });
  const warnings: Diagnostic[] = [];
  copy.settings.onWarning = state.settings.onWarning && ((warning) => warnings.push(warning));
  const ours = statementsOf(state);
  const originals = new Map(statementsOf(copy).map((twin, at) => [twin, ours[at] as Statement]));
  const twins = new Map(Array.from(originals, ([twin, own]) => [own, twin]));
  copy.edit((inner) => change({ editor: inner, twinOf: (own) => twins.get(own) as Statement }));

  let after = editor.root;
  let statements: Replacement["statements"] = [];
  for (const twin of statementsOf(copy)) {
    const own = originals.get(twin);
    if (own?.text === twin.text && sameMeaning(own, twin)) {
      own.watched ||= twin.watched;
      if (statements.length > 0 || after.next !== own) editor.replace({ after, before: own, statements });
      [after, statements] = [own, []];
    } else {
      // A statement that was there keeps its identity, for the views that hold it.
      statements.push({ statement: own ?? statementOf({ type: "root" }, "", 0), syntax: twin });
    }
  }
  return warnings;
}

/** The root is last. */
function statementsOf({ list: { root } }: DocumentState): Statement[] {
  return [...between(root, root), root];
}
