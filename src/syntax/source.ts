// Turns what the caller passed into text.
import type { Finding } from "../errors/codes.js";
import { badArgument, errorIn } from "../errors/diagnostics.js";
import { quote } from "../errors/excerpt.js";
import { IniError } from "../errors/ini-error.js";
import { hasMoreLines } from "../errors/lines.js";
import type { Settings } from "../options/settings.js";
import { overLimit } from "./run-parser.js";
import { firstStray, type Strays, withStrays } from "./stray-bytes.js";
import { decodeSingleBytes } from "./windows-1252.js";

/** INI text, or the bytes of a file. */
export type IniInput = string | Uint8Array;

export interface Source {
  /** With its BOM, if it has one. */
  text: string;
  encoding: string;
  strays?: Strays;
  /** The warnings that come from the input's bytes or name. It is asked again about the text after edits. */
  findingsIn?(text: string): Finding[];
}

/** Decodes bytes, or returns undefined if they are not valid in the encoding. */
export type Decoder = (bytes: Uint8Array, encoding: string) => string | undefined;

/** How much of the input the guesses look at. */
const SAMPLE_SIZE = 4096;

export function tooLarge({ fileName, maxSize, terms }: Settings): IniError {
  return errorIn(
    fileName,
    "too-large",
    `the input is larger than ${maxSize} bytes; ${terms.option("maxSize")} sets this limit`,
  );
}

export function readSource(input: IniInput, settings: Settings, decoder: Decoder = decode): Source {
  const isBytes = ArrayBuffer.isView(input) && input.BYTES_PER_ELEMENT === 1;
  if (typeof input !== "string" && !isBytes) throw badArgument("input", "a string or a Uint8Array", input);
  if (input.length > settings.maxSize) throw tooLarge(settings);
  const encoding = settings.encoding && canonicalEncoding(settings.encoding);
  const source =
    typeof input === "string"
      ? { text: input, encoding: encoding || "utf-8" }
      : fromBytes(input, encoding, settings, decoder);
  if (hasMoreLines(source.text, settings.maxLines)) throw overLimit(settings);
  return source;
}

/** One name for each encoding that pegini handles itself. */
export function canonicalEncoding(label: string): string {
  return label
    .toLowerCase()
    .replace(/^utf[-_]?8$/, "utf-8")
    .replace(/^(utf[-_]?16([-_]?le)?|ucs-?2)$/, "utf-16le")
    .replace(/^utf[-_]?16[-_]?be$/, "utf-16be")
    .replace(/^(cp|win(dows)?)-?1252$/, "windows-1252")
    .replace(/^(latin-?1|iso[-_]?8859[-_]?1)$/, "latin1");
}

/** `TextDecoder`, whose own type would make every user's project need Node's types or the DOM's. */
type NativeDecoder = new (encoding: string, options: object) => { decode(bytes: Uint8Array): string };

export function decode(
  bytes: Uint8Array,
  encoding: string,
  Native: NativeDecoder = globalThis.TextDecoder,
): string | undefined {
  if (encoding === "windows-1252") return decodeSingleBytes(bytes);
  if (encoding === "latin1") return decodeSingleBytes(bytes, "");
  if (!Native) throw new IniError("bad-argument", "this environment has no TextDecoder, so the input must be a string");
  let decoder: InstanceType<NativeDecoder>;
  try {
    decoder = new Native(encoding, { fatal: true, ignoreBOM: true });
  } catch {
    throw new IniError("bad-option", `the encoding ${quote(encoding)} is not known`);
  }
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function fromBytes(
  bytes: Uint8Array,
  given: string | undefined,
  { fileName, dialect }: Settings,
  decoder: Decoder,
): Source {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const known = encodingOfBom(bytes) || given || guessUtf16(sample);
  const decoded = decoder(bytes, known || "utf-8");
  const guessed = decoded === undefined;
  const mayHaveStrays = !known || (known === "utf-8" && !given);
  if (guessed && !mayHaveStrays) throw errorIn(fileName, "not-text", `the input is not valid ${known}`);
  const isUtf8 = known === "utf-8" || dialect.programEncoding === "utf-8";
  const strays = guessed && withStrays(bytes, isUtf8, (valid) => decoder(valid, "utf-8") as string);
  const text = decoded ?? (strays ? strays.text : decodeSingleBytes(bytes));
  const controls = guessed ? sample.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length : 0;
  if (text.includes("\0") || controls > 2 + sample.length / 50) {
    throw errorIn(
      fileName,
      "not-text",
      "the input is binary data, or text in an encoding that is not detected, such as UTF-32",
    );
  }
  if (strays) return { text, encoding: "utf-8", strays, findingsIn: (current) => firstStray(strays, current) };
  return guessed ? { text, encoding: "windows-1252", findingsIn: firstGuess } : { text, encoding: known || "utf-8" };
}

function firstGuess(text: string): Finding[] {
  const start = text.search(/[\x80-\uFFFF]/);
  return start < 0 ? [] : [{ code: "guessed-encoding", severity: "warning", start }];
}

function encodingOfBom([first, second, third, fourth]: Uint8Array): string {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  // With two zeros after it, this is UTF-32's.
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "" : "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "";
}

/** INI syntax is ASCII, so in UTF-16 many zero bytes stand on one side of its characters. */
function guessUtf16(sample: Uint8Array): string {
  if (!sample.includes(0)) return "";
  const zerosAt = (side: number): number =>
    sample.filter((byte, at) => at % 2 === side && byte === 0 && (sample[at ^ 1] as number) < 0x80).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  const isUtf16 = Math.abs(odd - even) >= Math.max(2, sample.length / 60);
  return isUtf16 ? `utf-16${odd > even ? "le" : "be"}` : "";
}
