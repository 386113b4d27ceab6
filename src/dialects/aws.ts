import { grammar } from "../../generated/dialects/python-aws.js";
import type { Dialect } from "../options/dialect.js";
import { CONFIGPARSER } from "./configparser.js";

/** Python does not take U+FEFF for a blank, as `trim` does. */
const stripped = (text: string): string => /[\S\uFEFF](.*[\S\uFEFF])?/s.exec(text)?.[0] ?? "";

function readBlock(text: string): Record<string, string> | undefined {
  if (!text.startsWith("\n")) return undefined;
  const lines = text.split("\n").filter((line) => line.includes("="));
  return Object.fromEntries(
    lines.map((line) => [stripped(line.slice(0, line.indexOf("="))), stripped(line.slice(line.indexOf("=") + 1))]),
  );
}

/** `~/.aws/config` and `~/.aws/credentials`, as botocore reads them. Objects nest an indented block of keys. */
export const aws: Dialect = /* @__PURE__ */ Object.assign({}, CONFIGPARSER, {
  name: "aws",
  grammar,
  fallsBack: true,
  readBlock,
  writeBlock: (block) =>
    Object.entries(block)
      .map(([key, value]) => `\n${key} = ${value}`.trimEnd())
      .join(""),
  writeWarning: (text) =>
    /(^|\s)[#;]/.test(text) ? 'the AWS SDK for JavaScript cuts a value at a "#" or ";" after a blank' : undefined,
} satisfies Dialect);
