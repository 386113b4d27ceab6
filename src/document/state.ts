import { Tree } from "../edit/tree.js";
import type { Diagnostic } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { outline } from "../model/outline.js";
import { read } from "../model/read.js";
import type { Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";
import { type Origin, originOf } from "./origin.js";

/** What a document and its section views share. */
export class DocumentState {
  readonly tree: Tree;
  frozen = false;
  private known: { revision: number; diagnostics: Diagnostic[] } | undefined;

  /** Throws if the text has an error. */
  constructor(
    private readonly input: Source,
    readonly settings: Settings,
    public origin: Origin = originOf(input),
  ) {
    let statements = outline(input.text, settings);
    if (!statements) {
      const { reporter, ...whole } = read(input, settings, true);
      reporter.finish();
      statements = whole;
      this.known = { revision: 0, diagnostics: reporter.diagnostics };
    }
    this.tree = new Tree(statements.root, statements.model, input.text);
  }

  get text(): string {
    return this.tree.text;
  }

  /** The warnings about the current text. */
  get diagnostics(): Diagnostic[] {
    const { revision, settings } = this.tree;
    if (this.known?.revision !== revision) {
      this.known = { revision, diagnostics: read(this.source(), settings, false).reporter.diagnostics };
    }
    return this.known.diagnostics;
  }

  /** The tree, for an edit. */
  editable(): Tree {
    if (this.frozen) throw new IniError("frozen", "the document is frozen; edit a clone() of it");
    return this.tree.readAll();
  }

  clone(): DocumentState {
    return new DocumentState(this.source(), { ...this.tree.settings, onWarning: undefined }, this.origin);
  }

  private source(): Source {
    return { ...this.input, text: this.text };
  }
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== "string") throw badArgument(name, "a string", value);
  return value;
}
