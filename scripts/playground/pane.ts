// An editor, with the list of its problems below it.
import { setDiagnostics } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLineGutter,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { minimalSetup } from "codemirror";
import type { Problem } from "./protocol.js";

/** A class for some text. */
export interface Mark {
  className: string;
  start: number;
  end: number;
}

/** Marks that are replaced together, and that move with the text meanwhile. */
class MarkLayer {
  private readonly effect = StateEffect.define<DecorationSet>();
  readonly extension: Extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) => effects.find((each) => each.is(this.effect))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  show(view: EditorView, marks: Mark[]): void {
    const ranges = marks
      .filter(({ start, end }) => start < end && end <= view.state.doc.length)
      .map(({ className, start, end }) => Decoration.mark({ class: className }).range(start, end));
    view.dispatch({ effects: this.effect.of(Decoration.set(ranges, true)) });
  }
}

const PEGGY_TOKEN =
  /(?<comment>\/\/.*)|(?<value>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\[(?:\\.|[^\]\\])*\])|(?<header>^[A-Z]\w*)|(?<key>\b[A-Z]\w*)/g;

const peggyTokens = new MatchDecorator({
  regexp: PEGGY_TOKEN,
  decoration: ({ groups = {} }) =>
    Decoration.mark({ class: `token-${Object.keys(groups).find((name) => groups[name])}` }),
});

export const peggyColours: Extension = ViewPlugin.define(
  (view) => ({
    marks: peggyTokens.createDeco(view),
    update(update: ViewUpdate): void {
      this.marks = peggyTokens.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

export class Pane {
  private readonly view: EditorView;
  private readonly problems: Element;
  private readonly colours = new MarkLayer();
  private readonly pointer = new MarkLayer();

  constructor(section: Element, onUpdate: (update: ViewUpdate) => void, extension: Extension = []) {
    this.problems = section.querySelector(".problems") as Element;
    this.view = new EditorView({
      parent: section.querySelector(".editor") as Element,
      extensions: [
        minimalSetup,
        lineNumbers(),
        highlightActiveLineGutter(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": section.querySelector("h2")?.textContent ?? "" }),
        EditorView.updateListener.of(onUpdate),
        this.colours.extension,
        this.pointer.extension,
        extension,
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert }, selection: { anchor: 0 } });
  }

  get cursorLine(): number {
    const { doc, selection } = this.view.state;
    return doc.lineAt(selection.main.head).number;
  }

  colour(marks: Mark[]): void {
    this.colours.show(this.view, marks);
  }

  /** Marks some text, and scrolls to it. With none, it takes the mark away. */
  pointAt(span?: { start: number; end: number }): void {
    this.pointer.show(this.view, span ? [{ ...span, className: "pointed" }] : []);
    if (!span || span.start > this.view.state.doc.length) return;
    // CodeMirror's own scrolling would move the page too, from under the pointer.
    const { top, bottom } = this.view.lineBlockAt(span.start);
    const { scrollDOM } = this.view;
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight) scrollDOM.scrollTop = top;
  }

  showProblems(problems: Problem[]): void {
    const within = (offset: number): number => Math.min(offset, this.view.state.doc.length);
    const marks = problems.flatMap(({ severity, message, place }) =>
      place ? { severity, message, from: within(place.start), to: within(place.end) } : [],
    );
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    this.problems.replaceChildren(
      ...problems.map(({ severity, message, place }) => {
        const textContent = place ? `${place.line}:${place.column} ${message}` : message;
        return Object.assign(document.createElement("li"), { className: severity, textContent });
      }),
    );
  }
}
