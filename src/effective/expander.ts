// Expands a value when it is first read, and keeps the result.
import { errorAtLocation } from "../document/location.js";
import { quote, quoteValue, visible } from "../errors/excerpt.js";
import type { IniError } from "../errors/ini-error.js";
import { looksSecret } from "../errors/secrets.js";
import { blockOf, type Statement } from "../model/statement.js";
import { STRING } from "../options/check.js";
import type { HookContext, ReferenceOptions, VariableContext, VariableRules } from "../options/effective-rules.js";
import { DEFAULT_OPTIONS } from "../options/options.js";
import type { Settings } from "../options/settings.js";
import { type Copy, EffectiveList, type Expansion } from "./entries.js";
import { callHook, Refusal } from "./hooks.js";

const LONGEST_CHAIN = 50;
/** What one copy of an entry, and one replaced variable, count for, in characters' worth of memory. */
const COST = { copy: 400, variable: 50 };

/** Why a value cannot be expanded. The value at fault may be one that it refers to. */
class Failure extends Refusal {
  constructor(
    reason: string,
    readonly culprit: Copy,
    code: "bad-variable" | "too-large" = "bad-variable",
    /** Whether a long chain was given up. Its last values may do well when they are asked for by a shorter way. */
    readonly isGivenUp = false,
  ) {
    super(reason, code);
  }
}

interface Expanded {
  text: string;
  /** The length of the longest chain of references that starts at it. */
  chain: number;
}

type FailureHandler = (entry: Copy, message: () => string) => void;

export class Expander implements Expansion {
  readonly list: EffectiveList;
  private onFailure: FailureHandler | undefined;
  private readonly pattern: RegExp | undefined;
  private readonly results = new Map<Copy, Expanded | Failure | "in progress">();
  private depth = 0;
  /** Values that are each within `maxSize` must not fill the heap together. */
  private allowance: number;

  constructor(
    private readonly settings: Settings,
    private readonly rules: VariableRules | undefined,
    private readonly shared: HookContext,
    /** Gets the text that is filled in for a variable with a secret's name, and that name. */
    private readonly secrets: Map<string, string>,
  ) {
    this.list = new EffectiveList(settings, this);
    this.pattern = rules && new RegExp(rules.pattern, `${rules.pattern.flags.replace(/[gy]/g, "")}g`);
    this.allowance = 2 * Math.max(settings.maxSize, DEFAULT_OPTIONS.maxSize);
  }

  hasVariables({ written }: Copy): boolean {
    return this.pattern !== undefined && written !== null && written.search(this.pattern) >= 0;
  }

  textOf(entry: Copy): string | null {
    if (!this.results.has(entry) && !this.hasVariables(entry)) return entry.written;
    const result = this.resultOf(entry);
    if (!(result instanceof Failure)) return result.text;
    if (!this.onFailure || result.code === "too-large") throw errorFor(entry, result);
    this.onFailure(entry, () => messageFor(entry, result));
    return entry.written;
  }

  /** During `read`, a value with a bad variable is passed to the handler, and given as it is written. */
  leniently<Result>(read: () => Result, onFailure: FailureHandler): Result {
    const outer = this.onFailure;
    this.onFailure = onFailure;
    try {
      return read();
    } finally {
      this.onFailure = outer;
    }
  }

  countCopy(entry: Copy): void {
    if (!this.affords(COST.copy + (entry.written?.length ?? 0))) throw errorFor(entry, exhausted(entry));
  }

  /** What is refused costs nothing, so that one huge value leaves room for the others. */
  private affords(cost: number): boolean {
    if (cost > this.allowance) return false;
    this.allowance -= cost;
    return true;
  }

  private resultOf(entry: Copy): Expanded | Failure {
    const known = this.results.get(entry);
    if (known === "in progress") return new Failure("it refers back to itself", entry);
    if (known) return known;
    // Going twice as deep proves the first half too long, so no value of a long chain is tried more than twice.
    if (this.depth > 2 * LONGEST_CHAIN) return tooDeep(entry, true);
    this.results.set(entry, "in progress");
    this.depth++;
    let result: Expanded | Failure | undefined;
    try {
      result = this.expand(entry);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      result = error;
    } finally {
      this.depth--;
      const isOpen = result instanceof Failure && result.isGivenUp && this.depth >= LONGEST_CHAIN;
      if (!result || isOpen) this.results.delete(entry);
      else this.results.set(entry, result);
    }
    return result;
  }

  private expand(entry: Copy): Expanded {
    const written = entry.written ?? "";
    const result = { text: "", chain: 0 };
    const context = this.contextFor(entry, result);
    result.text = context.expand(written);
    if (result.chain > LONGEST_CHAIN) throw tooDeep(entry, false);
    if (!this.affords(Math.max(result.text.length - written.length, 0))) throw exhausted(entry);
    return result;
  }

