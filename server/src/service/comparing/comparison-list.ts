/** The figures and the differences of a comparison, as a list of places. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { Sentence } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import { score } from '../../corpus/score';
import type { Pausable } from '../../host/slices';
import { ARC } from '../../merging/differences';
import { CUT } from '../../team/differences';
import type { OpenFile } from '../document/open-file';
import { countSummary, PlaceMaker, type Places } from '../treebank/places';
import { brokenTreeIn } from './broken-trees';
import { compare, type Compared, keptNote, type PlacedDifference } from './comparison';
import type { Counterpart } from '../document/surroundings';
import { pairingOf } from './pairing';

export function requireCommonSentence(file: OpenFile, other: Counterpart): void {
  if (!pairingOf(file.document, other.document()).pairs.some((pair) => pair.theirs.length > 0))
    throw new InputError(t('The two files have no sentence in common.'));
}

export function* comparisonList(file: OpenFile, other: Counterpart): Pausable<Places> {
  const theirs = other.document();
  const kept = other.kept();
  const { blocks } = file.document;
  const theirBlocks = theirs.blocks;
  const scored: string[][] = [];
  const all: Compared[] = [];
  for (const pair of pairingOf(file.document, theirs).pairs) {
    yield;
    if (file.document.blocks !== blocks || theirs.blocks !== theirBlocks) return yield* comparisonList(file, other);
    const compared = compare(file, pair, kept);
    if (isScored(compared)) scored.push([compared.ours[0], compared.theirs[0]].map(scoredText));
    if (compared.differences.length > 0) all.push(compared);
  }
  const maker = new PlaceMaker();
  const addDifferences = (isKept: boolean): void => {
    for (const compared of all)
      for (const each of compared.differences) if (each.isKept === isKept) addDifference(maker, file, compared, each);
  };
  addDifferences(false);
  for (const { index, row } of all.flatMap((compared) => brokenTreeIn(compared) ?? []))
    maker.add(file, index, [row.position], { values: [t('No longer a tree')] });
  const open = maker.places.length;
  addDifferences(true);
  return maker.list({
    title: t('Compared with {0}', other.name),
    summary: [...figuresOf(scored), open > 0 ? countSummary(open) : t('Every difference is settled.')].join(' '),
    fields: [t('Kind')],
    groupBy: [0],
    areUsersOwn: true,
  });
}

function groupOf({ name, isKept, onlyIn }: PlacedDifference): string {
  if (isKept) return t('Kept');
  if (onlyIn) return onlyIn === 'ours' ? t('Only in this file') : t('Only in the other file');
  if (name === ARC) return t('Different arcs');
  return name === CUT ? t('Different words') : name;
}

function addDifference(maker: PlaceMaker, file: OpenFile, { pair }: Compared, difference: PlacedDifference): void {
  const { word, index, name, ours, theirs, key, onlyIn, isKept, take } = difference;
  const first = pair.ours[0].index;
  const { document } = file;
  const isOnWord = !onlyIn && index === first && word.row.position > 0;
  maker.add(file, first, isOnWord ? [word.row.position] : [], {
    about: `${name} ${isKept}`,
    count: pair.ours[pair.ours.length - 1].index + 1 - first,
    lines: [document.firstLine(index) - document.firstLine(first) + word.row.index],
    values: [groupOf(difference)],
    value: onlyIn === 'ours' ? undefined : ours,
    proposals: [{ title: theirs, after: take }],
    needsPerson: true,
    dismissals: isKept ? [] : [{ key, note: keptNote(difference) }],
    ...(onlyIn === 'theirs' && { context: ['', '', theirs] }),
  });
}

/** Work that is still to do is no disagreement. */
function isScored({ ours, theirs, differences }: Compared): boolean {
  const hasTree = ({ text, words }: Sentence): boolean =>
    !isDraft(text) && words.every(({ head, deprel, damaged }) => head !== '_' && deprel !== '_' && !damaged);
  const isTagged = ({ words }: Sentence): boolean => words.every(({ upos }) => upos !== '_');
  const isUntagged = ({ words }: Sentence): boolean => words.every(({ upos }) => upos === '_');
  const both = [...ours, ...theirs];
  const hasSameWords = ours.length === 1 && theirs.length === 1 && !differences.some(({ name }) => name === CUT);
  return hasSameWords && both.every(hasTree) && (both.every(isTagged) || both.every(isUntagged));
}

/** The standard columns alone, since the two files may lay theirs out differently. */
function scoredText({ words }: Sentence): string {
  const rows = words.map((row) => [row.position, row.form, '_', row.upos, '_', '_', row.head, row.deprel, '_', '_']);
  return `${rows.map((cells) => cells.join('\t')).join('\n')}\n\n`;
}

function figuresOf(scored: readonly (readonly string[])[]): string[] {
  if (scored.length === 0) return [];
  const [ours, theirs] = [0, 1].map((side) => scored.map((pair) => pair[side]).join(''));
  const { metrics, kappa } = score(ours, theirs);
  return [
    t(
      'UAS {0}, LAS {1}, UPOS {2}; kappa {3} for heads and {4} for labels.',
      metrics.UAS.f1,
      metrics.LAS.f1,
      metrics.UPOS.f1,
      kappa.head,
      kappa.label,
    ),
  ];
}
