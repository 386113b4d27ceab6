import { IniDocument } from "../document/document.js";
import type { Origin } from "../document/origin.js";
import { DocumentState } from "../document/state.js";
import type { Settings } from "../options/settings.js";
import { canonicalEncoding, readSource } from "../syntax/source.js";
import { decodeAny, encode, survivesEncoding } from "./code-pages.js";

/** A document that remembers how to give these bytes back. */
export function documentFrom(bytes: Uint8Array, settings: Settings, path?: string): IniDocument {
  const source = readSource(bytes, settings, decodeAny);
  const origin: Origin = { encoding: source.encoding };
  if (path !== undefined) origin.path = path;
  if (!survivesEncoding(bytes, source.text, source.encoding)) origin.bytes = bytes;
  return new IniDocument(new DocumentState(source, settings, origin));
}

export function bytesOf(document: IniDocument, encoding?: string): Buffer {
  const { origin, text, settings } = IniDocument.stateOf(document, "document");
  return encode(text, origin, encoding ? canonicalEncoding(encoding) : origin.encoding, settings.fileName);
}
