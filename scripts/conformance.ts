// Compares the built-in dialects with their own programs, on files and edits made from a seed.
// usage: npm run conformance -- [--files N] [--seed N] [--reader COMMAND] [DIALECT...]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { type Dialect, type IniDocument, IniError, parse, parseDocument } from "../src/index.js";
import { foldKey, foldSection } from "../src/model/walker.js";
import { settingsFor } from "../src/options/settings.js";
import { DEPARTURES, UNAVOIDABLE } from "./conformance/departures.js";
import { type Entries, externalReader, READERS, type Reader, type Result } from "./conformance/readers.js";
import { awkwardFile } from "./support/awkward.js";
import { DIALECTS } from "./support/invariants.js";
import { Random } from "./support/random.js";
import { applyEdit, randomEdit } from "./support/random-edit.js";

const BATCH_SIZE = 500;
const EDITS_PER_FILE = 3;
const DIFFERENCES_SHOWN = 5;

const { values, positionals } = parseArgs({
  options: {
    files: { type: "string", default: "2000" },
    seed: { type: "string", default: "1" },
    reader: { type: "string" },
  },
  allowPositionals: true,
});
const folder = mkdtempSync(join(tmpdir(), "pegini-conformance-"));

function unlessRefused<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof IniError && error.code !== "bad-grammar") return undefined;
    throw error;
  }
}

function entriesOf(document: IniDocument, dialect: Dialect): Entries {
  const keepsRepeats = dialect.options?.duplicateKeys === "list";
  return document.sections().flatMap((section) =>
    document.keys(section).map((key): Entries[number] => {
      return [section, key, keepsRepeats ? document.getAll(section, key) : [document.get(section, key) ?? null]];
    }),
  );
}

/** A form in which two results are equal if they hold the same data. */
function comparable(result: Result, dialect: Dialect): unknown {
  if (!("entries" in result)) return JSON.parse(JSON.stringify(result));
  const settings = settingsFor({ dialect });
  const byName: Record<string, (string | null)[]> = {};
  for (const [section, key, found] of result.entries) {
    const name = JSON.stringify([foldSection(section, settings), foldKey(key, settings)]);
    byName[name] = [...(byName[name] ?? []), ...found];
  }
  return byName;
}

function ourResult(text: string, dialect: Dialect): Result {
  const read = (): Result =>
    dialect.options?.typecast
      ? { object: parse(text, { dialect }) }
      : { entries: entriesOf(parseDocument(text, { dialect }), dialect) };
  return unlessRefused(read) ?? { error: true };
}

/** The texts that the reader and pegini read differently, each with both results. */
function disagreements(texts: string[], reader: Reader, dialect: Dialect): Map<string, string> {
  const found = new Map<string, string>();
  for (let from = 0; from < texts.length; from += BATCH_SIZE) {
    const batch = texts.slice(from, from + BATCH_SIZE);
    const paths = batch.map((_, index) => join(folder, `${index}.ini`));
    for (const [index, path] of paths.entries()) writeFileSync(path, batch[index] as string);
    const results = reader.read(paths);
    for (const [index, text] of batch.entries()) {
      const [theirs, ours] = [results[index] as Result, ourResult(text, dialect)].map((result) =>
        comparable(result, dialect),
      );
      if (!isDeepStrictEqual(theirs, ours))
        found.set(text, `  reader: ${JSON.stringify(theirs)}\n  pegini: ${JSON.stringify(ours)}`);
    }
  }
  return found;
}

/** The text after each of a few edits. The editor's own tests show that pegini reads these as was asked. */
function editedTexts(text: string, dialect: Dialect, random: Random): string[] {
  const document = parseDocument(text, { dialect });
  const texts = random.list(EDITS_PER_FILE, EDITS_PER_FILE, () => {
    unlessRefused(() => applyEdit(document, randomEdit(random, document)));
    return document.toString();
  });
  return [...new Set(texts)].filter((edited) => edited !== text);
}

/** Returns how many comparisons passed and failed. */
function compare(name: string, reader: Reader): [passed: number, failed: number] {
  const dialect = DIALECTS[name as keyof typeof DIALECTS];
  const random = new Random(Number(values.seed));
  const texts = Array.from({ length: Number(values.files) }, () => awkwardFile(random));
  const shows = (departures: typeof DEPARTURES, text: string): boolean =>
    departures[name]?.some(([, applies]) => applies(text, dialect)) ?? false;
  const departureIn = (text: string): boolean => shows(DEPARTURES, text) || shows(UNAVOIDABLE, text);
  const differing = disagreements(texts, reader, dialect);
  const documented = [...differing.keys()].filter(departureIn);
  const accepted = texts.filter((text) => !("error" in ourResult(text, dialect)));
  // An edit must not write a form that is a departure, where it has the choice.
  const edited = accepted
    .filter((text) => !departureIn(text))
    .flatMap((text) => editedTexts(text, dialect, random))
    .filter((text) => !shows(UNAVOIDABLE, text));
  const failures = [
    ...[...differing].filter(([text]) => !documented.includes(text)),
    ...disagreements(edited, reader, dialect),
  ];
  for (const [text, results] of failures.slice(0, DIFFERENCES_SHOWN))
    console.log(`${name}: ${JSON.stringify(text)}\n${results}`);
  console.log(
    `${name} (${reader.version()?.trim()}): ${texts.length} files (${accepted.length} valid), ${edited.length} edits; ` +
      `${documented.length} documented differences, ${failures.length} undocumented`,
  );
  return [texts.length + edited.length - failures.length, failures.length];
}

try {
  let [passed, failed] = [0, 0];
  const known = Object.keys(DIALECTS);
  for (const name of positionals.length > 0 ? positionals : known) {
    if (!known.includes(name)) throw new Error(`There is no dialect ${name}`);
    const reader = values.reader ? externalReader(values.reader, name) : READERS[name];
    if (!reader?.version()) {
      console.log(`${name}: skipped, ${reader ? "its reader is not installed" : "it needs --reader"}`);
      continue;
    }
    const counts = compare(name, reader);
    [passed, failed] = [passed + counts[0], failed + counts[1]];
  }
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true });
}
