// Lists whose items are words.

export interface WordSyntax {
  /** The characters that part two items. */
  breaks: string;
  /** The quotes that make those characters text. */
  quotes: string;
}

/** Quotes are removed. A backslash keeps a quote from counting, and stays in the item. */
export function readWords(text: string, { breaks, quotes }: WordSyntax): string[] {
  const items: string[] = [];
  let item = "";
  let openQuote = "";
  let isEscaped = false;
  for (const character of text) {
    if (!openQuote && breaks.includes(character)) {
      items.push(item);
      item = "";
    } else if (!isEscaped && (openQuote || quotes).includes(character)) {
      openQuote = openQuote ? "" : character;
    } else {
      item += character;
    }
    isEscaped = !isEscaped && character === "\\";
  }
  return [...items, item].filter((word) => word !== "");
}

export function writeWords(items: string[], syntax: WordSyntax): string[] {
  const spell = (item: string): string => {
    const spellings = [item, ...[...syntax.quotes].map((quote) => quote + item + quote)];
    return spellings.find((spelling) => readWords(`${spelling} next`, syntax)[0] === item) ?? item;
  };
  return [items.map(spell).join(" ")];
}
