// What the hooks of includes and of variables share: their context, and how their failures come out.
import { hostname } from "node:os";
import type { IniCode } from "../errors/codes.js";
import { typeOf } from "../errors/diagnostics.js";
import { IniError } from "../errors/ini-error.js";
import { cached } from "../model/maps.js";
import type { Check } from "../options/check.js";
import type { HookContext } from "../options/effective-rules.js";

export type Environment = HookContext["env"];

/** Why a line cannot be carried out. Whoever knows the line makes an `IniError` of it. */
export class Refusal {
  constructor(
    readonly reason: string,
    /** Default: `bad-include` or `bad-variable`. */
    readonly code?: IniCode,
  ) {}
}

export function hookContext(env: Environment): HookContext {
  const remembered = new Map<string, unknown>();
  return {
    // With no prototype, a variable called "constructor" is not set.
    env: Object.assign(Object.create(null), env),
    hostName: hostname(),
    remember<Value>(name: string, make: () => Value): Value {
      return cached(remembered, name, make) as Value;
    },
    fail(reason) {
      throw new Refusal(reason);
    },
  };
}

/** Calls a dialect's hook, and names it if it throws by mistake or returns the wrong shape. */
export function callHook<Result>(name: string, [expected, passes]: Check, call: () => Result): Result {
  let result: Result;
  try {
    result = call();
  } catch (cause) {
    if (cause instanceof Refusal || cause instanceof IniError) throw cause;
    throw new IniError("bad-grammar", `the hook ${name} fails: ${(cause as Error)?.message ?? cause}`, { cause });
  }
  if (passes(result)) return result;
  throw new IniError("bad-grammar", `the hook ${name} must return ${expected}, not ${typeOf(result)}`);
}
