/** "; did you mean X?" for the word that shares most letter pairs with `typed`, or "" if none is close. */
export function closestWord(typed: string, words: string[]): string {
  const pairsOf = (word: string): string[] => {
    const padded = ` ${word.replace(/^-+/, "").toLowerCase()} `;
    return Array.from(padded.slice(1), (_, at) => padded.slice(at, at + 2));
  };
  const typedPairs = pairsOf(typed.slice(0, 40));
  let [best, bestScore] = ["", 0.39];
  for (const word of words) {
    const pairs = pairsOf(word);
    const score = (2 * pairs.filter((pair) => typedPairs.includes(pair)).length) / (pairs.length + typedPairs.length);
    if (score > bestScore) [best, bestScore] = [word, score];
  }
  return best && `; did you mean ${best}?`;
}
