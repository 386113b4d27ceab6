// `pegini ast`, on the grammars as they are in this working copy.
import "./generate.js";

// npm runs a script in the package's folder, but the user's paths are relative to their own.
process.chdir(process.env.INIT_CWD ?? ".");
// Imported late, so that it loads the parsers that were just generated.
const { main } = await import("../src/cli/program.js");
await main(["ast", ...process.argv.slice(2)]);
