/** The review's hints as a list of places. */
import { t } from '@vscode/l10n';
import { setCell } from '../conllu/edits';
import { sentenceId } from '../conllu/metadata';
import type { Sentence } from '../conllu/sentence';
import { arcName } from '../corpus/changes';
import { percent } from '../diagram/scene';
import type { Doubt } from '../parser/suggestions/review';
import { errorInValid } from '../rules/check-sentence';
import { nameOf } from '../rules/words';
import { PlaceMaker, type Places, type Proposal, proposalOf } from '../service/treebank/places';
import type { FoundHint } from './review';

interface Offer {
  readonly kind: string;
  readonly source: string;
  readonly value?: string;
  readonly proposals: readonly Proposal[];
}

/** One word's hints about its lemma and tags are one row. */
export function reviewList(
  hints: readonly FoundHint[],
  opinionName: string | undefined,
  remarks: readonly string[],
): Places {
  const rows = new Map<unknown, FoundHint[]>();
  for (const hint of hints) {
    const key = hint.cell ? `${hint.file.identity} ${hint.index} ${hint.word}` : hint;
    rows.set(key, [...(rows.get(key) ?? []), hint]);
  }
  const maker = new PlaceMaker();
  for (const own of rows.values()) {
    const [{ file, index, word, doubt }] = own;
    const sentence = file.document.sentence(index);
    const row = sentence.words[word - 1];
    const { kind, source, ...offer } = doubt
      ? arcOffer(sentence, own[0], doubt, opinionName ?? '')
      : cellOffer(sentence, own);
    const note = [sentenceId(sentence), nameOf(row)].filter(Boolean).join(' ');
    maker.add(file, index, [word], {
      ...offer,
      about: kind,
      values: [kind, source, row.deprel, row.upos],
      note: own.map(({ problem }) => problem.message).join(' '),
      dismissals: doubt?.rule === 'marked-for-review' ? [] : own.map(({ key }) => ({ key, note })),
    });
  }
  return maker.list({
    title: t('Review'),
    summary: [t('Hints: {0}.', rows.size.toLocaleString()), ...remarks].join(' '),
    fields: [t('Kind'), t('Source'), 'DEPREL', 'UPOS'],
    shown: opinionName === undefined ? [] : [1],
    groupBy: [],
    isWork: true,
  });
}

function arcOffer(
  sentence: Sentence,
  { problem }: FoundHint,
  { rule, word, alternative, opinion }: Doubt,
  name: string,
): Offer {
  const fixes = problem.fixes ?? [];
  if (!alternative)
    return {
      kind: t('Guess of an import'),
      source: t('Import'),
      proposals: fixes.map((fix) => proposalOf(sentence, fix)),
    };
  const { head, label, probability } = alternative;
  const spell = (arc: { head: string; deprel: string }): string =>
    rule === 'unlikely-label' ? arc.deprel : arcName(sentence, arc);
  const title = spell({ head: String(head), deprel: label });
  const parser = t('Parser');
  return {
    kind: rule === 'unlikely-label' ? t('Label') : t('Head'),
    source: opinion === undefined ? parser : opinion === 'alone' ? name : `${parser} + ${name}`,
    value: spell(sentence.words[word - 1]),
    proposals: fixes.map(({ edits }) =>
      proposalOf(sentence, { title: opinion === 'alone' ? title : `${title} (${percent(probability)})`, edits }),
    ),
  };
}

/** All the usual values together come first, and then each by itself. */
function cellOffer(sentence: Sentence, hints: readonly FoundHint[]): Offer {
  const [{ file, word }] = hints;
  const row = sentence.words[word - 1];
  const cells = hints.flatMap(({ cell }) => cell ?? []).sort((a, b) => a.column.localeCompare(b.column));
  const choices = (cells.length > 1 ? [cells, ...cells.map((cell) => [cell])] : [cells]).map((chosen) => ({
    title: chosen.map(({ column, usual }) => `${column.toUpperCase()} ${usual}`).join(', '),
    edits: chosen.flatMap(({ column, usual }) => setCell(row, column, usual)),
  }));
  return {
    kind: t('Lemma or tag'),
    source: t('This treebank'),
    value: cells.map(({ column }) => row[column]).join(', '),
    proposals: choices
      .filter(({ edits }) => !errorInValid(edits, sentence, file.options))
      .map((choice) => proposalOf(sentence, choice)),
  };
}
