// Node has no call for ACLs or extended attributes, so the system's own tools see to them.
import { execFile, execFileSync } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import * as io from "./steps.js";

/** Not the caller's PATH: a save may run as root, in a folder that others can write. */
const TOOL_OPTIONS = {
  env: { PATH: "/usr/bin:/bin:/run/current-system/sw/bin", LC_ALL: "C" },
  encoding: "utf8",
  windowsHide: true,
} as const;

const execute = io.step<[tool: string, args: string[]], string>(
  (tool, args) => execFileSync(tool, args, { ...TOOL_OPTIONS, stdio: "pipe" }),
  async (tool, args) => (await promisify(execFile)(tool, args, TOOL_OPTIONS)).stdout,
);

/** macOS puts this attribute on most files by itself. It records which app made the file, and grants nothing. */
const PROVENANCE = /^\s+com\.apple\.provenance\s/;

/**
 * Gives a new file the old one's ACL and attributes. Returns whether it may then take the old one's place.
 * `mode` is the old file's.
 */
export function* matchAttributes(old: string, fresh: string, mode: number): io.Steps<boolean> {
  const match = { linux: matchOnLinux, darwin: matchOnMac, win32: matchOnWindows }[process.platform as string];
  return (yield* io.unless([], (match ?? matchOnBsd)(old, fresh, mode))) ?? false;
}

function* matchOnLinux(old: string, fresh: string, mode: number): io.Steps<boolean> {
  const isCopied = yield* succeeds("cp", ["--attributes-only", "--preserve=mode,xattr", old, fresh]);
  // A cp that has these options has found something that it cannot copy. BusyBox's has none of them.
  if (!isCopied && (yield* succeeds("cp", ["--version"]))) return false;
  const marks = yield* io.unless([], marksOf(old, fresh));
  // Not every cp removes an ACL that the new file inherited from its folder.
  if (isCopied && marks) return marks[0] === marks[1];
  return !marks?.includes("+") && !leavesRoomForAcl(mode);
}

/** On Linux the group's bits cap every entry of an ACL. If everyone else has the same bits, no entry grants more. */
function leavesRoomForAcl(mode: number): boolean {
  return ((mode >> 3) & 0o7) !== (mode & 0o7);
}

function* matchOnMac(old: string, fresh: string): io.Steps<boolean> {
  const listing = yield* execute("ls", ["-ldnqe@", old, fresh]);
  // Each extended attribute, and each entry of an ACL, is an indented line under its file's.
  return listing.split("\n").every((line) => !/^\s/.test(line) || PROVENANCE.test(line));
}

function* matchOnBsd(old: string, fresh: string): io.Steps<boolean> {
  return (yield* marksOf(old, fresh)).every((mark) => mark === " ");
}

function* matchOnWindows(old: string, fresh: string): io.Steps<boolean> {
  if ((yield* windowsAcl(old)) !== (yield* windowsAcl(fresh))) return false;
  const switches = yield* hiddenAndSystem(old);
  if (switches.length === 0) return true;
  yield* execute(windowsTool("attrib"), [...switches, fresh]);
  // attrib exits with 0 even when it fails.
  return (yield* hiddenAndSystem(fresh)).join() === switches.join();
}

function* succeeds(tool: string, args: string[]): io.Steps<boolean> {
  return (yield* io.unless([], execute(tool, args))) !== undefined;
}

/** What `ls -l` prints after each file's mode: "+" for an ACL, and a blank for nothing. */
function* marksOf(...paths: string[]): io.Steps<string[]> {
  const listing = yield* execute("ls", ["-ldnq", ...paths]);
  return listing.split("\n", paths.length).map((line) => line.charAt("-rw-r--r--".length));
}

function windowsTool(name: string): string {
  return join(process.env.SystemRoot ?? "C:\\Windows", "System32", `${name}.exe`);
}

function* windowsAcl(path: string): io.Steps<string> {
  const listing = yield* execute(windowsTool("icacls"), [path]);
  return listing.replace(path, "").replace(/\s+/g, " ");
}

/** Which of the two attributes a file has, as the switches that set them. attrib lists letters, and then the path. */
function* hiddenAndSystem(path: string): io.Steps<string[]> {
  const listing = yield* execute(windowsTool("attrib"), [path]);
  const letters = /^[A-Z ]* /.exec(listing)?.[0];
  if (letters === undefined) throw new Error(`attrib did not list the file: ${listing}`);
  return ["H", "S"].filter((letter) => letters.includes(letter)).map((letter) => `+${letter}`);
}
