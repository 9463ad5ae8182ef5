/** Keeping some heads and taking others can leave a sentence that is a tree on neither side. */
import { readHeads, wordsBreakingTree } from '../../tree/heads';
import type { Row } from '../../conllu/row';
import type { Compared } from './comparison';

/** A word on a cycle, or a second root, with the index of its block. Undefined unless every difference has been decided. */
export function brokenTreeIn({ differences, ours, pair }: Compared): { row: Row; index: number } | undefined {
  if (differences.length === 0 || differences.some(({ isKept }) => !isKept)) return undefined;
  for (const [i, sentence] of ours.entries()) {
    const word = wordsBreakingTree(readHeads(sentence)).at(0);
    if (word !== undefined) return { row: sentence.words[word - 1], index: pair.ours[i].index };
  }
  return undefined;
}