  private contextFor(entry: Copy, result: Expanded): VariableContext {
    const { index } = this.list;
    const { env, hostName, remember, fail } = this.shared;
    // A spread would make each value several times slower.
    const context: VariableContext = {
      env,
      hostName,
      remember,
      fail,
      section: index.nameOf(blockOf(entry).header),
      key: entry.name,
      style: entry.style,
      folder: entry.file.folder,
      sections: () => index.sections().map((header) => index.nameOf(header)),
      has: (section, key) => index.lookUp(this.headerOf(section, entry), key) !== undefined,
      get: (section, key, options = {}) => {
        const other = this.entryNamed(section, key, options, entry);
        if (!other) throw new Refusal("names no key");
        if (other.written === null) throw new Refusal("names a key that has no value");
        const isPlain = !this.results.has(other) && !this.hasVariables(other);
        // Knowing that a value is plain saves searching it again at each reference.
        if (isPlain) this.results.set(other, { text: other.written, chain: 0 });
        const found = this.resultOf(other);
        if (found instanceof Failure) throw found;
        result.chain = Math.max(result.chain, found.chain + 1);
        return found.text;
      },
      expand: (text) => this.replaceIn(text, entry, context),
    };
    return context;
  }

  /** The pieces are joined with `+`, which copies none, so a value that multiplies is refused before it takes memory. */
  private replaceIn(text: string, entry: Copy, context: VariableContext): string {
    const { maxSize, terms } = this.settings;
    let [expanded, from] = ["", 0];
    for (const match of text.matchAll(this.pattern as RegExp)) {
      if (!this.affords(COST.variable)) throw exhausted(entry);
      expanded += text.slice(from, match.index) + this.replacementOf(match, entry, context);
      from = match.index + match[0].length;
      if (expanded.length > maxSize) break;
    }
    if (expanded.length + text.length - from <= maxSize) return expanded + text.slice(from);
    const reason = `it would be larger than ${maxSize} characters; ${terms.option("maxSize")} sets this limit`;
    throw new Failure(reason, entry, "too-large");
  }

  private replacementOf(match: RegExpMatchArray, entry: Copy, context: VariableContext): string {
    try {
      const text = callHook("replace", STRING, () => (this.rules as VariableRules).replace(match, context));
      const name = match[0].match(/\w+/g)?.find(looksSecret);
      if (name !== undefined) this.secrets.set(text, name);
      return text;
    } catch (error) {
      if (error instanceof Failure || !(error instanceof Refusal)) throw error;
      throw new Failure(`${quoteValue(match[0], entry.name, this.settings)} ${error.reason}`, entry);
    }
  }

  /** Of several separate sections, a value's own name for its section means that one. */
  private headerOf(section: string, asking: Copy): Statement | undefined {
    const { index } = this.list;
    const own = blockOf(asking).header;
    return section === index.nameOf(own) ? own : index.findSection(section || this.settings.globalSection);
  }

  private entryNamed(section: string, key: string, options: ReferenceOptions, asking: Copy): Copy | undefined {
    const { index } = this.list;
    const header = this.headerOf(section, asking);
    const asker = this.headerOf(options.askedBy ?? section, asking);
    if (!header || !asker) return undefined;
    const own = index.findKey(header, key);
    const isRepeated = own !== undefined && own.later !== own;
    const first = own && (isRepeated || !options.earlier) ? own : index.findKey(index.parentOf(header), key);
    if (!first) return undefined;
    const seen = index.askedBy(asker, first);
    return (options.earlier && isRepeated ? seen.earlier.earlier : index.keyValue(seen).entry) as Copy;
  }
}

function tooDeep(entry: Copy, isGivenUp: boolean): Failure {
  return new Failure(`references nest deeper than ${LONGEST_CHAIN} levels`, entry, "bad-variable", isGivenUp);
}

function exhausted(entry: Copy): Failure {
  return new Failure("the expanded values would be too large together", entry, "too-large");
}

function messageFor(entry: Copy, { reason, culprit }: Failure): string {
  const start = `the value of ${quote(entry.name)} cannot be expanded`;
  if (culprit === entry) return `${start}: ${reason}`;
  const { fileName, line } = culprit.file.state.locationOfValue(culprit.statement);
  return `${start}, because of ${quote(culprit.name)} at ${visible(fileName)}:${line}: ${reason}`;
}

function errorFor(entry: Copy, failure: Failure): IniError {
  const location = entry.file.state.locationOfValue(entry.statement);
  return errorAtLocation(location, failure.code ?? "bad-variable", messageFor(entry, failure));
}
