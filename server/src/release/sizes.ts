/** The sizes that UD asks of a treebank's splits, in words. */
import { t } from '@vscode/l10n';
import type { Split } from './name';

export type Sizes = Record<Split, number>;

const LEAST = { sentences: 20, words: 100 };
/** Test needs this many words once the treebank has more, and train once it has twice as many. */
export const FULL_SPLIT = 10_000;
/** Dev needs a tenth of what is not in test, but never more than this. */
const FULL_DEV = 9000;

export const totalOf = ({ train, dev, test }: Sizes): number => train + dev + test;

export function leastForDev(total: number, test: number): number {
  return Math.min(FULL_DEV, Math.ceil((total - test) / 10));
}

/** Test is filled first, and then train. A large treebank ends at 80, 10 and 10 percent. */
export function usualSizes(total: number): Sizes {
  const test = Math.min(total, Math.max(FULL_SPLIT, total / 10));
  const dev = Math.max(0, Math.min(total - test - FULL_SPLIT, (total - test) / 9));
  return { train: total - test - dev, dev, test };
}

export function faultsInSizes(words: Sizes, sentences: number): string[] {
  const total = totalOf(words);
  const least: [Split, number][] = [
    ['test', total > FULL_SPLIT ? FULL_SPLIT : 0],
    ['train', total > 2 * FULL_SPLIT ? FULL_SPLIT : 0],
    ['dev', total > 3 * FULL_SPLIT ? leastForDev(total, words.test) : 0],
  ];
  const faults = least
    .filter(([split, count]) => words[split] < count)
    .map(([split, count]) =>
      t('Of {0} words, UD asks for at least {1} in {2}. It has {3}.', total, count, split, words[split]),
    );
  if (sentences < LEAST.sentences || total < LEAST.words)
    faults.push(t('UD asks for at least {0} sentences and {1} words.', LEAST.sentences, LEAST.words));
  if (words.dev > 0 && words.train === 0) faults.push(t('UD allows a dev file only beside a train file.'));
  return faults;
}
