// Reads a file and those that it brings in, and puts their statements in the order in which the program meets them.
import type { Stats } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { errorAtLocation } from "../document/location.js";
import { DocumentState } from "../document/state.js";
import type { Diagnostic } from "../errors/codes.js";
import { errorIn } from "../errors/diagnostics.js";
import type { NameIndex } from "../model/name-index.js";
import { blockOf, type Statement } from "../model/statement.js";
import { plainError } from "../node/file-error.js";
import { inputOf, readInput } from "../node/load.js";
import * as io from "../node/steps.js";
import type { Include, IncludeContext, IncludeLine } from "../options/effective-rules.js";
import type { Settings } from "../options/settings.js";
import { FileSystem, NULL_DEVICE, realPath, resolveFrom, type Surroundings, withSlashes } from "./file-system.js";
import { Refusal } from "./hooks.js";
import { contentOf, filesIn, layersOf, lineOf } from "./includes.js";

const MOST_FILES = 1000;
const DEEPEST = 100;
/** Reading a few small files again and again must not fill the heap, as `maxLines` alone would let it. */
const MOST_REPEATED_LINES = 500_000;
const MISSING = ["ENOENT", "ENOTDIR"];

export interface ConfigFile {
  /** Absolute, with forward slashes. */
  path: string;
  folder: string;
  state: DocumentState;
  content: Statement[];
  /** In bytes. */
  size: number;
  /** The same by whichever name or link the file is reached. */
  realPath: string;
}

/** A statement in its own file. */
export interface Origin {
  file: ConfigFile;
  statement: Statement;
}

/** A stretch of one file's content, and the header that is in force at its start. A file's root stands for none. */
export interface Stretch {
  file: ConfigFile;
  from: number;
  to: number;
  header: Origin;
}

/** An include that is being followed. */
interface Link extends Origin {
  line: IncludeLine;
  /** The same for each time that one line brings in one file. */
  identity: string;
  outer: Link | undefined;
}

/** What is loaded, and where. */
export interface Request extends Surroundings {
  name: string;
  settings: Settings;
  /** The named file, if the caller has read it. */
  opened?: DocumentState | undefined;
}

export function gather(request: Request): io.Steps<Stretch[]> {
  return new Gathering(
    request,
    new FileSystem(request.name, request, request.settings.terms, request.opened !== undefined),
  ).readLayers();
}

class Gathering {
  private readonly context: IncludeContext;
  private readonly files = new Map<string, ConfigFile>();
  private readonly used = { files: 0, bytes: 0, lines: 0, repeatedLines: 0 };
  private readonly realPaths = new Set<string>();

  /** Only a look ahead keeps `lines`. */
  constructor(
    private readonly request: Request,
    private readonly fileSystem: FileSystem,
    private readonly lines?: IncludeLine[],
  ) {
    this.context = fileSystem.contextWith((path) => (lines ? undefined : this.lookAhead(path)));
  }

  *readLayers(): io.Steps<Stretch[]> {
    const { name, settings, opened } = this.request;
    const stretches: Stretch[][] = [];
    let subject = settings.fileName;
    try {
      if (!opened) this.fileSystem.checkInside(resolveFrom(process.cwd(), name));
      for (const path of layersOf(settings.dialect.includes, this.context)) {
        const isNamed = path === this.context.path;
        subject = isNamed ? settings.fileName : path;
        const file = isNamed ? yield* this.openNamed() : yield* this.open({ path });
        if (file) stretches.push(yield* this.read(file));
      }
    } catch (error) {
      throw error instanceof Refusal ? errorIn(subject, error.code ?? "bad-include", error.reason) : error;
    }
    return stretches.flat();
  }

  private lookAhead(path: string): IncludeLine[] {
    const lines: IncludeLine[] = [];
    const request = { ...this.request, settings: { ...this.request.settings, onWarning: undefined } };
    const ahead = new Gathering(request, this.fileSystem, lines);
    const file = io.runSync(path === this.context.path ? ahead.openNamed() : ahead.open({ path }));
    if (file) io.runSync(ahead.read(file));
    return lines;
  }

