// `pegini ast`, on the grammars as they are in this working copy. launch-ast.js runs it.
import { isBuildBehind, reportingMistakes } from "./parsers.js";

// npm runs a script in the package's folder, but the user's paths are relative to their own.
process.chdir(process.env.INIT_CWD ?? ".");
reportingMistakes(async () => {
  // Loading the program may compile the default grammar, and so find a mistake in it.
  const { main } = await import("../src/cli/program.js");
  await main(["ast", ...process.argv.slice(2)]);
  if (isBuildBehind()) console.error("note: the built pegini command is behind grammar/; run npm run build");
});
