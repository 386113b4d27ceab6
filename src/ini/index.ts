// The interface of npm `ini` 6, so that moving from it is a change of one import.
import { decode } from "./decode.js";
import { encode } from "./encode.js";
import { safe, unsafe } from "./quoting.js";

export type { DecodeOptions } from "./decode.js";
export type { EncodeOptions } from "./encode.js";
export { decode, decode as parse, encode, encode as stringify, safe, unsafe };

export default { parse: decode, decode, stringify: encode, encode, safe, unsafe };