  /** A pasted file shares `section` with its includer. */
  private *read(file: ConfigFile, outer?: Link, section = { header: rootOf(file) }): io.Steps<Stretch[]> {
    this.count(file);
    const [before, own, after]: [Stretch[], Stretch[], Stretch[]] = [[], [], []];
    let stretch = { file, from: 0, to: 0, header: section.header };
    own.push(stretch);
    const rules = this.request.settings.dialect.includes;
    for (const statement of file.content) {
      stretch.to++;
      if (statement.type === "header") {
        section.header = { file, statement };
        continue;
      }
      const line = lineOf(statement, section.header.statement.name, file, outer?.line);
      if (statement.type === "entry") this.lines?.push(line);
      try {
        for (const include of filesIn(line, rules, this.context)) {
          const { place } = include;
          const layer = place === "before" ? before : place === "after" ? after : undefined;
          // A program that layers files takes their names from a key's value, once it has read the whole file.
          if (layer && isHidden(statement, file.state.index)) break;
          const found = yield* this.follow(include, { file, statement, line, outer }, section);
          for (const each of found) (layer ?? own).push(each);
          if (layer || found.length === 0) continue;
          stretch = { file, from: stretch.to, to: stretch.to, header: section.header };
          own.push(stretch);
        }
      } catch (error) {
        throw error instanceof Refusal ? errorAt({ file, statement }, error) : error;
      }
    }
    return [...before, ...own, ...after];
  }

  private *follow(include: Include, from: Omit<Link, "identity">, section: { header: Origin }): io.Steps<Stretch[]> {
    const file = yield* this.open({ ...include, path: resolveFrom(from.file.folder, include.path) });
    if (!file) return [];
    const offset = from.file.state.list.offsetOf(from.statement);
    const link = { ...from, identity: [from.file.realPath, offset, file.realPath].join("\0") };
    const outers: Link[] = [];
    for (let at = link.outer; at; at = at.outer) outers.push(at);
    // Reading a file again is no cycle yet, as its program may not follow its includes the second time.
    if (outers.some(({ identity }) => identity === link.identity)) {
      if (!(include.failsOn ?? ["cycle"]).includes("cycle")) return [];
      throw errorAt(link.outer as Link, new Refusal("this include leads back to a file that is being read"));
    }
    if (outers.length >= DEEPEST) throw new Refusal(`includes nest deeper than ${DEEPEST} levels`);
    return yield* this.read(file, link, include.place === "pasted" ? section : undefined);
  }

  // ---- Opening a file ----

  private *openNamed(): io.Steps<ConfigFile> {
    const file = yield* this.readNamed();
    // An include may lead back to it.
    this.files.set(keyOf(file.path, false), file);
    return file;
  }

  private *readNamed(): io.Steps<ConfigFile> {
    const { name, settings, opened } = this.request;
    if (opened) return fileOf(this.context.path, opened, opened.list.length);
    const stats = yield* io.unless([], io.stat(name));
    // What is wrong with a folder or a missing file, reading it will say.
    if (stats && !stats.isDirectory()) checkRegular(name, stats);
    const { source, bytes } = yield* readInput(name, settings);
    return fileOf(this.context.path, new DocumentState(source, naming(settings, settings.fileName)), bytes.length);
  }

  /** Gives undefined for a file that the program skips. */
  private *open({ path, place, failsOn = [] }: Include): io.Steps<ConfigFile | undefined> {
    if (path.includes("\0")) throw new Refusal("this path has a null character");
    this.fileSystem.checkInside(path);
    try {
      const stats = yield* io.unless(MISSING, io.stat(path));
      if (!stats && failsOn.includes("missing")) throw new Refusal("there is no such file to include");
      if (stats?.isDirectory() && failsOn.includes("folder")) throw new Refusal("this is a folder, and not a file");
      if (!stats || stats.isDirectory()) return undefined;
      checkRegular(path, stats);
      this.checkSize(stats.size);
      return yield* this.parse(tidied(path), stats.size, place === "pasted");
    } catch (error) {
      const cause = plainError("read", path, error) as Error;
      throw ["permission-denied", "io-error"].includes(io.codeOf(cause)) ? new Refusal(cause.message) : cause;
    }
  }

