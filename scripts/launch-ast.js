// Runs ast.ts as a bundle in memory, since ts-node takes longer to start than all the rest takes to finish.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const SCRIPTS = fileURLToPath(new URL(".", import.meta.url));

const COMPILED_MODULE = /[\\/]generated[\\/](base-source|ini|dialects[\\/][\w-]+)\.js$/;

/** Makes each import of a compiled grammar check it first. The command loads only the parsers that it needs. */
const freshParsers = {
  name: "fresh-parsers",
  setup(build) {
    build.onLoad({ filter: COMPILED_MODULE }, ({ path }) => {
      const module = COMPILED_MODULE.exec(path)[1].replace("\\", "/");
      const contents = `import { loadFresh } from "./parsers.ts"; export const { base, grammar } = loadFresh("${module}");`;
      return { contents, resolveDir: SCRIPTS };
    });
  },
};

const { outputFiles } = await require("esbuild").build({
  absWorkingDir: SCRIPTS,
  entryPoints: ["./ast.ts"],
  bundle: true,
  write: false,
  platform: "node",
  packages: "external",
  define: { "import.meta.url": JSON.stringify(import.meta.url) },
  plugins: [freshParsers],
});
new Function("require", outputFiles[0].text)(require);
