import { IniError, unwritable, withStackFromHere } from "../errors/ini-error.js";
import { cached } from "../model/maps.js";
import type { NameIndex } from "../model/name-index.js";
import { objectOf } from "../model/parse.js";
import { isMadeAnError, type StatementWarning } from "../model/reporter.js";
import { namedStatements, type Statement } from "../model/statement.js";
import type { Replacement, StatementList } from "../model/statement-list.js";
import type { Value } from "../model/values.js";
import { problemsWithNames } from "../model/walker.js";
import type { NameProblem } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import { mostHeaders } from "../syntax/run-parser.js";
import { CollisionGuard } from "./collision-guard.js";

/** The walker's warnings. They depend on other lines, so no splice can see them. */
const WALKER_WARNINGS = ["case-merge", "hidden-value", "ambiguous-indent"];

/** What one step of an edit did to an entry. */
export interface Write {
  entry: Statement;
  /** What it held before, unless it is a new line. */
  old?: Value;
  /** The value that the step wrote, or the item with its delimiter. Undefined if that was there already. */
  text?: string | null;
  /** What nothing showed about its list: what goes between the items, or that an empty value means none. */
  guess?: "separator" | "empty value";
}

/** Makes an edit of several steps all or nothing, and sees that the options still accept the text after it. */
export class Editor {
  readonly root: Statement;
  readonly index: NameIndex;
  readonly settings: Settings;
  /** Of the current edit, or the last one. */
  log: Write[] = [];
  /** What the dialect's `checkNames` found after that edit, and not before it. */
  nameWarnings: StatementWarning[] = [];
  /** Whether any edit has changed the text. */
  hasChanged = false;
  /** What undoes each step of the current edit. */
  private journal: Replacement[] = [];
  private readonly guard: CollisionGuard;
  private readonly made = new Map<(editor: Editor) => unknown, unknown>();
  private readonly failsOnWalkerWarning: boolean;

  constructor(readonly list: StatementList) {
    this.root = list.root;
    this.index = list.index;
    this.settings = list.settings;
    this.guard = new CollisionGuard(list);
    this.failsOnWalkerWarning = WALKER_WARNINGS.some((code) => isMadeAnError(code, list.settings));
  }

  /** What `make` gives for this document. It is called once. */
  once<Made>(make: (editor: Editor) => Made): Made {
    return cached(this.made, make, () => make(this)) as Made;
  }

  /** Runs an edit. If it throws, the text is as it was. */
  run<Result>(edit: () => Result): Result {
    if (isXml(this.list)) throw unwritable("this text is XML, and an edit would break it");
    this.log = [];
    this.nameWarnings = [];
    try {
      const known = this.nameProblems();
      const result = edit();
      if (this.journal.length > 0) this.verify();
      if (this.journal.length > 0) this.judgeNames(known);
      this.hasChanged ||= this.journal.length > 0;
      return result;
    } catch (error) {
      this.undoTo(0);
      throw withStackFromHere(error);
    } finally {
      this.journal = [];
    }
  }

  /** Tries part of an edit. It is undone if it is unwritable. */
  attempt(steps: () => unknown): boolean {
    const [step, logged] = [this.journal.length, this.log.length];
    try {
      steps();
      return true;
    } catch (error) {
      if (!(error instanceof IniError) || error.code !== "unwritable") throw error;
    }
    this.undoTo(step);
    this.log.length = logged;
    return false;
  }

  replace(replacement: Replacement): void {
    this.journal.push(this.list.replace(replacement));
  }

  /** Returns what redoes the steps, in order. */
  private undoTo(step: number): Replacement[] {
    return this.journal
      .splice(step)
      .reverse()
      .map((undo) => this.list.replace(undo))
      .reverse();
  }

  private verify(): void {
    const { list, settings } = this;
    if (list.length > settings.maxSize)
      throw unwritable(`the text would be larger than ${settings.terms.option("maxSize")} allows`);
    const hasTooMany =
      (list.length > settings.maxLines && Math.max(list.count, list.lineCount) > settings.maxLines) ||
      this.index.headerCount > mostHeaders(settings);
    if (hasTooMany) throw unwritable(`the text would have more lines than ${settings.terms.option("maxLines")} allows`);
    if (!this.guard.takeDoubt() && !this.failsOnWalkerWarning) return;

    const after = this.errors();
    if (after.length === 0) return;
    // A document may hold a collision from the start, and must be open to the edits that repair it.
    const steps = this.undoTo(0);
    const before = this.errors();
    if (after.length > before.length) {
      const reason = after.find((error) => !before.includes(error)) ?? after[0];
      throw unwritable(`the text would no longer parse: ${reason}`);
    }
    for (const step of steps) this.replace(step);
    this.guard.takeDoubt();
  }

  private nameProblems(): (NameProblem & { at: Statement })[] {
    const { root, settings } = this;
    if (!settings.dialect.checkNames) return [];
    return problemsWithNames(namedStatements(root), settings);
  }

  private judgeNames(known: NameProblem[]): void {
    const messages = new Set(known.map(({ message }) => message));
    for (const { at, message, refuses } of this.nameProblems()) {
      if (messages.has(message)) continue;
      if (refuses) throw unwritable(message);
      this.nameWarnings.push({ code: "reader-differs", message, statement: at, offset: at.nameStart });
    }
  }

  /** What `parse` has against the text. */
  private errors(): string[] {
    try {
      objectOf({ text: this.list.text, encoding: "" }, { ...this.settings, onWarning: undefined });
      return [];
    } catch (error) {
      if (!(error instanceof IniError) || error.code === "bad-grammar") throw error;
      const errors = error.diagnostics.filter(({ severity }) => severity === "error");
      return errors.length > 0 ? errors.map(({ message, code }) => `${message} [${code}]`) : [error.message];
    }
  }
}

/** A dialect that skips bad lines can read XML, and so can the default syntax if each line has an attribute. */
function isXml(list: StatementList): boolean {
  const { type, text } = list.nearestContent(list.root, "next");
  const startsWithTag = (type === "invalid" || type === "entry") && /^\s*<(\?xml|!|[A-Za-z])/.test(text);
  return startsWithTag && (/^\s*<\?xml\s/.test(text) || /<\/[\w:.-]+>$/.test(list.text.trimEnd().slice(-200)));
}
