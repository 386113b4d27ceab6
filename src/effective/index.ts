import { resolve } from "node:path";
import { dialectFor } from "../dialects/dialect-for.js";
import { pathText } from "../node/load.js";
import { run, runSync, type Steps } from "../node/steps.js";
import { type Check, checkOptions, OBJECT, oneOf, STRING } from "../options/check.js";
import type { VariableStyle } from "../options/effective-rules.js";
import { type IniOptions, OPTION_CHECKS, settingsFor } from "../options/settings.js";
import { type EffectiveConfig, readEffective } from "./config.js";
import type { Surroundings } from "./file-system.js";
import { STYLES } from "./styles.js";

export type {
  Include,
  IncludeContext,
  IncludeLine,
  IncludeRules,
  VariableContext,
  VariableRules,
} from "../options/effective-rules.js";
export type { EffectiveConfig, EffectiveSection } from "./config.js";

/** The last argument of `loadEffective`. `dialect` is by default the one that the file's name calls for. */
export interface EffectiveOptions extends IniOptions, Surroundings {
  /** configparser's `"basic"` or `"extended"`, `"env"` for `${NAME}`, or `false` for none. Default: the dialect's. */
  variables?: VariableStyle | false | undefined;
}

const ENVIRONMENT: Check = [
  "an object of strings",
  (value) => OBJECT[1](value) && Object.values(value as object).every((each) => each === undefined || STRING[1](each)),
];
const FOLDER: Check = ["the path of a folder", (value) => typeof value === "string" && /^[^\0]+$/.test(value)];
const CHECKS = {
  ...OPTION_CHECKS,
  env: ENVIRONMENT,
  cwd: FOLDER,
  within: FOLDER,
  variables: oneOf(...Object.keys(STYLES), false),
};

/**
 * Reads a file as its program does, with its includes, drop-ins and variables. Throws `bad-include`.
 *
 * @example
 * const git = await loadEffective(`${home}/.gitconfig`, { cwd: repository });
 * git.locate("user", "email"); // { fileName: "/home/a/work.inc", line: 2, column: 2 }
 */
export function loadEffective(path: string | URL, options?: EffectiveOptions): Promise<EffectiveConfig> {
  return run(loading(path, options));
}

/** `loadEffective`, synchronously. */
export function loadEffectiveSync(path: string | URL, options?: EffectiveOptions): EffectiveConfig {
  return runSync(loading(path, options));
}

function* loading(path: string | URL, options: EffectiveOptions = {}): Steps<EffectiveConfig> {
  const name = pathText(path);
  checkOptions(options, CHECKS);
  const { env, cwd, within, variables, dialect = dialectFor(resolve(name)), ...reading } = options;
  const settings = settingsFor({ ...reading, dialect, fileName: reading.fileName || name });
  return yield* readEffective({ name, settings, env, cwd, within }, variables);
}
