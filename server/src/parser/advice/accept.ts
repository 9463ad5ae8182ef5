/** Suggestions as text edits. */
import { withAttribute } from '../../conllu/attributes';
import { type Edit, setArc, setCell } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import { headId } from '../../tree/heads';
import type { Arc, Suggestions } from './suggestions';

export function arcEdits(sentence: Sentence, { word, head, label }: Omit<Arc, 'probability'>): Edit[] {
  return setArc(sentence.words[word - 1], headId(sentence, head), label);
}

export function suggestionEdits(sentence: Sentence, { arcs, guesses }: Suggestions): Edit[] {
  return [
    ...arcs.flatMap((arc) => arcEdits(sentence, arc)),
    ...guesses.flatMap(({ word, column, value }) => setCell(sentence.words[word - 1], column, value)),
  ];
}

/** Records in MISC how sure the parser was of each head that it chose. */
export function confidenceEdits(sentence: Sentence, arcs: readonly Arc[]): Edit[] {
  return arcs.flatMap(({ word, probability }) => {
    const row = sentence.words[word - 1];
    return setCell(row, 'misc', withAttribute(row.misc, 'HeadProb', probability.toFixed(2)));
  });
}

export function keepWhere(
  { arcs, guesses }: Suggestions,
  test: (suggestion: { word: number; probability: number }) => boolean,
): Suggestions {
  return { arcs: arcs.filter(test), guesses: guesses.filter(test) };
}
