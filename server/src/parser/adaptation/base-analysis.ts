/** What the model that a project starts from makes of a bare word. Its conventions may be wrong, but they are steady. */

import { morphemesOf } from '../../languages/korean/morphemes';
import { isHangul } from '../linear/word-features';
import { lookupForm } from '../../languages/word-shapes';
import { CELL_COLUMNS, type Model, type Ranked, type TagColumn } from '../models/model';
import { type Distribution, distributionsOf } from '../models/distribution';
import type { Pause } from '../models/progress';
import { type Example, formsOnly, type Token } from '../models/tokens';

export interface BaseAnalysis {
  readonly form: string;
  /** The form as models look it up. */
  readonly key: string;
  readonly guesses: Readonly<Record<TagColumn, readonly Ranked[]>>;
  readonly upos: string;
  readonly xpos: string;
  readonly morphemes: readonly string[];
  readonly tags: readonly string[];
  /** The word's grammatical ending, or else its last letters. */
  readonly ending: string;
  /** What words that behave alike have in common. */
  readonly kind: string;
}

const MOST_GUESSES = 4;

/** `distribution` is from the forms alone. Without a model, a word's letters are all there is to go by. */
export function baseAnalysesOf(tokens: readonly Token[], distribution: Distribution | undefined): BaseAnalysis[] {
  return tokens.map(({ form }, i) => {
    const [upos, xpos, lemma, feats] = CELL_COLUMNS.map(
      (column) => distribution?.guesses(i + 1, column).slice(0, MOST_GUESSES) ?? [],
    );
    const key = lookupForm(form);
    const morphemes = morphemesOf(lemma.at(0)?.value ?? form);
    const tags = morphemesOf(xpos.at(0)?.value ?? '');
    const ending = morphemes.length > 1 ? morphemes[morphemes.length - 1] : key.slice(isHangul(key) ? -1 : -3);
    const tag = upos.at(0)?.value ?? '';
    return {
      form,
      key,
      guesses: { upos, xpos, lemma, feats: feats.length > 0 ? feats : [{ value: '', probability: 1 }] },
      upos: tag,
      xpos: xpos.at(0)?.value ?? '',
      morphemes,
      tags,
      ending,
      kind: tag === '' || tag === 'PUNCT' ? key : `${tag} ${tags[tags.length - 1]}`,
    };
  });
}

export function withAnalyses<Sentence extends Pick<Example, 'tokens'>>(
  sentences: readonly Sentence[],
  base: Model | undefined,
  pause?: Pause,
): (Sentence & { analyses: BaseAnalysis[] })[] {
  const forms = sentences.map(({ tokens }) => formsOnly(tokens));
  const analyses = base
    ? Array.from(distributionsOf(base, forms, pause), (distribution, i) => baseAnalysesOf(forms[i], distribution))
    : forms.map((tokens) => baseAnalysesOf(tokens, undefined));
  return sentences.map((sentence, i) => ({ ...sentence, analyses: analyses[i] }));
}
