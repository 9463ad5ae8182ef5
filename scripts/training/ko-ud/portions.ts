/** What `ko-ud` learns from: the converted treebanks, and silver trees of formal and of informal text. */
import { sentencesIn } from '../../../server/src/formats/text/splitter';
import { Random } from '../../../server/src/parser/models/random';
import type { Example } from '../../../server/src/parser/models/tokens';
import { bundledSplitter } from '../../evaluation/held-out';
import type { Portion } from '../mixture';
import { everydaySentences, rawPart } from '../raw-text';
import { withSharedTokens } from '../silver';
import { isFullyAnalysed } from './conversion';
import { filmReviews } from './reviews';
import { udSegmenter } from './segmenter';
import { silverTrees } from './silver';
import { withCurlyQuotes, withFinerWords, withOtherNames, withSocialSigns } from './variants';

export interface Amounts {
  /** How many parts of Wikipedia and the dictionary it learns from. */
  readonly parts: number;
  /** How many film reviews. */
  readonly reviews: number;
  /** A sentence of Kaist, or a silver one, comes once in so many epochs. */
  readonly kaistPeriod: number;
  readonly silverPeriod: number;
}

export const SOURCE = 'ko-ud';
/** Silver tags are guesses, and teach the network to distrust given tags. So this share is shown without them. */
const SILVER_BARE_SHARE = 0.7;
/** One review in so many stays whole, since a user's line may hold several sentences. */
const WHOLE_REVIEW_PERIOD = 4;

/** `gold` are the converted training trees. */
export function udPortions(gold: readonly Example[], amounts: Amounts): Portion[] {
  const random = new Random(1);
  const varied = (examples: readonly Example[]): Example[] =>
    withSharedTokens(
      examples.map((example) => {
        const reworded = withOtherNames(withCurlyQuotes(example, random), random);
        return { ...withFinerWords(reworded, random), source: SOURCE };
      }),
    );
  const segmenter = udSegmenter();
  const formal = Array.from({ length: amounts.parts }, (_, part) =>
    silverTrees(`part-${part}`, rawPart('ko', part), segmenter),
  );
  const informal = silverTrees('reviews', reviewSentences(amounts.reviews), segmenter).map((example) =>
    withSocialSigns(example, random),
  );
  const everyday = silverTrees('everyday', everydaySentences('ko'), segmenter);
  const usable = gold.filter(isFullyAnalysed);
  return [
    { examples: varied(usable.filter(({ source }) => source !== 'ko-kaist')), period: 1 },
    { examples: varied(usable.filter(({ source }) => source === 'ko-kaist')), period: amounts.kaistPeriod },
    { examples: varied(everyday), period: 1, bareShare: SILVER_BARE_SHARE },
    { examples: varied([...formal.flat(), ...informal]), period: amounts.silverPeriod, bareShare: SILVER_BARE_SHARE },
  ];
}

function reviewSentences(count: number): string[] {
  const reviews = filmReviews().training.slice(0, count);
  return reviews.flatMap((review, i) =>
    i % WHOLE_REVIEW_PERIOD === 0 ? review : sentencesIn(review, bundledSplitter('ko')),
  );
}
