import { IniDocument } from "../document/document.js";
import { originOf } from "../document/origin.js";
import { DocumentState } from "../document/state.js";
import { survivesEncoding } from "./code-pages.js";
import type { Input } from "./load.js";

/** A document that remembers how to give its bytes back. */
export function documentFrom({ bytes, source, settings, path }: Input): IniDocument {
  const origin = originOf(source);
  if (path !== undefined) origin.path = path;
  if (!survivesEncoding(bytes, source.text, source.encoding)) origin.bytes = bytes;
  return new IniDocument(new DocumentState(source, settings, origin));
}
