// Compares what pegini and a program read from the same texts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Dialect, type IniDocument, parse, parseDocument } from "../../src/index.js";
import { foldKey, foldSection } from "../../src/model/walker.js";
import { settingsFor } from "../../src/options/settings.js";
import { outcome } from "../support/invariants.js";
import type { Entries, Reader, Result } from "./readers.js";

export interface Program {
  name: string;
  dialect: Dialect;
  reader: Reader;
}

const BATCH_SIZE = 500;

function entriesOf(document: IniDocument): Entries {
  return document.sections().flatMap((section) => {
    const keys = Object.entries(document.section(section).toObject());
    return keys.map(([key, value]): Entries[number] => [section, key, [value].flat()]);
  });
}

export function ourResult(text: string, dialect: Dialect): Result {
  const read = (): Result =>
    dialect.options?.typecast
      ? { object: parse(text, { dialect }) }
      : { entries: entriesOf(parseDocument(text, { dialect })) };
  const result = outcome(read);
  return "value" in result ? result.value : { error: true };
}

/** A form in which two results are equal if they hold the same data. */
function comparable(result: Result, { dialect, reader }: Program): unknown {
  if (!("entries" in result)) return JSON.parse(JSON.stringify(result));
  const settings = settingsFor({ dialect });
  const byName: Record<string, unknown[]> = {};
  for (const [section, key, values] of result.entries) {
    if (reader.shows?.(section, key) === false) continue;
    const name = JSON.stringify([foldSection(section, settings), foldKey(key, settings)]);
    byName[name] = [...(byName[name] ?? []), ...values];
  }
  return byName;
}

/** Describes each text that the program and pegini read differently. The program gets them as files in `folder`. */
export function disagreements(texts: string[], program: Program, folder: string): string[] {
  const found: string[] = [];
  for (let from = 0; from < texts.length; from += BATCH_SIZE) {
    const batch = texts.slice(from, from + BATCH_SIZE);
    const paths = batch.map((_, index) => join(folder, `${index}.ini`));
    for (const [index, path] of paths.entries()) writeFileSync(path, batch[index] as string);
    const results = program.reader.read(paths);
    for (const [index, text] of batch.entries()) {
      const theirs = comparable(results[index] as Result, program);
      const ours = comparable(ourResult(text, program.dialect), program);
      if (isDeepStrictEqual(theirs, ours)) continue;
      found.push(`${JSON.stringify(text)}\n  reader: ${JSON.stringify(theirs)}\n  pegini: ${JSON.stringify(ours)}`);
    }
  }
  return found;
}
