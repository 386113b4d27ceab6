import type { Source } from "../syntax/source.js";
import type { Strays } from "../syntax/stray-bytes.js";

/** Where a document came from, for saving it. */
export interface Origin {
  encoding: string;
  path?: string;
  /** The bytes that were read, if encoding the text would not give them back. */
  bytes?: Uint8Array;
  strays?: Strays | undefined;
}

export function originOf({ encoding, strays }: Source): Origin {
  return { encoding, strays };
}
