/** The list of what an adjudication has not taken, and why. */
import { t } from '@vscode/l10n';
import { countSummary, PlaceMaker, type Places } from '../service/treebank/places';
import { type Adjudicated, type Awaited, strayMessage } from './adjudicate';

function titleOf({ annotator, isLacking, signedBy }: Awaited): string {
  if (annotator === undefined) return t('Taken back, and not handed out again');
  if (signedBy !== undefined) return t('Waiting for {0}, whose copy has the work of {1}', annotator, signedBy);
  return isLacking
    ? t('Missing from the copy of {0}, or in a git conflict', annotator)
    : t('Waiting for {0}', annotator);
}

export function openWork({ changeSet, strays, awaited }: Adjudicated): Places {
  const maker = new PlaceMaker();
  const leftAlone = [
    ...changeSet.flatMap(({ file, sentences }) => sentences.map(({ index, refusal }) => ({ file, index, refusal }))),
    ...strays.map((each) => ({ ...each, refusal: strayMessage() })),
  ];
  for (const { file, index, refusal } of leftAlone)
    if (refusal !== undefined) maker.add(file, index, [], { values: [t('Left alone')], note: refusal });
  for (const each of awaited) maker.add(each.file, each.index, [], { values: [titleOf(each)] });
  const summary = countSummary(maker.places.length);
  return maker.list({ title: t('Not adjudicated yet'), summary, fields: [t('Reason')], groupBy: [0] });
}
