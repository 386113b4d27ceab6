import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

/** Bundles and minifies a module for a browser, as a script. It imports the built package by name. */
export function browserBundle(contents: string): string {
  const resolveDir = fileURLToPath(new URL("../..", import.meta.url));
  const options = { bundle: true, minify: true, write: false, platform: "browser", format: "iife" } as const;
  return buildSync({ stdin: { contents, resolveDir }, ...options }).outputFiles[0]?.text ?? "";
}
