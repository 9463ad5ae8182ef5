/** The film reviews, which are the informal text that `ko-ud` learns from. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { sentencesOfText } from '../../../server/src/formats/text/sentences';
import { Random } from '../../../server/src/parser/models/random';
import { sharedPath } from '../../paths';
import { sized } from '../size';

/** One review in so many is never learnt from. */
const HELD_OUT_PERIOD = 20;
/** A longer run of Hangul has lost its spaces, and no model can say what its words are. */
const UNSPACED = /[가-힣]{9}/;

/** The two lists share no review. Those for training are shuffled. */
export function filmReviews(): Record<'training' | 'heldOut', string[]> {
  const text = gunzipSync(readFileSync(sharedPath('text', 'ko-film-reviews.txt.gz'))).toString();
  const reviews = [
    ...new Set(Array.from(sentencesOfText(sized(text.split('\n')).join('\n')), (review) => review.text)),
  ];
  const training = reviews.filter((review, i) => i % HELD_OUT_PERIOD !== 0 && !UNSPACED.test(review));
  return { training: new Random(1).shuffled(training), heldOut: reviews.filter((_, i) => i % HELD_OUT_PERIOD === 0) };
}
