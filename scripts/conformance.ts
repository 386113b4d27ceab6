// Compares the built-in dialects with their own programs, on files and edits made from a seed.
// usage: npm run conformance -- [--files N] [--seed N] [--reader COMMAND] [DIALECT or effective-PROGRAM...]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { dialectFor } from "../src/dialects/index.js";
import { type Dialect, parseDocument } from "../src/index.js";
import { disagreements, ourResult, type Program } from "./conformance/compare.js";
import { withoutDepartures } from "./conformance/departures.js";
import { compareEdits, EDITED_PROGRAMS } from "./conformance/edits.js";
import { compareEffective, EFFECTIVE_JUDGES } from "./conformance/effective.js";
import { flavouredEdit, flavouredFile } from "./conformance/flavours.js";
import { externalReader, READERS } from "./conformance/readers.js";
import { awkwardFile } from "./support/awkward.js";
import { DIALECTS, outcome } from "./support/invariants.js";
import { Random } from "./support/random.js";
import { applyEdit, randomEdit } from "./support/random-edit.js";

/** The built-in dialects, and the programs that give their reader settings of their own. */
const PROGRAMS: Record<string, Dialect | undefined> = {
  ...DIALECTS,
  ansible: dialectFor("ansible.cfg"),
  gitea: dialectFor("gitea/app.ini"),
  gogs: dialectFor("gogs/conf/app.ini"),
  klipper: dialectFor("printer.cfg"),
  supervisor: dialectFor("supervisord.conf"),
};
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

/** The text after each of a few edits. The editor's own tests show that pegini reads these as was asked. */
function editedTexts(text: string, { name, dialect }: Program, random: Random): string[] {
  const document = parseDocument(text, { dialect });
  const texts = random.list(EDITS_PER_FILE, EDITS_PER_FILE, () => {
    const edit = flavouredEdit(name, randomEdit(random, document), random);
    outcome(() => applyEdit(document, edit));
    return document.toString();
  });
  return [...new Set(texts)].filter((edited) => edited !== text);
}

/** Returns how many comparisons passed and failed. */
function compare(program: Program, version: string): { passed: number; failed: number } {
  const { name, dialect, reader } = program;
  const random = new Random(Number(values.seed));
  const count = Math.ceil(Number(values.files) / (reader.oneFileIn ?? 1));
  const files = Array.from({ length: count }, () =>
    withoutDepartures(flavouredFile(name, awkwardFile(random), random), name, dialect, "all"),
  );
  const texts = files.map(({ text }) => text);
  const valid = texts.filter((text) => !("error" in ourResult(text, dialect)));
  // An edit must not write a form that is a departure, where it has the choice.
  const edited = valid
    .flatMap((text) => editedTexts(text, program, random))
    .map((text) => withoutDepartures(text, name, dialect, "unavoidable"));
  const all = [...files, ...edited];
  const failures = disagreements(
    all.map(({ text }) => text),
    program,
    folder,
  );
  for (const failure of failures.slice(0, DIFFERENCES_SHOWN)) console.log(`${name}: ${failure}`);
  const excused = all.reduce((sum, each) => sum + each.excused, 0);
  console.log(
    `${name} (${version}): ${texts.length} files (${valid.length} valid), ${edited.length} edits; ` +
      `${excused} statements excused, ${failures.length} differences`,
  );
  return { passed: all.length - failures.length, failed: failures.length };
}

try {
  const unknown = positionals.find(
    (name) => !PROGRAMS[name] && ![...EDITED_PROGRAMS, ...EFFECTIVE_JUDGES].includes(name),
  );
  if (unknown) throw new Error(`There is no dialect ${unknown}`);
  let { passed, failed } = compareEdits(folder, Number(values.files), Number(values.seed), positionals);
  for (const name of positionals.length > 0 ? positionals : [...Object.keys(PROGRAMS), ...EFFECTIVE_JUDGES]) {
    if (EFFECTIVE_JUDGES.includes(name)) {
      const counts = compareEffective(name, Number(values.files), Number(values.seed), folder);
      passed += counts.passed;
      failed += counts.failed;
      continue;
    }
    const dialect = PROGRAMS[name];
    if (!dialect) continue;
    const reader = values.reader ? externalReader(values.reader, name) : READERS[name];
    const version = reader?.version()?.trim();
    if (!reader || !version) {
      console.log(`${name}: skipped, ${reader ? "its reader is not installed" : "it needs --reader"}`);
      continue;
    }
    const counts = compare({ name, dialect, reader }, version);
    passed += counts.passed;
    failed += counts.failed;
  }
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true });
}
