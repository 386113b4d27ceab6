// Notices edits that may spoil the object: by a key and a section that share a property, or by its size.
// It only raises doubts, and errs on that side. Building the object settles them.
import type { Settings } from "../../options/settings.js";
import { between, blockOf, type Statement } from "../statement.js";
import type { Follower, StatementList } from "../statement-list.js";
import { foldSection, isDefaultSection, withoutListSuffix } from "../walker.js";
import { NESTED_OBJECT_COST } from "./allowance.js";
import { objectValue } from "./cast.js";
import { MAX_DEPTH, nameOf, pathOf } from "./nesting.js";
import { isObject } from "./plain-object.js";

export class ShapeGuard implements Follower {
  private readonly settings: Settings;
  /** For each folded name that sections nest in, how many do. */
  private readonly nests = new Map<string, number>();
  /** The most that the default section's entries cost each section that inherits them. */
  private inheritable = 0;
  private structured = 0;
  private hasClash = false;

  constructor(private readonly list: StatementList) {
    this.settings = list.settings;
    const { nesting, defaultSection, cast, readBlock } = list.settings.dialect;
    if (nesting || defaultSection !== undefined || cast || readBlock) {
      for (const statement of between(list.root, list.root)) this.count(statement, 1);
    }
    list.follow(this);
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
    const cost = inherited + this.structured + this.nests.size * NESTED_OBJECT_COST;
    const hasDoubt = this.hasClash || cost > this.settings.maxLines;
    this.hasClash = false;
    return hasDoubt;
  }

  /** Whether any section nests in the one of this name. */
  hasNested(name: string): boolean {
    return this.nests.has(foldSection(name, this.settings));
  }

  private count(statement: Statement, sign: 1 | -1): void {
    const { settings, nests } = this;
    if (statement.type === "entry") {
      const size = isObject(objectValue(statement.value, statement.style, settings)) ? statement.text.length : 0;
      this.structured += sign * size;
      // One for the value, and one for a list that it may start.
      if (isDefaultSection(blockOf(statement).header.name, settings)) this.inheritable += sign * (2 + size);
    } else if (statement.type === "header" && settings.dialect.nesting) {
      const path = pathOf(statement.name, settings);
      // Past the limit there is no object to spoil, and the map must not grow without bound.
      for (let depth = 1; depth < path.length && (sign < 0 || nests.size <= settings.maxLines); depth++) {
        const name = foldSection(nameOf(path.slice(0, depth), settings), settings);
        const count = (nests.get(name) ?? 0) + sign;
        if (count > 0) nests.set(name, count);
        else nests.delete(name);
      }
    }
  }

  private mayClash(statement: Statement): boolean {
    if (statement.type === "header") return this.sectionMayClash(statement.name);
    if (statement.type !== "entry") return false;
    const { settings } = this;
    const { header, entryCount } = blockOf(statement);
    // The first global key makes a section.
    if (header.type === "root" && entryCount === 1 && this.sectionMayClash(header.name)) return true;
    if (header.name !== "" && !settings.dialect.nesting) return false;
    if (isDefaultSection(header.name, settings) && this.nests.size > 0) return true;
    const name = nameOf([...pathOf(header.name, settings), withoutListSuffix(statement.name, settings)], settings);
    return this.list.index.firstHeader(name) !== undefined || this.hasNested(name);
  }

  private sectionMayClash(name: string): boolean {
    const { index } = this.list;
    const isRepeated = (section: string): boolean => {
      const first = index.firstHeader(section);
      return first !== undefined && first !== index.lastHeader(section) && !index.merges(first);
    };
    const path = pathOf(name, this.settings);
    if (path.length > MAX_DEPTH) return true;
    if (name === "" ? isRepeated(name) : this.hasNested(name) && (isRepeated(name) || this.inheritable > 0))
      return true;
    return path.some((property, depth) => {
      const outer = nameOf(path.slice(0, depth), this.settings);
      return isRepeated(outer) || index.lookUp(index.findSection(outer), property) !== undefined;
    });
  }
}
