// Writes JavaScript for rules. Each expression becomes statements that move `p` past a match or
// `break` to a failure label, in the order a PEG prescribes, and that build only the values in use.
import type { ast } from "peggy";
import { codeOf, descendantsOf, type Expression, isSlot, ruleFinder } from "../tree.js";
import type { CodeBlocks, Scope } from "./code-blocks.js";
import type { Shortcuts } from "./shortcuts.js";
import { terminalOf } from "./terminals.js";

/** The variable that receives an expression's value, if anything uses it. */
type Target = string | undefined;

/** In nodes, with those of the rules that it uses. */
const TINY = 5;
/** In nodes of its own. Copying larger rules saves no more time, and makes rare paths slower to start. */
const SMALL = 12;

/** The rules to copy into their callers: tiny ones, and small ones that have only one caller. */
function rulesToInline(rules: ast.Rule[]): Set<string> {
  const findRule = ruleFinder(rules);
  const uses = new Map<string, number>([[rules[0]?.name ?? "", 1]]);
  for (const node of rules.flatMap((rule) => descendantsOf(rule.expression))) {
    if (node.type === "rule_ref") uses.set(node.name, (uses.get(node.name) ?? 0) + 1);
  }

  /** Gives up past `budget`, so recursion ends. */
  function sizeOf(node: Expression, budget: number): number {
    if (isSlot(node)) return 1;
    const nodes = descendantsOf(node);
    let size = nodes.length + nodes.flatMap(codeOf).length;
    for (const inner of nodes) {
      if (inner.type === "rule_ref" && size <= budget) size += sizeOf(findRule(inner.name), budget - size) - 1;
    }
    return size;
  }

  const isInlined = ({ name, expression }: ast.Rule): boolean =>
    sizeOf(expression, TINY) <= TINY || (uses.get(name) === 1 && descendantsOf(expression).length <= SMALL);
  return new Set(rules.filter(isInlined).map(({ name }) => name));
}

export class RuleWriter {
  readonly patterns: string[] = [];
  readonly functions = new Map<string, string>();
  private readonly findRule: (name: string) => Expression;
  private readonly inlined: Set<string>;
  private variables = 0;

  constructor(
    rules: ast.Rule[],
    private readonly shortcuts: Shortcuts,
    private readonly blocks: CodeBlocks,
  ) {
    this.findRule = ruleFinder(rules);
    this.inlined = rulesToInline(rules);
  }

  /**
   * Names a function that takes a position, and gives the one after the rule, or -1 on failure.
   * One that returns a value leaves that position in `peg$next`: storing a number there costs less than storing an object.
   */
  ruleFunction(rule: string, withValue: boolean): string {
    const name = `peg$${withValue ? "parse" : "match"}${rule}`;
    if (!this.functions.has(name)) {
      this.functions.set(name, "");
      const outer = this.variables;
      this.variables = 0;
      const body = this.write(this.findRule(rule), withValue ? "value" : undefined, "fail", new Map());
      const [matched, failed] = withValue
        ? ["peg$next = p;\nreturn value", "peg$next = peg$back(p, -1)"]
        : ["return p", "return peg$back(p, -1)"];
      const variables = `const codes = peg$codes;\nlet c${withValue ? ", value" : ""};\n`;
      this.functions.set(name, `function ${name}(p) {\n${variables}fail: {\n${body}${matched};\n}\n${failed};\n}\n`);
      this.variables = outer;
    }
    return name;
  }

