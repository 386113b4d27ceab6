// Notices edits that may spoil the object: by a key and a section that share a property, or by its size.
// It only raises doubts, and errs on that side. Building the object settles them.
import { MAX_DEPTH, nameOf, pathOf } from "../model/nesting.js";
import { NESTED_OBJECT_COST } from "../model/object-reader.js";
import { between, blockOf, type Statement } from "../model/statement.js";
import type { Observer, StatementList } from "../model/statement-list.js";
import { isObject, objectValue } from "../model/values.js";
import { isDefaultSection, withoutListSuffix } from "../model/walker.js";
import type { Settings } from "../options/settings.js";

export class CollisionGuard implements Observer {
  private readonly settings: Settings;
  /** The most that the default section's entries cost each section that inherits them. */
  private inheritable = 0;
  private structured = 0;
  private hasClash = false;

  constructor(private readonly list: StatementList) {
    this.settings = list.settings;
    const { defaultSection, cast, readBlock } = list.settings.dialect;
    if (defaultSection !== undefined || cast || readBlock) {
      for (const statement of between(list.root, list.root)) this.count(statement, 1);
    }
    list.observe(this);
  }

  added(statement: Statement): void {
    this.count(statement, 1);
    this.hasClash ||= this.mayClash(statement);
  }

  removed(statement: Statement): void {
    // What goes may bring another spelling, or a hidden section, to light.
    this.hasClash ||= this.mayClash(statement);
    this.count(statement, -1);
  }

  /** Whether the changes since the last call need a closer look. */
  takeDoubt(): boolean {
    const inherited = this.inheritable * (this.list.index.headerCount + 1);
    const cost = inherited + this.structured + this.list.index.outerNames.size * NESTED_OBJECT_COST;
    const hasDoubt = this.hasClash || cost > this.settings.maxLines;
    this.hasClash = false;
    return hasDoubt;
  }

  private count(statement: Statement, sign: 1 | -1): void {
    if (statement.type !== "entry") return;
    const size = isObject(objectValue(statement.value, statement.style, this.settings)) ? statement.text.length : 0;
    this.structured += sign * size;
    // One for the value, and one for a list that it may start.
    if (isDefaultSection(blockOf(statement).header.name, this.settings)) this.inheritable += sign * (2 + size);
  }

  private mayClash(statement: Statement): boolean {
    if (statement.type === "header") return this.sectionMayClash(statement.name);
    if (statement.type !== "entry") return false;
    const { settings } = this;
    const { header, entryCount } = blockOf(statement);
    // The first global key makes a section.
    if (header.type === "root" && entryCount === 1 && this.sectionMayClash(header.name)) return true;
    if (header.name !== "" && !settings.nesting) return false;
    if (isDefaultSection(header.name, settings) && this.list.index.outerNames.size > 0) return true;
    const name = nameOf([...pathOf(header.name, settings), withoutListSuffix(statement.name, settings)], settings);
    return this.list.index.firstHeader(name) !== undefined || this.list.index.outerNames.has(name);
  }

  private sectionMayClash(name: string): boolean {
    const { index } = this.list;
    const isRepeated = (section: string): boolean => {
      const first = index.firstHeader(section);
      return first !== undefined && first !== index.lastHeader(section) && !index.merges(first);
    };
    const path = pathOf(name, this.settings);
    if (path.length > MAX_DEPTH) return true;
    if (name === "" ? isRepeated(name) : index.outerNames.has(name) && (isRepeated(name) || this.inheritable > 0))
      return true;
    return path.some((property, depth) => {
      const outer = nameOf(path.slice(0, depth), this.settings);
      return isRepeated(outer) || index.lookUp(index.findSection(outer), property) !== undefined;
    });
  }
}
