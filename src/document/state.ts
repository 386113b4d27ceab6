import { Tree } from "../edit/tree.js";
import type { Diagnostic } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { read } from "../model/read.js";
import type { Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";

/** Where a document came from, for saving it. */
export interface Origin {
  encoding: string;
  path?: string;
  /** The bytes that were read, if encoding the text would not give them back. */
  bytes?: Uint8Array;
}

/** What a document and its section views share. */
export class DocumentState {
  readonly tree: Tree;
  frozen = false;
  private known: { revision: number; diagnostics: Diagnostic[] };

  /** Throws if the text has an error. */
  constructor(
    source: Source,
    settings: Settings,
    public origin: Origin = { encoding: source.encoding },
  ) {
    const { root, model, reporter } = read(source, settings, true);
    reporter.finish();
    this.tree = new Tree(root, model, source.text);
    this.known = { revision: 0, diagnostics: reporter.diagnostics };
  }

  /** The warnings about the current text. */
  get diagnostics(): Diagnostic[] {
    const { revision, settings } = this.tree;
    if (this.known.revision !== revision) {
      this.known = { revision, diagnostics: read(this.source(), settings, false).reporter.diagnostics };
    }
    return this.known.diagnostics;
  }

  /** The tree, for an edit. */
  editable(): Tree {
    if (this.frozen) throw new IniError("frozen", "the document is frozen; edit a clone() of it");
    return this.tree;
  }

  clone(): DocumentState {
    return new DocumentState(this.source(), { ...this.tree.settings, onWarning: undefined }, this.origin);
  }

  private source(): Source {
    const { text } = this.tree;
    const wasGuessed = this.known.diagnostics.some(({ code }) => code === "guessed-encoding");
    return { text, encoding: this.origin.encoding, guessed: wasGuessed && /[\x80-\uFFFF]/.test(text) };
  }
}

export function checkString(name: string, value: unknown): string {
  if (typeof value !== "string") throw badArgument(name, "a string", value);
  return value;
}
