// The objects that `parse` makes.
import type { IniObject, IniValue } from "../options/dialect.js";
import type { Settings } from "../options/settings.js";
import { KeyValue, type Occurrence } from "./key-value.js";
import { isObject } from "./values.js";
import { foldBareKey, withoutListSuffix } from "./walker.js";

/** Past this many objects, V8 spends more on a hidden class for each new run of keys than it gains. */
const FEW_OBJECTS = 100;

/** Makes the objects of one result. In a large one they start with no prototype, which makes them hash tables. */
export class ObjectMaker {
  private made = 0;
  private readonly unfinished: IniObject[] = [];

  make(): IniObject {
    // Not a literal: V8 would learn that those last, and then keep all of each result until a full collection.
    if (++this.made <= FEW_OBJECTS) return Object.create(Object.prototype);
    const object = Object.create(null);
    this.unfinished.push(object);
    return object;
  }

  finish(): void {
    for (const object of this.unfinished) Object.setPrototypeOf(object, Object.prototype);
  }
}

/** Sets an own property. Plain assignment of `__proto__` would set the prototype instead. */
export function put(object: IniObject, name: string, value: IniValue): void {
  if (name.length !== 9 || name !== "__proto__") object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Comparing a name with this many others costs less than hashing it. */
const FEW_SPELLINGS = 20;

/** The properties that differ from their folded names, by those names. */
class Spellings {
  private readonly folded: string[] = [];
  private readonly names: string[] = [];
  private more: Map<string, string> | undefined = undefined;

  get(folded: string): string | undefined {
    const at = this.folded.indexOf(folded);
    return at < 0 ? this.more?.get(folded) : this.names[at];
  }

  add(folded: string, name: string): void {
    if (this.names.length < FEW_SPELLINGS) {
      this.folded.push(folded);
      this.names.push(name);
    } else {
      this.more ??= new Map();
      this.more.set(folded, name);
    }
  }
}

interface CastOccurrence extends Occurrence {
  value: IniValue;
}

/** Builds one section's object. The object is its own index, so most keys cost no other memory. */
export class SectionObject {
  private spellings: Spellings | undefined = undefined;
  /** Whether any property is its own folded name. */
  private hasFoldedName = false;
  /** By property, for the keys that are repeated, or say how they repeat. `finish` puts them in the object. */
  private repeated: Map<string, KeyValue<CastOccurrence>> | undefined = undefined;

  constructor(
    readonly object: IniObject,
    private readonly settings: Settings,
  ) {}

  /** Adds one occurrence of a key. Returns whether it is the first. */
  add(key: string, value: IniValue, repeat?: Occurrence["repeat"]): boolean {
    const { object, settings } = this;
    const name = withoutListSuffix(key, settings);
    const folded = foldBareKey(name, settings);
    const property = this.propertyOf(folded);
    if (property !== undefined) {
      const first = { name: property, value: object[property] as IniValue, style: "" } as const;
      (this.repeated?.get(property) ?? this.track(property, first)).add({ name: key, value, style: "", repeat });
      return false;
    }
    if (folded === name) this.hasFoldedName = true;
    else {
      this.spellings ??= new Spellings();
      this.spellings.add(folded, name);
    }
    put(object, name, value);
    if (name !== key || repeat) this.track(name, { name: key, value, style: "", repeat });
    return true;
  }

  /** Call it after the last `add`. */
  finish(): void {
    if (!this.repeated) return;
    for (const [property, { isDeleted, isList, values, last }] of this.repeated) {
      if (isDeleted) delete this.object[property];
      else put(this.object, property, isList ? values.map(({ value }) => value) : last.value);
    }
  }

  /** Copies the keys that only the parent has. `spend` is told of each value that this makes. */
  inherit(parent: SectionObject, spend: (entries: number) => void): void {
    const copy = (value: IniValue): IniValue => {
      spend(1);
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
    if (spelling !== undefined || !this.hasFoldedName) return spelling;
    return Object.hasOwn(this.object, folded) && foldBareKey(folded, this.settings) === folded ? folded : undefined;
  }

  private track(property: string, first: CastOccurrence): KeyValue<CastOccurrence> {
    const value = new KeyValue(first, this.settings);
    this.repeated ??= new Map();
    this.repeated.set(property, value);
    return value;
  }
}
