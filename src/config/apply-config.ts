import { IniDocument } from "../document/document.js";
import type { DocumentState } from "../document/state.js";
import type { Diagnostic } from "../errors/codes.js";
import { badArgument } from "../errors/diagnostics.js";
import { unwritable } from "../errors/ini-error.js";
import { isObject } from "../model/values.js";
import { convert } from "./convert.js";
import { documentNode } from "./document-source.js";
import { type Draft, differences, draftOf, inputOf, revise } from "./draft.js";
import { DraftWriter } from "./draft-writer.js";
import { type Evaluation, Evaluator } from "./evaluator.js";
import { valueNode } from "./object-source.js";
import { pathName } from "./problems.js";
import { plainSource, type SourceNode } from "./source.js";
import type { ConfigSchema } from "./standard-schema.js";

/**
 * One change can call for another: a deleted key brings another spelling to light, and a key in [DEFAULT] reaches every
 * section. The last passes give up the old values' style, since a union may read `1` as a number and not as true.
 */
const PASSES = ["styled", "styled", "styled", "plain", "plain"] as const;

/**
 * Edits a document until `parseConfig` gives this value, or throws `unwritable` and changes nothing. It leaves alone
 * equal values, keys that the schema does not have, and absent keys whose default is the value. Returns the document.
 *
 * @example
 * await update("app.ini", (file) => applyConfig(Config, file, { ...parseConfig(Config, file), debug: false }));
 */
export function applyConfig<Schema extends ConfigSchema>(
  schema: Schema,
  document: IniDocument,
  value: Schema extends ConfigSchema<infer Output> ? Output : never,
): IniDocument {
  const evaluator = new Evaluator(schema);
  const state = IniDocument.stateOf(document, "document");
  if (!isObject(value)) throw badArgument("value", "an object", value);
  const warnings: Diagnostic[] = [];
  state.edit((editor) => {
    for (const pass of [...PASSES, undefined]) {
      const roots = [documentNode(state, 0, "", { warns: false })];
      const evaluation = evaluator.evaluate(roots, state.settings);
      const draft = draftOf(value, convert(roots, evaluator.reader), evaluation.output, evaluator.reader.root);
      const faults = faultsOf(draft, evaluation);
      if (faults.length === 0) return;
      if (!pass) throw refusal(faults);
      const speller = new Speller(evaluator, state);
      settle(draft, faults, (input) => evaluator.evaluate([speller.nodeOf(input)], state.settings), speller);
      const spell = (part: Draft): unknown => (pass === "styled" ? speller.typed(part) : speller.text(part));
      warnings.push(...new DraftWriter(state, draft, spell).write(editor));
    }
  });
  for (const warning of warnings) state.settings.onWarning?.(warning);
  return document;
}

/** Why the schema does not give the wanted value. */
interface Fault {
  path: PropertyKey[];
  message?: string;
}

function faultsOf(draft: Draft, { problems, output }: Evaluation): Fault[] {
  return problems.length > 0 ? problems : differences(draft, output).map((path) => ({ path }));
}

function refusal([fault]: Fault[]): Error {
  const { path, message } = fault as Fault;
  return unwritable(
    message === undefined
      ? `${pathName(path)} cannot be written so that the schema reads it back as it is given`
      : `the schema would refuse the document: ${message}`,
  );
}

/** Changes the draft until the schema gives the wanted value for it. */
function settle(draft: Draft, first: Fault[], evaluate: (input: unknown) => Evaluation, speller: Speller): void {
  /** Those of the last round that changed only what was at fault. Wider changes bring faults of their own. */
  let cause: Fault[] | undefined;
  for (let faults = first; faults.length > 0; ) {
    const paths = faults.map(({ path }) => path);
    const revised = revise(draft, paths);
    if (revised !== "at the paths") cause ??= faults;
    if (!revised || !draft.children) throw refusal(cause ?? faults);
    faults = faultsOf(draft, evaluate(inputOf(draft, (part) => speller.text(part))));
  }
}

/** Finds the form in which a value can stand in a document. */
class Speller {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly state: DocumentState,
  ) {}

  nodeOf(input: unknown): SourceNode {
    const source = plainSource(0, "value", this.state.settings.dialect);
    return valueNode(input, { source, fileName: "", label: "" }, "");
  }

  /** A scalar or a list of them. Undefined if only the key's absence can give the value. */
  typed({ wanted, alternatives }: Pick<Draft, "wanted" | "alternatives">): unknown {
    if (Array.isArray(wanted) || wanted instanceof Set) {
      const lists = alternatives.filter(({ type = "array" }) => type === "array");
      return Array.from(wanted, (item, at) =>
        this.typed({ wanted: item, alternatives: lists.flatMap((list) => list.item(at)) }),
      );
    }
    const read = (text: string) => convert([this.nodeOf(text)], this.evaluator.reader, { alternatives });
    if (wanted === null) {
      const text = ["", "null"].find((each) => read(each).value === null);
      return text ?? (this.state.settings.valuelessKeys ? null : undefined);
    }
    if (wanted instanceof Date && !Number.isNaN(wanted.getTime())) {
      const [full, day] = [wanted.toISOString(), wanted.toISOString().replace("T00:00:00.000Z", "")];
      return read(day).faults === 0 ? day : full;
    }
    return wanted instanceof URL ? wanted.href : wanted;
  }

  /** The same as text, which is all that a schema will get. */
  text(draft: Draft): unknown {
    const textOf = (value: unknown): unknown =>
      ["number", "bigint", "boolean"].includes(typeof value) ? String(value) : value;
    const typed = this.typed(draft);
    return Array.isArray(typed) ? typed.map(textOf) : textOf(typed);
  }
}
