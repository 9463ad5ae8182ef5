/** Edits that several rules' fixes share. */
import { t } from '@vscode/l10n';
import { attribute, withFeature } from '../../conllu/attributes';
import { type Edit, setArc, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import { type FeatureRule, featuresByRule } from '../../languages/feature-rules';
import { supportFor } from '../../languages/table';
import { headId } from '../../tree/heads';
import type { Language } from '../../ud/language';
import { similarTo } from '../../ud/similar';
import { type Fix, guess, unsafe } from '../rule';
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

/** The tag that the word's XPOS speaks for, if that is not the one that it has. */
export function otherClassOf({ row, tag }: Word, language: Language): string | undefined {
  const own = supportFor(language.code)?.classOf(row.form, row.xpos);
  return own === tag ? undefined : own;
}

function valueBy(
  rules: readonly FeatureRule[] | undefined,
  { form, lemma, xpos }: Row,
  upos: string,
  name: string,
): string {
  return rules
    ? attribute(featuresByRule(rules, { form, lemma: lemma === '_' ? form : lemma, upos, xpos }).join('|'), name)
    : '';
}

/** The right value of a feature, if the register refuses it. Otherwise it is empty. */
export function unregisteredValue(row: Row, tag: string, name: string, language: Language): string {
  const value = valueBy(supportFor(language.code)?.unregisteredFeatures, row, tag, name);
  return value === '' || language.permitsFeature(tag, name, value) ? '' : value;
}

/** The value that the language's word lists give comes first, and then the others that the register permits. */
export function featureFixes(row: Row, tag: string, name: string, language: Language): Fix[] {
  if (unregisteredValue(row, tag, name, language) !== '') return [];
  const listed = valueBy(supportFor(language.code)?.features.rules, row, tag, name);
  const permitted = [...(language.features.get(name)?.valuesByTag.get(tag) ?? [])];
  return permitted
    .sort((a, b) => Number(b === listed) - Number(a === listed))
    .flatMap((value) =>
      (value === listed ? unsafe : guess)(
        t('Add {0}', `${name}=${value}`),
        setCell(row, 'feats', withFeature(row.feats, name, value)),
      ),
    );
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
