import type { IniObject, IniValue } from "../../options/dialect.js";
import type { Settings } from "../../options/settings.js";
import { countRepeat, foldBareKey, isList, startTally, type Tally, withoutListSuffix } from "../walker.js";
import type { Charge } from "./allowance.js";
import { isObject, put } from "./plain-object.js";

/** Builds one section's object. The object is its own index, so most keys cost no other memory. */
export class SectionObject {
  /** The properties that differ from their folded names, by those names. */
  private spellings: Map<string, string> | undefined = undefined;
  /** By property, for the keys that are repeated or have the list suffix. */
  private tallies: Map<string, Tally<IniValue>> | undefined = undefined;

  constructor(
    readonly object: IniObject,
    private readonly settings: Settings,
  ) {}

  /** Adds one occurrence of a key. Returns whether it is the first. */
  add(key: string, value: IniValue): boolean {
    const { object, settings } = this;
    const name = withoutListSuffix(key, settings);
    const folded = foldBareKey(name, settings);
    const property = this.propertyOf(folded);
    if (property !== undefined) {
      const tally = this.tallies?.get(property) ?? startTally(object[property] as IniValue, property, settings);
      countRepeat(tally, value, key, settings);
      this.putTally(property, tally);
      return false;
    }
    if (folded !== name) {
      this.spellings ??= new Map();
      this.spellings.set(folded, name);
    }
    if (name === key) put(object, name, value);
    else this.putTally(name, startTally(value, key, settings));
    return true;
  }

  /** Copies the keys that only the parent has. */
  inherit(parent: SectionObject, charge?: Charge): void {
    const copy = (value: IniValue): IniValue => {
      charge?.(1);
      if (!isObject(value)) return value;
      if (Array.isArray(value)) return value.map(copy);
      return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, copy(inner)]));
    };
    for (const [name, value] of Object.entries(parent.object)) {
      if (this.propertyOf(foldBareKey(name, this.settings)) === undefined) put(this.object, name, copy(value));
    }
  }

  private propertyOf(folded: string): string | undefined {
    const spelling = this.spellings?.get(folded);
    if (spelling !== undefined) return spelling;
    return Object.hasOwn(this.object, folded) && foldBareKey(folded, this.settings) === folded ? folded : undefined;
  }

  private putTally(property: string, tally: Tally<IniValue>): void {
    this.tallies ??= new Map();
    this.tallies.set(property, tally);
    put(this.object, property, isList(tally) ? tally.items : (tally.items[0] as IniValue));
  }
}
