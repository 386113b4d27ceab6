// Builds the playground as one HTML file that needs no server, and prints its path. An argument names another path.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { generateStale, reportingMistakes } from "./parsers.js";
import type { Example } from "./playground/protocol.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SOURCES = join(ROOT, "scripts/playground");
const EXAMPLES = join(ROOT, "grammar/examples");

function bundle(file: string, options: BuildOptions = {}): string {
  const entryPoints = [join(SOURCES, file)];
  const { outputFiles } = buildSync({ ...options, entryPoints, bundle: true, minify: true, write: false });
  return outputFiles?.[0]?.text as string;
}

function examples(): Example[] {
  const grammars = readdirSync(EXAMPLES).filter((file) => file.endsWith(".peggy"));
  return grammars.sort().map((file) => {
    const name = basename(file, ".peggy");
    const pathOf = (extension: string): string => join(EXAMPLES, name + extension);
    return {
      name,
      grammar: readFileSync(pathOf(".peggy"), "utf8"),
      text: existsSync(pathOf(".ini")) ? readFileSync(pathOf(".ini"), "utf8") : "",
      hasDefinition: existsSync(pathOf(".js")),
    };
  });
}

function page(): string {
  const worker = bundle("worker.ts", {
    alias: { "node:module": join(SOURCES, "require-peggy.ts") },
    define: { "import.meta.url": '""' },
  });
  // In a script element, "<!--" could hide the closing tag. esbuild escapes only that tag itself.
  const script = bundle("page.ts", {
    define: { WORKER_SOURCE: JSON.stringify(worker), EXAMPLES: JSON.stringify(examples()) },
  }).replaceAll("<!--", "\\x3C!--");
  const parts: Record<string, string> = {
    HASH: createHash("sha256").update(script).digest("base64"),
    STYLE: `<style>${bundle("page.css")}</style>`,
    SCRIPT: `<script>${script}</script>`,
  };
  const template = readFileSync(join(SOURCES, "page.html"), "utf8");
  return template.replace(/<!-- (STYLE|SCRIPT) -->|HASH/g, (whole, name = whole) => parts[name] as string);
}

await reportingMistakes(generateStale);
const [given] = process.argv.slice(2);
// npm runs a script in the package's folder, but the user's paths are relative to their own.
const path = given ? resolve(process.env.INIT_CWD ?? ".", given) : join(ROOT, "dist/playground.html");
mkdirSync(dirname(path), { recursive: true });
writeFileSync(path, page());
console.log(path);
