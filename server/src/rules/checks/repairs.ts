/** Edits that several rules' fixes share. */
import { t } from '@vscode/l10n';
import { type Edit, setArc, setCell } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import { headId } from '../../tree/heads';
import { similarTo } from '../../ud/similar';
import { type Fix, guess } from '../rule';
import type { Word } from '../words';

/** The order of unsafe fixes: each can make those after it needless, or change their answer. */
export const STAGE = { shape: 1, label: 2, attachment: 3, punctuation: 4 } as const;

export function relabel(word: Word, label: string): Edit[] {
  return setArc(word.row, word.row.head, label);
}

export function retag(word: Word, tag: string): Edit[] {
  return setCell(word.row, 'upos', tag);
}

export function reattach(sentence: Sentence, word: Word, head: Word, label = word.row.deprel): Edit[] {
  return setArc(word.row, headId(sentence, head.position), label);
}

/** The sentence that ends a message about an unknown value, and the fixes that go with it. */
export function didYouMean(
  value: string,
  known: Iterable<string>,
  otherwise: string,
  change: (to: string) => Edit[],
): { advice: string; fixes: () => Fix[] } {
  const similar = similarTo(value, known);
  return {
    advice: similar.length > 0 ? t('Did you mean {0}?', similar.join(', ')) : otherwise,
    fixes: () => similar.flatMap((candidate) => guess(t('Change to {0}', candidate), change(candidate))),
  };
}
