/** Counts for the statistics page. Each comes with the query that finds its examples. */
import { t } from '@vscode/l10n';
import { basicGraphOf } from '../grew/graph/read-graph';
import { hasCrossingEdges } from '../grew/graph/shape';
import type { IndexedSentence } from './sentence-index';
import { tally } from '../base/tally';

export interface Bar {
  readonly label: string;
  readonly count: number;
  readonly query: string;
}

export interface Statistics {
  readonly sentences: number;
  readonly words: number;
  readonly charts: readonly { readonly title: string; readonly bars: readonly Bar[] }[];
}

const LENGTH_STEP = 5;
const LONGEST_CHARTED = 60;

export function statisticsOf(sentences: readonly IndexedSentence[]): Statistics {
  const counted = (name: string, cell: (sentence: IndexedSentence, word: number) => string): Bar[] => {
    const cells = sentences.flatMap((sentence) =>
      Array.from({ length: sentence.length }, (_, i) => cell(sentence, i + 1)),
    );
    return Array.from(tally(cells), ([label, count]) => ({
      label,
      count,
      query: `pattern { X [${label === '_' ? `!${name}, wordform` : `${name}="${label.replace(/["\\]/g, '\\$&')}"`}] }`,
    }));
  };
  const where = (label: string, condition: string, test: (sentence: IndexedSentence) => boolean): Bar => ({
    label,
    count: sentences.filter(test).length,
    query: `global { ${condition} }`,
  });
  const lengths = Array.from({ length: LONGEST_CHARTED / LENGTH_STEP }, (_, i) => {
    const from = i * LENGTH_STEP + 1;
    const to = (i + 1) * LENGTH_STEP;
    return where(`${from}–${to}`, `length >= ${from}; length <= ${to}`, ({ length }) => length >= from && length <= to);
  }).concat(where(`>${LONGEST_CHARTED}`, `length > ${LONGEST_CHARTED}`, ({ length }) => length > LONGEST_CHARTED));
  return {
    sentences: sentences.length,
    words: sentences.reduce((sum, { length }) => sum + length, 0),
    charts: [
      {
        title: t('Progress'),
        bars: [
          where(t('finished'), 'is_finished', (each) => each.isFinished),
          where(t('unfinished'), 'is_not_finished', (each) => !each.isFinished),
        ],
      },
      {
        title: t('Crossing arcs'),
        bars: [
          where(t('none'), 'is_projective', (each) => !hasCrossingEdges(basicGraphOf(each))),
          where(t('some'), 'is_not_projective', (each) => hasCrossingEdges(basicGraphOf(each))),
        ],
      },
      { title: t('Sentence length'), bars: lengths.slice(0, lengths.findLastIndex(({ count }) => count > 0) + 1) },
      { title: 'UPOS', bars: counted('upos', (sentence, word) => sentence.upos(word)) },
      { title: 'DEPREL', bars: counted('deprel', (sentence, word) => sentence.label(word)) },
    ],
  };
}
