import { distance } from 'fastest-levenshtein';

const LONGEST_TYPO = 60;

/** Up to three candidates that the value may be a slip for, closest first. */
export function similarTo(value: string, candidates: Iterable<string>): string[] {
  if (value.length > LONGEST_TYPO) return [];
  const typed = value.toLowerCase();
  const tolerance = typed.length < 4 ? 1 : 2;
  const scored = Array.from(candidates, (candidate) => {
    const known = candidate.toLowerCase();
    const edits = distance(typed, known);
    const isAnagram = edits === 2 && [...typed].sort().join() === [...known].sort().join();
    const sharesStart =
      Math.min(typed.length, known.length) >= 3 && (typed.startsWith(known) || known.startsWith(typed));
    return { candidate, cost: isAnagram ? 0.9 : Math.min(edits, sharesStart ? tolerance - 0.1 : Infinity) };
  });
  return scored
    .filter(({ candidate, cost }) => cost <= tolerance && candidate !== value)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}
