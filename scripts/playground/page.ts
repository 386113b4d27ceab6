/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// Joins the menus, the two editors and the result. Text reaches the page only as text nodes, never as HTML.
import type { Row } from "../../src/grammar/debug/outline.js";
import { Pane, peggyColours } from "./pane.js";
import type { Answer, Example, Question, View } from "./protocol.js";
import { Runner } from "./runner.js";

// The build supplies these.
declare const WORKER_SOURCE: string;
declare const EXAMPLES: Example[];

const FIRST_EXAMPLE = "heredoc";
const NO_EXAMPLE: Example = {
  name: "none",
  grammar: '// The rules that differ from grammar/ini.peggy, such as: Separator = ":"\n\n',
  text: "[server]\nport = 8080\n",
  hasDefinition: false,
};

function find<Found extends HTMLElement>(selector: string): Found {
  return document.querySelector(selector) as Found;
}

const exampleMenu = find<HTMLSelectElement>("#example");
const parentMenu = find<HTMLSelectElement>("#parent");
const usesDefinition = find<HTMLInputElement>("#definition input");
const output = find("#output");

const runner = new Runner(WORKER_SOURCE, {
  onGreeting({ dialects }) {
    if (parentMenu.length === 1) parentMenu.append(...dialects.map((name) => new Option(name)));
  },
  onAnswer: show,
});
const rules = new Pane(find("#rules"), ({ docChanged }) => docChanged && refresh(), peggyColours);
const file = new Pane(find("#file"), ({ docChanged, selectionSet }) => {
  if (docChanged || (selectionSet && chosenView() === "trace")) refresh();
});

function chosenView(): View {
  return find<HTMLInputElement>("[name=view]:checked").value as View;
}

function refresh(): void {
  output.ariaBusy = "true";
  runner.ask({
    grammar: rules.text,
    parent: parentMenu.value as Question["parent"],
    definition: usesDefinition.checked ? exampleMenu.value : "",
    text: file.text,
    view: chosenView(),
    line: file.cursorLine,
  });
}

function show({ grammarProblems, fileProblems, tokens, result }: Answer): void {
  output.ariaBusy = "false";
  rules.showProblems(grammarProblems);
  file.showProblems(fileProblems);
  // Halfway through a rule the grammar is often broken. The last result then stays, faded.
  output.classList.toggle("outdated", result === undefined);
  if (result === undefined) return;
  file.pointAt();
  file.colour(tokens.map(({ type, start, text }) => ({ className: `token-${type}`, start, end: start + text.length })));
  output.replaceChildren(...(typeof result === "string" ? [result] : result.map(elementOf)));
}

function elementOf(row: Row): HTMLElement {
  const element = Object.assign(document.createElement("div"), { className: "row" });
  element.style.setProperty("--depth", String(row.depth));
  for (const [className, textContent] of row.pieces) {
    element.append(Object.assign(document.createElement("span"), { className, textContent }), " ");
  }
  element.addEventListener("mouseenter", () => file.pointAt(row));
  element.addEventListener("mouseleave", () => file.pointAt());
  return element;
}

function openExample(): void {
  const { name, grammar, text, hasDefinition } = EXAMPLES.find(({ name }) => name === exampleMenu.value) ?? NO_EXAMPLE;
  parentMenu.value = "";
  usesDefinition.checked = hasDefinition;
  find("#definition").hidden = !hasDefinition;
  find("#definition code").textContent = `${name}.js`;
  rules.text = grammar;
  file.text = text;
}

exampleMenu.append(...[NO_EXAMPLE, ...EXAMPLES].map(({ name }) => new Option(name)));
exampleMenu.value = FIRST_EXAMPLE;
exampleMenu.addEventListener("change", openExample);
for (const control of [parentMenu, usesDefinition, find("#views")]) control.addEventListener("change", refresh);
openExample();
