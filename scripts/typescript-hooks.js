// Module hooks for register.js. They serve both kinds of registration, so they pass on what `next` gives, promise or not.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { create } from "ts-node";

const ROOT = new URL("..", import.meta.url);
const service = create({ projectSearchDir: fileURLToPath(ROOT) });

/** TypeScript names an import after the file that it would compile to. */
export function resolve(specifier, context, next) {
  const isOurs = context.parentURL?.startsWith(ROOT.href) && !context.parentURL.includes("/node_modules/");
  if (!isOurs || !specifier.startsWith(".")) return next(specifier, context);
  const source = specifier.replace(/\.js$/, ".ts");
  return next(existsSync(new URL(source, context.parentURL)) ? source : specifier, context);
}

export function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const path = fileURLToPath(url);
  return { format: "module", source: service.compile(readFileSync(path, "utf8"), path), shortCircuit: true };
}
