// Pairs the members of an old sequence with those of a new one, so that an edit leaves as many as it can in place.

/** Past this many pairs to compare, what lies between the common start and end pairs off in order. */
const MOST_COMPARISONS = 1_000_000;

/**
 * For each new member, the old one that becomes it, if any. The pairs keep their order.
 * `likeness` is 1 for members that are the same, and 0 for those with nothing in common.
 */
export function align<Old, New>(
  olds: Old[],
  news: New[],
  likeness: (old: Old, fresh: New) => number,
): (Old | undefined)[] {
  const likenessAt = (old: number, fresh: number): number => likeness(olds[old] as Old, news[fresh] as New);
  let [start, oldEnd, newEnd] = [0, olds.length, news.length];
  while (start < oldEnd && start < newEnd && likenessAt(start, start) === 1) start++;
  while (start < oldEnd && start < newEnd && likenessAt(oldEnd - 1, newEnd - 1) === 1) {
    oldEnd--;
    newEnd--;
  }
  const [oldMiddle, newMiddle] = [olds.slice(start, oldEnd), news.slice(start, newEnd)];
  const middle =
    oldMiddle.length * newMiddle.length > MOST_COMPARISONS
      ? newMiddle.map((_, at) => oldMiddle[at])
      : bestPairs(oldMiddle, newMiddle, likeness);
  return [...olds.slice(0, start), ...middle, ...olds.slice(oldEnd)];
}

/** As for the longest common subsequence, with pairs weighed by their likeness. */
function bestPairs<Old, New>(
  olds: Old[],
  news: New[],
  likeness: (old: Old, fresh: New) => number,
): (Old | undefined)[] {
  const width = news.length + 1;
  /** The most that the members from these two on can score. */
  const scores = new Float64Array((olds.length + 1) * width);
  const score = (old: number, fresh: number): number => scores[old * width + fresh] as number;
  const scoreIfPaired = (old: number, fresh: number): number =>
    likeness(olds[old] as Old, news[fresh] as New) + score(old + 1, fresh + 1);
  for (let old = olds.length - 1; old >= 0; old--) {
    for (let fresh = news.length - 1; fresh >= 0; fresh--) {
      scores[old * width + fresh] = Math.max(scoreIfPaired(old, fresh), score(old + 1, fresh), score(old, fresh + 1));
    }
  }
  let old = 0;
  return news.map((_, fresh) => {
    for (; old < olds.length; old++) {
      if (score(old, fresh) === scoreIfPaired(old, fresh)) return olds[old++];
      if (score(old, fresh) === score(old, fresh + 1)) break;
    }
    return undefined;
  });
}
