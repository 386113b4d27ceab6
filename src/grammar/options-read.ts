import { SYNTAX_OPTIONS } from "../options/options.js";

/** `options` other than before a member's name, as in `const { quotes } = options`. */
const PASSES_OPTIONS_ON = /\boptions\b(?!\.\w)/;

/**
 * The syntax options that some code may read. Where in doubt it counts one, since the others are refused.
 * Only the dialects' code can be unusual, so only that is searched for less direct ways.
 */
export function optionsRead(allCode: string[], dialectCode: string[]): string[] {
  const [all, own] = [allCode.join("\n"), dialectCode.join("\n")];
  const isIndirect = PASSES_OPTIONS_ON.test(own);
  return SYNTAX_OPTIONS.filter(
    (name) =>
      new RegExp(`\\b(options|ini)\\.${name}\\b`).test(all) || (isIndirect && new RegExp(`\\b${name}\\b`).test(own)),
  );
}
