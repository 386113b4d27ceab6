import { resolve } from "node:path";
import { usualFilesOf } from "../dialects/names.js";
import { asFlag, type Flags } from "./flags.js";
import { print } from "./output.js";

export async function dialect(_: Flags, file: string): Promise<void> {
  const usual = usualFilesOf(resolve(file));
  const options = Object.entries(usual?.differences?.options ?? {});
  print(`${[usual?.dialect ?? "default", ...options.map(([name, value]) => asFlag(name, value))].join(" ")}\n`);
}
