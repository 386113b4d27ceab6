// Records how a grammar reads a line. The grammar is compiled again, with a probe around each step,
// so the parser that does the ordinary work has none.
import type { ast, LocationRange, Plugin } from "peggy";
import { base } from "../../../generated/base-source.js";
import { quote } from "../../errors/excerpt.js";
import { IniError } from "../../errors/ini-error.js";
import { Lines } from "../../errors/lines.js";
import type { CompiledGrammar, GrammarSource } from "../../options/dialect.js";
import type { Settings } from "../../options/settings.js";
import type { LineNode } from "../../syntax/ast.js";
import { runParser } from "../../syntax/run-parser.js";
import { compileGrammar } from "../compile.js";
import { writtenName } from "../compose.js";
import { type Expression, isSlot, replaceChildren } from "../tree.js";
import { type Attempt, Recorder, type Rule, type Step } from "./recorder.js";

/** How one statement was read. */
export interface Trace {
  attempts: Attempt[];
  node: LineNode;
  start: number;
  end: number;
}

/** A trace does not look inside these. They run for nearly every character, but for `Problem`, which only words an error. */
const TERMINAL_RULES = new Set([
  "Blank",
  "Blanks",
  "EndOfFile",
  "EndOfLine",
  "Gap",
  "Indent",
  "LineBreak",
  "LineChar",
  "Problem",
  "RestOfLine",
  "Visible",
]);
/** These take no part in the decision, so they get no probes. */
const UNTRACED_RULES = new Set(["File", "Filler", "Here"]);
/** These only put offsets on another rule, which is shown in their place. */
const NODE_RULES = new Set(["CommentNode", "HeaderNode", "KeyNode", "ValueNode"]);

const STEP_KINDS: Partial<Record<Expression["type"], Step["kind"]>> = {
  literal: "terminal",
  class: "terminal",
  any: "terminal",
  simple_not: "terminal",
  semantic_and: "terminal",
  semantic_not: "terminal",
  simple_and: "look-ahead",
  optional: "optional",
  zero_or_more: "repetition",
  one_or_more: "repetition",
  repeated: "repetition",
};

export class Tracer {
  private readonly steps: Step[] = [];
  private readonly grammar: CompiledGrammar;
  /** Undefined while the parser is above the line. */
  private recorder: Recorder | undefined;

  constructor(private readonly settings: Settings) {
    const probes: Plugin = { use: ({ passes }) => passes.transform.unshift((grammar) => this.addProbes(grammar)) };
    const expression = compileGrammar(base, settings.dialect.grammar.sources, true, [probes]);
    this.grammar = new Function("ini$enter", "ini$leave", `return ${expression};`)(
      (step: number, at: number): boolean => {
        this.recorder?.enter(this.steps[step] as Step, at);
        return true;
      },
      (matched: boolean, at: number): boolean => {
        this.recorder?.leave(matched, at);
        return matched;
      },
    );
  }

  /** One trace for each statement that has text on the line. */
  trace(text: string, line: number): Trace[] {
    const { settings, grammar } = this;
    const starts = statementsOn(line, text, settings);
    const traces: Trace[] = [];
    const recorderFor = (start: number): Recorder | undefined => (starts.includes(start) ? new Recorder() : undefined);
    this.recorder = recorderFor(text.startsWith("\uFEFF") ? 1 : 0);
    runParser(text, { ...settings, dialect: { ...settings.dialect, grammar } }, "every line", (node, start, end) => {
      if (this.recorder) traces.push({ attempts: this.recorder.outcome.attempts, node, start, end });
      this.recorder = recorderFor(end);
      return traces.length === starts.length;
    });
    return traces;
  }

  private addProbes({ rules: definitions, location }: ast.Grammar): void {
    const rules = new Map(definitions.map((definition) => [definition.name, ruleOf(definition)]));
    for (const definition of definitions) {
      if (UNTRACED_RULES.has(definition.name) || isTerminal(definition.name)) continue;
      const probed = (node: Expression): Expression => {
        const step = this.stepOf(node, rules.get(definition.name) as Rule, rules);
        if (step?.kind !== "terminal") replaceChildren(node, probed);
        return step ? withProbes(node, `ini$Enter${this.steps.push(step) - 1}`) : node;
      };
      replaceChildren(definition, probed);
    }
    definitions.push(
      ...this.steps.map((_, index) => probeRule(`ini$Enter${index}`, `ini$enter(${index}, offset())`, location)),
      probeRule("ini$Matched", "ini$leave(true, offset())", location),
      probeRule("ini$Failed", "ini$leave(false, offset())", location),
    );
  }

  private stepOf(node: Expression, within: Rule, rules: Map<string, Rule>): Step | undefined {
    if (isSlot(node))
      return { kind: "terminal", within, text: this.settings[node.slot].map(quote).join(" / ") || "nothing" };
    const text = node.type === "any" ? "any character" : textAt(node.location);
    if (node.type !== "rule_ref") {
      const kind = STEP_KINDS[node.type];
      return kind && { kind, within, text };
    }
    if (UNTRACED_RULES.has(node.name) || NODE_RULES.has(node.name)) return undefined;
    if (isTerminal(node.name)) return { kind: "terminal", within, text };
    // The text tells BaseValue from Value.
    return { kind: "rule", within, text, rule: { ...(rules.get(node.name) as Rule), name: text } };
  }
}

/** A dialect's own blanks and line breaks run as often as the default ones. */
function isTerminal(name: string): boolean {
  return TERMINAL_RULES.has(name) || writtenName(name) === "Blank" || writtenName(name) === "LineBreak";
}

function ruleOf({ name, location: { source, start } }: ast.Rule): Rule {
  return { name: writtenName(name), file: source.name, line: start.line, isOwn: source !== base };
}

function textAt({ source, start, end }: LocationRange): string {
  return (source as GrammarSource).text.slice(start.offset, end.offset).replace(/\s*\n\s*/g, " ");
}

/** A rule that makes a call, and matches no text if that returns true. In a rule of its own, no label can hide `offset`. */
function probeRule(name: string, call: string, location: LocationRange): ast.Rule {
  const expression = { type: "semantic_and", code: `return ${call};`, location, codeLocation: location } as const;
  return { type: "rule", name, nameLocation: location, location, expression };
}

/** `enter @node ini$Matched / ini$Failed`, which matches and returns what `node` does. */
function withProbes(node: Expression, enter: string): Expression {
  const { location } = node;
  const call = (name: string): ast.RuleReference => ({ type: "rule_ref", name, location });
  const picked = { type: "labeled", pick: true, label: null, labelLocation: location, expression: node, location };
  const elements = [call(enter), picked as ast.Labeled, call("ini$Matched")];
  return { type: "choice", alternatives: [{ type: "sequence", elements, location }, call("ini$Failed")], location };
}

/** Where the statements start that have text on a line. */
function statementsOn(line: number, text: string, settings: Settings): number[] {
  const lines = new Lines(text);
  const starts: number[] = [];
  let lastLine = 0;
  runParser(text, settings, "every line", (_, start, end) => {
    if (line > 0 && lines.positionOf(start).line > line) return true;
    lastLine = lines.positionOf(end - 1).line;
    if (line > 0 && lastLine >= line) starts.push(start);
    return false;
  });
  if (starts.length > 0) return starts;
  const extent = lastLine === 0 ? "the file is empty" : `the file has lines 1 to ${lastLine}`;
  throw new IniError("bad-option", `there is no line ${line} to trace: ${extent}`);
}
