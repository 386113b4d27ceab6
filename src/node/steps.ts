// File operations are written once, as generators of steps, and run either synchronously or not.
import fs from "node:fs";
import { promisify } from "node:util";
import { withStackFromHere } from "../errors/ini-error.js";
import { DENIED_BY_NODE } from "./file-error.js";

interface Step {
  now(): unknown;
  later(): Promise<unknown>;
}

export type Steps<Result> = Generator<Step, Result, unknown>;

export function step<Args extends unknown[], Result>(
  now: (...args: Args) => Result,
  later: (...args: Args) => Promise<Result>,
): (...args: Args) => Steps<Result> {
  return function* (...args) {
    return (yield { now: () => now(...args), later: () => later(...args) }) as Result;
  };
}

export const open = step<[string, string | number, number?], number>(fs.openSync, promisify(fs.open));
export const close = step<[number], void>(fs.closeSync, promisify(fs.close));
export const fstat = step<[number], fs.Stats>(fs.fstatSync, promisify(fs.fstat));
export const chmod = step<[string, number], void>(fs.chmodSync, promisify(fs.chmod));
export const fchmod = step<[number, number], void>(fs.fchmodSync, promisify(fs.fchmod));
export const fchown = step<[number, number, number], void>(fs.fchownSync, promisify(fs.fchown));
const fsync = step<[number], void>(fs.fsyncSync, promisify(fs.fsync));
export const ftruncate = step<[number, number], void>(fs.ftruncateSync, promisify(fs.ftruncate));
export const readInto = step<[number, Uint8Array], number>(
  fs.readSync,
  async (descriptor, buffer) => (await promisify(fs.read)(descriptor, buffer, 0, buffer.length, null)).bytesRead,
);
const write = step<[number, Uint8Array], number>(
  fs.writeSync,
  async (descriptor, bytes) => (await promisify(fs.write)(descriptor, bytes)).bytesWritten,
);
export const access = step<[string, number], void>(fs.accessSync, promisify(fs.access));
export const lstat = step<[string], fs.Stats>(fs.lstatSync, promisify(fs.lstat));
export const mkdir = step<[string, number], unknown>(fs.mkdirSync, promisify(fs.mkdir));
export const readFile = step<[string], Buffer>(fs.readFileSync, promisify(fs.readFile));
export const readlink = step<[string], string>(fs.readlinkSync, promisify(fs.readlink));
const nativeRealpath = step<[string], string>(fs.realpathSync.native, promisify(fs.realpath.native));
const plainRealpath = step<[string], string>(fs.realpathSync, promisify(fs.realpath));
export const rename = step<[string, string], void>(fs.renameSync, promisify(fs.rename));
export const rmdir = step<[string], void>(fs.rmdirSync, promisify(fs.rmdir));
export const stat = step<[string], fs.Stats>(fs.statSync, promisify(fs.stat));
export const unlink = step<[string], void>(fs.unlinkSync, promisify(fs.unlink));
export const writeFile = step<[string, string], void>(fs.writeFileSync, promisify(fs.writeFile));
export const sleep = step<[milliseconds: number], unknown>(
  (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds),
  (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds)),
);

const isAsync = step<[], boolean>(
  () => false,
  async () => true,
);

/** Gives the event loop no turn until the steps are done, so that nothing else in this process comes between them. */
export function* uninterrupted<Result>(steps: Steps<Result>): Steps<Result> {
  return (yield* isAsync()) ? runSync(steps) : yield* steps;
}

/** Windows gives EISDIR for the native call on a drive that cannot answer it, such as a RAM disk. */
export function* realpath(path: string): Steps<string> {
  return (yield* unless(["EISDIR"], nativeRealpath(path))) ?? (yield* plainRealpath(path));
}

/** Opens a file for some steps, and closes it whatever they do. */
export function* withFile<Result>(opening: Steps<number>, use: (descriptor: number) => Steps<Result>): Steps<Result> {
  const descriptor = yield* opening;
  try {
    return yield* use(descriptor);
  } finally {
    yield* close(descriptor);
  }
}

export function* writeAll(descriptor: number, bytes: Uint8Array): Steps<void> {
  for (let rest = bytes; rest.length > 0; ) {
    const count = yield* unless(["EAGAIN"], write(descriptor, rest));
    // A pipe is full until its reader catches up.
    if (count === undefined) yield* sleep(1);
    else rest = rest.subarray(count);
  }
}

/** Makes a file's bytes outlast a power cut, unless Node's permission model forbids the call. */
export function* syncFile(descriptor: number): Steps<void> {
  yield* unless([DENIED_BY_NODE], fsync(descriptor));
}

/** Makes new names in a folder outlast a power cut, on the systems that can. */
export function* syncFolder(folder: string): Steps<void> {
  yield* unless([], withFile(open(folder, "r"), fsync));
}

/** A system error's code, such as "ENOENT", or "". */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** Gives undefined instead of failing with one of these system error codes, or with any if none is given. */
export function* unless<Result>(codes: string[], steps: Steps<Result>): Steps<Result | undefined> {
  try {
    return yield* steps;
  } catch (error) {
    if (codes.length > 0 && !codes.includes(codeOf(error))) throw error;
    return undefined;
  }
}

export function runSync<Result>(steps: Steps<Result>): Result {
  const after = (step: Step): IteratorResult<Step, Result> => {
    let value: unknown;
    try {
      value = step.now();
    } catch (error) {
      return steps.throw(error);
    }
    return steps.next(value);
  };
  try {
    let next = steps.next();
    while (!next.done) next = after(next.value);
    return next.value;
  } catch (error) {
    throw withStackFromHere(error);
  }
}

export async function run<Result>(steps: Steps<Result>): Promise<Result> {
  try {
    let next = steps.next();
    while (!next.done) {
      next = await next.value.later().then(
        (value) => steps.next(value),
        (error) => steps.throw(error),
      );
    }
    return next.value;
  } catch (error) {
    throw withStackFromHere(error);
  }
}
