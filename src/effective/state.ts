// What stands behind the reading methods: one list of entries, each of which knows its own file.
import { resolve } from "node:path";
import { inheritedEntriesOf, sectionObjectOf } from "../document/contents.js";
import { errorAtLocation, type Location } from "../document/location.js";
import { DocumentState } from "../document/state.js";
import type { Diagnostic, Finding } from "../errors/codes.js";
import { assemble } from "../model/assemble.js";
import { ObjectReader } from "../model/object-reader.js";
import { Reporter, severityOf } from "../model/reporter.js";
import { between, blockOf, type Statement } from "../model/statement.js";
import { type Check, STRING } from "../options/check.js";
import type { IniObject } from "../options/dialect.js";
import type { VariableRules } from "../options/effective-rules.js";
import type { Settings } from "../options/settings.js";
import { Copy, type EffectiveList, type InheritingIndex } from "./entries.js";
import { Expander } from "./expander.js";
import { type ConfigFile, isHidden, type Origin, rootOf, type Stretch } from "./gather.js";
import { callHook, type Environment, hookContext } from "./hooks.js";

const NO_TEXT = { text: "", encoding: "" };
const ALIAS: Check = [
  "{ section, key } or undefined",
  (value) => value === undefined || [Object(value).section, Object(value).key].every(STRING[1]),
];

/** A warning, with the file that it is about. */
export interface FileDiagnostic extends Diagnostic {
  fileName: string;
}

export class EffectiveState extends DocumentState {
  declare readonly list: EffectiveList;
  declare readonly index: InheritingIndex;
  /** In the order in which their statements first count. */
  readonly files: ConfigFile[];
  private readonly expander: Expander;
  /** By the statement in its own file, so that a value that many sections inherit warns once. */
  private readonly badValues = new Map<Statement, FileDiagnostic>();

  constructor(
    private readonly stretches: Stretch[],
    settings: Settings,
    private readonly variables: VariableRules | undefined,
    private readonly env: Environment,
    private readonly secrets = new Map<string, string>(),
  ) {
    super(NO_TEXT, { ...settings, fallbackReason: undefined });
    this.files = [...new Map(stretches.map(({ file }) => [file.path, file])).values()];
    this.expander = new Expander(this.settings, variables, hookContext(env), secrets);
    this.list = this.expander.list;
    this.index = this.list.index;
    const named = this.files.find(({ state }) => state.settings.fileName === settings.fileName);
    Object.assign(this.list.root, rootOf(named ?? (this.files[0] as ConfigFile)));
    for (const stretch of stretches) this.append(stretch);
  }

  get paths(): string[] {
    return this.files.map(({ path }) => resolve(path));
  }

  override get diagnostics(): FileDiagnostic[] {
    return this.diagnosticsByFile().flatMap(({ file, diagnostics }) =>
      diagnostics.map((diagnostic) => ({ ...diagnostic, fileName: file.state.settings.fileName })),
    );
  }

  /** Each file's own warnings, and one for each of its values that cannot be expanded, in the order of its lines. */
  diagnosticsByFile(): { file: ConfigFile; diagnostics: Diagnostic[] }[] {
    this.leniently(() => {
      for (const entry of this.index.visibleEntries()) this.expander.textOf(entry as Copy);
    });
    const byName = new Map(
      this.files.map((file) => [file.state.settings.fileName, { file, diagnostics: [...file.state.diagnostics] }]),
    );
    for (const { fileName, ...warning } of this.badValues.values()) byName.get(fileName)?.diagnostics.push(warning);
    for (const { diagnostics } of byName.values()) diagnostics.sort((one, other) => one.start - other.start);
    return [...byName.values()];
  }

  override toObject(header?: Statement): IniObject {
    return this.leniently(() => (header ? sectionObjectOf(this.index, header) : this.wholeObject()));
  }

  override get filledSecrets(): ReadonlyMap<string, string> {
    return this.secrets;
  }

  override commentOn(copy: Statement): string | undefined {
    const { file, statement } = copy as Copy;
    return file.state.commentOn(statement);
  }

  override locationOf(copy: Statement, offset: number): Location {
    const { file, statement } = copy as Copy;
    return file.state.locationOf(statement, offset);
  }

