// `pegini ast`, on the grammars as they are in this working copy. launch-ast.js runs it.
import { main } from "../src/cli/program.js";
import { isBuildBehind } from "./parsers.js";

// npm runs a script in the package's folder, but the user's paths are relative to their own.
process.chdir(process.env.INIT_CWD ?? ".");
main(["ast", ...process.argv.slice(2)]).then(() => {
  if (!process.exitCode && isBuildBehind())
    console.error("note: the built pegini command is behind grammar/; run npm run build");
});
