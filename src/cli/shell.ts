import { quote } from "../errors/excerpt.js";
import { CommandError, EXIT } from "./output.js";

/** Bash evaluates what is assigned to these as arithmetic, which can run commands, however it is quoted. */
const EVALUATED = ["HISTCMD", "MAILCHECK", "OPTIND", "RANDOM", "SECONDS", "SRANDOM"];

/** A line that sets one variable, and does nothing else, when a shell evaluates it. */
export function shellAssignment(key: string, value: string, prefix = ""): string {
  const name = prefix + key;
  const refusal = (reason: string): CommandError => new CommandError(`the key ${quote(name)} ${reason}`, EXIT.badFile);
  if (!/^[A-Za-z_]\w*$/.test(name)) throw refusal("is not a name for a shell variable");
  if (EVALUATED.includes(name) && !/^\d*$/.test(value)) throw refusal("names a variable that a shell would evaluate");
  if (value.includes("\0")) throw refusal("has a NUL in its value, which a shell variable cannot hold");
  return `${name}='${value.replaceAll("'", "'\\''")}'`;
}
