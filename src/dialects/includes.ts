// How the programs of programs.ts get from one file to the others.
import type { Include, IncludeContext, IncludeLine, IncludeRules } from "../options/effective-rules.js";
import { expandIncludeList } from "./variables.js";

function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/])\.[^./]*$/, "");
}

export const PHP_FPM_INCLUDES: IncludeRules = {
  filesIn: ({ key, value }, context) =>
    value && key === "include" ? context.glob(context.cwd, value).map((path) => ({ path, place: "pasted" })) : [],
};

export const PACMAN_INCLUDES: IncludeRules = {
  filesIn({ key, value }, context) {
    if (key !== "Include") return [];
    const paths = value ? context.glob(context.cwd, value) : [];
    if (paths.length === 0) context.fail("no file matches this include");
    return paths.map((path) => ({ path, place: "pasted", failsOn: ["missing", "cycle"] }));
  },
};

export const SUPERVISOR_INCLUDES: IncludeRules = {
  filesIn({ section, key, value, folder, includedBy }, context) {
    if (section !== "include" || key.toLowerCase() !== "files" || !value || includedBy) return [];
    const patterns = expandIncludeList(value, folder, context).match(/\S+/g) ?? [];
    return patterns.flatMap((pattern) => context.glob(folder, pattern)).map((path) => ({ path, place: "after" }));
  },
};

// ---- fail2ban ----

function layersNamed(stem: string, context: IncludeContext): string[] {
  return ["conf", "local"].flatMap((extension) => [
    ...(context.realPath(`${stem}.${extension}`) ? [`${stem}.${extension}`] : []),
    ...context.glob(`${stem}.d`, `*.${extension}`),
  ]);
}

export const FAIL2BAN_INCLUDES: IncludeRules = {
  layersOf(path, context) {
    if (!/\.(conf|local)$/.test(path)) return [path];
    // A file in jail.d is one layer of jail.conf. One in filter.d is no layer, as there is no filter.conf.
    const owner = context.split(path)[0].replace(/\.d$/, ".conf");
    const whole =
      owner.endsWith(".conf") && context.realPath(owner) ? layersNamed(withoutExtension(owner), context) : [];
    return whole.includes(path) ? whole : layersNamed(withoutExtension(path), context);
  },
  filesIn({ section, key, value, folder, includedBy }, context) {
    const place = key.toLowerCase();
    if (section !== "INCLUDES" || (place !== "before" && place !== "after") || !value) return [];
    if (value.includes("%")) context.fail("pegini expands no variable in the name of an included file");
    const named = value.split("\n").flatMap((name) => (name ? context.resolve(folder, name) : []));
    return named
      .filter((path) => !isIncluder(path, includedBy))
      .flatMap((path) => [...new Set([path, `${withoutExtension(path)}.local`])])
      .map((path): Include => ({ path, place, failsOn: [] }));
  },
  aliasOf(section, key) {
    const [, plain, condition] = /^(\w+)(\?.+)$/.exec(section) ?? [];
    return plain ? { section: plain, key: key + condition } : undefined;
  },
};

function isIncluder(path: string, line: IncludeLine | undefined): boolean {
  return line !== undefined && (line.path === path || isIncluder(path, line.includedBy));
}
