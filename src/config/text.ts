// Text, read as the typed getters read it.

import { readList } from "../model/lists.js";
import { toBoolean, toInteger, toNumber } from "../model/values.js";
import type { Dialect } from "../options/dialect.js";
import type { Given, Spot } from "./given.js";

interface Text {
  value: string | null;
  style: string;
}

export function givenText(text: Text, dialect: Dialect, spot: () => Spot): Given {
  return { ...givenScalar(text, dialect, spot), items: () => itemsOf(text, dialect, spot) };
}

/** An item is not split again, so a schema of lists within lists comes to an end. */
export function itemsOf(text: Text, dialect: Dialect, spot: () => Spot): Given[] {
  return readList(text, dialect).map((value) => givenScalar({ value, style: "bare" }, dialect, spot));
}

function givenScalar(text: Text, dialect: Dialect, spot: () => Spot): Given {
  const conversions = {
    boolean: () => toBoolean(text, dialect),
    integer: () => toInteger(text, dialect),
    number: () => toNumber(text, dialect),
  };
  return { value: text.value, conversions, spot };
}
