/** Puts the quoted spelling first if the old value had those quotes. */
export function inStyle(style: string, bare: string[], double: string[], single: string[] = []): string[] {
  const kept = style.startsWith("double") ? double : style === "single" ? single : [];
  return [...kept, ...bare, ...double, ...single];
}