  private write(node: Expression, target: Target, fail: string, scope: Scope): string {
    if (isSlot(node)) {
      const matched = `c = ${this.shortcuts.slotLength(node.slot)};\nif (c === 0) break ${fail};\n`;
      return `${matched}${assign(target, "peg$input.slice(p, p + c)")}p += c;\n`;
    }
    const terminal = this.terminal(node, target);
    if (terminal) return `if (!(${terminal.test})) break ${fail};\n${terminal.take}`;
    switch (node.type) {
      case "rule_ref":
        return this.reference(node.name, target, fail);
      case "sequence":
        return this.sequence(node, target, fail, new Map(scope));
      case "choice":
        return this.choice(node, target, fail, scope);
      case "action":
        return this.action(node, target, fail, new Map(scope));
      case "semantic_and":
      case "semantic_not": {
        const test = `${node.type === "semantic_and" ? "!" : ""}${this.blocks.call(node.code, node.codeLocation, scope, "p")}`;
        return `if (${test}) break ${fail};\n${assign(target, "undefined")}`;
      }
      case "text": {
        const start = this.fresh("s");
        const match = this.write(node.expression, undefined, fail, scope);
        return target ? `const ${start} = p;\n${match}${target} = peg$input.slice(${start}, p);\n` : match;
      }
      case "simple_and": {
        const start = this.fresh("s");
        const match = this.write(node.expression, undefined, fail, scope);
        const peek = `const ${start} = p;\n${match}p = peg$back(p, ${start});\n`;
        return guarded(this.shortcuts.mayNotMatchOne(node.expression), peek) + assign(target, "undefined");
      }
      case "simple_not":
        return this.attempt(node.expression, undefined, `break ${fail};\n`, scope) + assign(target, "undefined");
      case "optional": {
        const done = this.fresh("done");
        return `${done}: {\n${this.attempt(node.expression, target, `break ${done};\n`, scope)}${assign(target, "null")}}\n`;
      }
      case "zero_or_more":
      case "one_or_more":
        return this.loop(node, target, fail, scope);
      case "repeated":
        return this.countedLoop(node, target, fail, scope);
      case "group":
      case "labeled":
      case "named":
        return this.write(node.expression, target, fail, scope);
      default:
        throw new TypeError(`A node of type ${node.type} cannot be optimised`);
    }
  }

  /** For an expression that one test decides: that test, and the statements that take the match. */
  private terminal(node: Expression, target: Target): { test: string; take: string } | undefined {
    const terminal = terminalOf(this.resolve(node), this.shortcuts, this.patterns);
    if (!terminal || (target && !terminal.value)) return undefined;
    return { test: terminal.test, take: `${assign(target, terminal.value as string)}p += ${terminal.length};\n` };
  }

  /** Tries an expression and runs `onMatch`, which must jump. Otherwise goes on from the same position. */
  private attempt(node: Expression, target: Target, onMatch: string, scope: Scope): string {
    const terminal = this.terminal(node, target);
    if (terminal) return guarded(terminal.test, terminal.take + onMatch);
    const missed = this.fresh("miss");
    const match = this.write(node, target, missed, scope) + onMatch;
    const start = this.fresh("s");
    const tried = `const ${start} = p;\n${missed}: {\n${match}}\np = peg$back(p, ${start});\n`;
    return guarded(this.shortcuts.mayMatch(node), tried);
  }

  private reference(rule: string, target: Target, fail: string): string {
    const body = this.findRule(rule);
    if (this.inlined.has(rule)) return this.write(body, target, fail, new Map());
    const call = `${this.ruleFunction(rule, target !== undefined)}(p)`;
    const next = target ? `(${target} = ${call}, peg$next)` : call;
    return `if ((p = ${next}) < 0) break ${fail};\n`;
  }

  /** Writes one element of a sequence, and adds its label to the scope. */
  private element(node: Expression, needed: boolean, fail: string, scope: Scope): [code: string, value: Target] {
    const label = node.type === "labeled" ? node.label : null;
    const value = needed || label ? this.fresh("v") : undefined;
    const code = (value ? `let ${value};\n` : "") + this.write(node, value, fail, scope);
    if (label && value) scope.set(label, value);
    return [code, value];
  }

  private sequence({ elements }: ast.Sequence, target: Target, fail: string, scope: Scope): string {
    const picked = elements.filter((element) => element.type === "labeled" && element.pick);
    const results = target === undefined ? [] : picked.length > 0 ? picked : elements;
    const written = elements.map((element) => this.element(element, results.includes(element), fail, scope));
    const values = results.map((element) => written[elements.indexOf(element)]?.[1]).join(", ");
    return written.map(([code]) => code).join("") + assign(target, picked.length === 1 ? values : `[${values}]`);
  }

