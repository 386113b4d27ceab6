// Makes a run of random edits on one document, and checks the editing promises. Each step is judged from the
// text alone, and the document is asked nothing until the end, so that no question can mend its state.
import assert from "node:assert/strict";
import { type IniDocument, type IniOptions, type IniSection, parse, parseDocument } from "../../src/index.js";
import { foldKey, foldSection, sectionPolicy } from "../../src/model/walker.js";
import { settingsFor } from "../../src/options/settings.js";
import { checkEffect } from "./edit-effects.js";
import { outcome } from "./invariants.js";
import { type At, checkComments } from "./kept-comments.js";
import type { Random } from "./random.js";
import { applyEdit, type Edit, randomEdit } from "./random-edit.js";
import { modelOf } from "./text-model.js";

interface Held {
  view: IniSection;
  /** What its section is called by now. */
  name: string;
}

export class EditRun {
  /** The methods of the edits that changed the text. */
  readonly made: Edit[0][] = [];
  /** The edits so far, for a report. */
  readonly edits: { edit: Edit; throughView: boolean }[] = [];
  private held: Held[] = [];
  private readonly at: At;

  constructor(
    private readonly document: IniDocument,
    private readonly options: IniOptions,
  ) {
    const settings = settingsFor(options);
    this.at = (section, key) => (line) =>
      line.section === foldSection(section || settings.globalSection, settings) &&
      (key === undefined || line.key === foldKey(key, settings));
  }

  step(random: Random): void {
    const { document, options } = this;
    const before = document.toString();
    const twin = parseDocument(before, options);
    if (random.oneIn(2) && twin.sections().length > 0) {
      const name = random.pick(twin.sections());
      this.held.push({ view: document.section(name), name });
    }
    const held = this.held.length > 0 && random.oneIn(2) ? random.pick(this.held) : undefined;
    const name = held?.name;
    const edit = randomEdit(random, twin, name);
    const view = edit[0] === "merge" || edit[0] === "addSection" ? undefined : held?.view;
    this.edits.push({ edit, throughView: view !== undefined });

    const result = outcome(() => (view ? applyToView(view, edit) : applyEdit(document, edit)));
    const after = document.toString();
    if ("code" in result) {
      assert.match(result.code, /^(unwritable|duplicate-key|duplicate-section|not-found)$/);
      assert.equal(after, before, "a refused edit changed the text");
    } else {
      if ("value" in outcome(() => parse(before, options))) parse(after, options);
      const [old, now] = [modelOf(before, options), modelOf(after, options)];
      checkEffect({ edit, old, now, before: twin, after: parseDocument(after, options), at: this.at, options });
      checkComments(edit, old, now, this.at);
      if (after !== before) this.made.push(edit[0]);
      this.follow(edit);
    }
    // A document with a history must do what one without does. Only the style that it copies may differ.
    const twinResult = outcome(() =>
      view && name !== undefined ? applyToView(twin.section(name), edit) : applyEdit(twin, edit),
    );
    if ("code" in result || "code" in twinResult) {
      const codes = [result, twinResult].map((each) => ("code" in each ? each.code : "unwritable"));
      assert.equal(codes[0], codes[1], "a fresh document gives another result");
    } else {
      assert.deepEqual(
        modelOf(after, options).rows,
        modelOf(twin.toString(), options).rows,
        "a fresh document differs",
      );
    }
  }

  /** Checks that the document and its views say what a fresh reading of the text does. */
  finish(): void {
    const fresh = parseDocument(this.document.toString(), this.options);
    for (const { view, name } of this.held) {
      if (fresh.has(name)) assert.deepEqual(answersOf(view), answersOf(fresh.section(name)));
      else assert.deepEqual([view.has(), view.keys()], [false, []]);
    }
    const answers = (document: IniDocument): unknown => [document.match(/^/).map(answersOf), document.toJSON()];
    assert.deepEqual(answers(this.document), answers(fresh), "the document differs from its own text");
    assert.deepEqual(this.document.diagnostics, fresh.diagnostics);
  }

  /** A view follows a rename. One of several separate sections is not what its name reaches, so that is let go. */
  private follow(edit: Edit): void {
    const settings = settingsFor(this.options);
    const folded = (name: string): string => foldSection(name || settings.globalSection, settings);
    for (const held of this.held) {
      if (edit[0] === "renameSection" && folded(held.name) === folded(edit[1])) held.name = edit[2];
    }
    if (edit[0] !== "addSection" && edit[0] !== "deleteSection") return;
    if (sectionPolicy(edit[1] || settings.globalSection, settings) !== "separate") return;
    this.held = this.held.filter(({ name }) => folded(name) !== folded(edit[1]));
  }
}

function applyToView(view: IniSection, [method, , ...args]: Edit): unknown {
  return (view[method as keyof IniSection] as (...args: unknown[]) => unknown)(...args);
}

/** Everything that can be asked of a section. */
function answersOf(view: IniSection): unknown {
  const about = (key?: string): unknown[] => [view.has(key), view.locate(key), view.getComment(key)];
  const keys = view.keys().map((key) => [key, view.get(key), view.getAll(key), view.getList(key), about(key)]);
  return [view.name, about(), keys, [...view], JSON.stringify(view.toObject())];
}
