// Where case counts, finds the name that a look-up or an edit missed only by its case.
import { quote } from "../errors/excerpt.js";
import type { StatementWarning } from "../model/reporter.js";
import { between, blockOf, type Section, type Statement } from "../model/statement.js";
import type { Observer, StatementList } from "../model/statement-list.js";

/** By their names in lower case. Some may have gone since. */
type Names = Map<string, Statement>;

export class NearMisses implements Observer {
  private headers: Names | undefined;
  private readonly keys = new Map<Section, Names>();
  private readonly reported = new Set<string>();

  constructor(private readonly list: StatementList) {
    list.observe(this);
  }

  added(statement: Statement): void {
    if (statement.type === "header") this.headers?.set(statement.name.toLowerCase(), statement);
    if (statement.type === "entry")
      this.keys.get(blockOf(statement).section)?.set(statement.name.toLowerCase(), statement);
  }

  removed(): void {}

  ofSection(name: string): StatementWarning | undefined {
    const { root } = this.list;
    this.headers ??= namesOf(between(root, root).filter(({ type }) => type === "header"));
    return this.warningFor("section", name, this.headers);
  }

  ofKey(header: Statement, key: string): StatementWarning | undefined {
    const { section } = blockOf(header);
    const keys = this.keys.get(section) ?? namesOf(this.list.index.entriesOf(header));
    this.keys.set(section, keys);
    return this.warningFor("key", key, keys);
  }

  private warningFor(kind: string, name: string, names: Names): StatementWarning | undefined {
    const statement = names.get(name.toLowerCase());
    if (!statement?.block || statement.name === name || statement.name.toLowerCase() !== name.toLowerCase())
      return undefined;
    const message = `there is no ${kind} ${quote(name)}; case counts here, so ${quote(statement.name)} is another`;
    if (this.reported.has(message)) return undefined;
    this.reported.add(message);
    return { code: "case-mismatch", message, statement, offset: statement.nameStart };
  }
}

function namesOf(statements: Statement[]): Names {
  return new Map(statements.map((statement) => [statement.name.toLowerCase(), statement]));
}
