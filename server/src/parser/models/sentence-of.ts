import { readSentence, type Sentence } from '../../conllu/sentence';
import type { Token } from './tokens';

/** A sentence with those cells filled. */
export function sentenceOf(
  tokens: readonly Token[],
  heads: readonly number[] = [],
  labels: readonly string[] = [],
): Sentence {
  const rows = tokens.map(({ form, lemma, upos, xpos, feats }, i) => {
    const cells = [
      String(i + 1),
      form,
      lemma,
      upos,
      xpos,
      feats,
      heads[i + 1] >= 0 ? String(heads[i + 1]) : '',
      labels[i + 1],
      '',
      '',
    ];
    return `${cells.map((cell) => cell || '_').join('\t')}\n`;
  });
  return readSentence(`${rows.join('')}\n`);
}
