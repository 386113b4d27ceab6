import type { Settings } from "../../options/settings.js";
import { overLimit } from "../../syntax/run-parser.js";

/** What an object that is made only to nest others counts for, in entries' worth of memory. */
export const NESTED_OBJECT_COST = 3;

/** Takes a number of entries' worth of memory, and throws once too much is taken. */
export type Charge = (amount: number) => void;

/** Nesting, inheritance and structured values can make an object far larger than its text. This limits them. */
export function allowance(settings: Settings): Charge {
  let used = 0;
  return (amount) => {
    used += amount;
    if (used > settings.maxLines) {
      throw overLimit(settings, "its share of inherited keys, nested sections and structured values");
    }
  };
}
