// The kinds of variables that the option `variables` can name.
import { percentVariables } from "../dialects/variables.js";
import type { VariableContext, VariableRules, VariableStyle } from "../options/effective-rules.js";

const EXTENDED: VariableRules = {
  pattern: /\$(?:\$|\{([^}]+)\})?/,
  replace([match, name], context) {
    if (match === "$$") return "$";
    if (name === undefined) return context.fail('is no variable: write "$$" for a dollar sign');
    const [first = "", second, third] = name.split(":");
    if (third !== undefined) context.fail("has more than one colon");
    return second === undefined ? context.get(context.section, first) : context.get(first, second);
  },
};

/** Braces may nest three deep, for variables in a default. Unbounded repeats could overflow the matcher's stack. */
const IN_BRACES = /[^{}]*(?:\{[^{}]*(?:\{[^{}]*\}[^{}]*){0,100}\}[^{}]*){0,100}/;

const ENV: VariableRules = {
  pattern: new RegExp(String.raw`\$\$\{|\$\{(?:(${IN_BRACES.source})\})?`),
  replace([match, inner], context) {
    if (context.style === "single") return match;
    if (match === "$${") return "${";
    return inner === undefined
      ? context.fail('is never closed: write "$${" for these two signs')
      : filled(inner, context);
  },
};

function filled(inner: string, context: VariableContext): string {
  const cut = inner.indexOf(":-");
  const [name, fallback] = cut < 0 ? [inner] : [inner.slice(0, cut), inner.slice(cut + 2)];
  // A section's name may have colons of its own.
  const colon = name.lastIndexOf(":");
  const [section, key] = [name.slice(0, colon), name.slice(colon + 1)];
  const isKey = colon >= 0 && (fallback === undefined || context.has(section, key));
  const value = isKey ? context.get(section, key) : context.env[name];
  if (fallback !== undefined) return value || context.expand(fallback);
  return value ?? context.fail("names a variable that is not set");
}

export const STYLES: Record<VariableStyle, VariableRules> = {
  basic: percentVariables((name, context) => context.get(context.section, name)),
  extended: EXTENDED,
  env: ENV,
};
