// From a path to text, with the warnings that come from the file and not from its lines.
import { resolve } from "node:path";
import type { Finding } from "../errors/codes.js";
import type { Settings } from "../options/settings.js";
import type { Source } from "../syntax/source.js";
import { sourceOf } from "./code-pages.js";
import { damageTo } from "./old-copy.js";
import { readBytes } from "./read-bytes.js";
import * as io from "./steps.js";
import { targetOf } from "./target.js";

export interface Input {
  bytes: Uint8Array;
  source: Source;
  settings: Settings;
  /** Absolute. */
  path?: string;
}

/** Bytes as text, with warnings about the whole of it. */
export function inputOf(bytes: Uint8Array, settings: Settings, warnings: Finding[] = []): Input {
  const source = sourceOf(bytes, settings);
  if (warnings.length === 0) return { bytes, source, settings };
  const findingsIn = (text: string): Finding[] => [
    ...warnings.map((warning) => ({ ...warning })),
    ...(source.findingsIn?.(text) ?? []),
  ];
  return { bytes, source: { ...source, findingsIn }, settings };
}

export function* readInput(name: string, settings: Settings, warnings: Finding[] = []): io.Steps<Input> {
  const path = resolve(name);
  const bytes = yield* readBytes(name, settings);
  const target = yield* io.unless([], targetOf(path));
  const damage = target && (yield* damageTo(target, bytes));
  const all = damage ? [damage, ...warnings] : warnings;
  try {
    return { ...inputOf(bytes, settings, all), path };
  } catch (error) {
    // Bytes that are no longer text have no line for a warning.
    if (damage && error instanceof Error) error.message += `; ${damage.message}`;
    throw error;
  }
}
