import { basename } from "node:path";
import { base } from "../../generated/base-source.js";
import { compileGrammar, evaluateGrammar } from "../grammar/compile.js";
import { dialectModule } from "../grammar/module-source.js";
import { replaceFile } from "../node/replace-file.js";
import { run } from "../node/steps.js";
import { builtInDialect, type Flags, readGrammar } from "./flags.js";
import { CommandError, EXIT } from "./output.js";

export async function generate(file: string, flags: Pick<Flags, "dialect"> & { output: string }): Promise<void> {
  const typesPath = flags.output.replace(/\.(m?)js$/, ".d.$1ts");
  if (typesPath === flags.output) throw new CommandError("the module's name must end in .js or .mjs", EXIT.badUsage);
  const parent = builtInDialect(flags.dialect);
  const text = readGrammar(file);
  const compile = (name: string): string => compileGrammar(base, [...(parent?.grammar.sources ?? []), { name, text }]);
  // Mistakes are reported under the path as given, but the module must not depend on where it was made.
  evaluateGrammar(compile(file));
  const { code, types } = dialectModule(compile(basename(file)), basename(file, ".peggy"), parent?.name);
  await run(replaceFile(flags.output, Buffer.from(code)));
  await run(replaceFile(typesPath, Buffer.from(types)));
}
