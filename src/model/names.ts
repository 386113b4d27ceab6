// The case rules: two names are one name if they fold to the same text.
import type { Settings } from "../options/settings.js";

export function foldSection(name: string, { caseSensitive, dialect }: Settings): string {
  if (caseSensitive === true || caseSensitive === "sections") return name;
  return dialect.foldSection ? dialect.foldSection(name) : name.toLowerCase();
}

export function foldKey(name: string, settings: Settings): string {
  const { caseSensitive } = settings;
  const bare = withoutListSuffix(name, settings);
  return caseSensitive === true || caseSensitive === "keys" ? bare : bare.toLowerCase();
}

export function withoutListSuffix(name: string, { dialect: { listSuffix } }: Settings): string {
  return listSuffix && name.length > listSuffix.length && name.endsWith(listSuffix)
    ? name.slice(0, -listSuffix.length)
    : name;
}
