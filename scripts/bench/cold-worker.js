// Loads one library and parses one file once, and prints the milliseconds of each step as JSON.
import { readFileSync } from "node:fs";

const [library, path] = process.argv.slice(2);
const text = readFileSync(path, "utf8");

const start = performance.now();
const { parse } = await import(library);
const loaded = performance.now();
parse(text);
const parsed = performance.now();
console.log(JSON.stringify({ load: loaded - start, parse: parsed - loaded }));
