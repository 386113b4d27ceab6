import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BIN, cli, folderWith, ROOT } from "../helpers.js";
import { needsPosix, read } from "../node/system.js";

const PEERS = "[Peer]\nId = A\nHost = a\n\n[Peer]\nId = B\nHost = b\n";

/** Runs a command, with its words parted by blanks, on a file of the name that it gives. */
function on(text, words) {
  const args = words.split(" ");
  const at = folderWith(text === undefined ? {} : { [args[1]]: text });
  return { path: at(args[1]), run: (...more) => cli([...args, ...more], { cwd: at() }) };
}

test.each([
  ["set a s k 2", "[s]\nk=1\n", "[s]\nk=2\n"],
  ["set a s k 3 --all", "[s]\nk=1\nk=2\n", "[s]\nk=3\n"],
  ["set my.cnf s flag", "[s]\nk=1\n", "[s]\nk=1\nflag\n"],
  ["set a s b 2 --before c", "[s]\na=1\n; c\nc=3\n", "[s]\na=1\nb=2\n; c\nc=3\n"],
  ["set a s b 2 --after a", "[s]\na=1\nc=3\n", "[s]\na=1\nb=2\nc=3\n"],
  ["set pacman.conf s k 2 --ensure", "[s]\nk=1\n", "[s]\nk=1\nk=2\n"],
  ["set pacman.conf s k 2 --ensure --after j", "[s]\nk=1\nj=1\ni=1\n", "[s]\nk=1\nj=1\nk=2\ni=1\n"],
  ["set a s k c --item", "[s]\nk = a, b ; note\n", "[s]\nk = a, b, c ; note\n"],
  ["set a s k v --create --comment why", undefined, "[s]\n; why\nk = v\n"],
  ["set a s k 1 --comment new", "[s]\n; old\nk=1\n", "[s]\n; new\nk=1\n"],
  ["set a s k 2 --comment why", "[s]\n; About k\n;k = 1\n", "[s]\n; About k\n;k = 1\n; why\nk = 2\n"],
  ["set a s k 2 --comment new", "[s]\n; About\n;k = 1\n; old\nk = 2\n", "[s]\n; About\n;k = 1\n; new\nk = 2\n"],
  ["del my.cnf s k b", "[s]\nk=a\nk=b\nk=c\n", "[s]\nk=a\nk=c\n"],
  ["del a s k b --item", "[s]\nk = a, b, c\n", "[s]\nk = a, c\n"],
  ["del wg0.conf Peer", `[I]\n${PEERS}`, "[I]\n"],
  ["comment-out php.ini s extension gd", "[s]\nextension=gd\nextension=z\n", "[s]\n;extension=gd\nextension=z\n"],
  ["uncomment php.ini s extension gd", "[s]\n;extension=gd\n;extension=z\n", "[s]\nextension=gd\n;extension=z\n"],
  ["set a peer Host x --where id=A", PEERS, PEERS.replace("Host = a", "Host = x")],
  ["set a Peer Host c --where Id=C=", PEERS, `${PEERS}\n[Peer]\nId = C=\nHost = c\n`],
  ["set a Peer Host c --where Id=A", "[Other]\nId = A\n", "[Other]\nId = A\n\n[Peer]\nId = A\nHost = c\n"],
  ["set a Peer Id C --where Id=A", PEERS, PEERS.replace("A", "C")],
  ["del a Peer Host --where Id=A --where Host=a", PEERS, PEERS.replace("Host = a\n", "")],
  ["del a Peer --where Id=A", PEERS, "[Peer]\nId = B\nHost = b\n"],
])("%s, and no write the second time", (words, before, after) => {
  const { path, run } = on(before, words);
  expect([run().status, read(path)]).toEqual([0, after]);
  fs.utimesSync(path, 0, 0);
  expect([run().status, fs.statSync(path).mtimeMs]).toEqual([0, 0]);
});

test.each([
  ["rename a s k j", "[s]\nk = 1 ; c\n", "[s]\nj = 1 ; c\n"],
  ["rename wg0.conf Peer P", PEERS, PEERS.replaceAll("Peer", "P")],
  ["rename a Peer P --where Id=A", PEERS, PEERS.replace("Peer", "P")],
])("%s", (words, before, after) => {
  const { path, run } = on(before, words);
  expect([run().status, read(path)]).toEqual([0, after]);
});

test.each([
  ["uncomment a Peer Port", 1, "Port"],
  ["rename a Peer Port P", 1, "Port"],
  ["set a Peer k v --after Port", 1, "Port"],
  ["get a Peer Host --where Id=C", 1, 'there is no section "Peer" with "Id=C"'],
  ["uncomment a Peer Host --where Id=C", 1, 'there is no section "Peer" with "Id=C"'],
  ["set a Peer k v --where Host=a", 3, "on lines 1, 5"],
  ["set a Peer Id C --add --duplicate-keys first --comment why", 3, "--comment reaches only"],
  ["set tox.ini Peer k v --where Id=C", 3, "cannot have two"],
])("%s fails with status %i, and changes nothing", (words, status, message) => {
  const text = PEERS.replace("Host = b", "Host = a");
  const { path, run } = on(text, words);
  expect([run(), read(path)]).toEqual([{ status, stdout: "", stderr: expect.stringContaining(message) }, text]);
});

test.each([
  ["del wg0.conf Peer Id A", "only the last of 2 sections"],
  ["set wg0.conf Peer Host x", "only the last of 2 sections"],
  ["get wg0.conf Peer Id", "only the last of 2 sections"],
  ["del wg0.conf Peer Id --all --where Id=A", "this command has no such flag"],
  ["del wg0.conf Peer Id --where Id=A", undefined],
  ["del wg0.conf Peer", undefined],
])("%s warns: %s", (words, warning) => {
  expect(on(PEERS, words).run()).toMatchObject({ status: 0, stderr: warning ? expect.stringContaining(warning) : "" });
});

test("a missing file is made only by --create, and not in a dry run", () => {
  const { path, run } = on(undefined, "set a s k v");
  expect([run().status, run("--create", "--dry-run").stdout, fs.existsSync(path)]).toEqual([3, "[s]\nk = v\n", false]);
});

test("the manual's recipes work", (context) => {
  needsPosix(context);
  const at = folderWith({
    "php.ini": "[PHP]\n;max_input_vars = 1000\n;extension=gd\n",
    "tox.ini": "[tox]\nenvlist = py312\n",
    "my.cnf": "[mysqld]\nport = 1\n",
    "wg0.conf": "[Peer]\nPublicKey = abc=\n",
    "jail.conf": "[sshd]\nenabled = false\n",
    "jail.local": "[sshd]\nenabled = true\n",
  });
  const blocks = read(join(ROOT, "docs/cli.md")).matchAll(/^```sh\n(.*?)^```/gms);
  const commands = `pegini() { "$0" "${BIN}" "$@"; }\n${Array.from(blocks, ([, block]) => block).join("")}echo $db_port`;
  const result = spawnSync("sh", ["-ec", commands, process.execPath], { cwd: at(), encoding: "utf8" });
  const stdout = `30\n${fs.realpathSync(at("jail.local"))}:2\ttrue\n5432\n`;
  expect(result).toMatchObject({ status: 0, stdout, stderr: "" });
  expect(read(at("php.ini"))).toBe(
    "[PHP]\nmemory_limit = 256M\n;max_input_vars = 1000\nmax_input_vars = 3000\nopen_basedir = /tmp\n;extension=gd\n",
  );
});
