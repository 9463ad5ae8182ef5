/**
 * How a project fills UPOS, XPOS, LEMMA and FEATS. It is learnt as a rewriting of the first model's guesses, which takes
 * far fewer sentences than learning to tag: that the lemma is the stem, say, shows in one.
 */

import { CELL_COLUMNS, rank, type Ranked, type TagColumn } from '../../models/model';
import type { Token } from '../../models/tokens';
import { Random } from '../../models/random';
import type { Counts } from '../counts';
import type { Hunch } from '../hunch';
import { candidatesAt, countWord } from './candidates';
import { cluesAt, type Place } from './clues';
import { learnAnswer, newWeights, probabilitiesOf, type Question, type RankerWeights } from './ranker';

export interface Habits {
  readonly counts: Counts;
  readonly weights: RankerWeights;
}

export interface Tagged {
  readonly tokens: readonly Token[];
  readonly hunches: readonly Hunch[];
}

/** The weights are trained on about this many words in all. The counts take in every word. */
const WORDS_TO_STUDY = 9000;
const MOST_PASSES = 4;

export function habitsOf(sentences: readonly Tagged[]): Habits {
  const habits: Habits = { counts: new Map(), weights: newWeights() };
  for (const sentence of sentences) count(habits, sentence, 1);
  const random = new Random(1);
  let words = 0;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    for (const sentence of random.shuffled(sentences)) {
      if (words > WORDS_TO_STUDY) return habits;
      words += sentence.tokens.length;
      // A sentence must not find itself in the counts, or looking up would seem infallible.
      count(habits, sentence, -1);
      learnHabits(habits, sentence);
    }
  }
  return habits;
}

export function learnHabits(habits: Habits, sentence: Tagged): void {
  for (const column of CELL_COLUMNS) {
    sentence.tokens.forEach((token, index) =>
      learnAnswer(habits.weights, questionAt(habits, { ...sentence, index }, column), token[column]),
    );
  }
  count(habits, sentence, 1);
}

/** The weights cannot be taken back. */
export function uncount(habits: Habits, sentence: Tagged): void {
  count(habits, sentence, -1);
}

/** Likeliest first. */
export function guessByHabit(habits: Habits, place: Place, column: TagColumn): Ranked[] {
  const question = questionAt(habits, place, column);
  return rank(
    question.candidates.map(({ value }) => value),
    probabilitiesOf(habits.weights, question),
  );
}

function questionAt({ counts }: Habits, place: Place, column: TagColumn): Question {
  return { clues: cluesAt(place, column), candidates: candidatesAt(counts, place, column) };
}

function count({ counts }: Habits, sentence: Tagged, amount: number): void {
  sentence.tokens.forEach((_, index) => countWord(counts, { ...sentence, index }, amount));
}
