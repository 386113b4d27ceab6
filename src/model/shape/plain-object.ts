import type { IniObject, IniValue } from "../../options/dialect.js";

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

export function isObject(value: unknown): value is IniObject {
  return typeof value === "object" && value !== null;
}
