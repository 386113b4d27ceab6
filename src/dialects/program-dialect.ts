import type { CompiledGrammar, Dialect } from "../options/dialect.js";
import type { UsualFiles } from "./names.js";

// Settings are worked out once for each dialect, so a row always gives the same one.
const made = new WeakMap<UsualFiles, Dialect>();

/** A built-in dialect with one program's differences. */
export function programDialect(row: UsualFiles, builtIn: Dialect, grammar: CompiledGrammar = builtIn.grammar): Dialect {
  const { differences, fallsBack } = row;
  if (!differences && !fallsBack) return builtIn;
  const dialect = made.get(row) ?? {
    ...builtIn,
    ...differences,
    options: { ...builtIn.options, ...differences?.options },
    severity: { ...builtIn.severity, ...differences?.severity },
    habit: { ...builtIn.habit, ...differences?.habit },
    fallsBack: fallsBack ?? builtIn.fallsBack,
    grammar,
  };
  made.set(row, dialect);
  return dialect;
}
