/** The finished sentences that are learnt from. */
import { layoutOf } from '../../conllu/columns';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { type Example, exampleOf } from '../models/tokens';
import { scramble } from '../models/random';

export interface Finished extends Example {
  /** Of its text. */
  readonly digest: number;
  readonly sentence: Sentence;
}

/** A block that is taken to be a finished sentence. */
export interface Listed {
  readonly text: string;
  readonly columns: readonly string[];
  readonly digest: number;
  readonly words: number;
}

/** More would take over 500 MB. Judging a model as it is takes fewer, and the last training needs less memory a word than the trials. */
export const MOST_WORDS = { adapting: 20_000, judging: 6000, tuning: 100_000 };
/** With fewer sentences, the brief recipe does as well as the full one. */
export const LEAST_FOR_THOROUGH = 20;

export function finishedOf({ text, columns, digest }: Omit<Listed, 'words'>): Finished | undefined {
  const sentence = readSentence(text, layoutOf(columns));
  const example = exampleOf(sentence);
  return example && { ...example, digest, sentence };
}

/** Of too many, the preferred ones first, and then a sample that stays the same as the treebank grows. Keeps their order. */
export function chooseSample<Item extends Pick<Listed, 'digest' | 'words'>>(
  listed: readonly Item[],
  mostWords: number,
  preference: (digest: number) => number = () => 0,
): Item[] {
  const ranked = listed
    .map((sentence) => ({ sentence, rank: scramble(sentence.digest) - 2 ** 33 * preference(sentence.digest) }))
    .sort((a, b) => a.rank - b.rank);
  const chosen = new Set<number>();
  let words = 0;
  for (const { sentence } of ranked) {
    if (words >= mostWords) break;
    if (!chosen.has(sentence.digest)) words += sentence.words;
    chosen.add(sentence.digest);
  }
  // A repeated sentence counts once.
  return listed.filter(({ digest }) => chosen.delete(digest));
}

/**
 * Whether a thorough adaptation to the `learnt` sentences does better than a quick one to the `present` ones would. It
 * does while most of its sentences stand as it learnt them, and they are at least half of the present ones.
 */
export function outdoesQuick(learnt: ReadonlySet<number>, present: readonly Pick<Listed, 'digest'>[]): boolean {
  const standing = present.filter(({ digest }) => learnt.has(digest)).length;
  return 2 * standing > learnt.size && 2 * standing >= present.length;
}
