// Measures where a statement stands, however the text is edited. The statements are the leaves of a
// shallow tree in which each branch knows its size, so neither an edit nor a question visits many.
import { countLineBreaks } from "../errors/lines.js";
import { type Direction, isFiller, type Statement } from "./statement.js";

const MOST_CHILDREN = 32;

interface Size {
  length: number;
  lineBreaks: number;
  /** Statements other than blank and comment lines. */
  contents: number;
}

interface Part extends Size {
  parent: Branch | undefined;
}

interface Leaf extends Part {
  statement: Statement;
}

interface Branch extends Part {
  children: (Leaf | Branch)[];
}

function grow(size: Size, by: Size, times = 1): void {
  size.length += by.length * times;
  size.lineBreaks += by.lineBreaks * times;
  size.contents += by.contents * times;
}

function branchOf(children: (Leaf | Branch)[]): Branch {
  const branch: Branch = { length: 0, lineBreaks: 0, contents: 0, parent: undefined, children };
  for (const child of children) {
    child.parent = branch;
    grow(branch, child);
  }
  return branch;
}

function insertAfter(sibling: Leaf | Branch, part: Leaf | Branch): void {
  const parent = sibling.parent ?? branchOf([sibling]);
  parent.children.splice(parent.children.lastIndexOf(sibling) + 1, 0, part);
  part.parent = parent;
  for (let at: Branch | undefined = parent; at; at = at.parent) grow(at, part);
  if (parent.children.length <= MOST_CHILDREN) return;
  const half = branchOf(parent.children.splice(MOST_CHILDREN / 2));
  for (let at: Branch | undefined = parent; at; at = at.parent) grow(at, half, -1);
  insertAfter(parent, half);
}

function detach(part: Leaf | Branch): void {
  const parent = part.parent as Branch;
  parent.children.splice(parent.children.indexOf(part), 1);
  for (let at: Branch | undefined = parent; at; at = at.parent) grow(at, part, -1);
  if (parent.children.length === 0) detach(parent);
}

export class OffsetTree {
  private readonly leaves = new Map<Statement, Leaf>();

  constructor(private readonly root: Statement) {
    this.leafFor(root);
    for (let at = root.next; at !== root; at = at.next) this.add(at);
  }

  /** Measures a statement in after the one before it. */
  add(statement: Statement): void {
    insertAfter(this.leaves.get(statement.previous) as Leaf, this.leafFor(statement));
  }

  remove(statement: Statement): void {
    detach(this.leaves.get(statement) as Leaf);
    this.leaves.delete(statement);
  }

  /** The size of all that stands before a statement. */
  before(statement: Statement): Size {
    const size = { length: 0, lineBreaks: 0, contents: 0 };
    for (let at: Leaf | Branch = this.leaves.get(statement) as Leaf; at.parent; at = at.parent) {
      for (const sibling of at.parent.children) {
        if (sibling === at) break;
        grow(size, sibling);
      }
    }
    return size;
  }

  /** The nearest statement on one side that is not a blank or comment line, or else the root. */
  nearestContent(statement: Statement, direction: Direction): Statement {
    const nearest = (parts: (Leaf | Branch)[]): Leaf | Branch | undefined =>
      parts[direction === "next" ? "find" : "findLast"](({ contents }) => contents > 0);
    for (let at: Leaf | Branch = this.leaves.get(statement) as Leaf; at.parent; at = at.parent) {
      const { children } = at.parent;
      const index = children.indexOf(at);
      let found = nearest(direction === "next" ? children.slice(index + 1) : children.slice(0, index));
      while (found && "children" in found) found = nearest(found.children);
      if (found) return found.statement;
    }
    return this.root;
  }

  private leafFor(statement: Statement): Leaf {
    const { text } = statement;
    const contents = isFiller(statement) ? 0 : 1;
    const leaf = { length: text.length, lineBreaks: countLineBreaks(text), contents, parent: undefined, statement };
    this.leaves.set(statement, leaf);
    return leaf;
  }
}
