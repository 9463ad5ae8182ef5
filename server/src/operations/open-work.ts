/** The list of what an adjudication has not taken, and why. */
import { t } from '@vscode/l10n';
import { groupBy } from '../base/tally';
import type { Result, ResultGroup, ResultList } from '../protocol/results';
import type { SentenceLocation } from '../service/team/copies';
import { countSummary, MOST_RESULTS, resultAt } from '../service/treebank/results';
import { type Adjudicated, type Awaited, strayMessage } from './adjudicate';

function resultFor({ file, index }: SentenceLocation, reason?: string): Result[] {
  const located = file.sentence(index);
  const result = located && resultAt(file, located, []);
  return result ? [reason === undefined ? result : { ...result, label: reason, highlights: [] }] : [];
}

function titleOf({ annotator, isLacking, signedBy }: Awaited): string {
  if (annotator === undefined) return t('Taken back, and not handed out again');
  if (signedBy !== undefined) return t('Waiting for {0}, whose copy has the work of {1}', annotator, signedBy);
  return isLacking
    ? t('Missing from the copy of {0}, or in a git conflict', annotator)
    : t('Waiting for {0}', annotator);
}

export function openWork({ changeSet, strays, awaited }: Adjudicated): ResultList {
  const group = (label: string, results: readonly Result[]): ResultGroup[] =>
    results.length > 0
      ? [{ label, description: String(results.length), children: results.slice(0, MOST_RESULTS) }]
      : [];
  const leftAlone = changeSet.flatMap(({ file, sentences }) =>
    sentences.flatMap(({ index, refusal }) => (refusal === undefined ? [] : resultFor({ file, index }, refusal))),
  );
  const children = [
    ...group(t('Left alone'), [...leftAlone, ...strays.flatMap((each) => resultFor(each, strayMessage()))]),
    ...groupBy(awaited, titleOf).flatMap(([title, own]) =>
      group(
        title,
        own.flatMap((each) => resultFor(each)),
      ),
    ),
  ];
  return {
    title: t('Not adjudicated yet'),
    summary: countSummary(leftAlone.length + strays.length + awaited.length),
    children,
  };
}
