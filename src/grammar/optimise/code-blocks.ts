// Places a grammar's JavaScript. The base grammar's stands beside the generated code. Each dialect's has a scope
// of its own inside that, so whatever name it declares, it hides nothing from the parser or from those it extends.
import type { ast, LocationRange } from "peggy";
import { initializersOf, optionTestIn } from "../tree.js";

/** The labels that code can see, and the variables that hold them. */
export type Scope = Map<string, string>;

interface Block {
  name: string;
  /** The function's parameters and body. */
  text: string;
  /** The grammar file that it is written in. */
  file: unknown;
}

/** The base grammar has no helpers, so its code can ask for its place only by these names. */
const ASKS_FOR_PLACE = /\b(offset|range|location|error|expected)\b|\btext\b *\(/;

const ALWAYS = `function text() { return peg$input.slice(peg$from, peg$to); }
function offset() { return peg$from; }
function range() { return { source: undefined, start: peg$from, end: peg$to }; }
function error(message) { throw new SyntaxError(message); }
`;

/** Lines are counted from the last place asked for, so that a whole parse stays linear. */
const LOCATION = `const peg$places = new WeakMap();
function peg$positionOf(to) {
let { offset, line, column } = peg$places.get(options) ?? { offset: 0, line: 1, column: 1 };
for (; offset > to; offset--) {
if (peg$input[offset - 1] !== "\\n") column--;
else [line, column] = [line - 1, offset - (offset > 1 ? peg$input.lastIndexOf("\\n", offset - 2) : -1) - 1];
}
for (; offset < to; offset++) {
if (peg$input[offset] !== "\\n") column++;
else [line, column] = [line + 1, 1];
}
peg$places.set(options, { offset, line, column });
return { offset, line, column };
}
function location() { return { source: undefined, start: peg$positionOf(peg$from), end: peg$positionOf(peg$to) }; }
`;

const EXPECTED = `function expected(description) { error("Expected " + description + " but " + JSON.stringify(text()) + " found."); }
`;

/** Source of those of Peggy's functions that the code may call. It cannot call one without spelling its name. */
export function peggyFunctionsFor(code: string[]): string {
  const ifNamed = (name: string, source: string): string => (code.some((text) => text.includes(name)) ? source : "");
  return ALWAYS + ifNamed("location", LOCATION) + ifNamed("expected", EXPECTED);
}

function statementsOf(initializers: { code: string }[]): string {
  return initializers.map(({ code }) => `${code}\n;\n`).join("");
}

export class CodeBlocks {
  private readonly blocks: Block[] = [];

  /** `dialects` are the dialects' files, each after those that it extends. */
  constructor(
    private readonly grammar: ast.Grammar,
    private readonly dialects: unknown[],
  ) {}

  /** An expression that runs some code, for the text from the variable `start` to `p`. */
  call(code: string, { source }: LocationRange, scope: Scope, start: string): string {
    const isBase = this.isBase(source);
    const test = isBase && optionTestIn(code);
    if (test) return `(${test})`;
    const name = this.nameOf(`(${[...scope.keys()].join(", ")}) {${code}\n}`, source);
    const call = `${name}(${[...scope.values()].join(", ")})`;
    const placed = `(peg$from = ${start}, peg$to = p, ${call})`;
    // A dialect's code may give the options new marks.
    return !isBase ? `peg$followOptions(${placed})` : ASKS_FOR_PLACE.test(code) ? placed : call;
  }

  /** The variables that hold the dialects' functions. */
  get variables(): string[] {
    return this.blocks.filter(({ file }) => !this.isBase(file)).map(({ name }) => name);
  }

  /** Source of all the functions, and of `peg$initializers`, to call at the start of each run. */
  source(): string {
    const topLevel = initializersOf(this.grammar).topLevel.filter(({ location }) => this.isBase(location.source));
    const functions = this.blocks
      .filter(({ file }) => this.isBase(file))
      .map(({ name, text }) => `function ${name}${text}\n`);
    const variables = this.variables.length > 0 ? `let ${this.variables.join(", ")};\n` : "";
    return `${statementsOf(topLevel)}${functions.join("")}${variables}const peg$initializers = [];\n${this.scopeFrom(0)}`;
  }

  private isBase(file: unknown): boolean {
    return !this.dialects.includes(file);
  }

  private scopeFrom(index: number): string {
    if (index >= this.dialects.length) return "";
    const { topLevel, each } = initializersOf(this.grammar);
    // The dialects above one with a `{ }` block share its scope, since only there can they see its variables.
    const hasState = each.some(({ location }) => location.source === this.dialects[index]);
    const files = this.dialects.slice(index, hasState ? undefined : index + 1);
    const own = (blocks: (ast.Initializer | ast.TopLevelInitializer)[]): string =>
      statementsOf(blocks.filter(({ location }) => files.includes(location.source)));
    const functions = this.blocks
      .filter(({ file }) => files.includes(file))
      .map(({ name, text }) => `${name} = function ${text};\n`)
      .join("");
    const body = hasState ? `peg$initializers.push(function () {\n${functions}${own(each)}});\n` : functions;
    return `(function () {\n${own(topLevel)}${body}${this.scopeFrom(index + files.length)}})();\n`;
  }

  private nameOf(text: string, file: unknown): string {
    const known = this.blocks.find((block) => block.text === text && block.file === file);
    const name = known?.name ?? `peg$code${this.blocks.length}`;
    if (!known) this.blocks.push({ name, text, file });
    return name;
  }
}
