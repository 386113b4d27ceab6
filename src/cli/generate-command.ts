import { basename } from "node:path";
import { base } from "../../generated/base-source.js";
import { compileGrammar, evaluateGrammar } from "../grammar/compile.js";
import { dialectModule } from "../grammar/module-source.js";
import { saveBytes } from "../node/save-bytes.js";
import { run } from "../node/steps.js";
import type { Flags } from "./flags.js";
import { badUsage } from "./output.js";
import { builtInDialect, readGrammar } from "./reading-options.js";

export async function generate(flags: Flags, file: string): Promise<void> {
  if (flags.output === undefined) throw badUsage("say which module to write, with -o MODULE");
  const typesPath = flags.output.replace(/\.(m?)js$/, ".d.$1ts");
  if (typesPath === flags.output) throw badUsage("the module's name must end in .js or .mjs");
  const parent = await builtInDialect(flags.dialect);
  const text = readGrammar(file);
  const compile = (name: string): string => compileGrammar(base, [...(parent?.grammar.sources ?? []), { name, text }]);
  // Mistakes are reported under the path as given, but the module must not depend on where it was made.
  evaluateGrammar(compile(file));
  const { code, types } = dialectModule(compile(basename(file)), basename(file, ".peggy"), parent?.name);
  await run(saveBytes(flags.output, Buffer.from(code)));
  await run(saveBytes(typesPath, Buffer.from(types)));
}
