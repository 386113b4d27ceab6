// Runs ast.ts as a bundle in memory, since ts-node takes longer to start than all the rest takes to finish.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const SCRIPTS = fileURLToPath(new URL(".", import.meta.url));

/** Makes each import from generated/ check its module first. The command loads only the parsers that it needs. */
const freshParsers = {
  name: "fresh-parsers",
  setup(build) {
    build.onResolve({ filter: /\.\.\/generated\// }, ({ path }) => ({
      path: path.replace(/.*\/generated\/|\.js$/g, ""),
      namespace: "generated",
    }));
    build.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({
      contents: `import { loadFresh } from "./parsers.ts"; export const { base, grammar } = loadFresh("${path}");`,
      resolveDir: SCRIPTS,
    }));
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
