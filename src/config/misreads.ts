// Where a JSON Schema is missing or says too little, a schema gets only strings, under the file's own names. It may
// accept them and still give something else than the file says. This finds such values in its output.
import { type Converted, scalarOf, winner } from "./convert.js";
import { isData, isEqual } from "./object-source.js";
import { type Problem, problemAt } from "./problems.js";
import { looseName, splitName } from "./source.js";
import { type ConfigSchema, validate } from "./standard-schema.js";

/** A value of which the output has something else. */
interface Suspect {
  converted: Converted;
  path: (string | number)[];
  /** Where the output has it, which may be under another spelling. */
  outputPath: (string | number)[];
}

/** No schema for text takes this, and yet a function that is written for text can read it. */
const JUNK: unknown = Object("\0");

/** Without a JSON Schema, any value is suspect. With one, only those whose alternative gives cause. */
export function misreadValues(schema: ConfigSchema, root: Converted, output: unknown, suspectsAll: boolean): Problem[] {
  const suspects = suspectsIn({ converted: root, path: [], outputPath: [] }, output);
  const isInverted = ({ converted: { alternative, layers }, outputPath }: Suspect): boolean =>
    (suspectsAll || alternative.coercesText) &&
    valueAt(output, outputPath) === true &&
    scalarOf(winner(layers), "boolean") === false;
  const inverted = suspects.filter(isInverted);
  const [found, predicate] =
    inverted.length > 0
      ? [inverted, "is false, but the schema reads it as true"]
      : [
          ignoredAmong(suspects.filter(({ converted }) => suspectsAll || converted.alternative.isOpaque)),
          "has a value here, but the schema puts its default or fallback in its place",
        ];
  return found.map(({ converted, outputPath }) => problemAt(converted, outputPath, predicate));

  /** A default or a fallback stands in for a value if junk in the value's place does not change the output. */
  function ignoredAmong(suspects: Suspect[]): Suspect[] {
    if (suspects.length === 0) return [];
    const result = attempt(schema, withJunk(root, new Set(suspects.map(({ converted }) => converted))));
    if ("output" in result) {
      return suspects.filter(({ outputPath }) =>
        isEqual(valueAt(result.output, outputPath), valueAt(output, outputPath)),
      );
    }
    const refused = new Set(result.issues.map(({ path }) => path.map(String).join("\n")));
    const rest = suspects.filter(({ path }) => !refused.has(path.join("\n")));
    if (rest.length < suspects.length) return ignoredAmong(rest);
    const half = suspects.length >> 1;
    return half === 0 ? [] : [suspects.slice(0, half), suspects.slice(half)].flatMap(ignoredAmong);
  }
}

function attempt(schema: ConfigSchema, input: unknown): ReturnType<typeof validate> {
  try {
    return validate(schema, input);
  } catch {
    // A function of the user's has refused the junk.
    return { issues: [] };
  }
}

function suspectsIn(suspect: Suspect, output: unknown): Suspect[] {
  const { converted, path, outputPath } = suspect;
  const { children } = converted;
  if (!children) return mayBeRead(converted, output) ? [] : [suspect];
  if (typeof output !== "object" || output === null) return path.length > 0 ? [suspect] : [];
  const added = Object.keys(output).filter((name) => !children.has(name));
  const kept = [...children].flatMap(([name, child]) => {
    const steps = Object.hasOwn(output, name) ? [name] : stepsTo(String(name), output, added);
    return steps ? [{ converted: child, path: [...path, name], outputPath: [...outputPath, ...steps] }] : [];
  });
  if (kept.length === 0 && children.size > 0) return [suspect];
  return kept.flatMap((inner) => suspectsIn(inner, valueAt(output, inner.outputPath.slice(outputPath.length))));
}

/** Where a name would have gone if the schema's own names had been known. `open` are those that nothing has filled. */
function stepsTo(name: string, output: object, open = Object.keys(output)): string[] | undefined {
  const isLike = (text: string) => (own: string) => looseName(own) === looseName(text);
  const similar = open.find(isLike(name));
  if (similar !== undefined) return [similar];
  const parts = splitName(name);
  const outer = parts && Object.keys(output).find(isLike(parts[0]));
  const inner = outer === undefined ? undefined : valueAt(output, [outer]);
  const rest = parts && isData(inner) ? stepsTo(parts[1], inner) : undefined;
  return rest && [outer as string, ...rest];
}

/** Whether the output is what the text says, as any type. An object's other values reach the schema as they are. */
function mayBeRead({ layers }: Converted, output: unknown): boolean {
  const node = winner(layers);
  if (!node.text || node.value === output) return true;
  if (typeof output === "string" || typeof output === "bigint") {
    return String(output).toLowerCase() === node.text.value?.toLowerCase();
  }
  if (Array.isArray(output)) return String(node.items?.().map(({ value }) => value)) === String(output);
  return output !== undefined && ["boolean", "number", "null"].some((type) => scalarOf(node, type) === output);
}

function withJunk(converted: Converted, suspects: Set<Converted>): unknown {
  const { value, children } = converted;
  if (suspects.has(converted)) return Array.isArray(value) ? [JUNK] : children ? "\0" : JUNK;
  if (!children) return value;
  const entries = Array.from(children, ([name, child]) => [name, withJunk(child, suspects)] as const);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function valueAt(value: unknown, path: (string | number)[]): unknown {
  return path.reduce((outer, step) => Object(outer)[step], value);
}
