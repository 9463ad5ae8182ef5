/**
 * How a project fills UPOS, XPOS, LEMMA and FEATS. It is learnt as a rewriting of the first model's guesses, which takes
 * far fewer sentences than learning to tag: that the lemma is the stem, say, shows in one.
 */

import { CELL_COLUMNS, rank, type Ranked, type TagColumn } from '../../models/model';
import type { Token } from '../../models/tokens';
import { Random } from '../../models/random';
import type { Counts } from '../counts';
import type { BaseAnalysis } from '../base-analysis';
import { candidatesAt, countWord } from './candidates';
import { featuresAt, type WordInContext } from './features';
import { learnAnswer, newWeights, probabilitiesOf, type Question, type RankerWeights } from './ranker';

export interface TagReranker {
  readonly counts: Counts;
  readonly weights: RankerWeights;
}

export interface Tagged {
  readonly tokens: readonly Token[];
  readonly analyses: readonly BaseAnalysis[];
}

/** The weights are trained on about this many words in all. The counts take in every word. */
export const WORDS_TO_TRAIN_ON = { quick: 9000, thorough: 50_000 };
const MOST_PASSES = 4;

export function trainReranker(sentences: readonly Tagged[], mostWords = WORDS_TO_TRAIN_ON.quick): TagReranker {
  const reranker: TagReranker = { counts: new Map(), weights: newWeights() };
  for (const sentence of sentences) count(reranker, sentence, 1);
  const random = new Random(1);
  let words = 0;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    for (const sentence of random.shuffled(sentences)) {
      if (words > mostWords) return reranker;
      words += sentence.tokens.length;
      // A sentence must not find itself in the counts, or looking up would seem infallible.
      count(reranker, sentence, -1);
      updateReranker(reranker, sentence);
    }
  }
  return reranker;
}

export function updateReranker(reranker: TagReranker, sentence: Tagged): void {
  for (const column of CELL_COLUMNS) {
    sentence.tokens.forEach((token, index) =>
      learnAnswer(reranker.weights, questionAt(reranker, { ...sentence, index }, column), token[column]),
    );
  }
  count(reranker, sentence, 1);
}

/** Undoes the updates with these sentences. `weights` are those from before the first. */
export function rollBack(reranker: TagReranker, sentences: readonly Tagged[], weights: RankerWeights): void {
  for (const sentence of sentences) count(reranker, sentence, -1);
  reranker.weights.values.set(weights.values);
  reranker.weights.squares.set(weights.squares);
}

/** Likeliest first. */
export function rerank(reranker: TagReranker, place: WordInContext, column: TagColumn): Ranked[] {
  const question = questionAt(reranker, place, column);
  return rank(
    question.candidates.map(({ value }) => value),
    probabilitiesOf(reranker.weights, question),
  );
}

function questionAt({ counts }: TagReranker, place: WordInContext, column: TagColumn): Question {
  return { features: featuresAt(place, column), candidates: candidatesAt(counts, place, column) };
}

function count({ counts }: TagReranker, sentence: Tagged, amount: number): void {
  sentence.tokens.forEach((_, index) => countWord(counts, { ...sentence, index }, amount));
}
