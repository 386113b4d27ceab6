// The result of `loadEffective`. It has no edits, so an expanded secret is never written back.
import { DocumentReader } from "../document/document-reader.js";
import type { SectionHandle } from "../document/handle.js";
import { SectionReader } from "../document/section-reader.js";
import { readList } from "../model/lists.js";
import { ringFrom } from "../model/name-index.js";
import type { Statement } from "../model/statement.js";
import type { Steps } from "../node/steps.js";
import type { VariableStyle } from "../options/effective-rules.js";
import { DEFAULT_DIALECT } from "../options/settings.js";
import type { FilePosition } from "./entries.js";
import { gather, type Request } from "./gather.js";
import { EffectiveState, type FileDiagnostic } from "./state.js";
import { STYLES } from "./styles.js";

/** @internal */
export function* readEffective(request: Request, variables?: VariableStyle | false): Steps<EffectiveConfig> {
  const { settings, env = {} } = request;
  const chosen = variables ?? (settings.dialect === DEFAULT_DIALECT ? "env" : settings.dialect.variables);
  const rules = typeof chosen === "string" ? STYLES[chosen] : chosen || undefined;
  // Each file has been checked for repeats of its own. One that repeats another's section adds to it.
  const duplicateSections = settings.duplicateSections === "error" ? "merge" : settings.duplicateSections;
  const stretches = yield* gather(request);
  return new EffectiveConfig(new EffectiveState(stretches, { ...settings, duplicateSections }, rules, env));
}

/** One section of an `EffectiveConfig`. */
export class EffectiveSection extends SectionReader {
  readonly #handle: SectionHandle;

  /** @internal */
  constructor(handle: SectionHandle) {
    super(handle);
    this.#handle = handle;
  }

  /** The file and the place of the line that wins or, with no key, of the first header. */
  override locate(key?: string): FilePosition | undefined {
    return super.locate(key) as FilePosition | undefined;
  }

  /** @internal The place of each value that `getAll` gives. */
  locateAll(key: string): FilePosition[] {
    return ringFrom(this.#handle.state.index.lookUp(this.#handle.find(), key)).map((entry) => this.#placeOf(entry));
  }

  /** @internal The place of the value that each item of `getList` is in. */
  locateItems(key: string, separator?: string): FilePosition[] {
    const { index, settings } = this.#handle.state;
    const { listed = [], live = [] } = index.visibleValue(this.#handle.find(), key) ?? {};
    return listed.flatMap((value, at) => {
      const place = this.#placeOf((live[at] ?? live.at(-1)) as Statement);
      return readList(value, settings.dialect, separator).map(() => place);
    });
  }

  #placeOf(entry: Statement): FilePosition {
    return this.#handle.state.list.positionOf(entry, entry.nameStart) as FilePosition;
  }
}

/** What a file's program ends up with, behind a document's reading methods. A look-up may throw `bad-variable`. */
export class EffectiveConfig extends DocumentReader<EffectiveSection> {
  readonly #state: EffectiveState;

  /** @internal */
  constructor(state: EffectiveState) {
    super(state, EffectiveSection);
    this.#state = state;
  }

  /** The absolute paths of the files that were read, each once. */
  get files(): string[] {
    return this.#state.paths;
  }

  /** The warnings about each file, with one for each value that cannot be expanded. */
  override get diagnostics(): readonly FileDiagnostic[] {
    return this.#state.diagnostics;
  }

  /** The file and the place of the line that wins or, with no key, of the first header. */
  override locate(section: string, key?: string): FilePosition | undefined {
    return super.locate(section, key) as FilePosition | undefined;
  }
}
