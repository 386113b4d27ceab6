/** How messages name a remedy. The library speaks of options and methods; the command line passes its flags instead. */
export interface Terms {
  /** With no value, the option's name alone. */
  option(name: string, value?: unknown): string;
  dialect(name: string): string;
  /** The edit that adds a line unless it is there. */
  ensure: string;
  /** What to do about a key that has several values, when one was to be set. */
  severalValues: string;
  /** How to find out more about a line that the grammar rejects. */
  badLine?(line: number): string;
}

export const LIBRARY_TERMS: Terms = {
  option: (name, value) =>
    `the option \`${name}${value === undefined ? "" : `: ${JSON.stringify(value).replaceAll('","', '", "')}`}\``,
  dialect: (name) => `the ${name} dialect`,
  ensure: "`ensure`",
  severalValues: "set an array to replace them all",
};

/** The key of the terms in an options object. It is a symbol, since it is no public option. */
export const TERMS: unique symbol = Symbol("terms");
