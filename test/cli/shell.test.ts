import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { shellAssignment } from "../../src/cli/shell.js";
import { cli, folderWith } from "../helpers.js";
import { works } from "../node/system.js";

const get = (lines, ...flags) => cli(["get", "-", "s", "--shell", ...flags], { input: `[s]\n${lines}\n` });

test.each(["path", "UID", "PATH", "IFS", "LINES", "ENV"])("the name %s is printed, with a warning", (name) => {
  expect(get(`${name} = 10\nport = 1`)).toEqual({
    status: 0,
    stdout: `${name}='10'\nport='1'\n`,
    stderr: expect.stringMatching(new RegExp(`^pegini: warning: .* ${name} .*\n.*--prefix.*\n$`)),
  });
});

test.each(["COLUMNS = a[$(b)]", "LINES = other", "PS4 = $(b)", "PS1 = \\044(b)", "PROMPT_COMMAND = b"])(
  "%s is refused, and nothing is printed",
  (line) => {
    expect(get(`a = 1\n${line}`)).toEqual({ status: 3, stdout: "", stderr: expect.stringContaining("--prefix") });
  },
);

describe("--prefix", () => {
  test("makes any name an ordinary one", () => {
    expect(get("path = a\nCOLUMNS = b\n2nd = c", "--prefix", "app_")).toEqual({
      status: 0,
      stdout: "app_path='a'\napp_COLUMNS='b'\napp_2nd='c'\n",
      stderr: "",
    });
  });

  test("is judged as part of the name", () => {
    expect(get("UMNS = b", "--prefix", "COL").status).toBe(3);
    expect(get("COLUMNS = b", "--prefix", "").status).toBe(3);
  });

  test.each(["a-", "1", "a;b"])("%s is bad usage", (prefix) => {
    expect(get("a = 1", "--prefix", prefix)).toMatchObject({ status: 2, stdout: "" });
  });
});

describe.for([
  ["bash", ["--norc"], "compgen -v"],
  ["zsh", ["-f"], "print -l -- $parameters[(I)*]"],
])("in %s", ([shell, flags, listNames]) => {
  // Variables that a shell obeys, but does not list until they are set.
  const UNLISTED = "BAUD DIRSTACKSIZE ERRNO PERIOD PROMPT_COMMAND PS0 REPORTMEMORY REPORTTIME RPROMPT TMOUT".split(" ");
  /** Each makes the file `ran`, if it is evaluated as arithmetic, as a prompt, or as a command. */
  const VALUES = ["PATH[$(: >ran)1]", "$(: >ran)", "`: >ran`", "\\044(: >ran)", ": >ran"];

  /** Returns a function that runs lines in an interactive shell, which shows prompts and a trace. */
  function prepare({ skip }) {
    skip(!works(shell, "-c", ":"), `needs ${shell}`);
    const at = folderWith();
    const options = { cwd: at(), env: { PATH: process.env.PATH }, encoding: "utf8", detached: true };
    const run = (lines) => spawnSync(shell, [...flags, "-i"], { ...options, input: `${lines}\nset -x\n:\n` }).stdout;
    const names = run(listNames).match(/^[A-Za-z_]\w*$/gm);
    const warnings = vi.spyOn(process.stderr, "write").mockReturnValue(true);
    onTestFinished(() => warnings.mockRestore());
    return { run, names: [...new Set([...names, ...UNLISTED])], warnings, hasRun: () => fs.existsSync(at("ran")) };
  }

  function unlessRefused(name, value) {
    try {
      return [shellAssignment(name, value)];
    } catch {
      return [];
    }
  }

  test("each of its own variables gets a warning", (context) => {
    const { names, warnings } = prepare(context);
    expect(names).toContain("OPTIND");
    const silent = names.filter((name) => {
      warnings.mockClear();
      shellAssignment(name, "");
      return warnings.mock.calls.length === 0;
    });
    expect(silent).toEqual([]);
  });

  test("no value that is printed for one of them runs, though quotes alone would not stop it", (context) => {
    const { run, names, hasRun } = prepare(context);
    for (const name of names) {
      run(VALUES.flatMap((value) => unlessRefused(name, value)).join("\nset -x\n:\n"));
      expect(hasRun(), name).toBe(false);
    }
    run(`OPTIND='${VALUES[0]}'`);
    expect(hasRun()).toBe(true);
  });

  test("with a prefix, every value arrives as it is", (context) => {
    const { run, names, warnings, hasRun } = prepare(context);
    const value = `it's ${VALUES.join(" ")}`;
    const lines = names.map((name) => `${shellAssignment(name, value, "my_")}; printf '%s\\n' "$my_${name}"`);
    expect(run(lines.join("\n"))).toBe(`${value}\n`.repeat(names.length));
    expect([hasRun(), warnings.mock.calls]).toEqual([false, []]);
  });
});
