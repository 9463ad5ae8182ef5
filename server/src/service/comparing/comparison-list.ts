/** The figures and the differences of a comparison, for the side bar. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { groupBy } from '../../base/tally';
import type { Sentence } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import { score } from '../../corpus/score';
import type { Pausable } from '../../host/slices';
import { ARC } from '../../merging/differences';
import { CUT } from '../../team/differences';
import type { OpenFile } from '../document/open-file';
import type { Result, ResultList } from '../../protocol/results';
import { countSummary, MOST_RESULTS, resultAt } from '../treebank/results';
import { brokenTreeIn } from './broken-trees';
import { compare, type Compared, type PlacedDifference } from './comparison';
import type { Counterpart } from '../document/surroundings';
import { pairingOf } from './pairing';

export function* comparisonList(file: OpenFile, other: Counterpart): Pausable<ResultList> {
  const theirs = other.document();
  const kept = other.kept();
  const { pairs } = pairingOf(file.document, theirs);
  if (!pairs.some((pair) => pair.theirs.length > 0))
    throw new InputError(t('The two files have no sentence in common.'));
  const { blocks } = file.document;
  const theirBlocks = theirs.blocks;
  const scored: string[][] = [];
  const found: { label: string; isKept: boolean; result: Result }[] = [];
  for (const pair of pairs) {
    yield;
    if (file.document.blocks !== blocks || theirs.blocks !== theirBlocks) return yield* comparisonList(file, other);
    const compared = compare(file, pair, kept);
    if (isScored(compared)) scored.push([compared.ours[0], compared.theirs[0]].map(scoredText));
    for (const each of compared.differences)
      found.push({ label: groupOf(each), isKept: each.isKept, result: resultOf(file, each) });
    const broken = brokenTreeIn(compared);
    const located = broken && file.sentence(broken.index);
    if (located)
      found.push({
        label: t('No longer a tree'),
        isKept: false,
        result: resultAt(file, located, [broken.row.position]),
      });
  }
  const open = found.filter(({ isKept }) => !isKept).length;
  const groups = groupBy(found, ({ label }) => label).sort(([, [a]], [, [b]]) => Number(a.isKept) - Number(b.isKept));
  return {
    title: t('Compared with {0}', other.name),
    summary: [...figuresOf(scored), open > 0 ? countSummary(open) : t('Every difference is settled.')].join(' '),
    children: groups.map(([label, members]) => ({
      label,
      description: String(members.length),
      children: members.slice(0, MOST_RESULTS).map(({ result }) => result),
    })),
  };
}

function groupOf({ name, isKept, onlyIn }: PlacedDifference): string {
  if (isKept) return t('Kept');
  if (onlyIn) return onlyIn === 'ours' ? t('Only in this file') : t('Only in the other file');
  if (name === ARC) return t('Different arcs');
  return name === CUT ? t('Different words') : name;
}

function resultOf(file: OpenFile, { word, index, ours, theirs, key, onlyIn }: PlacedDifference): Result {
  const located = { sentence: word.sentence, index, firstLine: file.document.firstLine(index) };
  const fix = { title: t("Take the other side's value"), action: { type: 'decide', winner: 'theirs', key } } as const;
  const result = resultAt(file, located, onlyIn || word.row.position === 0 ? [] : [word.row.position], fix);
  const lines = [located.firstLine + word.row.index];
  if (onlyIn) return onlyIn === 'ours' ? { ...result, lines } : { ...result, lines, label: theirs, description: '' };
  return { ...result, lines, description: `${ours} ≠ ${theirs} · ${result.description}` };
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
