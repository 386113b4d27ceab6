// As cold-worker.js, from a CommonJS program, where Node has not started its loader of ES modules yet.
const { readFileSync } = require("node:fs");

const [library, path] = process.argv.slice(2);
const text = readFileSync(path, "utf8");

const start = performance.now();
const { parse } = require(library);
const loaded = performance.now();
parse(text);
const parsed = performance.now();
console.log(JSON.stringify({ load: loaded - start, parse: parsed - loaded }));
