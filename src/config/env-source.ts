// Environment variables as a source. Only a schema can say which of a name's underscores part an object from its key.
import { badArgument } from "../errors/diagnostics.js";
import { addTo, cached } from "../model/maps.js";
import { isPlainObject } from "../objects/flatten.js";
import { checkString } from "../options/check.js";
import type { Alternative } from "./json-schema.js";
import { valueNode } from "./object-source.js";
import { looseName, type Source, type SourceNode, type Table } from "./source.js";

interface Variable {
  name: string;
  value: unknown;
  /** The words of its name that no outer object has taken. */
  words: string[];
}

/**
 * A source for `parseConfig`, of the variables whose names start with `prefix`. The schema says what each one fills:
 * `APP_DB_POOL_SIZE` is `db.poolSize`. A variable that fills nothing is ignored.
 *
 * @example
 * parseConfig(Config, await load("app.ini"), fromEnv(process.env, "APP_"));
 */
export function fromEnv(env: object, prefix = ""): object {
  if (!isPlainObject(env)) throw badArgument("env", "an object, such as process.env", env);
  checkString("prefix", prefix);
  const variables = Object.entries(env)
    .filter(([name, value]) => name.startsWith(prefix) && value !== undefined)
    .map(([name, value]) => ({
      name,
      value,
      words: name.slice(prefix.length).toLowerCase().split("_").filter(Boolean),
    }));
  return new EnvSource(variables);
}

/** Its field is private, so that logging it shows no value. */
export class EnvSource {
  readonly #variables: Variable[];

  constructor(variables: Variable[]) {
    this.#variables = variables;
  }

  nodeIn(source: Source): SourceNode {
    return groupNode(this.#variables, source);
  }
}

/** The variables that belong to one property: its own, and those of the properties in it. */
function groupNode(variables: Variable[], source: Source): SourceNode {
  const own = variables.findLast(({ words }) => words.length === 0);
  const inner = variables.filter(({ words }) => words.length > 0);
  const node = own && valueNode(own.value, { source, fileName: "", label: own.name }, own.name);
  if (node && inner.length === 0) return node;
  const arranged = new Map<Alternative, Table>();
  const table: Table = {
    ...tableOf(new Map()),
    arrangedFor: (alternative) => cached(arranged, alternative, () => arrange(inner, alternative, source)),
  };
  return { source, location: () => ({ source, fileName: "", label: source.label }), ...node, table };
}

function arrange(variables: Variable[], alternative: Alternative, source: Source): Table {
  const groups = new Map<string, Variable[]>();
  for (const variable of variables) {
    const found = propertyFor(variable.words, alternative);
    if (found) addTo(groups, found.name, { ...variable, words: found.rest });
  }
  return tableOf(new Map(Array.from(groups, ([name, group]) => [name, groupNode(group, source)])));
}

function tableOf(nodes: Map<string, SourceNode>): Table {
  const spellings = new Map(Array.from(nodes.keys(), (name) => [looseName(name), name]));
  return {
    isArranged: true,
    names: () => [...nodes.keys()],
    spellingOf: (name) => (nodes.has(name) ? name : spellings.get(looseName(name))),
    get: (name) => nodes.get(name) as SourceNode,
  };
}

/** The property through which the words lead to a value: the longest declared one, or else a record's shortest key. */
function propertyFor(words: string[], alternative: Alternative): { name: string; rest: string[] } | undefined {
  const cuts = words.map((_, at) => ({ name: words.slice(0, at + 1).join("_"), rest: words.slice(at + 1) }));
  const declared = cuts.flatMap(({ name, rest }) => alternative.namesLike(name).map((name) => ({ name, rest })));
  const others = cuts.filter(({ name }) => alternative.describes(name) && alternative.namesLike(name).length === 0);
  const leadsToValue = (inner: Alternative, rest: string[]): boolean =>
    rest.length === 0 ? inner.type !== "object" : inner.type === "object" && propertyFor(rest, inner) !== undefined;
  const candidates = [...declared.reverse(), ...others];
  const isValue = ({ name, rest }: (typeof cuts)[number]): boolean =>
    alternative.property(name).some((inner) => leadsToValue(inner, rest));
  return candidates.find(isValue);
}
