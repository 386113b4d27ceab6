// Proposes ways to write names and values. None is trusted: the grammar judges each in its place.
import type { WriteContext } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import { substitute } from "../syntax/substitute.js";

const CONTROLS = { "\\": "\\\\", "\0": "\\0", "\r": "\\r" };
const BARE = { ...CONTROLS, "\n": "\\n" };
const QUOTED_LINES = { ...CONTROLS, '"': '\\"' };
const QUOTED = { ...QUOTED_LINES, "\n": "\\n" };

/** A file with a NUL in it is binary data, to pegini and to most other readers. */
const isText = (spelling: string): boolean => !spelling.includes("\0");

export function valueSpellings(text: string, context: Omit<WriteContext, "options">, settings: Settings): string[] {
  const { writeValue } = settings.dialect;
  const full = { ...context, options: settings };
  return (writeValue ? writeValue(text, full) : defaultSpellings(text, full)).filter(isText);
}

export function keySpellings(name: string, { dialect }: Settings): string[] {
  return (dialect.writeKey?.(name) ?? [name]).filter(isText);
}

/** Ways to write what stands inside a header's brackets. */
export function sectionSpellings(name: string, { dialect }: Settings): string[] {
  return (dialect.writeSection?.(name) ?? [name]).filter(isText);
}

function defaultSpellings(text: string, { style, previous, options }: WriteContext): string[] {
  const bare = options.escapes === "always" ? substitute(text, BARE) : text;
  const [single, raw] = [`'${text}'`, `"${text}"`];
  const escaped =
    options.escapes === "never" ? raw : `"${substitute(text, /[\r\n]/.test(previous) ? QUOTED_LINES : QUOTED)}"`;
  // Backslashes are not doubled without need, as the file's own program may take them as they are.
  const isLiteral = style === "path" || !(previous.includes("\\\\") || /[\r\n]/.test(text));
  const continued = text.replaceAll("\n", "\\\n");
  const quoted = isLiteral ? [raw, escaped] : [escaped, raw];
  const kept = style === "double" || style === "path" ? quoted : style === "single" ? [single] : [];
  if (style === "bare" && /[\r\n]/.test(previous) && text.includes("\n")) kept.push(continued);
  return [...kept, bare, escaped, raw, single, continued];
}
