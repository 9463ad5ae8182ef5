/** Suggestions as text edits. */
import { withAttribute } from '../../conllu/attributes';
import { applyEdits, type Edit, setArc, setCell } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { headId } from '../../tree/heads';
import { CELL_COLUMNS } from '../models/model';
import type { Arc, Suggestions } from './suggestions';

export function arcEdits(sentence: Sentence, { word, head, label }: Pick<Arc, 'word' | 'head' | 'label'>): Edit[] {
  return setArc(sentence.words[word - 1], headId(sentence, head), label);
}

export function suggestionEdits(sentence: Sentence, { arcs, guesses }: Suggestions): Edit[] {
  const edits: Edit[] = [];
  for (const arc of arcs) for (const edit of arcEdits(sentence, arc)) edits.push(edit);
  for (const { word, column, value } of guesses)
    for (const edit of setCell(sentence.words[word - 1], column, value)) edits.push(edit);
  return edits;
}

/** Records in MISC how sure the parser was of each head that it chose. */
export function confidenceEdits(sentence: Sentence, arcs: readonly Arc[]): Edit[] {
  return arcs.flatMap(({ word, headProbability }) => {
    const row = sentence.words[word - 1];
    return setCell(row, 'misc', withAttribute(row.misc, 'HeadProb', headProbability.toFixed(2)));
  });
}

export function keepWhere({ arcs, guesses }: Suggestions, test: (word: number) => boolean): Suggestions {
  return { arcs: arcs.filter(({ word }) => test(word)), guesses: guesses.filter(({ word }) => test(word)) };
}

/** What has at least that probability. A sure head is kept without its unsure label. */
export function sureOnly(sentence: Sentence, { arcs, guesses }: Suggestions, least: number): Suggestions {
  const sureOf = (arc: Arc): Arc[] => {
    if (arc.probability >= least) return [arc];
    const { head, deprel } = sentence.words[arc.word - 1];
    const isHeadSure = head === '_' && deprel === '_' && arc.headProbability >= least;
    return isHeadSure ? [{ ...arc, label: '_', probability: arc.headProbability }] : [];
  };
  return { arcs: arcs.flatMap(sureOf), guesses: guesses.filter(({ probability }) => probability >= least) };
}

/** Without its tree, and if `isBare` its tags. The rest stays, because it bears on which suggestions are valid. */
export function emptied(sentence: Sentence, isBare: boolean): Sentence {
  const columns = ['head', 'deprel', ...(isBare ? CELL_COLUMNS : [])] as const;
  const edits = sentence.words.flatMap((row) => columns.flatMap((column) => setCell(row, column, '_')));
  return readSentence(applyEdits(sentence.text, edits), sentence.layout);
}