  private choice({ alternatives }: ast.Choice, target: Target, fail: string, scope: Scope): string {
    const done = this.fresh("done");
    const tried = alternatives.map((alternative, index) =>
      index < alternatives.length - 1
        ? this.attempt(alternative, target, `break ${done};\n`, scope)
        : this.write(alternative, target, fail, scope),
    );
    return `${done}: {\n${tried.join("")}}\n`;
  }

  private action({ expression, code, codeLocation }: ast.Action, target: Target, fail: string, scope: Scope): string {
    const start = this.fresh("s");
    const match =
      expression.type === "sequence"
        ? this.sequence(expression, undefined, fail, scope)
        : this.element(expression, false, fail, scope)[0];
    const call = this.blocks.call(code, codeLocation, scope, start);
    return `${call.includes("peg$from") ? `const ${start} = p;\n` : ""}${match}${target ? `${target} = ` : ""}${call};\n`;
  }

  private loop(node: ast.Suffixed, target: Target, fail: string, scope: Scope): string {
    const [again, start, list, item] = [this.fresh("again"), this.fresh("s"), this.fresh("v"), this.fresh("v")];
    // Peggy rejects a loop over something that can match nothing, so no movement means no match.
    const atLeastOne = node.type === "one_or_more" ? `if (p === ${start}) break ${fail};\n` : "";
    const before = atLeastOne ? `const ${start} = p;\n` : "";
    if (!target && this.shortcuts.matchesOne(node.expression)) {
      return before + this.shortcuts.skipSingles(node.expression) + atLeastOne;
    }
    const step = target
      ? `let ${item};\n${this.attempt(node.expression, item, `${list}.push(${item});\ncontinue ${again};\n`, scope)}`
      : this.shortcuts.skipSingles(node.expression) +
        this.attempt(node.expression, undefined, `continue ${again};\n`, scope);
    const loop = `${before}${again}: for (;;) {\n${step}break;\n}\n${atLeastOne}`;
    return target ? `const ${list} = [];\n${loop}${target} = ${list};\n` : loop;
  }

  private countedLoop(node: ast.Repeated, target: Target, fail: string, scope: Scope): string {
    const [again, missed, start] = [this.fresh("again"), this.fresh("miss"), this.fresh("s")];
    const [min, max, count] = [this.fresh("n"), this.fresh("n"), this.fresh("n")];
    const [list, item] = [this.fresh("v"), this.fresh("v")];
    const limit = (boundary: ast.RepeatedBoundary): string => {
      if (boundary.type === "constant") return String(boundary.value ?? Infinity);
      if (boundary.type === "variable") return scope.get(boundary.value) as string;
      return this.blocks.call(boundary.value, boundary.codeLocation, scope, "p");
    };
    const limits = node.min
      ? `const ${min} = ${limit(node.min)}, ${max} = ${limit(node.max)};\n`
      : `const ${max} = ${limit(node.max)}, ${min} = ${max};\n`;
    const delimiter = node.delimiter
      ? `if (${count} > 0) {\n${this.write(node.delimiter, undefined, missed, scope)}}\n`
      : "";
    const take = target
      ? `let ${item};\n${this.write(node.expression, item, missed, scope)}${list}.push(${item});\n`
      : this.write(node.expression, undefined, missed, scope);
    const match = `${delimiter}${take}${count}++;\ncontinue ${again};\n`;
    const step = `const ${start} = p;\n${missed}: {\n${match}}\np = peg$back(p, ${start});\nbreak;\n`;
    const loop = `let ${count} = 0;\n${again}: while (!(${count} >= ${max})) {\n${step}}\n`;
    const counted = `${limits}${loop}if (${count} < ${min}) break ${fail};\n`;
    return target ? `const ${list} = [];\n${counted}${target} = ${list};\n` : counted;
  }

  private resolve(node: Expression): Expression {
    return node.type === "rule_ref" ? this.resolve(this.findRule(node.name)) : node;
  }

  private fresh(prefix: string): string {
    return `${prefix}${this.variables++}`;
  }
}

function guarded(condition: string | undefined, code: string): string {
  return condition ? `if (${condition}) {\n${code}}\n` : code;
}

function assign(target: Target, value: string): string {
  return target ? `${target} = ${value};\n` : "";
}
