// The variables of the programs of programs.ts that have a kind of their own.
import type { HookContext, VariableContext, VariableRules } from "../options/effective-rules.js";

const LONE_PERCENT = 'is no variable: write "%%" for a percent sign';
const UNSET = "names a variable that is not set";

/** configparser's `%(name)s`, with a program's own way to look a name up. */
export function percentVariables(valueOfName: (name: string, context: VariableContext) => string): VariableRules {
  return {
    pattern: /%(?:%|\(([^)]+)\)s)?/,
    replace([match, name], context) {
      if (name !== undefined) return valueOfName(name, context);
      return match === "%%" ? "%" : context.fail(LONE_PERCENT);
    },
  };
}

export const ALEMBIC_VARIABLES: VariableRules = /* @__PURE__ */ percentVariables((name, context) =>
  name.toLowerCase() === "here" && !context.has(context.section, name)
    ? context.folder
    : context.get(context.section, name),
);

export const FAIL2BAN_VARIABLES: VariableRules = /* @__PURE__ */ percentVariables((name, context) => {
  const { section } = context;
  if (name.toLowerCase() === "__name__") return section;
  if (context.has(section, name)) return context.get(section, name);
  if (name === "fail2ban_confpath") return context.folder.replace(/\/jail\.d$/, "");
  // Only the running program knows it.
  if (name === "fail2ban_version") return `%(${name})s`;
  const [, other, key] = /^([\w-]+)\/(.+)$/s.exec(name) ?? [];
  if (!other || !key) return context.get(section, name);
  if (name !== name.toLowerCase()) context.fail("has a slash, so fail2ban finds it only in lower case");
  // fail2ban keeps no earlier values of the defaults.
  if (other === "known") return context.get(section, key, { earlier: section !== "DEFAULT" });
  return context.get(other === "default" ? "DEFAULT" : other, key, { askedBy: section });
});

// ---- supervisord, which fills values in with Python's % operator ----

const FORMAT = /%(?:%|\(([^)]*)\)([-0 +#]{0,5})(\d{0,3})(?:\.(\d+))?([sdi]))?/g;

/** A width can make each variable a hundred times longer. */
const LONGEST_INCLUDE_LIST = 100_000;

type Filling = string | number | undefined;

function formatted(match: readonly string[], fillingOf: (name: string) => Filling, { fail }: HookContext): string {
  const [whole, name, flags = "", width, precision, type] = match;
  if (name === undefined) return whole === "%%" ? "%" : fail(LONE_PERCENT);
  const value = fillingOf(name) ?? fail(name.startsWith("ENV_") ? UNSET : "names nothing that supervisord fills in");
  if (type !== "s" && typeof value !== "number") fail("has a number's format, but stands for text");
  const text = type === "s" && precision ? String(value).slice(0, Number(precision)) : String(value);
  if (flags.includes("-")) return text.padEnd(Number(width));
  return text.padStart(Number(width), type !== "s" && flags.includes("0") ? "0" : " ");
}

/** What every value may name, and `[include]` nothing more. */
function commonFilling(name: string, folder: string, { env, hostName }: HookContext): Filling {
  if (name.startsWith("ENV_")) return env[name.slice("ENV_".length)];
  return name === "here" ? folder : name === "host_node_name" ? hostName : undefined;
}

export function expandIncludeList(text: string, folder: string, context: HookContext): string {
  if (text.length > LONGEST_INCLUDE_LIST) context.fail("this list of files is too long");
  return text.replace(FORMAT, (...match) => formatted(match, (name) => commonFilling(name, folder, context), context));
}

export const SUPERVISOR_VARIABLES: VariableRules = {
  pattern: FORMAT,
  replace: (match, context) =>
    formatted(match, (name) => ownFilling(name, context) ?? commonFilling(name, context.folder, context), context),
};

/** What the configuration itself defines. Of a program's several processes, the first stands for all. */
function ownFilling(name: string, context: VariableContext): Filling {
  const { section, key } = context;
  const program = /^(?:program|fcgi-program|eventlistener):(.*)/s.exec(section)?.[1]?.trim();
  const count = (setting: string, fallback: number): number =>
    context.has(section, setting) ? Number(context.get(section, setting)) : fallback;
  if (name.startsWith("ENV_") && section !== "supervisord") {
    const hasOwn = program !== undefined && key.toLowerCase() !== "environment";
    const own = hasOwn ? environmentOf(section, context).get(name) : undefined;
    return own ?? environmentOf("supervisord", context).get(name);
  }
  if (program === undefined) return undefined;
  if (name === "process_num") return count("numprocs_start", 0);
  if (name === "numprocs") return count("numprocs", 1);
  if (name === "group_name") return groupsByProgram(context).get(program) ?? program;
  return name === "program_name" ? program : undefined;
}

/** What a section's `environment = A="1",B=2` adds to the names. */
function environmentOf(section: string, context: VariableContext): Map<string, string> {
  return context.remember(`environment of ${section}`, () => {
    const text = context.has(section, "environment") ? context.get(section, "environment") : "";
    const pairs = text.matchAll(/(?<!\w)(\w+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s,]*))/g);
    return new Map(
      Array.from(pairs, ([, name, double, single, bare]) => [`ENV_${name}`, double ?? single ?? bare ?? ""]),
    );
  });
}

function groupsByProgram(context: VariableContext): Map<string, string> {
  return context.remember("groups", () => {
    const groups = context.sections().filter((name) => name.startsWith("group:") && context.has(name, "programs"));
    const members = groups.flatMap((group) =>
      context
        .get(group, "programs")
        .split(",")
        .map((program) => [program.trim(), group.slice("group:".length).trim()] as const),
    );
    return new Map(members);
  });
}