  override locationOfValue(copy: Statement): Location {
    return this.locationOf(copy, (copy as Copy).statement.valueStart);
  }

  override leniently<Result>(read: () => Result): Result {
    const warnings: FileDiagnostic[] = [];
    const result = this.expander.leniently(read, (entry, message) => {
      const { file, statement } = entry;
      if (this.badValues.has(statement) || isHidden(entry, this.index)) return;
      const { fileName, line, column, start, end } = file.state.locationOfValue(statement);
      const place = { fileName, line, column, start, end };
      const warning: FileDiagnostic = { code: "bad-variable", severity: "warning", message: message(), ...place };
      this.badValues.set(statement, warning);
      warnings.push(warning);
    });
    for (const warning of warnings) this.settings.onWarning?.(warning);
    return result;
  }

  override withSeparateSections(): EffectiveState {
    const settings: Settings = { ...this.settings, duplicateSections: "separate", onWarning: undefined };
    return new EffectiveState(this.stretches, settings, this.variables, this.env, this.secrets);
  }

  // ---- Making the list ----

  private append({ file, from, to, header: first }: Stretch): void {
    let header = first;
    let entries: Statement[] = [];
    for (const statement of file.content.slice(from, to)) {
      if (statement.type === "entry") entries.push(statement);
      if (statement.type !== "header") continue;
      this.appendEntries(file, entries, header);
      [header, entries] = [{ file, statement }, []];
      this.list.append(new Copy(header, this.expander));
    }
    this.appendEntries(file, entries, header);
  }

  private appendEntries(file: ConfigFile, statements: Statement[], header: Origin): void {
    const { list, expander } = this;
    const aliasOf = this.settings.dialect.includes?.aliasOf;
    const section = header.statement.name;
    const aliases: { section: string; entry: Copy }[] = [];
    for (const statement of statements) {
      this.open(header, section);
      const key = this.keyOf({ file, statement });
      list.append(new Copy({ file, statement }, expander, key));
      const alias = aliasOf && callHook("aliasOf", ALIAS, () => aliasOf(section, key));
      if (alias) aliases.push({ section: alias.section, entry: new Copy({ file, statement }, expander, alias.key) });
    }
    for (const { section, entry } of aliases) {
      this.open(header, section);
      list.append(entry);
    }
  }

  /** A section that was left for another file is opened again. */
  private open(header: Origin, name: string): void {
    const { root } = this.list;
    const open = blockOf(root.previous).header as Copy;
    const isSame = open === root ? header.statement.type === "root" : open.statement === header.statement;
    if (!isSame || open.name !== name) this.list.append(new Copy(header, this.expander, name));
  }

  private keyOf(origin: Origin): string {
    const { name } = origin.statement;
    if (!this.variables?.inKeys) return name;
    const asValue = new Copy(origin, this.expander, name, name);
    asValue.block = blockOf(this.list.root.previous);
    return asValue.value as string;
  }

  // ---- Objects ----

  /** The reader is given each statement's number for its offset. */
  private wholeObject(): IniObject {
    const { index, list, settings } = this;
    const statements = between(list.root, list.root);
    const reporter = new CollisionReporter(settings, (at) => this.locationOfName(statements[at] ?? list.root));
    const reader = new ObjectReader(settings, reporter);
    for (const [at, statement] of statements.entries()) {
      const { header, end } = blockOf(statement);
      const endsSection = statement.next === end && (!index.merges(header) || index.lastHeader(header.name) === header);
      if (statement === header) reader.header(header.name, at);
      const own = statement === header ? [] : [statement];
      for (const entry of endsSection ? [...own, ...inheritedEntriesOf(header, index, reader)] : own) {
        reader.entry(entry.name, entry.value, entry.style, at, entry.repeat);
      }
    }
    return assemble(reader);
  }
}

/** Each file has had its own findings, so only a collision of names is news. */
class CollisionReporter extends Reporter {
  constructor(
    private readonly severities: Settings,
    private readonly locationAt: (start: number) => Location,
  ) {
    super(NO_TEXT, severities);
  }

  override report(finding: Finding): void {
    if (finding.code !== "name-collision" || severityOf(finding, this.severities) !== "error") return;
    throw errorAtLocation(this.locationAt(finding.start), finding.code, finding.message ?? "");
  }
}
