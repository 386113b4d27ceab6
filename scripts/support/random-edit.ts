import type { IniDocument } from "../../src/index.js";
import { awkwardText, awkwardValue, KEY_NAMES, SECTION_NAMES } from "./awkward.js";
import type { Random } from "./random.js";

export type Edit =
  | [method: "set", section: string, key: string, value: string | null | string[]]
  | [method: "add", section: string, key: string, value: string]
  | [method: "delete", section: string, key: string]
  | [method: "addSection", section: string]
  | [method: "deleteSection", section: string]
  | [method: "renameKey", section: string, from: string, to: string]
  | [method: "renameSection", from: string, to: string]
  | [method: "setComment", section: string, key: string | undefined, text: string]
  | [method: "merge", object: Record<string, Record<string, string>>];

/** An edit that mostly names what the document has. */
export function randomEdit(random: Random, document: IniDocument): Edit {
  const name = (present: string[], usual: string[]): string => {
    if (present.length > 0 && !random.oneIn(3)) return random.pick(present);
    return random.oneIn(4) ? awkwardValue(random) : random.pick(usual);
  };
  const section = name(document.sections(), [...SECTION_NAMES, ""]);
  const key = name(document.keys(section), KEY_NAMES);
  const value = (): string => awkwardValue(random);
  const set = (): Edit => ["set", section, key, value()];
  return random.pick<() => Edit>([
    ...[set, set, set, set],
    () => ["set", section, key, random.oneIn(4) ? null : random.list(0, 3, value)],
    () => ["add", section, key, value()],
    () => ["delete", section, key],
    () => ["delete", section, key],
    () => ["addSection", name([], SECTION_NAMES)],
    () => ["deleteSection", section],
    () => ["renameKey", section, key, name([], KEY_NAMES)],
    () => ["renameSection", section, name([], SECTION_NAMES)],
    () => ["setComment", section, random.oneIn(3) ? undefined : key, value()],
    () => ["merge", { [section]: { [key]: value() }, [`m${awkwardText(random, 1)}`]: { k: value() } }],
  ])();
}

export function applyEdit(document: IniDocument, [method, ...args]: Edit): unknown {
  return (document[method] as (...args: unknown[]) => unknown)(...args);
}
