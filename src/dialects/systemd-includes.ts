// The drop-ins of a systemd unit, or of another of its files.
import type { IncludeContext, IncludeRules } from "../options/effective-rules.js";

const UNIT_NAME = /^([^@]+?)(?:@(.*))?\.([a-z]+)$/;
/** These files are no units, and have only the drop-in folder of their own name. */
const NO_UNIT = /\.(conf|network|netdev|link|nspawn|dnssd|transfer)$/;

/** A drop-in, whose folder names the file that it belongs to. Those of sysupdate each stand for themselves. */
const DROP_IN = /^(.*\/(?!sysupdate\.)[^/]+\.[a-z]+)\.d\/[^/]+\.conf$/;

export const SYSTEMD_INCLUDES: IncludeRules = {
  layersOf(path, context) {
    const owner = DROP_IN.exec(path)?.[1];
    const whole = owner ? withDropIns(owner, context) : [];
    return whole.includes(path) ? whole : withDropIns(path, context);
  },
};

function withDropIns(path: string, context: IncludeContext): string[] {
  const [folder, name] = context.split(path);
  const [, prefix, instance, type] = (NO_UNIT.test(name) ? null : UNIT_NAME.exec(name)) ?? [];
  const template = `${folder}/${prefix}@.${type}`;
  const file = instance && !context.realPath(path) && context.realPath(template) ? template : path;
  const owners = type ? [...namesOfUnit(name, file, context).flatMap(widerNames), type] : [name];
  // Of drop-ins with one name, the most specific owner's is set last.
  const dropIns = new Map(
    [...new Set(owners)]
      .reverse()
      .flatMap((owner) => context.glob(`${folder}/${owner}.d`, "*.conf"))
      .map((dropIn) => [context.split(dropIn)[1], dropIn]),
  );
  return [file, ...[...dropIns.keys()].sort().map((each) => dropIns.get(each) as string)];
}

/** A unit's own name, and then its aliases: the links to it, of which only those that have drop-ins matter. */
function namesOfUnit(name: string, file: string, context: IncludeContext): string[] {
  const [folder] = context.split(file);
  const real = context.realPath(file);
  const ending = name.slice(name.lastIndexOf("."));
  if (!real?.endsWith(ending)) return [name];
  const instance = UNIT_NAME.exec(name)?.[2];
  const aliases = (context.list(`${folder}/`) ?? [])
    .filter((each) => each.endsWith(`${ending}.d`))
    .map((each) => each.slice(0, -".d".length))
    .filter((alias) => context.realPath(`${folder}/${alias}`) === real);
  const target = context.split(real)[1];
  // A link to a file outside the folder is the unit itself, and no alias.
  const own = context.realPath(`${folder}/${target}`) === real ? target : name;
  return [own, name, ...aliases]
    .map((each) => each.replace("@.", () => `@${instance ?? ""}.`))
    .filter((each) => UNIT_NAME.exec(each)?.[2] === instance);
}

/** A name, and then those whose drop-ins it shares: its template's, and those of each prefix that ends in a dash. */
function widerNames(name: string): string[] {
  const [, prefix = "", instance, type] = UNIT_NAME.exec(name) ?? [];
  const dashes = [...prefix.slice(0, -1).matchAll(/(?<!^)-/g)];
  const shorter = dashes.map(({ index }) => prefix.slice(0, index + 1)).reverse();
  const withInstance = (each: string): string[] => [`${each}@${instance}.${type}`, `${each}@.${type}`];
  const plain = shorter.map((each) => `${each}.${type}`);
  return instance ? [...withInstance(prefix), ...plain, ...shorter.flatMap(withInstance)] : [name, ...plain];
}
