/** A second analysis of the file: another file, an older revision, or the other side of a merge conflict. */
import { t } from '@vscode/l10n';
import { ConlluDocument } from '../../conllu/document';
import { InputError } from '../../base/input-error';
import { sentenceId } from '../../conllu/metadata';
import type { Sentence } from '../../conllu/sentence';
import { score } from '../../corpus/score';
import type { Located, OpenFile } from '../document/open-file';
import type { ResultList } from '../protocol';
import { countSummary, MOST_RESULTS, resultAt } from '../treebank/results';

const formsOf = ({ words }: Sentence): string => words.map(({ form }) => form.normalize()).join('\t');

export class Counterpart {
  readonly document: ConlluDocument;
  private readonly byId = new Map<string, number>();
  private readonly byForms = new Map<string, number>();

  constructor(
    readonly name: string,
    text: string,
  ) {
    this.document = new ConlluDocument(text);
    for (let index = this.document.blocks.length - 1; index >= 0; index--) {
      const sentence = this.document.sentence(index);
      this.byForms.set(formsOf(sentence), index);
      this.byId.set(sentenceId(sentence) ?? '', index);
    }
    this.byId.delete('');
  }

  /** The sentence with the same id, or else with the same words. */
  sentenceLike(sentence: Sentence, index?: number): Sentence | undefined {
    const { document } = this;
    const candidates = [this.byId.get(sentenceId(sentence) ?? ''), index, this.byForms.get(formsOf(sentence))];
    const found = candidates.flatMap((each) =>
      each === undefined || each >= document.blocks.length ? [] : document.sentence(each),
    );
    return found.find((other) => hasSameWords(sentence, other)) ?? (candidates[0] === undefined ? undefined : found[0]);
  }
}

/** What each file is being compared with. */
export const counterparts = new WeakMap<OpenFile, Counterpart | undefined>();

export function hasSameWords(ours: Sentence, theirs: Sentence): boolean {
  return formsOf(ours) === formsOf(theirs);
}

/** The positions of the words whose head or label differs. */
export function differences(ours: Sentence, theirs: Sentence | undefined): number[] {
  if (!theirs || !hasSameWords(ours, theirs)) return [];
  return ours.words
    .filter(({ head, deprel }, i) => head !== theirs.words[i].head || deprel !== theirs.words[i].deprel)
    .map(({ position }) => position);
}

/** The standard columns alone, since the two files may lay theirs out differently. */
function scoredText({ words }: Sentence): string {
  return `${words.map((row) => [row.position, row.form, '_', row.upos, '_', '_', row.head, row.deprel, '_', '_'].join('\t')).join('\n')}\n\n`;
}

export function comparisonList(file: OpenFile, other: Counterpart): ResultList {
  const [differing, unmatched]: [[Located, number[]][], Located[]] = [[], []];
  const pairs: Sentence[][] = [];
  for (const index of file.document.blocks.keys()) {
    const located = file.sentence(index);
    if (!located?.sentence.words.length) continue;
    const theirs = other.sentenceLike(located.sentence, index);
    if (!theirs || !hasSameWords(located.sentence, theirs)) {
      unmatched.push(located);
      continue;
    }
    pairs.push([located.sentence, theirs]);
    const words = differences(located.sentence, theirs);
    if (words.length > 0) differing.push([located, words]);
  }
  if (pairs.length === 0) throw new InputError(t('The two files have no sentence in common.'));

  // Work that is still to do is no disagreement.
  const finished = pairs.filter((pair) => pair.every(({ words }) => words.every(({ head }) => head !== '_')));
  const [ours, theirs] = [0, 1].map((side) =>
    (finished.length > 0 ? finished : pairs).map((pair) => scoredText(pair[side])).join(''),
  );
  const { metrics, kappa } = score(ours, theirs);
  const figures = t(
    'UAS {0}, LAS {1}, UPOS {2}; kappa {3} for heads and {4} for labels.',
    metrics.UAS.f1,
    metrics.LAS.f1,
    metrics.UPOS.f1,
    kappa.head,
    kappa.label,
  );
  const groups = [
    {
      label: t('Different arcs'),
      description: String(differing.length),
      children: differing.slice(0, MOST_RESULTS).map(([located, words]) => resultAt(file, located, words)),
    },
    {
      label: t('Other words, or not in the other file'),
      description: String(unmatched.length),
      children: unmatched.slice(0, MOST_RESULTS).map((located) => resultAt(file, located, [])),
    },
  ];
  return {
    title: t('Compared with {0}', other.name),
    summary: `${figures} ${countSummary(differing.length + unmatched.length)}`,
    children: groups.filter(({ children }) => children.length > 0),
  };
}
