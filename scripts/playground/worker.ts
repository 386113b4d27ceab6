// Compiles and runs the grammar, away from the page, which can then stop one that never ends.
import { DIALECTS } from "../../generated/all-dialects.js";
import { Outliner, type Row } from "../../src/grammar/debug/outline.js";
import { Tracer } from "../../src/grammar/debug/tracer.js";
import { compileDialect } from "../../src/grammar/index.js";
import { type Diagnostic, type Dialect, IniError, parse, parseAst, tokenize } from "../../src/index.js";
import { diagnose } from "../../src/model/parse.js";
import { settingsFor } from "../../src/options/settings.js";
import { readSource } from "../../src/syntax/source.js";
import type { Answer, Greeting, Problem, Question } from "./protocol.js";

const GRAMMAR_NAME = "rules";
/** The page would take too long to draw more. */
const [MOST_ROWS, MOST_PROBLEMS, MOST_TOKENS] = [2000, 100, 20_000];

interface Compiled {
  /** What it was made from. */
  key: string;
  dialect: Dialect;
  tracer?: Tracer;
}

/** The last grammar, since most keystrokes leave it as it is. */
let compiled: Compiled | undefined;

async function compile({ grammar, parent, definition }: Question): Promise<Compiled> {
  const key = JSON.stringify([grammar, parent, definition]);
  if (compiled?.key === key) return compiled;
  // The bundler includes every file that this could name.
  const meaning = definition ? (await import(`../../grammar/examples/${definition}.js`)).default : {};
  compiled = {
    key,
    dialect: compileDialect(grammar, {
      ...meaning,
      name: GRAMMAR_NAME,
      extends: parent ? DIALECTS[parent] : undefined,
    }),
  };
  return compiled;
}

function resultOf({ text, view, line }: Question, current: Compiled): Row[] | string {
  const options = { dialect: current.dialect };
  try {
    if (view === "object") return JSON.stringify(parse(text, options), null, 2);
    if (view === "tree") return firstRows(new Outliner(text).tree(parseAst(text, options)));
    current.tracer ??= new Tracer(settingsFor(options));
    // The editor numbers the empty line after the last line break too.
    const lastLine = text.replace(/\n$/, "").split("\n").length;
    return firstRows(new Outliner(text).traces(current.tracer.trace(text, Math.min(line, lastLine))));
  } catch (error) {
    if (error instanceof IniError) return error.message;
    throw error;
  }
}

function firstRows(all: Iterable<Row>): Row[] {
  const rows = [...all];
  const firstHidden = rows[MOST_ROWS];
  if (!firstHidden) return rows;
  const rest = `… and ${rows.length - MOST_ROWS} more rows`;
  return [...rows.slice(0, MOST_ROWS), { ...firstHidden, depth: 0, pieces: [["note", rest]] }];
}

function problemOf({ severity, message, code, line, column, start, end }: Diagnostic): Problem {
  return { severity, message: `${message} [${code}]`, place: { line, column, start, end } };
}

/** An error's diagnostics, if they are about the text of this name. */
function problemsOf(error: unknown, fileName: string): Problem[] {
  const isPlaced = error instanceof IniError && error.fileName === fileName && error.diagnostics.length > 0;
  if (isPlaced) return error.diagnostics.map(problemOf);
  return [{ severity: "error", message: error instanceof Error ? error.message : String(error) }];
}

async function answer(question: Question): Promise<Answer> {
  let current: Compiled | undefined;
  try {
    current = await compile(question);
    const options = { dialect: current.dialect };
    const settings = settingsFor(options);
    return {
      grammarProblems: [],
      fileProblems: diagnose(readSource(question.text, settings), settings).slice(0, MOST_PROBLEMS).map(problemOf),
      tokens: [...tokenize(question.text, options)].slice(0, MOST_TOKENS),
      result: resultOf(question, current),
    };
  } catch (error) {
    return current
      ? { grammarProblems: [], fileProblems: problemsOf(error, ""), tokens: [] }
      : { grammarProblems: problemsOf(error, GRAMMAR_NAME), fileProblems: [], tokens: [] };
  }
}

addEventListener("message", async ({ data }) => postMessage(await answer(data)));
postMessage({ dialects: Object.keys(DIALECTS) } satisfies Greeting);
