/** How a project spells or divides single morphemes where the model has others: 였 for 았 after 하, or 이+날 for 이날. */
import { sharedEnds } from '../../../base/lists';
import { addCount, commonest, type Counts, countsAt, totalOf } from '../counts';

/** The more specific first. */
const keysAt = (morphemes: readonly string[], i: number): string[] => [
  `rewrite ${i > 0 ? morphemes[i - 1] : ''} ${morphemes[i]}`,
  `rewrite ${morphemes[i]}`,
];

/** Counts what each guessed morpheme has become, as far as that can be told. */
export function countRewrites(
  counts: Counts,
  guessed: readonly string[],
  written: readonly string[],
  amount: number,
): void {
  const { start, tail } = sharedEnds(guessed, written);
  const changed = guessed.length - start - tail;
  const replacement = written.slice(start, written.length - tail);
  guessed.forEach((morpheme, i) => {
    let value: string | undefined;
    if (i < start || i >= start + changed) value = morpheme;
    else if (replacement.length === changed) value = written[i];
    else if (changed === 1 && replacement.length > 0) value = replacement.join('+');
    if (value !== undefined) for (const key of keysAt(guessed, i)) addCount(counts, key, value, amount);
  });
}

/** Each morpheme as it is mostly written, and the share of the least sure change. Undefined if nothing changes. */
export function rewritten(counts: Counts, guessed: readonly string[]): { lemma: string; share: number } | undefined {
  const shares: number[] = [];
  const morphemes = guessed.map((morpheme, i) => {
    const seen = keysAt(guessed, i)
      .map((key) => countsAt(counts, key))
      .find(({ size }) => size > 0);
    if (!seen) return morpheme;
    const [value] = commonest(seen, 1);
    if (value !== morpheme) shares.push((seen.get(value) ?? 0) / (totalOf(seen) + 0.5));
    return value;
  });
  return shares.length > 0 ? { lemma: morphemes.join('+'), share: Math.min(...shares) } : undefined;
}
