/** Lists of places in a treebank, for the side bar: from a review, a search, a comparison or a report. */
import { t } from '@vscode/l10n';
import { sentenceId } from '../../conllu/metadata';
import { clip } from '../../rules/words';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import type { Result, ResultList } from '../../protocol/results';

/** More would make the view slow, and nobody reads them. */
export const MOST_RESULTS = 2000;
const WORDS_OF_CONTEXT = 2;
const MOST_WORDS_SHOWN = 14;

/** The label shows the words in their context. */
export function resultAt(
  { uri }: OpenFile,
  { sentence, firstLine }: LocatedSentence,
  words: readonly number[],
  fix?: Result['fix'],
): Result {
  const start = words.length === 0 ? 0 : Math.max(0, Math.min(...words) - 1 - WORDS_OF_CONTEXT);
  const highlights: [number, number][] = [];
  let label = start > 0 ? '… ' : '';
  for (const [i, { form }] of sentence.words.slice(start, start + MOST_WORDS_SHOWN).entries()) {
    if (words.includes(start + i + 1)) highlights.push([label.length, label.length + clip(form).length]);
    label += `${clip(form)} `;
  }
  const lines = words.length === 0 ? [firstLine] : words.map((word) => firstLine + sentence.words[word - 1].index);
  return {
    uri,
    label: label.trimEnd(),
    highlights,
    description: sentenceId(sentence) ?? '',
    lines,
    firstLine,
    text: sentence.text,
    fix,
  };
}

export function countSummary(total: number, most = MOST_RESULTS): string {
  return total > most ? t('Results: {0}. The first {1} are listed.', total, most) : t('Results: {0}', total);
}

export function listOf(title: string, results: readonly Result[]): ResultList {
  return { title, summary: countSummary(results.length), children: results.slice(0, MOST_RESULTS) };
}
