import { expect, test } from "vitest";
import { parse, parseDocument } from "../../src/index.js";
import { errorOf, warningsOf } from "../helpers.js";

const TEXT = "[é]\r\nk = 漢字😀\r\n";
const utf16le = (text) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a BOM", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE", utf16le(TEXT)],
  ["UTF-16LE with a BOM", utf16le(`\uFEFF${TEXT}`)],
  ["UTF-16BE", utf16le(TEXT).swap16()],
  ["UTF-16BE with a BOM", utf16le(`\uFEFF${TEXT}`).swap16()],
  ["a view into a larger buffer", new Uint8Array(Buffer.from(`??${TEXT}`)).subarray(2)],
])("%s is detected", (_, bytes) => {
  expect(parse(bytes)).toEqual({ é: { k: "漢字😀" } });
  expect(warningsOf(bytes)).toEqual([]);
});

test("other bytes are Windows-1252, with a warning at the first doubtful one", () => {
  const document = parseDocument(Buffer.from("a=1\nk=\x80\x93\xE9\x81", "latin1"));
  expect(document.get("", "k")).toBe("€“é\x81");
  expect(document.diagnostics).toMatchObject([{ code: "guessed-encoding", line: 2, column: 3 }]);
});

const mixed = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(typeof part === "string" ? part : [part])));

test.each([
  ["in a comment", mixed("k=Zoë\n; ", 0x96), { k: "Zoë" }, 2, 3],
  ["in a value", mixed("k=漢😀 caf", 0xe9, " é"), { k: "漢😀 café é" }, 1, 10],
  ["after the same character in UTF-8", mixed(";é\n;", 0xe9, "\nk=1"), { k: "1" }, 2, 2],
  ["that starts a character", mixed("k=é\nj=", 0xe2, 0x82), { k: "é", j: "â‚" }, 2, 3],
  ["that would be a surrogate", mixed("k=é\nj=", 0xed, 0xa0, 0x81), { k: "é", j: "í\xA0\x81" }, 2, 3],
  ["after a BOM", mixed("\uFEFFk=", 0xe9), { k: "é" }, 1, 3],
])("UTF-8 with a stray byte %s is UTF-8, with a warning there", (_, bytes, object, line, column) => {
  expect(parse(bytes)).toEqual(object);
  expect(parseDocument(bytes).diagnostics).toMatchObject([{ code: "guessed-encoding", line, column }]);
});

test("the warning follows a stray byte through edits, and goes with it", () => {
  const document = parseDocument(mixed("a=é\nb=caf", 0xe9, "!\n"));
  expect(document.delete("", "a") && document.diagnostics).toMatchObject([{ line: 1, column: 6 }]);
  expect(document.set("", "b", "é").diagnostics).toEqual([]);
});

test.each([
  ["\x84gro\xDF\x93", "„groß“"],
  ["\x93CAF\xC9\x94", "“CAFÉ”"],
  ["\xAB\xA0caf\xE9\xA0\xBB", "«\xA0café\xA0»"],
  ["Gru\xDF\x85 M\xFCller", "Gruß… Müller"],
  ["\xE9t\xE9 \xE0 No\xEBl \xC3\xA9", "été à Noël Ã©"],
  ["\xB6\xCB\xBF\xDA", "¶Ë¿Ú"],
])("Windows-1252 that is partly valid UTF-8 is still Windows-1252: %#", (bytes, k) => {
  expect(parse(Buffer.from(`k=${bytes}`, "latin1"))).toEqual({ k });
});

test("the encoding option ends the guessing, and a BOM overrides it", () => {
  const bytes = Buffer.from("k=\x80", "latin1");
  expect(warningsOf(bytes, { encoding: "CP1252" })).toEqual([]);
  expect(parse(bytes, { encoding: "ISO-8859-1" })).toEqual({ k: "\x80" });
  expect(parse(Buffer.from("k=\x93\xFA", "latin1"), { encoding: "shift_jis" })).toEqual({ k: "日" });
  expect(parse(Buffer.from("\uFEFFk=é"), { encoding: "latin1" })).toEqual({ k: "é" });
  expect(errorOf(() => parse(bytes, { encoding: "klingon" })).code).toBe("bad-option");
});

test.each([
  ["a PNG header", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), {}],
  ["UTF-32", Buffer.from("fffe00006b0000003d000000", "hex"), {}],
  ["text with a stray NUL", Buffer.from("a=1\nb=2\n\0"), {}],
  ["control bytes", Buffer.from("ff0102030405060708", "hex"), {}],
  ["UTF-16 cut short", utf16le("\uFEFFk=1").subarray(0, 7), {}],
  ["bytes that are not the given encoding", Buffer.from("k=\xE9", "latin1"), { encoding: "utf8" }],
])("%s is not text", (_, bytes, options) => {
  expect(errorOf(() => parse(bytes, options)).code).toBe("not-text");
});