  private *parse(path: string, size: number, isPasted: boolean): io.Steps<ConfigFile> {
    const key = keyOf(path, isPasted);
    const known = this.files.get(key);
    if (known) return known;
    const { excerpts, globalKeys, fileName } = this.request.settings;
    const name = path === this.context.path ? fileName : resolve(path);
    // An include may name any file, such as a private key. Until it has parsed, no message shows its text.
    const settings = { ...naming(this.request.settings, name), excerpts: false };
    settings.globalKeys = globalKeys || isPasted;
    settings.fallbackReason = undefined;
    // The kernel's files claim to be empty, and reading one may never end.
    const { source, bytes } = size === 0 ? inputOf(new Uint8Array(), settings) : yield* readInput(path, settings);
    const file = fileOf(path, new DocumentState(source, settings), bytes.length);
    settings.excerpts = excerpts;
    this.files.set(key, file);
    return file;
  }

  // ---- Limits ----

  private checkSize(more: number): void {
    const { maxSize, terms } = this.request.settings;
    if (this.used.bytes + more <= maxSize) return;
    const reason = `the files are larger than ${maxSize} bytes together; ${terms.option("maxSize")} sets this limit`;
    throw new Refusal(reason, "too-large");
  }

  private count({ size, state, realPath }: ConfigFile): void {
    const { maxLines, terms } = this.request.settings;
    this.checkSize(size);
    this.used.bytes += size;
    this.used.lines += state.list.count;
    if (this.realPaths.has(realPath)) this.used.repeatedLines += state.list.count;
    this.realPaths.add(realPath);
    if (this.used.repeatedLines > MOST_REPEATED_LINES) {
      throw new Refusal(`more than ${MOST_REPEATED_LINES} lines would be read again`, "too-large");
    }
    if (++this.used.files > MOST_FILES) {
      throw new Refusal(`more than ${MOST_FILES} files would be read, counting repeats`, "too-large");
    }
    if (this.used.lines > maxLines) {
      const reason = `the files have more than ${maxLines} lines together; ${terms.option("maxLines")} sets this limit`;
      throw new Refusal(reason, "too-large");
    }
  }
}

/** A pasted file may start with keys, so it is parsed by other rules. */
function keyOf(path: string, isPasted: boolean): string {
  return `${isPasted} ${path}`;
}

function fileOf(path: string, state: DocumentState, size: number): ConfigFile {
  return { path, folder: dirname(path), state, content: contentOf(state), size, realPath: realPath(path) ?? path };
}

export function rootOf(file: ConfigFile): Origin {
  return { file, statement: file.state.list.root };
}

/** The settings of one file, whose warnings say which it is. */
function naming(settings: Settings, fileName: string): Settings {
  const { onWarning } = settings;
  return {
    ...settings,
    fileName,
    onWarning: onWarning && ((warning: Diagnostic) => onWarning({ ...warning, fileName })),
  };
}

/** Whether an entry counts for nothing, since another of its key does. */
export function isHidden(statement: Statement, index: NameIndex): boolean {
  const value = index.visibleValue(blockOf(statement).header, statement.name);
  return value !== undefined && !value.isList && value.entry !== statement;
}

/** A pipe may never end, and opening a device may do things. */
function checkRegular(path: string, stats: Stats): void {
  if (stats.isFile() || realPath(path) === NULL_DEVICE) return;
  throw new Refusal(`this is ${stats.isFIFO() ? "a pipe" : "a device or a socket"}, and not a file`);
}

/** The path without `.` and `..`. After a link, `..` does not lead where it seems to. */
function tidied(path: string): string {
  const [plain, folder] = [withSlashes(resolve(path)), realPath(dirname(path))];
  return folder === undefined || folder === realPath(dirname(plain)) ? plain : resolveFrom(folder, basename(path));
}

function errorAt({ file, statement }: Origin, { code = "bad-include", reason }: Refusal): Error {
  return errorAtLocation(file.state.locationOfValue(statement), code, reason);
}
