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

/** Gives a new file the old one's ACL and extended attributes. Returns whether it is sure to have just those. */
export function* matchAttributes(old: string, fresh: string): io.Steps<boolean> {
  return (yield* io.unless([], matchOnThisSystem(old, fresh))) ?? false;
}

function* matchOnThisSystem(old: string, fresh: string): io.Steps<boolean> {
  if (process.platform === "win32") return (yield* windowsAcl(old)) === (yield* windowsAcl(fresh));
  if (process.platform !== "linux") return (yield* marksOf(old, fresh)).every((mark) => mark === " ");
  yield* execute("cp", ["--attributes-only", "--preserve=mode,xattr", old, fresh]);
  // Not every cp removes an ACL that the new file inherited from its folder.
  const [first, second] = yield* marksOf(old, fresh);
  return first === second;
}

/** What `ls -l` prints after each file's mode: a blank, unless it has an ACL or, on macOS, extended attributes. */
function* marksOf(...paths: string[]): io.Steps<string[]> {
  const listing = yield* execute("ls", ["-ldnq", ...paths]);
  return listing.split("\n", paths.length).map((line) => line.charAt("-rw-r--r--".length));
}

function* windowsAcl(path: string): io.Steps<string> {
  const listing = yield* execute(join(process.env.SystemRoot ?? "C:\\Windows", "System32", "icacls.exe"), [path]);
  return listing.replace(path, "").replace(/\s+/g, " ");
}
