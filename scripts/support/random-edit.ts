import type { IniDocument, KeyPlace, SectionPlace } from "../../src/index.js";
import { awkwardText, awkwardValue, KEY_NAMES, SECTION_NAMES } from "./awkward.js";
import type { Random } from "./random.js";

export type Edit =
  | [method: "set", section: string, key: string, value: string | null | string[], place?: KeyPlace]
  | [method: "add", section: string, key: string, value: string, place?: KeyPlace]
  | [method: "ensure" | "deleteValue" | "addItem" | "deleteItem", section: string, key: string, value: string]
  | [method: "commentOut" | "uncomment", section: string, key: string, value?: string | undefined]
  | [method: "delete", section: string, key: string]
  | [method: "addSection", section: string, place?: SectionPlace]
  | [method: "deleteSection", section: string]
  | [method: "renameKey", section: string, from: string, to: string]
  | [method: "renameSection", from: string, to: string]
  | [method: "setComment", section: string, key: string | undefined, text: string]
  | [method: "merge", object: Record<string, Record<string, string>>];

/** An edit that mostly names what the document has. */
export function randomEdit(random: Random, document: IniDocument, chosenSection?: string): Edit {
  const name = (present: string[], usual: string[]): string => {
    if (present.length > 0 && !random.oneIn(3)) return random.pick(present);
    return random.oneIn(4) ? awkwardValue(random) : random.pick(usual);
  };
  const section = chosenSection ?? name(document.sections(), [...SECTION_NAMES, ""]);
  const key = name(document.keys(section), KEY_NAMES);
  const value = (): string => awkwardValue(random);
  const among = (present: (string | null)[]): string => (random.oneIn(5) ? undefined : random.pick(present)) ?? value();
  const oldValue = (): string => among(document.getAll(section, key));
  const place = (present: string[]): KeyPlace =>
    present.length > 0 && random.oneIn(3) ? { [random.pick(["before", "after"])]: random.pick(present) } : {};
  const commentedKey = (): string => among(document.toString().match(/(?<=[#;]\s*)[\w-]+(?= ?=)/g) ?? []);
  const set = (): Edit => ["set", section, key, value(), place(document.keys(section))];
  return random.pick<() => Edit>([
    ...[set, set, set, set],
    () => ["set", section, commentedKey(), value()],
    () => ["set", section, key, random.oneIn(4) ? null : random.list(0, 3, value), place(document.keys(section))],
    () => ["add", section, key, value(), place(document.keys(section))],
    () => ["ensure", section, key, random.oneIn(2) ? oldValue() : value()],
    () => ["delete", section, key],
    () => ["delete", section, key],
    () => ["deleteValue", section, key, oldValue()],
    () => ["addItem", section, key, random.oneIn(2) ? random.pick(KEY_NAMES) : awkwardText(random, 2)],
    () => ["deleteItem", section, key, among(document.getList(section, key, []))],
    () => ["commentOut", section, key, random.oneIn(3) ? oldValue() : undefined],
    () => ["uncomment", section, commentedKey(), random.oneIn(6) ? "x" : undefined],
    () => ["addSection", name([], SECTION_NAMES), { ...place(document.sections()), repeat: random.oneIn(3) }],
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
