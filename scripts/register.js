// `ts-node --esm` fails on Node 20.19 and later, so its loader is registered directly.
import { register } from "node:module";

register("ts-node/esm", import.meta.url);
