// Adding, deleting and renaming sections.
import { quote } from "../errors/excerpt.js";
import { IniError, unwritable } from "../errors/ini-error.js";
import { between, blockOf, isFiller, type Statement, topOfComments } from "../model/statement.js";
import { foldSection, sectionPolicy } from "../model/walker.js";
import { startsCommentedOutSection } from "./commented-out.js";
import type { Editor } from "./editor.js";
import { tryRename } from "./entry-text.js";
import { templateOf } from "./layout.js";
import { newSectionPlace, type SectionPlace } from "./placement.js";
import { sectionSpellings } from "./spelling.js";
import { expectingSame, remove, removeEntry, type Splice, tryInsert } from "./splice.js";
import { unwritableLine } from "./template-faults.js";

const badName = (name: string): string =>
  `the section name ${quote(name)} cannot be written here so that it reads back`;

function headersFor({ settings }: Editor, name: string): string[] {
  const [opening, closing] = templateOf(settings, "header");
  return sectionSpellings(name, settings).map((spelling) => opening + spelling + closing);
}

/** Makes a new section, and gives its header. "" is the global section, which exists only once it has a key. */
export function openSection(editor: Editor, name: string, place: SectionPlace = {}): Statement {
  const { root, settings } = editor;
  if (name === "") {
    if (!settings.globalKeys)
      throw unwritable(`a key needs a section here: ${settings.terms.option("globalKeys")} is false`);
    return root;
  }
  return insertHeader(editor, name, newSectionPlace(editor, name, place));
}

/** Makes a new section after a statement, and gives its header. */
export function insertHeader(editor: Editor, name: string, after: Statement): Statement {
  const { settings } = editor;
  const accept: Splice["accept"] = ([header, ...more], warnings) =>
    header?.type === "header" &&
    [name, settings.dialect.sectionAlias?.(name)].includes(header.name) &&
    more.length + warnings.length === 0;
  const header = trySetOff(editor, after, headersFor(editor, name), accept)?.[0];
  if (header) return header;
  throw unwritableLine(badName(name), settings, "header", (word) => headersFor(editor, word)[0] ?? "");
}

/** Writes a header's block once more, with its own comments, after a statement. */
export function copySection(editor: Editor, header: Statement, after: Statement): void {
  const { first, stop } = extentOf(editor, header);
  const foreign = foreignIn(editor, first, stop);
  const own = between(first.previous, stop).filter((statement) => !foreign.has(statement));
  const lines = own.slice(0, own.findLastIndex(({ type }) => type !== "blank") + 1).map(({ text }) => text);
  const text = lines.join("").replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const accept = expectingSame(own);
  if (!trySetOff(editor, after, [text], accept)) throw unwritable(`section ${quote(header.name)} cannot be moved`);
}

/** Inserts the first of the texts that is accepted, between blank lines. */
function trySetOff(
  editor: Editor,
  after: Statement,
  texts: string[],
  accept: Splice["accept"],
): Statement[] | undefined {
  const { root } = editor;
  const trailer = after.next === root || after.next.type === "blank" ? "" : "\n";
  for (const gap of after === root || after.type === "blank" ? ["", "\n"] : ["\n", "\n\n"]) {
    for (const text of texts) {
      const fresh = tryInsert(editor, after, `${gap}${text}\n${trailer}`, accept);
      if (fresh) return fresh;
    }
  }
  return undefined;
}

/** Makes one more section of a name that is taken. */
export function repeatSection(editor: Editor, name: string, place: SectionPlace): Statement {
  if (name === "") throw unwritable("there is only one global section");
  if (sectionPolicy(name, editor.settings) === "separate") return openSection(editor, name, place);
  const advice = `a second one needs ${editor.settings.terms.option("duplicateSections", "separate")}`;
  throw new IniError("duplicate-section", `there is already a section ${quote(name)}; ${advice}`);
}

/** Where a header's own text starts: comments that touch it are its own if a blank line is above them. */
function startOf(editor: Editor, header: Statement): Statement {
  const top = topOfComments(header);
  return top.previous.type === "blank" && !startsCommentedOutSection(editor, top) ? top : header;
}

function extentOf(editor: Editor, header: Statement): { first: Statement; stop: Statement } {
  const { end } = blockOf(header);
  return { first: startOf(editor, header), stop: end === editor.root ? end : startOf(editor, end) };
}

/** What stands in a section's text and is not its own: directives, and commented-out sections. */
function foreignIn(editor: Editor, first: Statement, stop: Statement): Set<Statement> {
  const foreign = new Set<Statement>();
  const isSetOff = first.previous.type === "blank" || first.previous === editor.root;
  let isCommentedOut = false;
  for (const statement of between(first.previous, stop)) {
    if (!isFiller(statement)) {
      isCommentedOut = false;
    } else if (!isCommentedOut && startsCommentedOutSection(editor, statement)) {
      isCommentedOut = true;
      if (statement.previous.type === "blank" && (!isSetOff || foreign.size > 0)) foreign.add(statement.previous);
    }
    if (isCommentedOut || statement.type === "directive") foreign.add(statement);
  }
  return foreign;
}

/** Deletes the blocks of these headers. The comments among global keys stay: they head the file. */
export function deleteSections(editor: Editor, headers: Statement[]): void {
  const { root } = editor;
  // Ownership is settled first, because a deletion can bring a comment and a header together.
  const ranges = headers
    .filter((header) => header !== root)
    .map((header) => ({ name: header.name, ...extentOf(editor, header) }));
  if (headers.includes(root)) {
    for (const statement of between(root, blockOf(root).end))
      if (statement.type === "entry") removeEntry(editor, statement);
  }
  for (const { name, first, stop } of ranges) {
    remove(editor, first, stop.previous, `section ${quote(name)}`, foreignIn(editor, first, stop));
  }
}

/** Renames headers that share a name. */
export function renameSections(editor: Editor, headers: Statement[], to: string): void {
  const { root, index, settings } = editor;
  const from = (headers[0] as Statement).name;
  const isRespelling = foldSection(from, settings) === foldSection(to, settings);
  if (index.firstHeader(to) && (!isRespelling || index.headersNamed(to).length > headers.length)) {
    throw new IniError("duplicate-section", `there is already a section ${quote(to)}`);
  }
  if (headers.includes(root) || to === "") throw unwritable("the global section has no header to rename");
  if (headers.length > 1 && sectionPolicy(from, settings) !== sectionPolicy(to, settings)) {
    throw unwritable(`the repeats of section ${quote(from)} would mean something else under the name ${quote(to)}`);
  }
  for (const header of headers) if (header.name !== to) renameHeader(editor, header, to);
}

function renameHeader(editor: Editor, header: Statement, name: string): void {
  const { text, nameStart, nameEnd } = header;
  // Replacing only the old name keeps the blanks inside the brackets.
  const inside = text.slice(0, nameEnd).indexOf(header.name, nameStart + 1);
  const spellings = sectionSpellings(name, editor.settings);
  const renamed =
    (inside >= 0 && tryRename(editor, header, name, spellings, inside, inside + header.name.length)) ||
    tryRename(editor, header, name, headersFor(editor, name), nameStart, nameEnd);
  if (!renamed) throw unwritable(badName(name));
}
