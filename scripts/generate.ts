// Compiles grammar/ into generated/. Files that would not change are left alone.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { IniError } from "../src/errors/ini-error.js";
import { compileGrammar, evaluateGrammar } from "../src/grammar/compile.js";
import { dataModule, declaration, grammarModule } from "../src/grammar/module-source.js";
import type { GrammarSource } from "../src/options/dialect.js";

const root = fileURLToPath(new URL("..", import.meta.url));

function readSource(name: string): GrammarSource {
  return { name, text: readFileSync(join(root, name), "utf8").replaceAll("\r\n", "\n") };
}

function generatedFiles(): Map<string, string> {
  const base = readSource("grammar/ini.peggy");
  const files = new Map<string, string>([
    ["base-source.js", dataModule("base", base)],
    ["base-source.d.ts", declaration("base", "GrammarSource", "../src/options/dialect.js")],
  ]);
  const addParser = (path: string, sources: GrammarSource[], toRoot: string): void => {
    const expression = compileGrammar(base, sources);
    evaluateGrammar(expression);
    files.set(`${path}.js`, grammarModule(expression));
    files.set(`${path}.d.ts`, declaration("grammar", "CompiledGrammar", `${toRoot}/src/options/dialect.js`));
  };
  addParser("ini", [], "..");
  for (const file of readdirSync(join(root, "grammar/dialects")).filter((name) => name.endsWith(".peggy"))) {
    const name = basename(file, ".peggy");
    // A file called python-aws extends python.
    const layers = [...name.split("-").slice(0, -1), name].map((each) => readSource(`grammar/dialects/${each}.peggy`));
    // Declared with the grammar, since a module that spreads a built-in definition must not inherit the promise.
    const sources = layers.map((source) => ({ ...source, local: true }));
    addParser(join("dialects", name), sources, "../..");
  }
  return files;
}

function synchronise(files: Map<string, string>): void {
  const folder = join(root, "generated");
  const present = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
  for (const name of new Set([...files.keys(), ...present.filter((path) => /\.[jt]s$/.test(path))])) {
    const [path, wanted] = [join(folder, name), files.get(name)];
    if (existsSync(path) && readFileSync(path, "utf8") === wanted) continue;
    if (wanted === undefined) {
      rmSync(path);
    } else {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, wanted);
    }
  }
}

try {
  synchronise(generatedFiles());
} catch (error) {
  if (!(error instanceof IniError)) throw error;
  console.error(error.message);
  process.exit(1);
}
